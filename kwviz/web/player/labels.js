// Prints the numbers and names on and beside the nodes. A label here is any such text, not only a node's name.

import { COLOURS } from "../theme.js";
import { disc, faintly, nameTag, outlined, setType } from "./glyphs.js";
import { LabelPlacer } from "./label-placement.js";
import { innerTypeSize } from "./proportions.js";
import { SHOW, currentShowChoice, namedNodes, nodeNumbers } from "./node-numbers.js";
import { numbersThatFit } from "./node-spacing.js";
import { tintColours, tintingOf } from "./tints.js";

/** @import { Stage } from "./interfaces.js" */
/** @import { LabelBox } from "./label-placement.js" */
/** @import { NodeNumbers } from "./node-numbers.js" */

/**
 * @typedef {CanvasRenderingContext2D} Pen
 *
 * @typedef {object} PrintedLabels What the last painting printed, for the legend.
 * @property {NodeNumbers[]} shown
 * @property {NodeNumbers[]} leftOut For lack of room.
 * @property {boolean} hasNames
 * @property {boolean} lacksNames All names are asked for, and there is no room for them.
 *
 * @typedef {object} LabelLayout
 * @property {LabelPlacer} placer
 * @property {LabelBox[]} numberBoxes For each slot in turn, a box for each visible node.
 * @property {number} slots How many numbers on each node have a box.
 * @property {number} usedSlots How many of them are printed.
 * @property {number} letters The length of the longest label, where that is known.
 */

// Above, below and to the right, with the room that each number needs in units of its type size.
const NUMBER_SLOTS = [
  { towards: [0, -1], width: 1.8 },
  { towards: [0, 1], width: 1.8 },
  { towards: [1, 0], width: 2.8 },
];
const ALWAYS_NAMED_NODES = 12;
const SMALLEST_TYPE = 11;
const LETTER_WIDTH = 0.56;

/** The labels of one view. The painter makes a new one when the view changes, so until then no label moves. */
export class NodeLabels {
  /** @type {PrintedLabels} */
  printed = { shown: [], leftOut: [], hasNames: false, lacksNames: false };
  #stage;
  #view;
  #typeSize;
  /** How many numbers fit beside each node. */
  #numbersPerNode = 0;
  /** @type {LabelLayout | null} */
  #layout = null;
  /** @type {Map<number, LabelBox>} */
  #nameBoxes = new Map();

