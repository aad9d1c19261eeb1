// Which numbers and names the nodes carry at a step. The painter prints them, and the legend says what they are.

import { figure } from "../dom.js";
import { valueText } from "./quantities.js";

/** @typedef {import("./quantities.js").Quantity} Quantity */
/**
 * @typedef {object} NodeNumbers One number on each node.
 * @property {string} symbol
 * @property {string} colour A name from the palette.
 * @property {(node: number) => string} text
 * @property {boolean} [unset] No node has a value yet.
 * @property {number} [letters] For a program's own variable, the length of its longest label.
 */

// The choices that are no single quantity.
export const SHOW = {
  automatic: "(automatic)",
  picture: "(picture)",
  names: "(names)",
  nothing: "(nothing)",
};
const MADE_OF_Z = ["z", "share", "(load)"];
const MOST_NAMED_BY_TEXT = 60;
const LONGEST_NAME = 20;
const LONGEST_LABEL = 14;

/**
 * Few digits, to fit beside a node: .05, .23, 1, 2.5. What falls short of 1 never reads as 1.
 * @param {number} value
 * @returns {string}
 */
function brief(value) {
  if (value < 0) return `−${brief(-value)}`;
  if (value === Infinity) return "∞";
  if (value >= 100 || value === 0) return figure(value);
  if (value > 1 - 1e-6) return String(+value.toFixed(1));
  const digits = value < 0.095 ? value.toPrecision(1) : Math.min(value, 0.99).toFixed(2);
  return digits.replace(/^0/, "");
}

/**
 * As kwviz.text.shortened has it. A number keeps all its digits.
 * @param {string} text
 */
function shortLabel(text) {
  const letters = [...text];
  return letters.length <= LONGEST_LABEL ? text : `${letters.slice(0, LONGEST_LABEL - 1).join("")}…`;
}

/**
 * Long names lose their middle, unless two would then look alike.
 * @param {string[]} labels
 */
export function shortNames(labels) {
  const shortened = labels.map((label) => {
    if (label.length <= LONGEST_NAME) return label;
    const letters = [...label];
    if (letters.length <= LONGEST_NAME) return label;
    return `${letters.slice(0, LONGEST_NAME - 8).join("")}…${letters.slice(-7).join("")}`;
  });
  const uses = new Map();
  for (const name of shortened) uses.set(name, (uses.get(name) ?? 0) + 1);
  return shortened.map((name, node) => (uses.get(name) > 1 ? labels[node] : name));
}

/**
 * The quantities that can be shown: a lesson may not have come to z yet.
 * @param {any} stage
 * @returns {Quantity[]}
 */
export function showable(stage) {
  const hidesZ = stage.hidden.includes("halo");
  return stage.quantities.filter((/** @type {Quantity} */ { name }) => !(hidesZ && MADE_OF_Z.includes(name)));
}

/**
 * A still has no variables, and while a prediction is open a variable could give its answer away.
 * @param {any} stage
 */
export function choiceIsLocked({ overlay, clock }) {
  return Boolean(overlay.still) || clock.holds(clock.index);
}

/**
 * The user's choice if it can be met. The choice itself is kept for a later run. A lesson's author may show anything.
 * @param {any} stage
 * @returns {string}
 */
export function currentShowChoice(stage) {
  const offered = [...Object.values(SHOW), ...showable(stage).map(({ name }) => name)];
  const isFree = stage.clock.run.lesson || !choiceIsLocked(stage);
  return offered.includes(stage.choice) && isFree ? stage.choice : SHOW.automatic;
}

/**
 * The most important first, as there may be no room for all.
 * @param {any} stage
 * @returns {NodeNumbers[]}
 */
export function nodeNumbers(stage) {
  const usual = usualReadings(stage);
  const pointed = stage.spotlight?.numbers;
  if (!pointed || stage.clock.holds(stage.clock.index)) return usual;
  const printed = usual.find(({ symbol }) => symbol === pointed.symbol);
  return [printed ?? numberReading(pointed.symbol, pointed.colour, pointed.values)];
}

/**
 * @param {any} stage
 * @returns {NodeNumbers[]}
 */
function usualReadings(stage) {
  const { overlay, clock } = stage;
  const choice = currentShowChoice(stage);
  if (choice === SHOW.names || choice === SHOW.nothing) return [];
  if (choice === SHOW.picture) return pictureReadings(stage);
  if (choice !== SHOW.automatic) return quantityReadings(stage, choice);
  if (overlay.numbers) {
    const question = clock.run.questions.find((/** @type {any} */ { step }) => step === clock.index + 1);
    return [numberReading(question?.numbers?.[1] ?? "given", "ink", overlay.numbers)];
  }
  if (overlay.ratios) return ratioReadings(overlay);
  if (choiceIsLocked(stage)) return pictureReadings(stage);
  const broken = brokenReadings(stage);
  if (broken.length) return broken;
  const decisive = quantityReadings(stage, clock.step.about);
  // The picture's own numbers come as a pair, so a line about x shows z too.
  const isInPicture = [clock.step.wedge, "z"].includes(clock.step.about);
  return decisive.length && !isInPicture ? decisive : pictureReadings(stage);
}

