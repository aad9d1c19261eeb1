// The hands-on task in which the student sets x until every node is covered.

import { FractionTask } from "./fraction-task.js";

/** @import { FractionsTask } from "../connection/protocol.js" */
/** @import { Player } from "../player/interfaces.js" */

export class SetXTask extends FractionTask {
  /**
   * @param {Player} player
   * @param {FractionsTask} task
   * @param {object} saved
   */
  constructor(player, task, saved) {
    const goal = { words: "LP optimum", colour: "ink" };
    super(player, task, saved, { symbol: "x", colour: "xText", goal });
  }

  assess() {
    const fill = this.sums.map((sum) => sum >= this.steps);
    const white = [...fill.keys()].filter((node) => !fill[node]);
    const legend = { white: "not covered", gray: "covered", x: "x", xGauge: "its sum over N(v), up to 1" };
    const still = { parts: { fill, wedge: this.asFractions(this.values) }, legend };
    const isSolved = !white.length && this.total === this.optimum;
    const covered = `All covered with Σx = ${this.asDecimal(this.total)}`;
    let words = `${covered}. It can be done with ${this.asDecimal(this.optimum)}.`;
    if (isSolved) words = `${covered}: that is the LP optimum.`;
    if (white.length) words = `Not covered yet: ${this.nodeList(white)}.`;
    if (!this.total) words = "Choose a node and raise its x, or drag it upwards, until all are covered.";
    return { words, isSolved, still };
  }
}
