// A lesson's question, with an explanation for each answer.

import { h } from "../dom.js";
import { phrase, prose } from "./lesson-text.js";

/** @import { Quiz } from "../connection/protocol.js" */

/**
 * @param {Quiz} quiz
 * @param {object} scene See `phrase`.
 * @param {string[]} earlierAnswers The answers given so far, the latest last.
 * @param {(answer: string) => void} onAnswer
 */
export function quiz({ question, choices, right, why, whyNot }, scene, earlierAnswers, onAnswer) {
  const verdict = h("div", { "aria-live": "polite" });
  const buttons = choices.map((text) => h("button", { onclick: () => choose(text) }, ...phrase(text, scene)));

  /** @param {string} answer */
  function showVerdict(answer) {
    const objection = new Map(whyNot).get(answer) ?? "Try another.";
    const words = answer === right ? `**Right.** ${why}` : `**Not this one.** ${objection}`;
    buttons[choices.indexOf(answer)].className = answer === right ? "right" : "wrong";
    verdict.replaceChildren(prose("p", words, scene));
  }

  /** @param {string} answer */
  function choose(answer) {
    showVerdict(answer);
    verdict.scrollIntoView({ block: "nearest" });
    onAnswer(answer);
  }

  earlierAnswers.filter((answer) => choices.includes(answer)).forEach(showVerdict);
  const heading = Object.assign(prose("p", question, scene), { className: "asked" });
  const attributes = { class: "task choose", role: "group", "aria-label": "Question" };
  return h("div", attributes, heading, ...buttons, verdict);
}
