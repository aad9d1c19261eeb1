// Chooses which numbers and names the nodes carry at a step. labels.js prints them.

import { figure } from "../dom.js";
import { valueText } from "./quantities.js";

/** @import { Stage } from "./interfaces.js" */
/** @import { Quantity } from "./quantities.js" */

/**
 * @typedef {object} NodeNumbers One number on each node.
 * @property {string} symbol
 * @property {string} colour A name from the palette.
 * @property {(node: number) => string} text
 * @property {boolean} [unset] No node has a value yet.
 * @property {number} [letters] For a program's variable, the length of its longest label.
 */

// The Show menu's choices other than a quantity's name.
export const SHOW = {
  automatic: "(automatic)",
  picture: "(picture)",
  names: "(names)",
  nothing: "(nothing)",
};
const DERIVED_FROM_Z = ["z", "share", "(load)"];
const MOST_NAMED_BY_TEXT = 60;
const LONGEST_NAME = 20;
const LONGEST_LABEL = 14;

/**
 * A number in few digits, to fit beside a node: .05, .23, 1, 2.5. What falls short of 1 never reads as 1.
 * @param {number} value
 * @returns {string}
 */
function briefNumber(value) {
  if (value < 0) return `−${briefNumber(-value)}`;
  if (value === Infinity) return "∞";
  if (value >= 100 || value === 0) return figure(value);
  if (value > 1 - 1e-6) return String(+value.toFixed(1));
  const digits = value < 0.095 ? value.toPrecision(1) : Math.min(value, 0.99).toFixed(2);
  return digits.replace(/^0/, "");
}

/**
 * Cuts a long text short, as kwviz.text.shortened does.
 * @param {string} text
 */
function shortLabel(text) {
  const letters = [...text];
  return letters.length <= LONGEST_LABEL ? text : `${letters.slice(0, LONGEST_LABEL - 1).join("")}…`;
}

/**
 * The names to print. Long ones lose their middle, unless two would then look alike.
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
 * @param {Stage} stage
 * @returns {Quantity[]}
 */
export function showableQuantities(stage) {
  const hidesZ = stage.hidden.includes("halo");
  return stage.quantities.filter(({ name }) => !(hidesZ && DERIVED_FROM_Z.includes(name)));
}

/**
 * Whether the Show menu is disabled: a still picture has no variables, and one could give a prediction away.
 * @param {Stage} stage
 */
export function choiceIsLocked({ overlay, clock }) {
  return Boolean(overlay.still) || clock.holds(clock.index);
}

/**
 * The Show menu's choice if it can be met now, and otherwise automatic. A lesson may choose even while it is locked.
 * @param {Stage} stage
 * @returns {string}
 */
export function currentShowChoice(stage) {
  const offered = [...Object.values(SHOW), ...showableQuantities(stage).map(({ name }) => name)];
  const isFree = stage.clock.run.lesson || !choiceIsLocked(stage);
  return offered.includes(stage.choice) && isFree ? stage.choice : SHOW.automatic;
}

/**
 * The numbers to print, the most important first, as there may be no room for all.
 * @param {Stage} stage
 * @returns {NodeNumbers[]}
 */
export function nodeNumbers(stage) {
  const chosen = chosenNumbers(stage);
  const highlighted = stage.spotlight?.numbers;
  if (!highlighted || stage.clock.holds(stage.clock.index)) return chosen;
  const printed = chosen.find(({ symbol }) => symbol === highlighted.symbol);
  return [printed ?? formattedNumbers(highlighted.symbol, highlighted.colour, highlighted.values)];
}

/**
 * @param {Stage} stage
 * @returns {NodeNumbers[]}
 */
function chosenNumbers(stage) {
  const { overlay, clock } = stage;
  const choice = currentShowChoice(stage);
  if (choice === SHOW.names || choice === SHOW.nothing) return [];
  if (choice === SHOW.picture) return pictureNumbers(stage);
  if (choice !== SHOW.automatic) return quantityNumbers(stage, choice);
  if (overlay.numbers) {
    const question = clock.run.questions.find(({ step }) => step === clock.index + 1);
    return [formattedNumbers(question?.numbers?.[1] ?? "given", "ink", overlay.numbers)];
  }
  if (overlay.ratios) return ratioNumbers(overlay.ratios, overlay.under);
  if (choiceIsLocked(stage)) return pictureNumbers(stage);
  const broken = violationNumbers(stage);
  if (broken.length) return broken;
  const decisive = quantityNumbers(stage, clock.step.about);
  // The picture's own numbers come as a pair, so a line about x shows z too.
  const isInPicture = [clock.step.wedge, "z"].includes(clock.step.about);
  return decisive.length && !isInPicture ? decisive : pictureNumbers(stage);
}

