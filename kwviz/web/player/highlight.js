// The part of the picture that a word in the text stands for, and the glow that lights it.

/**
 * @typedef {{node?: number, state?: string, symbol?: string}} Mention One of a node, a state or a symbol.
 *
 * @typedef {object} Highlight
 * @property {number[]} nodes
 * @property {number[]} [centres] Nodes whose edges glow too.
 * @property {string} [words] For the legend.
 * @property {{symbol: string, colour: string, values: ArrayLike<number>}} [numbers] To print on the nodes.
 */

// A highlighter's yellow, which means nothing else in either theme.
export const GLOW_COLOUR = "#ffd42a";
const GLOW_OPACITY = 0.5;
const GLOW_REACH = 1.85;
// Among small nodes, a few need a wider glow to be found, and many a narrower one to be told apart.
const LEAST_GLOW = { few: 12, many: 6 };
const FEW_GLOWING = 4;
/** @type {Record<string, string>} */
const SYMBOL_COLOURS = { x: "xText", p: "pText", z: "zText", y: "zText" };

/**
 * @param {any} stage
 * @param {Mention} mention
 * @returns {Highlight | null} Nothing if the picture has no such part.
 */
export function glowOf(stage, { node, state, symbol }) {
  if (node !== undefined) return { nodes: [node] };
  if (state) return { nodes: nodesInState(stage, state) };
  return symbol ? symbolGlow(stage, symbol.replace(/^Σ/, "")) : null;
}

/**
 * @param {any} stage
 * @param {(node: number) => any} test
 * @returns {number[]}
 */
const nodesWhere = (stage, test) => [...stage.labels.keys()].filter(test);

/**
 * @param {any} stage
 * @param {string} state
 */
function nodesInState(stage, state) {
  const flags = stage.part(state === "active" ? "ring" : "fill");
  return nodesWhere(stage, (node) => Boolean(flags?.[node]) !== (state === "white"));
}

/**
 * @param {any} stage
 * @param {string} symbol
 * @returns {Highlight | null}
 */
function symbolGlow(stage, symbol) {
  if (["Δ", "δ", "N(v)"].includes(symbol)) return degreeGlow(stage, symbol);
  const values = symbolValues(stage, symbol);
  if (!values) return null;
  const numbers = { symbol, colour: SYMBOL_COLOURS[symbol] ?? "ink", values };
  return { nodes: nodesWhere(stage, (node) => values[node] > 0), numbers };
}

/**
 * @param {any} stage
 * @param {string} symbol
 * @returns {Highlight | null}
 */
function degreeGlow(stage, symbol) {
  const { run } = stage.clock;
  /** @type {number[]} */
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
 * @param {any} stage
 * @param {string} symbol
 * @returns {ArrayLike<number> | null | undefined}
 */
function symbolValues({ overlay: { still }, clock, quantities, hidden }, symbol) {
  if (still) {
    const { wedge, star, halo } = still.parts;
    const drawn = { x: still.x ?? star?.map(Number), y: halo, ...(wedge && { [still.wedge ?? "x"]: wedge }) };
    return /** @type {Record<string, number[] | undefined>} */ (drawn)[symbol];
  }
  if (symbol === "z" && hidden.includes("halo")) return null;
  return quantities.find((/** @type {any} */ each) => each.symbol === symbol)?.at(clock.index);
}

/**
 * One path, so that where its parts overlap the glow is no stronger.
 * @param {CanvasRenderingContext2D} pen
 * @param {Highlight} glow
 * @param {number[][]} pixels
 * @param {number} radius
 * @param {(node: number) => number[]} around
 */
export function paintGlow(pen, { nodes, centres = [] }, pixels, radius, around) {
  const reach = Math.max(LEAST_GLOW[nodes.length > FEW_GLOWING ? "many" : "few"], GLOW_REACH * radius);
  pen.beginPath();
  for (const node of nodes) {
    const [x, y] = pixels[node];
    pen.moveTo(x + reach, y);
    pen.arc(x, y, reach, 0, 2 * Math.PI);
  }
  for (const centre of centres) {
    for (const other of around(centre)) addBand(pen, pixels[centre], pixels[other], reach / 3);
  }
  pen.globalAlpha = GLOW_OPACITY;
  pen.fillStyle = GLOW_COLOUR;
  pen.fill();
  pen.globalAlpha = 1;
}

/**
 * It runs clockwise, as the discs do, or their overlap would be left empty.
 * @param {CanvasRenderingContext2D} pen
 * @param {number[]} from
 * @param {number[]} to
 * @param {number} half Of its width.
 */
function addBand(pen, [x0, y0], [x1, y1], half) {
  const angle = Math.atan2(y1 - y0, x1 - x0);
  const dx = half * Math.sin(angle);
  const dy = -half * Math.cos(angle);
  pen.moveTo(x0 + dx, y0 + dy);
  pen.lineTo(x1 + dx, y1 + dy);
  pen.lineTo(x1 - dx, y1 - dy);
  pen.lineTo(x0 - dx, y0 - dy);
  pen.closePath();
}

/** @param {CanvasRenderingContext2D} pen */
export function glowSign(pen) {
  paintGlow(pen, { nodes: [0] }, [[13, 13]], 6, () => []);
}
