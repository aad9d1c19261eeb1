// Mentions: node names, states and symbols in a text, which highlight their nodes when they are pointed at.

import { h } from "../dom.js";
import { HIGHLIGHT_COLOUR } from "../player/highlight.js";

/** @import { Stage } from "../player/interfaces.js" */
/** @import { Mention } from "../player/highlight.js" */

const ANY_MENTION = "[data-node], [data-state], [data-symbol]";

/**
 * @param {string[]} labels
 * @param {number} node
 */
export const nodeMention = (labels, node) => h("span", { class: "mention", "data-node": node }, labels[node]);

/** @param {string} word white, gray or active */
export const stateMention = (word) => h("span", { class: "mention", "data-state": word.toLowerCase() }, word);

/**
 * @param {EventTarget | null} target
 * @returns {Mention | null}
 */
function mentionAt(target) {
  const mention = target instanceof Element && target.closest(ANY_MENTION);
  if (!(mention instanceof HTMLElement)) return null;
  const data = mention.dataset;
  return data.node ? { node: Number(data.node) } : { state: data.state, symbol: data.symbol };
}

/**
 * Pointing at, focusing or tapping a mention in the box highlights its nodes, and pointing at a node highlights its name.
 * @param {HTMLElement} box
 * @param {Stage} stage
 */
export function lightMentions(box, stage) {
  /** @param {EventTarget | null} target */
  const highlightNodes = (target) => stage.pointAt(mentionAt(target));
  /** @param {number} node */
  function highlightName(node) {
    for (const each of box.querySelectorAll("[data-node]")) {
      each.classList.toggle("pointed", each.getAttribute("data-node") === String(node));
    }
  }
  /** @param {PointerEvent} event */
  function followPointer({ offsetX, offsetY }) {
    if (box.offsetParent) highlightName(stage.nodeAt([offsetX, offsetY], 3));
  }
  box.style.setProperty("--glow", `${HIGHLIGHT_COLOUR}66`);
  for (const type of ["pointermove", "click", "focusin"]) {
    box.addEventListener(type, ({ target }) => highlightNodes(target));
  }
  box.addEventListener("focusout", () => highlightNodes(null));
  box.addEventListener("pointerleave", ({ pointerType }) => {
    if (pointerType === "mouse") highlightNodes(box.querySelector(":focus-visible"));
  });
  stage.canvas.addEventListener("pointermove", followPointer);
  stage.canvas.addEventListener("pointerleave", () => highlightName(-1));
}
