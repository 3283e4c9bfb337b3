import { problemsOf } from "../../base/problem.ts";
import { chosenCode } from "./address.ts";
import { type CourseSummary, request } from "./api.ts";
import { Bench } from "./bench.ts";
import { CourseList } from "./course-list.ts";
import { byId, fill, showTrouble, showView } from "./dom.ts";
import { Queue } from "./review/queue.ts";

interface Campus {
  institution?: string;
  courses: CourseSummary[];
  editable?: boolean;
}

try {
  const { institution, courses, editable } = await request<Campus>("courses");
  const finder = new CourseList(courses);
  const bench = new Bench(courses, () => finder.survey());
  const queue = editable && new Queue((broken) => finder.mark(broken));
  fill("institution", institution);
  for (const id of ["review-link", "save"]) byId(id).hidden = !editable;
  const follow = (): unknown => {
    showTrouble();
    if (chosenCode() === "") bench.close();
    if (queue && chosenCode() === "") return queue.open();
    if (!finder.isInformed) finder.survey();
    return chosenCode() === "" ? showView("welcome", "Choose a course") : bench.open();
  };
  addEventListener("hashchange", follow);
  follow();
} catch (error) {
  showTrouble(problemsOf(error)[0]);
}
