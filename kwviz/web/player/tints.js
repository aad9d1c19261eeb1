// The colours that a program's own variables give the nodes, as kwviz.playback.tints has chosen them.

import { h } from "../dom.js";
import { COLOURS } from "../theme.js";
import { currentShowChoice } from "./node-numbers.js";

/**
 * @typedef {object} Tinting
 * @property {string} title The variable's name in the program.
 * @property {ArrayLike<number> | null} tints Each node's tint, unless the variable is not set yet.
 * @property {[tint: number, words: string][]} key
 */

/**
 * The variable that is chosen in the Show menu colours the nodes, or else the step's own.
 * @param {any} stage
 * @returns {Tinting | null}
 */
export function tintingOf(stage) {
  const { run, step } = stage.clock;
  const name = [currentShowChoice(stage), step.tint].find((each) => Object.hasOwn(run.own, each ?? ""));
  if (!name || stage.overlay.still) return null;
  const { of, key = [] } = step.tints[name] ?? {};
  return { title: run.own[name].title, tints: run.array(of), key };
}

/**
 * A plain node, whose tint is 0, is hollow.
 * @param {any} run
 * @param {number} tint
 * @returns {{fill: string, ink: string}}
 */
export function tintColours(run, tint) {
  return tint ? run.tintColours[tint] : { fill: COLOURS.paper, ink: COLOURS.ink };
}

/**
 * The legend's entry: a swatch for each colour, with its value on it.
 * @param {any} run
 * @param {Tinting | null} tinting
 */
export function tintKey(run, tinting) {
  if (!tinting) return [];
  const swatches = tinting.key.map(([tint, words]) => {
    const { fill, ink } = tintColours(run, tint);
    return h("i", tint ? { style: `background: ${fill}; color: ${ink}` } : { class: "more" }, words);
  });
  const isRamp = tinting.key.some(([, words]) => !words);
  const content = swatches.length ? swatches : [h("span", {}, "none yet")];
  return [h("li", { class: isRamp ? "tints ramp" : "tints" }, h("b", {}, tinting.title), ...content)];
}
