// The list of lessons, with how far the student has come in each.

import { h } from "../dom.js";
import { phrase } from "./lesson-text.js";

/** @import { LessonMenuEntry } from "../connection/protocol.js" */
/** @import { Progress } from "./progress.js" */

/** @typedef {{open: (name: string, page: number) => void, restart: (name: string) => void}} CourseActions */

/**
 * @param {LessonMenuEntry[]} lessons
 * @param {Progress} progress
 * @param {CourseActions} actions
 */
export function courseMenu(lessons, progress, actions) {
  return h("ol", {}, ...lessons.map((lesson, index) => courseEntry(lesson, index + 1, progress, actions)));
}

/**
 * @param {LessonMenuEntry} lesson
 * @param {number} number
 * @param {Progress} progress
 * @param {CourseActions} actions
 */
function courseEntry({ name, title, summary, pages, questions }, number, progress, { open, restart }) {
  const saved = progress.of(name);
  const isFinished = progress.isFinished(name);
  // The lesson may have lost pages since.
  const page = Math.min(saved.page, pages);
  const isBegun = pages > 0 && (page > 0 || isFinished);
  const answered = questions.filter((each) => saved.answered.includes(each)).length;
  const score = isBegun && questions.length ? `${answered} of ${questions.length} answered` : "";
  const id = `lesson-${number}`;
  const entry = h(
    "button",
    { class: "entry", onclick: () => open(name, page || 1) },
    h("i", { class: isFinished ? "done" : "" }, isFinished ? "✓" : number),
    h("b", { id }, ...phrase(title)),
    h("span", {}, ...phrase(summary)),
    h("small", {}, h("strong", {}, progressText(page, pages, isFinished)), h("span", {}, score)),
  );
  const restartAttributes = { class: "plain again", "aria-describedby": id, onclick: () => restart(name) };
  const share = isFinished ? 1 : page / (pages + 1);
  return h(
    "li",
    { style: `--share: ${share}` },
    entry,
    isBegun ? h("button", restartAttributes, "Start again") : "",
  );
}

/**
 * @param {number} page
 * @param {number} pages
 * @param {boolean} isFinished
 */
function progressText(page, pages, isFinished) {
  if (!pages) return "cannot be read";
  if (page) return `Continue at page ${page} of ${pages}`;
  return isFinished ? "Finished" : `${pages} ${pages === 1 ? "page" : "pages"}`;
}
