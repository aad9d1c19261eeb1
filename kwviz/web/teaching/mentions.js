// Node names, states and symbols in a text, which light their part of the picture.

import { h } from "../dom.js";
import { GLOW_COLOUR } from "../player/highlight.js";

const ANY_MENTION = "[data-node], [data-state], [data-symbol]";

/**
 * @param {string[]} labels
 * @param {number} node
 */
export const nodeMention = (labels, node) => h("span", { class: "mention", "data-node": node }, labels[node]);

/** @param {string} word white, gray or active */
export const stateMention = (word) => h("span", { class: "mention", "data-state": word.toLowerCase() }, word);

/**
 * @param {any} target
 * @returns {import("../player/highlight.js").Mention | null}
 */
function mentionAt(target) {
  const data = target?.closest(ANY_MENTION)?.dataset;
  if (!data) return null;
  return data.node ? { node: Number(data.node) } : { state: data.state, symbol: data.symbol };
}

/**
 * Pointing at, focusing or tapping a mention in the box lights its part, and pointing at a node lights its name.
 * @param {HTMLElement} box
 * @param {any} stage
 */
export function lightMentions(box, stage) {
  /** @param {any} target */
  const light = (target) => stage.pointAt(mentionAt(target));
  /** @param {number} node */
  function lightName(node) {
    for (const each of box.querySelectorAll("[data-node]")) {
      each.classList.toggle("pointed", each.getAttribute("data-node") === String(node));
    }
  }
  /** @param {PointerEvent} event */
  function followPointer({ offsetX, offsetY }) {
    if (box.offsetParent) lightName(stage.nodeAt([offsetX, offsetY], 3));
  }
  box.style.setProperty("--glow", `${GLOW_COLOUR}66`);
  for (const type of ["pointermove", "click", "focusin"]) {
    box.addEventListener(type, ({ target }) => light(target));
  }
  box.addEventListener("focusout", () => light(null));
  box.addEventListener("pointerleave", ({ pointerType }) => {
    if (pointerType === "mouse") light(box.querySelector(":focus-visible"));
  });
  stage.canvas.addEventListener("pointermove", followPointer);
  stage.canvas.addEventListener("pointerleave", () => lightName(-1));
}
