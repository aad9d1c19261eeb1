// Prints the numbers and names beside the nodes. One Lettering lasts until the view changes, and its places with it.

import { COLOURS } from "../theme.js";
import { disc, faintly, nameTag, outlined, setType } from "./glyphs.js";
import { Placement } from "./label-placement.js";
import { innerTypeSize } from "./proportions.js";
import { SHOW, currentShowChoice, namedNodes, nodeNumbers } from "./node-numbers.js";
import { numbersThatFit } from "./spacing.js";
import { tintColours, tintingOf } from "./tints.js";

/** @typedef {import("./label-placement.js").Spot} Spot */
/** @typedef {import("./node-numbers.js").NodeNumbers} NodeNumbers */
/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {{shown: NodeNumbers[], leftOut: NodeNumbers[], hasNames: boolean, lacksNames: boolean}} Printed */

// Above, below and to the right, with the room that each number needs in units of its type size.
const NUMBER_SLOTS = [
  { towards: [0, -1], width: 1.8 },
  { towards: [0, 1], width: 1.8 },
  { towards: [1, 0], width: 2.8 },
];
const ALWAYS_NAMED_NODES = 12;
const SMALLEST_TYPE = 11;
const LETTER_WIDTH = 0.56;

export class Lettering {
  /** @type {Printed} */
  printed = { shown: [], leftOut: [], hasNames: false, lacksNames: false };
  #stage;
  #view;
  #size;
  #room = 0;
  /** @type {{placement: Placement, numberSpots: Spot[], slots: number, used: number, letters: number} | null} */
  #plan = null;
  /** @type {Map<number, Spot>} */
  #nameSpots = new Map();

  /**
   * @param {any} stage
   * @param {number[][]} pixels
   */
  constructor(stage, pixels) {
    const { edges, radius, typeSize } = stage;
    const { width, height } = stage.camera;
    const visible = [...pixels.keys()].filter((node) => {
      const [x, y] = pixels[node];
      return x >= 0 && y >= 0 && x <= width && y <= height;
    });
    this.#stage = stage;
    this.#view = { pixels, visible, edges, radius, width, height };
    this.#size = Math.max((SMALLEST_TYPE / 14) * typeSize, SMALLEST_TYPE, Math.min(1.08 * typeSize, radius));
  }

