// The user's work as the browser holds it, and the request `arrive` that hands it to a workbench.

import { parseJsonOrNull } from "./storage.js";
import { kindOfView } from "./tabs.js";

/**
 * @import { Arrival } from "../connection/protocol.js"
 *
 * @typedef {object} ViewState Where the user stands in their work. It is stored, so any field may be damaged.
 * @property {unknown} [step]
 * @property {string} [view]
 * @property {string | null} [compare] run B's settings and the shared step, as JSON
 * @property {unknown} [breakpoints]
 * @property {{results?: unknown}} [score] of the predictions
 * @property {unknown} [experiment]
 *
 * @typedef {ViewState & {token: string}} Work With its scenario, as in a link.
 */

/**
 * @param {Partial<Work>} work
 * @param {Arrival["mode"]} mode
 * @param {Partial<Arrival>} otherFields
 * @returns {Arrival}
 */
export function arrivalRequest({ token, step, view, compare, experiment }, mode, otherFields = {}) {
  const rival = compare ? (parseJsonOrNull(compare)?.b ?? "damaged") : null;
  const kind = kindOfView(view ?? (compare ? "Compare" : "Run"));
  return { action: "arrive", mode, query: {}, token, step, view: kind, rival, experiment, ...otherFields };
}
