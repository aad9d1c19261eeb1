// Set x until every node is covered, or raise y until neighbourhoods are full. Values are whole steps, so sums are exact.

import { figure, formula, h } from "../dom.js";
import { sumLine } from "./sum-line.js";
import { tray } from "./task-panel.js";

const PIXELS_PER_STEP = 9;
const MOST_LISTED = 4;

/** @param {number[]} values */
const totalOf = (values) => values.reduce((a, b) => a + b, 0);

/**
 * @param {number} above
 * @param {number} below
 */
function inLowestTerms(above, below) {
  let [divisor, rest] = [below, above];
  while (rest) [divisor, rest] = [rest, divisor % rest];
  return divisor === below ? String(above / below) : `${above / divisor}/${below / divisor}`;
}

/** What both pictures share: a value on each node, and the ways to change it. */
class FractionTask {
  #chooser;
  #slider;
  #output = h("output", { "aria-hidden": true });
  #line;
  #say;
  /** The node that the controls act on. It stays when the selection is cleared. */
  node = 0;

  /**
   * @param {any} player
   * @param {{steps: number, answer: number[]}} task
   * @param {{values?: number[]}} work It outlasts the page.
   * @param {{symbol: string, colour: string, goal: import("./sum-line.js").LineMark}} look
   */
  constructor(player, { steps, answer }, work, { symbol, colour, goal }) {
    const { stage } = player;
    this.player = player;
    this.symbol = symbol;
    this.colour = colour;
    this.steps = steps;
    this.best = totalOf(answer);
    this.values = work.values ??= answer.map(() => 0);
    /** @type {string[]} */
    this.names = stage.names;
    /** @type {(node: number) => number[]} */
    this.around = player.clock.run.around;

    const options = this.names.map((name) => h("option", {}, name));
    const choose = () => stage.select(this.#chooser.selectedIndex);
    this.#chooser = h("select", { "aria-label": "Node", onchange: choose }, ...options);
    const slide = () => this.#set(this.#slider.valueAsNumber);
    this.#slider = h("input", { type: "range", min: 0, max: steps, oninput: slide });
    this.#line = sumLine({ words: `Σ${symbol}`, colour }, goal, this.best / steps);
    const setter = h(
      "div",
      { class: "setter" },
      h("span", {}, ...formula(`${symbol} of`)),
      this.#chooser,
      this.#stepButton("−", "Lower", -1),
      this.#slider,
      this.#stepButton("+", "Raise", 1),
      this.#output,
    );
    const actions = { reset: () => this.#setAll([]), reveal: () => this.#setAll(answer) };
    const { element, say } = tray({ ...actions, scene: { labels: this.names } }, setter, this.#line.element);
    this.element = element;
    this.#say = say;
    this.tool = {
      tap: (/** @type {number} */ node) => this.#tap(node),
      /** @type {(node: number, slack: number, pixel: number[]) => object | null} */
      press: (node, _, pixel) => (node < 0 ? null : this.#grab(node, pixel[1])),
    };
  }

  get sums() {
    return this.values.map((_, node) => totalOf(this.around(node).map((other) => this.values[other])));
  }

  get total() {
    return totalOf(this.values);
  }

  /** The most that the chosen node may have. */
  get ceiling() {
    return this.steps;
  }

  /** @returns {{words: string, isSolved: boolean, still: any, glow?: object | null}} */
  judge() {
    throw new Error("Each picture has a rule of its own.");
  }

  /** @param {number[]} values In steps. */
  shares(values) {
    return values.map((value) => value / this.steps);
  }

  /** @param {number} value In steps. */
  decimal(value) {
    return figure(value / this.steps);
  }

  /** @param {number[]} nodes */
  listed(nodes) {
    return nodes.length > MOST_LISTED
      ? `${nodes.length} nodes`
      : nodes.map((v) => `[[${this.names[v]}]]`).join(" ");
  }

  show() {
    const { player, values, sums, steps, symbol, colour } = this;
    if (player.stage.selected >= 0) this.node = player.stage.selected;
    const { words, isSolved, still, glow } = this.judge();
    /** @param {number[]} numbers */
    const texts = (numbers) => (/** @type {number} */ node) => inLowestTerms(numbers[node], steps);
    const readings = [
      { symbol, colour, text: texts(values) },
      { symbol: "its sum", colour: "ink", text: texts(sums) },
    ];
    const parts = { ...still.parts, gauge: this.shares(sums) };
    player.annotate({ still: { ...still, parts, readings }, glow });
    const value = texts(values)(this.node);
    this.#chooser.selectedIndex = this.node;
    this.#slider.value = values[this.node];
    this.#slider.setAttribute("aria-label", `${symbol} of ${this.names[this.node]}`);
    this.#slider.setAttribute("aria-valuetext", value);
    this.#output.textContent = value;
    this.#line.show(this.total / steps);
    this.#say(words, isSolved);
  }

  /** @param {number} value */
  #set(value) {
    this.values[this.node] = Math.max(0, Math.min(this.ceiling, value));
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
   * @param {number} by
   */
  #stepButton(sign, verb, by) {
    const onclick = () => this.#set(this.values[this.node] + by);
    return h("button", { class: "icon", "aria-label": `${verb} ${this.symbol}`, onclick }, sign);
  }

  /**
   * The first tap chooses a node, and each further one raises it.
   * @param {number} node
   */
  #tap(node) {
    if (node < 0) return;
    if (node === this.player.stage.selected) this.#set(this.values[node] + 1);
    else this.player.stage.select(node);
  }

  /**
   * @param {number} node
   * @param {number} level How far down the stage the drag began.
   */
  #grab(node, level) {
    const start = this.values[node];
    const drag = (/** @type {number[]} */ [, y]) => {
      this.node = node;
      this.#set(start + Math.round((level - y) / PIXELS_PER_STEP));
    };
    return { drag };
  }
}

export class SetX extends FractionTask {
  /**
   * @param {any} player
   * @param {any} page
   * @param {object} work
   */
  constructor(player, page, work) {
    const goal = { words: "LP optimum", colour: "ink" };
    super(player, page.task, work, { symbol: "x", colour: "xText", goal });
  }