  /** @param {Pen} pen */
  paint(pen) {
    const stage = this.#stage;
    const { visible, pixels, radius } = this.#view;
    const choice = currentShowChoice(stage);
    this.#room = numbersThatFit(stage.spacing, stage.typeSize, visible.length, choice !== SHOW.automatic);
    const readings = nodeNumbers(stage).slice(0, stage.paired ? 1 : undefined);
    // Where a node holds no wedge or star, a short label goes inside it.
    const innerSize = stage.clock.run.dominates ? 0 : innerTypeSize(readings[0]?.letters ?? Infinity, radius);
    const inner = innerSize ? readings.splice(0, 1) : [];
    for (const reading of inner) this.#paintInside(pen, reading, innerSize);
    const shown = readings.slice(0, this.#room);
    const wantsAllNames = choice === SHOW.names || pixels.length <= ALWAYS_NAMED_NODES;
    const inView = namedNodes(stage).filter((node) => visible.includes(node));
    const named = new Set([...(wantsAllNames && this.#room ? visible : []), ...inView]);
    if (shown.length || named.size) {
      // With names alone the numbers' places are free. Otherwise they are kept, whatever this step prints.
      // In a lesson, pointing at a symbol prints its numbers even then.
      const most = stage.paired ? 1 : stage.clock.run.weighted ? 3 : 2;
      const slots = choice === SHOW.names && !stage.clock.run.lesson ? 0 : Math.min(this.#room, most);
      const letters = Math.max(0, ...shown.map((reading) => reading.letters ?? 0));
      const { placement, numberSpots } = this.#planFor(Math.max(slots, shown.length), shown.length, letters);
      shown.forEach((reading, slot) => {
        this.#paintNumbers(pen, reading, placement, numberSpots.slice(slot * visible.length));
      });
      this.#paintNames(pen, named, placement);
    }
    const lacksNames = choice === SHOW.names && !this.#room;
    const leftOut = readings.slice(this.#room);
    this.printed = { shown: [...inner, ...shown], leftOut, hasNames: named.size > 0, lacksNames };
  }

  /**
   * @param {Pen} pen
   * @param {NodeNumbers} reading
   * @param {number} size
   */
  #paintInside(pen, reading, size) {
    const { visible, pixels, radius } = this.#view;
    const tints = tintingOf(this.#stage)?.tints;
    const isUnheard = this.#stage.unheard();
    const { run } = this.#stage.clock;
    // With no tint, a program that sets me.gray has white and gray nodes.
    const isHollow = tints || run.unused.includes("gray");
    const gray = this.#stage.part("fill");
    setType(pen, size, 700);
    for (const node of visible) {
      const [x, y] = pixels[node];
      const untinted = gray[node] ? COLOURS.ink : "black";
      pen.fillStyle = isHollow ? tintColours(run, tints?.[node] ?? 0).ink : untinted;
      faintly(pen, isUnheard(node), () => pen.fillText(reading.text(node), x, y + 0.06 * size, 1.7 * radius));
    }
  }

  #everBlamed() {
    const { run } = this.#stage.clock;
    const arrays = new Set(run.steps.map((/** @type {any} */ step) => run.array(step.shows.broken)));
    const masks = [...arrays].filter(Boolean);
    return this.#view.visible.filter((node) => masks.some((broken) => broken[node]));
  }

  /**
   * The places of the numbers that this step does not print are lent to the names, which then stay near.
   * @param {number} slots
   * @param {number} used
   * @param {number} letters
   */
  #planFor(slots, used, letters) {
    if (this.#plan?.slots !== slots || this.#plan.letters !== letters)
      this.#plan = this.#placeNumbers(slots, letters);
    const plan = this.#plan;
    if (plan.used === used) return plan;
    const { placement, numberSpots } = plan;
    const each = this.#view.visible.length;
    for (const spot of this.#nameSpots.values()) placement.release(spot);
    this.#nameSpots.clear();
    for (const spot of numberSpots.slice(used * each, plan.used * each)) placement.release(spot);
    for (const spot of numberSpots.slice(plan.used * each, used * each)) placement.occupy(spot);
    plan.used = used;
    return plan;
  }

  /**
   * @param {number} slots
   * @param {number} letters Of the longest label, where that is known.
   */
  #placeNumbers(slots, letters) {
    const bracketed = this.#stage.paired;
    const placement = new Placement({ ...this.#view, blamed: this.#everBlamed(), bracketed });
    const height = this.#size;
    const wishes = NUMBER_SLOTS.slice(0, slots).flatMap(({ towards, width }) =>
      this.#view.visible.map((node) => ({
        node,
        towards,
        width: Math.max(width, LETTER_WIDTH * letters) * height,
        height,
        distances: 2,
      })),
    );
    this.#nameSpots.clear();
    return { placement, numberSpots: placement.placeAll(wishes), slots, used: slots, letters };
  }

  /**
   * @param {Pen} pen
   * @param {NodeNumbers} reading
   * @param {Placement} placement
   * @param {Spot[]} spots Of the visible nodes in turn.
   */
  #paintNumbers(pen, reading, placement, spots) {
    const { visible } = this.#view;
    const texts = visible.map(reading.text);
    const colour = COLOURS[/** @type {keyof typeof COLOURS} */ (reading.colour)];
    const isUnheard = this.#stage.unheard();
    // Zeros are light, so that the eye finds the others.
    for (const isZero of [true, false]) {
      // z is slanted, so that it differs from x by more than its colour.
      setType(pen, this.#size, isZero ? 400 : 700, reading.colour === "zText");
      texts.forEach((text, i) => {
        if (!text || (text === "0") !== isZero) return;
        const spot = spots[i];
        const { width } = pen.measureText(text);
        // However long the text is, the end that faces the node stays where it is.
        const box = placement.inside({ ...spot, width, x: spot.x + (spot.side * (width - spot.width)) / 2 });
        if (spot.isFar) this.#paintLeader(pen, visible[i], box);
        faintly(pen, isUnheard(visible[i]), () => outlined(pen, text, box.x, box.y, colour));
      });
    }
  }

  /**
   * A name keeps its place for as long as it is shown, and a new one takes what is left.
   * @param {Pen} pen
   * @param {Set<number>} nodes
   * @param {Placement} placement
   */
  #paintNames(pen, nodes, placement) {
    const { names, selected } = this.#stage;
    const spots = this.#nameSpots;
    for (const [node, spot] of spots) {
      if (nodes.has(node)) continue;
      placement.release(spot);
      spots.delete(node);
    }
    const size = Math.max(SMALLEST_TYPE, 0.85 * this.#size);
    setType(pen, size, 400);
    for (const node of nodes) {
      if (spots.has(node)) continue;
      const width = Math.min(this.#view.width - 2, pen.measureText(names[node]).width + 7);
      spots.set(node, placement.place({ node, width, height: size + 3, towards: [-1, 0], distances: 5 }));
    }
    for (const [node, spot] of spots) {
      // Among specks even a name close by could belong to any of several.
      if (spot.isFar || !this.#room) this.#paintLeader(pen, node, spot);
    }
    for (const [node, spot] of spots) nameTag(pen, names[node], spot, node === selected);
  }

  /**
   * A hairline from a node's rim to its label.
   * @param {Pen} pen
   * @param {number} node
   * @param {Spot} spot
   */
  #paintLeader(pen, node, spot) {
    const { pixels, radius } = this.#view;
    const [x, y] = pixels[node];
    const endX = Math.max(spot.x - spot.width / 2, Math.min(spot.x + spot.width / 2, x));
    const endY = Math.max(spot.y - spot.height / 2, Math.min(spot.y + spot.height / 2, y));
    const angle = Math.atan2(endY - y, endX - x);
    pen.beginPath();
    pen.moveTo(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    pen.lineTo(endX, endY);
    pen.strokeStyle = COLOURS.ink;
    pen.lineWidth = 0.8;
    pen.stroke();
    if (!this.#room) disc(pen, x, y, radius + 1, null, COLOURS.ink);
  }
}
