// A lesson's words as elements: paragraphs, lists, **bold**, ^{exponents} and [[node names]]. Nothing else is markup.

import { formula, h } from "../dom.js";
import { nodeMention, stateMention } from "./mentions.js";

// Splits at the pattern's group, and gives the matches and the rest each to a function of their own.
const parted = (text, pattern, match, rest) => text.split(pattern).flatMap((part, i) => (i % 2 ? match(part) : rest(part)));

// The scene has `labels` if [[A]] names a node, and the symbol that has a meaning of its `own` on this page.
export function phrase(text, { labels, own } = {}) {
  const plain = (words) => {
    const parts = h("span", {}, ...formula(words));
    for (const each of parts.querySelectorAll(`[data-symbol="${own}"]`)) each.replaceWith(own);
    return [...parts.childNodes];
  };
  const bold = (words) => parted(words, /\b(white|gray|active)\b/i, stateMention, plain);
  const named = (words, rest) => (labels ? parted(words, /\[\[(.+?)\]\]/, (name) => (labels.includes(name) ? nodeMention(labels, labels.indexOf(name)) : name), rest) : rest(words));
  return parted(text, "**", (words) => h("b", {}, ...named(words, bold)), (words) => named(words, plain));
}

// In running text, unlike in a button, each mention is a stop for the Tab key.
export function prose(tag, text, scene) {
  const element = h(tag, {}, ...phrase(text, scene));
  for (const each of element.querySelectorAll(".mention")) each.tabIndex = 0;
  return element;
}

export const paragraphs = (text, scene) => text.trim().split(/\n\s*\n/).map((block) =>
  (block.startsWith("- ") ? h("ul", {}, ...block.slice(2).split(/\n- /).map((item) => prose("li", item, scene))) : prose("p", block, scene)));