/**
 * The nodes that some text names or that are selected, the most important first.
 * @param {any} stage
 * @returns {number[]}
 */
export function namedNodes({ selected, mention, namedInLesson, overlay, clock, labels }) {
  const inCaption = overlay.still ? null : clock.step.named;
  const inTexts = [inCaption, namedInLesson, overlay.named, overlay.lit].flatMap((each) => [...(each ?? [])]);
  const nodes = new Set([selected, mention?.node, ...inTexts]);
  return [...nodes].filter((node) => labels[node] !== undefined).slice(0, MOST_NAMED_BY_TEXT);
}

/**
 * @param {string} symbol
 * @param {string} colour
 * @param {ArrayLike<number>} values
 * @returns {NodeNumbers}
 */
function numberReading(symbol, colour, values) {
  return { symbol, colour, text: (node) => (Number.isNaN(values[node]) ? "" : brief(values[node])) };
}

/**
 * @param {any} stage
 * @param {string} name
 * @returns {NodeNumbers[]}
 */
function quantityReadings(stage, name) {
  const quantity = showable(stage).find((each) => each.name === name);
  if (!quantity) return [];
  const values = quantity.at(stage.clock.index);
  const colour = ["x", "z", "p"].includes(name) ? `${name}Text` : "ink";
  const whole = (/** @type {number} */ node) => valueText(quantity, values, node, stage.names, brief);
  const text = Array.isArray(values) ? (/** @type {number} */ node) => shortLabel(whole(node)) : whole;
  const letters = stage.clock.run.own[name]?.letters;
  return [{ symbol: quantity.symbol, colour, text, unset: !values, letters }];
}

/**
 * The quantity that breaks its bound at this step, if each node has one.
 * @param {any} stage
 * @returns {NodeNumbers[]}
 */
function brokenReadings({ clock, hidden }) {
  const { broke } = clock.step;
  if (!broke || (hidden.includes("halo") && /\bz\b/.test(broke.symbol))) return [];
  return [numberReading(broke.symbol, broke.symbol === "z" ? "zText" : "ink", clock.run.array(broke.values))];
}

/**
 * The legend spells these words out, so their first letters will do.
 * @param {NodeNumbers} reading
 * @param {number} letters
 * @returns {NodeNumbers}
 */
function prefixesOf(reading, letters) {
  return { ...reading, letters, text: (node) => [...reading.text(node)].slice(0, letters).join("") };
}

/**
 * A program's label, the values behind the tint, the wedge and the halo, and the costs where they count.
 * @param {any} stage
 */
function pictureReadings(stage) {
  const { run, step } = stage.clock;
  const { still } = stage.overlay;
  if (still?.readings) return still.readings;
  const own = new Set(still ? [] : [step.label, step.tint]);
  const readings = [...own].flatMap((name) => {
    const letters = name === step.tint && run.own[name]?.prefixLetters;
    return quantityReadings(stage, name).map((reading) => (letters ? prefixesOf(reading, letters) : reading));
  });
  const wedges = stage.part("wedge");
  const wedgeName = still ? (still.wedge ?? "x") : step.wedge;
  if (wedges) readings.push(numberReading(wedgeName, `${wedgeName}Text`, wedges));
  const halos = stage.part("halo");
  if (halos) readings.push(numberReading(still ? "y" : "z", "zText", halos));
  if (run.weighted) {
    const costs = run.array(run.costs);
    const text = (/** @type {number} */ node) => (costs[node] === 1 ? "" : `c=${figure(costs[node])}`);
    readings.push({ symbol: "cost", colour: "ink", text });
  }
  return readings;
}

/**
 * @param {{ratios: ArrayLike<number>, under?: ArrayLike<number>}} overlay
 * @returns {NodeNumbers[]}
 */
function ratioReadings({ ratios, under }) {
  /** @param {number} node */
  function text(node) {
    if (!(ratios[node] > 0)) return "";
    return ratios[node] > 99 ? "∞" : `${Math.round(100 * ratios[node])}%`;
  }
  const shares = { symbol: "%", colour: "ink", text };
  return under ? [shares, numberReading("y", "zText", under)] : [shares];
}