  /**
   * @param {Stage} stage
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
    this.#typeSize = Math.max(
      (SMALLEST_TYPE / 14) * typeSize,
      SMALLEST_TYPE,
      Math.min(1.08 * typeSize, radius),
    );
  }

  /** @param {Pen} pen */
  paint(pen) {
    const stage = this.#stage;
    const { visible, pixels, radius } = this.#view;
    const choice = currentShowChoice(stage);
    this.#numbersPerNode = numbersThatFit(
      stage.spacing,
      stage.typeSize,
      visible.length,
      choice !== SHOW.automatic,
    );
    const allNumbers = nodeNumbers(stage);
    const outer = stage.paired ? allNumbers.slice(0, 1) : allNumbers;
    // Where a node holds no wedge or star, a short label goes inside it.
    const innerSize = stage.clock.run.dominates ? 0 : innerTypeSize(outer[0]?.letters ?? Infinity, radius);
    const inner = innerSize ? outer.splice(0, 1) : [];
    for (const numbers of inner) this.#paintInside(pen, numbers, innerSize);
    const shown = outer.slice(0, this.#numbersPerNode);
    const wantsAllNames = choice === SHOW.names || pixels.length <= ALWAYS_NAMED_NODES;
    const inView = namedNodes(stage).filter((node) => visible.includes(node));
    const named = new Set([...(wantsAllNames && this.#numbersPerNode ? visible : []), ...inView]);
    if (shown.length || named.size) {
      const slots = Math.max(this.#reservedSlots(choice), shown.length);
      const letters = Math.max(0, ...shown.map((numbers) => numbers.letters ?? 0));
      const { placer, numberBoxes } = this.#layoutFor(slots, shown.length, letters);
      shown.forEach((numbers, slot) => {
        this.#paintNumbers(pen, numbers, placer, numberBoxes.slice(slot * visible.length));
      });
      this.#paintNames(pen, named, placer);
    }
    const lacksNames = choice === SHOW.names && !this.#numbersPerNode;
    const leftOut = outer.slice(this.#numbersPerNode);
    this.printed = { shown: [...inner, ...shown], leftOut, hasNames: named.size > 0, lacksNames };
  }

  /**
   * For how many numbers on each node room is kept, whatever this step prints.
   * @param {string} choice The Show menu's.
   */
  #reservedSlots(choice) {
    const { paired, clock } = this.#stage;
    // In a lesson, pointing at a symbol prints its numbers even beside the names.
    if (choice === SHOW.names && !clock.run.lesson) return 0;
    if (paired) return Math.min(this.#numbersPerNode, 1);
    return Math.min(this.#numbersPerNode, clock.run.weighted ? 3 : 2);
  }

  /**
   * @param {Pen} pen
   * @param {NodeNumbers} numbers
   * @param {number} size
   */
  #paintInside(pen, numbers, size) {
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
      const untinted = gray?.[node] ? COLOURS.ink : "black";
      pen.fillStyle = isHollow ? tintColours(run, tints?.[node] ?? 0).ink : untinted;
      faintly(pen, isUnheard(node), () => pen.fillText(numbers.text(node), x, y + 0.06 * size, 1.7 * radius));
    }
  }

  /** The visible nodes that show a violation at some step. */
  #violators() {
    const { run } = this.#stage.clock;
    const arrays = new Set(run.steps.map((step) => run.array(step.shows.broken)));
    const masks = [...arrays].filter((array) => array !== null);
    return this.#view.visible.filter((node) => masks.some((broken) => broken[node]));
  }

  /**
   * The layout for a step. Names may use the boxes of the numbers that it does not print, and so stay near.
   * @param {number} slots
   * @param {number} usedSlots
   * @param {number} letters
   */
  #layoutFor(slots, usedSlots, letters) {
    if (this.#layout?.slots !== slots || this.#layout.letters !== letters)
      this.#layout = this.#placeNumbers(slots, letters);
    const layout = this.#layout;
    if (layout.usedSlots === usedSlots) return layout;
    const { placer, numberBoxes } = layout;
    const nodeCount = this.#view.visible.length;
    for (const box of this.#nameBoxes.values()) placer.release(box);
    this.#nameBoxes.clear();
    for (const box of numberBoxes.slice(usedSlots * nodeCount, layout.usedSlots * nodeCount))
      placer.release(box);
    for (const box of numberBoxes.slice(layout.usedSlots * nodeCount, usedSlots * nodeCount))
      placer.occupy(box);
    layout.usedSlots = usedSlots;
    return layout;
  }

  /**
   * @param {number} slots
   * @param {number} letters Of the longest label, where that is known.
   */
  #placeNumbers(slots, letters) {
    const mayHaveBrackets = this.#stage.paired;
    const placer = new LabelPlacer({ ...this.#view, violators: this.#violators(), mayHaveBrackets });
    const height = this.#typeSize;
    const requests = NUMBER_SLOTS.slice(0, slots).flatMap(({ towards, width }) =>
      this.#view.visible.map((node) => ({
        node,
        towards,
        width: Math.max(width, LETTER_WIDTH * letters) * height,
        height,
        distances: 2,
      })),
    );
    this.#nameBoxes.clear();
    return { placer, numberBoxes: placer.placeAll(requests), slots, usedSlots: slots, letters };
  }

  /**
   * @param {Pen} pen
   * @param {NodeNumbers} numbers
   * @param {LabelPlacer} placer
   * @param {LabelBox[]} boxes Of the visible nodes in turn.
   */
  #paintNumbers(pen, numbers, placer, boxes) {
    const { visible } = this.#view;
    const texts = visible.map(numbers.text);
    const colour = COLOURS[/** @type {keyof typeof COLOURS} */ (numbers.colour)];
    const isUnheard = this.#stage.unheard();
    // Zeros are light, so that the eye finds the others.
    for (const isZero of [true, false]) {
      // z is slanted, so that it differs from x by more than its colour.
      setType(pen, this.#typeSize, isZero ? 400 : 700, numbers.colour === "zText");
      texts.forEach((text, i) => {
        if (!text || (text === "0") !== isZero) return;
        const box = boxes[i];
        const { width } = pen.measureText(text);
        // However long the text is, the end that faces the node stays where it is.
        const textBox = placer.keptOnStage({
          ...box,
          width,
          x: box.x + (box.side * (width - box.width)) / 2,
        });
        if (box.isFar) this.#paintLeaderLine(pen, visible[i], textBox);
        faintly(pen, isUnheard(visible[i]), () => outlined(pen, text, textBox.x, textBox.y, colour));
      });
    }
  }

  /**
   * Prints names. Each keeps its box for as long as it is shown, and a new one takes what is left.
   * @param {Pen} pen
   * @param {Set<number>} nodes
   * @param {LabelPlacer} placer
   */
  #paintNames(pen, nodes, placer) {
    const { names, selected } = this.#stage;
    const boxes = this.#nameBoxes;
    for (const [node, box] of boxes) {
      if (nodes.has(node)) continue;
      placer.release(box);
      boxes.delete(node);
    }
    const size = Math.max(SMALLEST_TYPE, 0.85 * this.#typeSize);
    setType(pen, size, 400);
    for (const node of nodes) {
      if (boxes.has(node)) continue;
      const width = Math.min(this.#view.width - 2, pen.measureText(names[node]).width + 7);
      boxes.set(node, placer.place({ node, width, height: size + 3, towards: [-1, 0], distances: 5 }));
    }
    for (const [node, box] of boxes) {
      // Among tiny nodes even a name close by could belong to any of several.
      if (box.isFar || !this.#numbersPerNode) this.#paintLeaderLine(pen, node, box);
    }
    for (const [node, box] of boxes) nameTag(pen, names[node], box, node === selected);
  }

  /**
   * Paints a hairline from a node's rim to its label.
   * @param {Pen} pen
   * @param {number} node
   * @param {LabelBox} box
   */
  #paintLeaderLine(pen, node, box) {
    const { pixels, radius } = this.#view;
    const [x, y] = pixels[node];
    const endX = Math.max(box.x - box.width / 2, Math.min(box.x + box.width / 2, x));
    const endY = Math.max(box.y - box.height / 2, Math.min(box.y + box.height / 2, y));
    const angle = Math.atan2(endY - y, endX - x);
    pen.beginPath();
    pen.moveTo(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    pen.lineTo(endX, endY);
    pen.strokeStyle = COLOURS.ink;
    pen.lineWidth = 0.8;
    pen.stroke();
    if (!this.#numbersPerNode) disc(pen, x, y, radius + 1, null, COLOURS.ink);
  }
}