/**
 * The nodes that some text names or that are selected, the most important first.
 * @param {Stage} stage
 * @returns {number[]}
 */
export function namedNodes({ selected, mention, namedInLesson, overlay, clock, labels }) {
  const inCaption = overlay.still ? null : clock.step.named;
  const inTexts = [inCaption, namedInLesson, overlay.named, overlay.lit].flatMap((each) => [...(each ?? [])]);
  const nodes = new Set([selected, mention?.node ?? -1, ...inTexts]);
  return [...nodes].filter((node) => labels[node] !== undefined).slice(0, MOST_NAMED_BY_TEXT);
}

/**
 * @param {string} symbol
 * @param {string} colour
 * @param {ArrayLike<number>} values
 * @returns {NodeNumbers}
 */
function formattedNumbers(symbol, colour, values) {
  return { symbol, colour, text: (node) => (Number.isNaN(values[node]) ? "" : briefNumber(values[node])) };
}

/**
 * @param {Stage} stage
 * @param {string | null} name
 * @returns {NodeNumbers[]}
 */
function quantityNumbers(stage, name) {
  const quantity = showableQuantities(stage).find((each) => each.name === name);
  if (!quantity) return [];
  const values = quantity.at(stage.clock.index);
  const colour = ["x", "z", "p"].includes(quantity.name) ? `${name}Text` : "ink";
  const fullText = (/** @type {number} */ node) =>
    valueText(quantity, values, node, stage.names, briefNumber);
  const text = Array.isArray(values) ? (/** @type {number} */ node) => shortLabel(fullText(node)) : fullText;
  const letters = stage.clock.run.own[quantity.name]?.letters;
  return [{ symbol: quantity.symbol, colour, text, unset: !values, letters }];
}

/**
 * The quantity that breaks its bound at this step, if each node has one.
 * @param {Stage} stage
 * @returns {NodeNumbers[]}
 */
function violationNumbers({ clock, hidden }) {
  const { brokenQuantity } = clock.step;
  if (!brokenQuantity || (hidden.includes("halo") && /\bz\b/.test(brokenQuantity.symbol))) return [];
  return [
    formattedNumbers(
      brokenQuantity.symbol,
      brokenQuantity.symbol === "z" ? "zText" : "ink",
      clock.run.array(brokenQuantity.values),
    ),
  ];
}

/**
 * Only the first letters of each label, for words that the legend spells out.
 * @param {NodeNumbers} numbers
 * @param {number} letters
 * @returns {NodeNumbers}
 */
function prefixesOf(numbers, letters) {
  return { ...numbers, letters, text: (node) => [...numbers.text(node)].slice(0, letters).join("") };
}

/**
 * A program's label, the values behind the tint, the wedge and the halo, and the costs where they count.
 * @param {Stage} stage
 * @returns {NodeNumbers[]}
 */
function pictureNumbers(stage) {
  const { run, step } = stage.clock;
  const { still } = stage.overlay;
  if (still?.numbers) return still.numbers;
  const programVariables = new Set(still ? [] : [step.label, step.tint]);
  const printed = [...programVariables].flatMap((name) => {
    const letters = name && name === step.tint && run.own[name]?.prefixLetters;
    return quantityNumbers(stage, name).map((numbers) => (letters ? prefixesOf(numbers, letters) : numbers));
  });
  const wedges = stage.part("wedge");
  const wedgeName = still ? (still.wedge ?? "x") : step.wedge;
  if (wedges && wedgeName) printed.push(formattedNumbers(wedgeName, `${wedgeName}Text`, wedges));
  const halos = stage.part("halo");
  if (halos) printed.push(formattedNumbers(still ? "y" : "z", "zText", halos));
  if (run.weighted) {
    const costs = run.array(run.costs);
    const text = (/** @type {number} */ node) => (costs[node] === 1 ? "" : `c=${figure(costs[node])}`);
    printed.push({ symbol: "cost", colour: "ink", text });
  }
  return printed;
}

/**
 * @param {ArrayLike<number>} ratios Each node's share of a bound.
 * @param {ArrayLike<number> | undefined} y
 * @returns {NodeNumbers[]}
 */
function ratioNumbers(ratios, y) {
  /** @param {number} node */
  function text(node) {
    if (!(ratios[node] > 0)) return "";
    return ratios[node] > 99 ? "∞" : `${Math.round(100 * ratios[node])}%`;
  }
  const shares = { symbol: "%", colour: "ink", text };
  return y ? [shares, formattedNumbers("y", "zText", y)] : [shares];
}
