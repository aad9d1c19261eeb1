// The hands-on task in which the student raises y until the neighbourhoods are full.

import { FractionTask } from "./fraction-task.js";

/** @import { FractionsTask } from "../connection/protocol.js" */
/** @import { Player } from "../player/interfaces.js" */

export class RaiseYTask extends FractionTask {
  /**
   * @param {Player} player
   * @param {FractionsTask} task
   * @param {object} saved
   */
  constructor(player, task, saved) {
    const goal = { words: "least Σx", colour: "xText" };
    super(player, task, saved, { symbol: "y", colour: "zText", goal });
  }

  get largestAllowed() {
    const { sums, node } = this;
    return this.values[node] + this.steps - Math.max(...this.around(node).map((other) => sums[other]));
  }

  assess() {
    const { sums, node, total, optimum } = this;
    /** @param {number} raised */
    const fullAround = (raised) => this.around(raised).filter((other) => sums[other] === this.steps);
    // One neighbourhood can be made out, where several would merge.
    const [full] = fullAround(node);
    const isSolved = total === optimum;
    const isFull = full !== undefined && !isSolved;
    const highlight = isFull ? { nodes: this.around(full), centres: [full], words: "full" } : null;
    const legend = { halo: "y", yGauge: "its sum over N(v), at most 1" };
    const still = { parts: { halo: this.asFractions(this.values) }, legend };
    const gap = `The gap is ${this.asDecimal(optimum - total)}.`;
    let words = `No cover has Σx below ${this.asDecimal(total)}. ${gap}`;
    if (isFull)
      words = `N(${this.nodeList([full])}) is full, so ${this.nodeList([node])} can rise no further. ${gap}`;
    if (sums.every((_, each) => fullAround(each).length)) {
      words = `No y can rise. Lower one to make room for others. ${gap}`;
    }
    if (isSolved) words = `Σy = Σx = ${this.asDecimal(optimum)}. The sums meet, so neither can be bettered.`;
    if (!total) words = "Choose a node and raise its y, or drag it upwards, until some N(v) is full.";
    return { words, isSolved, still, highlight };
  }
}
