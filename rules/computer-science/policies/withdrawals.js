policy({
  courses: "CSCI-UA 300+",
  reason: "Advanced courses allow one withdrawal in computer science",
});
attempts("CSCI-UA *").filter(({ grade }) => grade === "W").length <= 1;
