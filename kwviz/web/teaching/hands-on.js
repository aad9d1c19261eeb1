// Builds the hands-on task that a lesson's page asks for.

import { game } from "./game.js";
import { RaiseYTask } from "./raise-y-task.js";
import { roundingFactorTask } from "./rounding-factor-task.js";
import { SetXTask } from "./set-x-task.js";

/** @import { FactorTask, FractionsTask, Lesson } from "../connection/protocol.js" */
/** @import { Player, Tool } from "../player/interfaces.js" */

/**
 * @typedef {object} HandsOnTask
 * @property {HTMLElement} element It goes under the stage.
 * @property {Tool} [tool]
 * @property {object} [picker] For the key that picks the selected node.
 * @property {() => void} [show] To be called whenever the selection changes.
 */

/**
 * @param {Player} player
 * @param {Lesson} page
 * @param {object} saved What the student did on this page before.
 * @returns {HandsOnTask | null} Null if the page's picture is only to be looked at.
 */
export function handsOn(player, page, saved) {
  switch (page.picture) {
    case "pick":
      return game(player, page, saved);
    case "set-x":
      return new SetXTask(player, /** @type {FractionsTask} */ (page.task), saved);
    case "raise-y":
      return new RaiseYTask(player, /** @type {FractionsTask} */ (page.task), saved);
    case "turn-factor":
      return roundingFactorTask(player, /** @type {FactorTask} */ (page.task), saved);
    default:
      return null;
  }
}
