// A lesson's words as elements: paragraphs, lists, **bold** and ^{exponents}. Nothing else is markup.

import { formula, h } from "../dom.js";

export const phrase = (text) => text.split("**").flatMap((part, i) => (i % 2 ? [h("b", {}, ...formula(part))] : formula(part)));

export const paragraphs = (text) => text.trim().split(/\n\s*\n/).map((block) =>
  (block.startsWith("- ") ? h("ul", {}, ...block.slice(2).split(/\n- /).map((item) => h("li", {}, ...phrase(item)))) : h("p", {}, ...phrase(block))));

export function quiz({ question, choices, right, why }) {
  const verdict = h("p", { "aria-live": "polite" });
  const choice = (text) => h("button", {
    onclick: ({ currentTarget }) => {
      currentTarget.className = text === right ? "right" : "wrong";
      verdict.replaceChildren(...phrase(text === right ? `**Right.** ${why}` : "**Not this one.** Try another."));
      verdict.scrollIntoView({ block: "nearest" });
    },
  }, ...phrase(text));
  return h("div", { class: "task choose", role: "group", "aria-label": "Question" }, h("p", {}, h("b", {}, ...phrase(question))), ...choices.map(choice), verdict);
}
