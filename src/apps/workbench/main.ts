// The workbench is a page over the HTTP API, and decides nothing itself. It builds elements and never markup, so that
// titles and names stay text. Only the response to the latest request is shown.
import { problemsOf } from "../../base/problem.ts";
import { type CourseSummary, request } from "./api.ts";
import { ConfirmView } from "./confirm/confirm-view.ts";
import { CourseList } from "./course-list.ts";
import { CourseView } from "./course-view.ts";
import { byId, fill, showError, showView } from "./dom.ts";
import { ReviewQueue } from "./review/queue.ts";
import { chosenCode, isConfirming } from "./url-hash.ts";

interface CourseListing {
  institution?: string;
  courses: CourseSummary[];
  editable?: boolean;
}

try {
  const { institution, courses, editable } = await request<CourseListing>("courses");
  const courseList = new CourseList(courses);
  const courseView = new CourseView(() => courseList.loadBroken());
  const queue = editable && new ReviewQueue((broken) => courseList.mark(broken));
  const confirming = editable && new ConfirmView(courses, (broken) => courseList.mark(broken));
  fill("institution", institution);
  for (const id of ["review-link", "confirm-link", "save"]) byId(id).hidden = !editable;
  const follow = (): unknown => {
    showError();
    if (chosenCode() === "") courseView.close();
    if (confirming && isConfirming()) return confirming.open();
    if (queue && chosenCode() === "") return queue.open();
    if (!courseList.knowsBroken) courseList.loadBroken();
    return chosenCode() === "" ? showView("welcome", "Choose a course") : courseView.open();
  };
  addEventListener("hashchange", follow);
  follow();
} catch (error) {
  showError(problemsOf(error)[0]);
}
