// The pictures that a student handles.

import { turnFactor } from "./rounding-factor-task.js";
import { RaiseY, SetX } from "./fraction-task.js";
import { game } from "./game.js";

/**
 * @param {any} player
 * @param {any} page
 * @param {object} work What the student did on this page before.
 * @returns {{element: HTMLElement, tool?: object, picker?: object, show?: () => void} | null}
 *   `tool` takes the stage's gestures, and `show` is to be called whenever the selection changes.
 */
export function handsOn(player, page, work) {
  if (page.picture === "pick") return game(player, page, work);
  if (page.picture === "set-x") return new SetX(player, page, work);
  if (page.picture === "raise-y") return new RaiseY(player, page, work);
  return page.picture === "turn-factor" ? turnFactor(player, page, work) : null;
}
