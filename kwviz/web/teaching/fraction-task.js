// What the hands-on tasks about x and y share: a fraction on each node, and the ways to change it.
// A value is a whole number of steps, `steps` of which make 1, so that sums are exact.

import { figure, formula, h } from "../dom.js";
import { sumLine } from "./sum-line.js";
import { taskPanel } from "./task-panel.js";

/** @import { FractionsTask } from "../connection/protocol.js" */
/** @import { Player, StillPicture, Tool } from "../player/interfaces.js" */
/** @import { Highlight } from "../player/highlight.js" */
/** @import { LineMark } from "./sum-line.js" */

/**
 * @typedef {object} Assessment What a task says and shows about the student's values.
 * @property {string} words
 * @property {boolean} isSolved
 * @property {StillPicture} still
 * @property {Highlight | null} [highlight]
 */

const PIXELS_PER_STEP = 9;
const MOST_LISTED_NODES = 4;

/** @param {number[]} values */
const totalOf = (values) => values.reduce((a, b) => a + b, 0);

/**
 * @param {number} numerator
 * @param {number} denominator
 */
function inLowestTerms(numerator, denominator) {
  let [divisor, rest] = [denominator, numerator];
  while (rest) [divisor, rest] = [rest, divisor % rest];
  return divisor === denominator
    ? String(numerator / denominator)
    : `${numerator / divisor}/${denominator / divisor}`;
}

export class FractionTask {
  #nodeMenu;
  #slider;
  #output = h("output", { "aria-hidden": true });
  #sumLine;
  #showVerdict;
  /** The node that the controls act on. It stays when the selection is cleared. */
  node = 0;

  /**
   * @param {Player} player
   * @param {FractionsTask} task
   * @param {{values?: number[]}} saved What the student has set, which outlasts the page.
   * @param {{symbol: string, colour: string, goal: LineMark}} appearance
   */
  constructor(player, { steps, answer }, saved, { symbol, colour, goal }) {
    const { stage } = player;
    this.player = player;
    this.symbol = symbol;
    this.colour = colour;
    this.steps = steps;
    this.optimum = totalOf(answer);
    this.values = saved.values ??= answer.map(() => 0);
    this.names = stage.names;
    this.around = player.clock.run.around;

    const options = this.names.map((name) => h("option", {}, name));
    const choose = () => stage.select(this.#nodeMenu.selectedIndex);
    this.#nodeMenu = h("select", { "aria-label": "Node", onchange: choose }, ...options);
    const slide = () => this.#setValue(this.#slider.valueAsNumber);
    this.#slider = h("input", { type: "range", min: 0, max: steps, oninput: slide });
    this.#sumLine = sumLine({ words: `Σ${symbol}`, colour }, goal, this.optimum / steps);
    const setter = h(
      "div",
      { class: "setter" },
      h("span", {}, ...formula(`${symbol} of`)),
      this.#nodeMenu,
      this.#stepButton("−", "Lower", -1),
      this.#slider,
      this.#stepButton("+", "Raise", 1),
      this.#output,
    );
    const actions = { reset: () => this.#setAll([]), reveal: () => this.#setAll(answer) };
    const { element, say } = taskPanel(
      { ...actions, scene: { labels: this.names } },
      setter,
      this.#sumLine.element,
    );
    this.element = element;
    this.#showVerdict = say;
    /** @type {Tool} */
    this.tool = {
      tap: (node) => this.#tap(node),
      press: (node, _, pixel) => (node < 0 ? null : this.#startDrag(node, pixel[1])),
    };
  }

  /** For each node, the sum over N(v). */
  get sums() {
    return this.values.map((_, node) => totalOf(this.around(node).map((other) => this.values[other])));
  }

  get total() {
    return totalOf(this.values);
  }

  /** The most that the chosen node may have. */
  get largestAllowed() {
    return this.steps;
  }

  /** @returns {Assessment} */
  assess() {
    throw new Error("A subclass must assess the values.");
  }

  /** @param {number[]} values In steps. */
  asFractions(values) {
    return values.map((value) => value / this.steps);
  }

  /** @param {number} value In steps. */
  asDecimal(value) {
    return figure(value / this.steps);
  }

  /**
   * The nodes as mentions for a verdict, or their count if they are many.
   * @param {number[]} nodes
   */
  nodeList(nodes) {
    return nodes.length > MOST_LISTED_NODES
      ? `${nodes.length} nodes`
      : nodes.map((v) => `[[${this.names[v]}]]`).join(" ");
  }

  show() {
    const { player, values, sums, steps, symbol, colour } = this;
    if (player.stage.selected >= 0) this.node = player.stage.selected;
    const { words, isSolved, still, highlight } = this.assess();
    /** @param {number[]} counts In steps. */
    const texts = (counts) => (/** @type {number} */ node) => inLowestTerms(counts[node], steps);
    const numbers = [
      { symbol, colour, text: texts(values) },
      { symbol: "its sum", colour: "ink", text: texts(sums) },
    ];
    const parts = { ...still.parts, gauge: this.asFractions(sums) };
    player.annotate({ still: { ...still, parts, numbers }, glow: highlight });
    const value = texts(values)(this.node);
    this.#nodeMenu.selectedIndex = this.node;
    this.#slider.value = values[this.node];
    this.#slider.setAttribute("aria-label", `${symbol} of ${this.names[this.node]}`);
    this.#slider.setAttribute("aria-valuetext", value);
    this.#output.textContent = value;
    this.#sumLine.show(this.total / steps);
    this.#showVerdict(words, isSolved);
  }

  /** @param {number} value */
  #setValue(value) {
    this.values[this.node] = Math.max(0, Math.min(this.largestAllowed, value));
    this.player.stage.select(this.node);
  }

  /** @param {number[]} values */
  #setAll(values) {
    this.values.forEach((_, node) => (this.values[node] = values[node] ?? 0));
    this.show();
  }

  /**
   * @param {string} sign
   * @param {string} verb
   * @param {number} change
   */
  #stepButton(sign, verb, change) {
    const onclick = () => this.#setValue(this.values[this.node] + change);
    return h("button", { class: "icon", "aria-label": `${verb} ${this.symbol}`, onclick }, sign);
  }

  /**
   * The first tap chooses a node, and each further one raises it.
   * @param {number} node
   */
  #tap(node) {
    if (node < 0) return;
    if (node === this.player.stage.selected) this.#setValue(this.values[node] + 1);
    else this.player.stage.select(node);
  }

  /**
   * @param {number} node
   * @param {number} startY How far down the stage the drag began.
   */
  #startDrag(node, startY) {
    const start = this.values[node];
    const drag = (/** @type {number[]} */ [, y]) => {
      this.node = node;
      this.#setValue(start + Math.round((startY - y) / PIXELS_PER_STEP));
    };
    return { drag };
  }
}
