// Chooses where to print the labels beside the nodes, so that they hide as little as possible.

import { OccupancyGrid } from "./occupancy-grid.js";
import { partLength } from "./proportions.js";

/** @import { Box } from "./occupancy-grid.js" */

/** @typedef {Box & {side: number, isFar: boolean}} LabelBox `side` runs from -1, left of the node, to 1, right of it. */
/**
 * @typedef {object} LabelRequest
 * @property {number} node
 * @property {number} width
 * @property {number} height
 * @property {number[]} towards The direction that the label prefers.
 * @property {number} distances How many distances from the node it may try.
 */
/**
 * @typedef {object} StageView
 * @property {number[][]} pixels Of each node.
 * @property {number[]} visible
 * @property {ArrayLike<number>} edges
 * @property {number[]} violators The nodes that show a violation at some step.
 * @property {boolean} mayHaveBrackets Whether any node may get brackets.
 * @property {number} radius
 * @property {number} width
 * @property {number} height
 */

const LABEL_DIRECTIONS = Array.from({ length: 16 }, (_, i) => [
  Math.sin((i * Math.PI) / 8),
  -Math.cos((i * Math.PI) / 8),
]);
// What it costs to cover a cell of each thing. A label stays away from other nodes, to show whose it is.
const COVERING_COST = { label: 60, node: 40, nearNode: 5, edge: 3, mark: 25 };
const WRONG_SIDE_COST = 45;
const DISTANCE_COST = 300;
const STAGE_INSET = 1;
const PLACING_PASSES = 3;
const MOST_AVOIDED_EDGES = 1500;
const AVOIDED_EDGE_LENGTH = 150;
// Where a message's dot rests, as a share of its edge.
const DOT_FROM_RECEIVER = 0.3;

/** Keeps track of the room on the stage, and gives each label a box in it. */
export class LabelPlacer {
  #view;
  #grid;
  #violators;

  /** @param {StageView} view */
  constructor(view) {
    const { pixels, visible, violators, mayHaveBrackets, edges, radius, width, height } = view;
    this.#view = view;
    this.#grid = new OccupancyGrid(width, height);
    this.#violators = new Set(violators);
    for (const node of visible) {
      if (mayHaveBrackets) this.#addBrackets(node);
      this.#grid.addDisc(pixels[node], 1.3 * radius, COVERING_COST.node);
      this.#addSurroundings(node, COVERING_COST.nearNode);
    }
    const offset = partLength("alarmOffset", radius);
    for (const node of violators) {
      const [x, y] = pixels[node];
      this.#grid.addDisc([x, y], this.#outerRadius(node) - 1, COVERING_COST.mark);
      this.#grid.addDisc([x - offset, y - offset], partLength("alarmRadius", radius), COVERING_COST.label);
    }
    if (edges.length <= 2 * MOST_AVOIDED_EDGES) this.#addEdges();
  }

  #addEdges() {
    const { pixels, edges, radius } = this.#view;
    for (let end = 0; end < edges.length; end++) {
      const from = pixels[edges[end]];
      const to = pixels[edges[end ^ 1]];
      const half = Math.hypot(to[0] - from[0], to[1] - from[1]) / 2;
      this.#grid.addLine(from, to, Math.min(half, AVOIDED_EDGE_LENGTH), COVERING_COST.edge);
      const dot = from.map((start, axis) => start + DOT_FROM_RECEIVER * (to[axis] - start));
      this.#grid.addDisc(dot, partLength("message", radius) + 1, COVERING_COST.mark);
    }
  }

  /**
   * Places all labels, in several passes so that the early ones make way for the later.
   * @param {LabelRequest[]} requests
   */
  placeAll(requests) {
    const boxes = requests.map((request) => this.place(request));
    for (let pass = 1; pass < PLACING_PASSES; pass++) {
      requests.forEach((request, i) => {
        this.release(boxes[i]);
        boxes[i] = this.place(request);
      });
    }
    return boxes;
  }

  /**
   * Finds the cheapest box for a label, and occupies it.
   * @param {LabelRequest} request
   */
  place(request) {
    let best = this.#candidateBox(request, request.towards, 0);
    let leastCost = Infinity;
    this.#addSurroundings(request.node, -COVERING_COST.nearNode);
    for (let distance = 0; distance < request.distances && distance * DISTANCE_COST < leastCost; distance++) {
      for (const direction of LABEL_DIRECTIONS) {
        const box = this.#candidateBox(request, direction, distance);
        const agreement = direction[0] * request.towards[0] + direction[1] * request.towards[1];
        const detour = WRONG_SIDE_COST * (1 - agreement) + DISTANCE_COST * distance;
        if (detour >= leastCost) continue;
        const cost = detour + this.#grid.weightUnder(box);
        if (cost < leastCost) [best, leastCost] = [box, cost];
      }
    }
    this.#addSurroundings(request.node, COVERING_COST.nearNode);
    this.occupy(best);
    return best;
  }

  /** @param {LabelBox} box */
  occupy(box) {
    this.#grid.addBox(box, COVERING_COST.label);
  }

  /** @param {LabelBox} box */
  release(box) {
    this.#grid.addBox(box, -COVERING_COST.label);
  }

  /**
   * The box, moved as little as it takes to lie inside the stage.
   * @template {Box} T
   * @param {T} box
   */
  keptOnStage(box) {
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
    this.#grid.addDisc(this.#view.pixels[node], 2.1 * this.#view.radius, weight);
  }

  /** @param {number} node */
  #addBrackets(node) {
    const { pixels, radius } = this.#view;
    const [x, y] = pixels[node];
    for (const across of [-1.5 * radius, 1.5 * radius]) {
      for (const down of [-1.5 * radius, 1.5 * radius]) {
        this.#grid.addDisc([x + across, y + down], 0.4 * radius, COVERING_COST.mark);
      }
    }
  }

  /**
   * How far from its centre a node's outermost ring ends.
   * @param {number} node
   */
  #outerRadius(node) {
    const { radius } = this.#view;
    if (!this.#violators.has(node)) return 1.42 * radius;
    return partLength("violation", radius) + partLength("violationWidth", radius);
  }

  /**
   * @param {LabelRequest} request
   * @param {number[]} direction
   * @param {number} distance
   * @returns {LabelBox}
   */
  #candidateBox({ node, width, height }, [right, down], distance) {
    const { pixels } = this.#view;
    const gap = this.#outerRadius(node) + 1 + distance * height;
    const side = Math.max(-1, Math.min(1, 1.6 * right));
    const vertical = Math.max(-1, Math.min(1, 1.6 * down));
    const x = pixels[node][0] + right * gap + (side * width) / 2;
    const y = pixels[node][1] + down * gap + (vertical * height) / 2;
    return this.keptOnStage({ x, y, width, height, side, isFar: distance > 0 });
  }
}
