// Highlights the nodes that a word in a text stands for.

/** @import { NumberArray } from "../run-data.js" */
/** @import { Stage } from "./interfaces.js" */

/**
 * @typedef {{node?: number, state?: string, symbol?: string}} Mention One of a node, a state or a symbol.
 *
 * @typedef {object} Highlight
 * @property {number[]} nodes
 * @property {number[]} [centres] Nodes whose edges are highlighted too.
 * @property {string} [words] For the legend.
 * @property {{symbol: string, colour: string, values: ArrayLike<number>}} [numbers] To print on the nodes.
 */

// A highlighter's yellow, which means nothing else in either theme.
export const HIGHLIGHT_COLOUR = "#ffd42a";
const HIGHLIGHT_OPACITY = 0.5;
const HIGHLIGHT_RADII = 1.85;
// Among small nodes, a few need a wider highlight to be found, and many a narrower one to be told apart.
const LEAST_HIGHLIGHT_PIXELS = { few: 12, many: 6 };
const FEW_HIGHLIGHTED = 4;
/** @type {Record<string, string>} */
const SYMBOL_COLOURS = { x: "xText", p: "pText", z: "zText", y: "zText" };

/**
 * @param {Stage} stage
 * @param {Mention} mention
 * @returns {Highlight | null} Null if the picture does not show what is mentioned.
 */
export function highlightOf(stage, { node, state, symbol }) {
  if (node !== undefined) return { nodes: [node] };
  if (state) return { nodes: nodesInState(stage, state) };
  return symbol ? symbolHighlight(stage, symbol.replace(/^Σ/, "")) : null;
}

/**
 * @param {Stage} stage
 * @param {(node: number) => boolean} test
 * @returns {number[]}
 */
const nodesWhere = (stage, test) => [...stage.labels.keys()].filter(test);

/**
 * @param {Stage} stage
 * @param {string} state
 */
function nodesInState(stage, state) {
  const flags = stage.part(state === "active" ? "ring" : "fill");
  return nodesWhere(stage, (node) => Boolean(flags?.[node]) !== (state === "white"));
}

/**
 * @param {Stage} stage
 * @param {string} symbol
 * @returns {Highlight | null}
 */
function symbolHighlight(stage, symbol) {
  if (["Δ", "δ", "N(v)"].includes(symbol)) return degreeHighlight(stage, symbol);
  const values = symbolValues(stage, symbol);
  if (!values) return null;
  const numbers = { symbol, colour: SYMBOL_COLOURS[symbol] ?? "ink", values };
  return { nodes: nodesWhere(stage, (node) => values[node] > 0), numbers };
}

/**
 * @param {Stage} stage
 * @param {string} symbol
 * @returns {Highlight | null}
 */
function degreeHighlight(stage, symbol) {
  const { run } = stage.clock;
  const degrees = [...stage.labels.keys()].map((node) => run.around(node).length - 1);
  const largest = degrees.reduce((a, b) => Math.max(a, b), 0);
  if (symbol === "N(v)") {
    const example = stage.selected < 0 ? degrees.indexOf(largest) : stage.selected;
    return example < 0 ? null : { nodes: run.around(example), centres: [example] };
  }
  const nodes = nodesWhere(stage, (node) => symbol === "δ" || degrees[node] === largest);
  return { nodes, numbers: { symbol: "δ", colour: "ink", values: degrees } };
}

/**
 * @param {Stage} stage
 * @param {string} symbol
 * @returns {ArrayLike<number> | null | undefined}
 */
function symbolValues({ overlay: { still }, clock, quantities, hidden }, symbol) {
  if (still) {
    const { wedge, star, halo } = still.parts;
    if (wedge && symbol === (still.wedge ?? "x")) return wedge;
    if (symbol === "x") return still.x ?? star?.map(Number);
    return symbol === "y" ? halo : null;
  }
  if (symbol === "z" && hidden.includes("halo")) return null;
  const values = quantities.find((each) => each.symbol === symbol)?.at(clock.index);
  return /** @type {NumberArray | null | undefined} */ (values);
}

/**
 * Paints a highlight as one path, so that it is no stronger where its discs and bands overlap.
 * @param {CanvasRenderingContext2D} pen
 * @param {Highlight} highlight
 * @param {number[][]} pixels
 * @param {number} radius
 * @param {(node: number) => number[]} around
 */
export function paintHighlight(pen, { nodes, centres = [] }, pixels, radius, around) {
  const outerRadius = Math.max(
    LEAST_HIGHLIGHT_PIXELS[nodes.length > FEW_HIGHLIGHTED ? "many" : "few"],
    HIGHLIGHT_RADII * radius,
  );
  pen.beginPath();
  for (const node of nodes) {
    const [x, y] = pixels[node];
    pen.moveTo(x + outerRadius, y);
    pen.arc(x, y, outerRadius, 0, 2 * Math.PI);
  }
  for (const centre of centres) {
    for (const other of around(centre)) addBand(pen, pixels[centre], pixels[other], outerRadius / 3);
  }
  pen.globalAlpha = HIGHLIGHT_OPACITY;
  pen.fillStyle = HIGHLIGHT_COLOUR;
  pen.fill();
  pen.globalAlpha = 1;
}

/**
 * Adds a band along an edge to the path. It runs clockwise like the discs, or their overlap would be left empty.
 * @param {CanvasRenderingContext2D} pen
 * @param {number[]} from
 * @param {number[]} to
 * @param {number} halfWidth
 */
function addBand(pen, [x0, y0], [x1, y1], halfWidth) {
  const angle = Math.atan2(y1 - y0, x1 - x0);
  const dx = halfWidth * Math.sin(angle);
  const dy = -halfWidth * Math.cos(angle);
  pen.moveTo(x0 + dx, y0 + dy);
  pen.lineTo(x1 + dx, y1 + dy);
  pen.lineTo(x1 - dx, y1 - dy);
  pen.lineTo(x0 - dx, y0 - dy);
  pen.closePath();
}

/**
 * Paints the legend's sign.
 * @param {CanvasRenderingContext2D} pen
 */
export function paintHighlightSign(pen) {
  paintHighlight(pen, { nodes: [0] }, [[13, 13]], 6, () => []);
}
