// A number line that shows the student's total beside the optimum, which it cannot pass.

import { figure, formula, h } from "../dom.js";

/** @typedef {{words: string, colour: string}} LineMark The colour is a name from the palette. */

/**
 * @param {LineMark} student
 * @param {LineMark} goal
 * @param {number} target The goal's value.
 */
export function sumLine(student, goal, target) {
  const end = Math.ceil(1.6 * target) || 1;
  const ticks = end <= 20 ? end : 1;
  const gap = h("i", { class: "gap" });
  const studentMark = h("b", { class: "own", style: `color: var(--${student.colour})` });
  const goalMark = h("b", { class: "goal", style: `color: var(--${goal.colour})` });
  const ends = [h("small", {}, "0"), h("small", {}, String(end))];
  const style = `--ticks: ${ticks}`;
  const element = h("div", { class: "sum-line", style }, h("div", {}, gap, ...ends, goalMark, studentMark));
  /** @param {number} value */
  const share = (value) => Math.min(1, value / end);

  /**
   * @param {HTMLElement} mark
   * @param {string} words
   * @param {number} value
   */
  function moveMark(mark, words, value) {
    mark.style.setProperty("--at", String(share(value)));
    mark.replaceChildren(h("span", {}, ...formula(`${words} = ${figure(value)}`)));
  }

  /** @param {number} total */
  function show(total) {
    moveMark(studentMark, student.words, total);
    gap.style.left = `${100 * share(Math.min(total, target))}%`;
    gap.style.right = `${100 - 100 * share(Math.max(total, target))}%`;
  }
  moveMark(goalMark, goal.words, target);
  return { element, show };
}
