policy({ courses: "*", reason: "A third attempt needs the dean's approval" });
attempts(registration.course).length < 2 || approved("dean");
