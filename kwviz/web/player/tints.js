// The colours (tints) that a program's variables give the nodes, as kwviz.playback.tints has chosen them.

import { h } from "../dom.js";
import { COLOURS } from "../theme.js";
import { currentShowChoice } from "./node-numbers.js";

/** @import { Run, TintColours } from "../run-data.js" */
/** @import { Stage } from "./interfaces.js" */

/**
 * @typedef {object} Tinting
 * @property {string} title The variable's name in the program.
 * @property {ArrayLike<number> | null} tints Each node's tint, unless the variable is not set yet.
 * @property {[tint: number, words: string][]} key For the legend.
 */

/**
 * How the nodes are coloured: by the variable that is chosen in the Show menu, or else by the step's.
 * @param {Stage} stage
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
 * The colours of a tint. Tint 0 leaves the node hollow.
 * @param {Run} run
 * @param {number} tint
 * @returns {TintColours}
 */
export function tintColours(run, tint) {
  return tint ? run.tintColours[tint] : { fill: COLOURS.paper, ink: COLOURS.ink };
}

/**
 * The legend's entry: a swatch for each colour, with its value on it.
 * @param {Run} run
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
