// Where to print the labels beside the nodes so that they hide as little as possible.

import { Clutter } from "./occupancy-grid.js";
import { partLength } from "./proportions.js";

/** @typedef {import("./occupancy-grid.js").Box} Box */
/** @typedef {Box & {side: number, isFar: boolean}} Spot `side` runs from -1, left of the node, to 1. */
/**
 * @typedef {object} Wish
 * @property {number} node
 * @property {number} width
 * @property {number} height
 * @property {number[]} towards The direction that the label prefers.
 * @property {number} distances How many distances from the node it may try.
 */
/**
 * @typedef {object} View
 * @property {number[][]} pixels Of each node.
 * @property {number[]} visible
 * @property {ArrayLike<number>} edges
 * @property {number[]} blamed The nodes that show a violation at some step.
 * @property {boolean} bracketed Any node may come to have brackets.
 * @property {number} radius
 * @property {number} width
 * @property {number} height
 */

const LABEL_DIRECTIONS = Array.from({ length: 16 }, (_, i) => [
  Math.sin((i * Math.PI) / 8),
  -Math.cos((i * Math.PI) / 8),
]);
// What it costs to cover a cell of each thing. Staying away from other nodes shows whose label it is.
const COVERING = { label: 60, node: 40, nearNode: 5, edge: 3, mark: 25 };
const WRONG_SIDE_COST = 45;
const DISTANCE_COST = 300;
const STAGE_INSET = 1;
const PLACING_PASSES = 3;
const MOST_AVOIDED_EDGES = 1500;
const AVOIDED_EDGE_LENGTH = 150;
// Where a message waits, as a share of its edge.
const DOT_FROM_RECEIVER = 0.3;

export class Placement {
  #view;
  #clutter;
  #ringed;

  /** @param {View} view */
  constructor(view) {
    const { pixels, visible, blamed, bracketed, edges, radius, width, height } = view;
    this.#view = view;
    this.#clutter = new Clutter(width, height);
    this.#ringed = new Set(blamed);
    for (const node of visible) {
      if (bracketed) this.#addBrackets(node);
      this.#clutter.addDisc(pixels[node], 1.3 * radius, COVERING.node);
      this.#addSurroundings(node, COVERING.nearNode);
    }
    const offset = partLength("alarmOffset", radius);
    for (const node of blamed) {
      const [x, y] = pixels[node];
      this.#clutter.addDisc([x, y], this.#reach(node) - 1, COVERING.mark);
      this.#clutter.addDisc([x - offset, y - offset], partLength("alarmRadius", radius), COVERING.label);
    }
    if (edges.length > 2 * MOST_AVOIDED_EDGES) return;
    for (let end = 0; end < edges.length; end++) {
      const from = pixels[edges[end]];
      const to = pixels[edges[end ^ 1]];
      const half = Math.hypot(to[0] - from[0], to[1] - from[1]) / 2;
      this.#clutter.addLine(from, to, Math.min(half, AVOIDED_EDGE_LENGTH), COVERING.edge);
      const dot = from.map((own, axis) => own + DOT_FROM_RECEIVER * (to[axis] - own));
      this.#clutter.addDisc(dot, partLength("message", radius) + 1, COVERING.mark);
    }
  }

  /**
   * Each label is placed several times, so that the early ones make way for the later.
   * @param {Wish[]} wishes
   */
  placeAll(wishes) {
    const spots = wishes.map((wish) => this.place(wish));
    for (let pass = 1; pass < PLACING_PASSES; pass++) {
      wishes.forEach((wish, i) => {
        this.release(spots[i]);
        spots[i] = this.place(wish);
      });
    }
    return spots;
  }

  /** @param {Wish} wish */
  place(wish) {
    let best = this.#spot(wish, wish.towards, 0);
    let least = Infinity;
    this.#addSurroundings(wish.node, -COVERING.nearNode);
    for (let distance = 0; distance < wish.distances && distance * DISTANCE_COST < least; distance++) {
      for (const direction of LABEL_DIRECTIONS) {
        const spot = this.#spot(wish, direction, distance);
        const agreement = direction[0] * wish.towards[0] + direction[1] * wish.towards[1];
        const detour = WRONG_SIDE_COST * (1 - agreement) + DISTANCE_COST * distance;
        if (detour >= least) continue;
        const cost = detour + this.#clutter.under(spot);
        if (cost < least) [best, least] = [spot, cost];
      }
    }
    this.#addSurroundings(wish.node, COVERING.nearNode);
    this.occupy(best);
    return best;
  }

  /** @param {Spot} spot */
  occupy(spot) {
    this.#clutter.addBox(spot, COVERING.label);
  }

  /** @param {Spot} spot */
  release(spot) {
    this.#clutter.addBox(spot, -COVERING.label);
  }

  /**
   * The box, moved as little as it takes to lie inside the stage.
   * @template {Box} T
   * @param {T} box
   */
  inside(box) {
    const { width, height } = this.#view;
    const halfWidth = box.width / 2 + STAGE_INSET;
    const halfHeight = box.height / 2 + STAGE_INSET;
    const x = Math.max(halfWidth, Math.min(width - halfWidth, box.x));
    const y = Math.max(halfHeight, Math.min(height - halfHeight, box.y));
    return { ...box, x, y };
  }

  /**
   * @param {number} node
   * @param {number} weight
   */
  #addSurroundings(node, weight) {
    this.#clutter.addDisc(this.#view.pixels[node], 2.1 * this.#view.radius, weight);
  }

  /** @param {number} node */
  #addBrackets(node) {
    const { pixels, radius } = this.#view;
    const [x, y] = pixels[node];
    for (const across of [-1.5 * radius, 1.5 * radius]) {
      for (const down of [-1.5 * radius, 1.5 * radius]) {
        this.#clutter.addDisc([x + across, y + down], 0.4 * radius, COVERING.mark);
      }
    }
  }

  /**
   * How far from its centre a node's outermost ring ends.
   * @param {number} node
   */
  #reach(node) {
    const { radius } = this.#view;
    if (!this.#ringed.has(node)) return 1.42 * radius;
    return partLength("violation", radius) + partLength("violationWidth", radius);
  }

  /**
   * @param {Wish} wish
   * @param {number[]} direction
   * @param {number} distance
   * @returns {Spot}
   */
  #spot({ node, width, height }, [right, down], distance) {
    const { pixels } = this.#view;
    const gap = this.#reach(node) + 1 + distance * height;
    const side = Math.max(-1, Math.min(1, 1.6 * right));
    const level = Math.max(-1, Math.min(1, 1.6 * down));
    const x = pixels[node][0] + right * gap + (side * width) / 2;
    const y = pixels[node][1] + down * gap + (level * height) / 2;
    return this.inside({ x, y, width, height, side, isFar: distance > 0 });
  }
}