  judge() {
    const fill = this.sums.map((sum) => sum >= this.steps);
    const white = [...fill.keys()].filter((node) => !fill[node]);
    const legend = { white: "not covered", gray: "covered", x: "x", xGauge: "its sum over N(v), up to 1" };
    const still = { parts: { fill, wedge: this.shares(this.values) }, legend };
    const isSolved = !white.length && this.total === this.best;
    const covered = `All covered with Σx = ${this.decimal(this.total)}`;
    let words = `${covered}. It can be done with ${this.decimal(this.best)}.`;
    if (isSolved) words = `${covered}: that is the LP optimum.`;
    if (white.length) words = `Not covered yet: ${this.listed(white)}.`;
    if (!this.total) words = "Choose a node and raise its x, or drag it upwards, until all are covered.";
    return { words, isSolved, still };
  }
}

export class RaiseY extends FractionTask {
  /**
   * @param {any} player
   * @param {any} page
   * @param {object} work
   */
  constructor(player, page, work) {
    const goal = { words: "least Σx", colour: "xText" };
    super(player, page.task, work, { symbol: "y", colour: "zText", goal });
  }

  get ceiling() {
    const { sums, node } = this;
    return this.values[node] + this.steps - Math.max(...this.around(node).map((other) => sums[other]));
  }

  judge() {
    const { sums, node, total, best } = this;
    /** @param {number} raised */
    const fullAround = (raised) => this.around(raised).filter((other) => sums[other] === this.steps);
    // One neighbourhood can be made out, where several would merge.
    const [full] = fullAround(node);
    const isSolved = total === best;
    const isFull = full !== undefined && !isSolved;
    const glow = isFull ? { nodes: this.around(full), centres: [full], words: "full" } : null;
    const legend = { halo: "y", yGauge: "its sum over N(v), at most 1" };
    const still = { parts: { halo: this.shares(this.values) }, legend };
    const gap = `The gap is ${this.decimal(best - total)}.`;
    let words = `No cover has Σx below ${this.decimal(total)}. ${gap}`;
    if (isFull)
      words = `N(${this.listed([full])}) is full, so ${this.listed([node])} can rise no further. ${gap}`;
    if (sums.every((_, each) => fullAround(each).length)) {
      words = `No y can rise. Lower one to make room for others. ${gap}`;
    }
    if (isSolved) words = `Σy = Σx = ${this.decimal(best)}. The sums meet, so neither can be bettered.`;
    if (!total) words = "Choose a node and raise its y, or drag it upwards, until some N(v) is full.";
    return { words, isSolved, still, glow };
  }
}
