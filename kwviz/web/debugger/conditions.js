// Conditions for stopping, such as "z > 0.5 at any node": what they can be about, and where in a run they are met.

/** @import { NodeValues, Run, Step, Variable } from "../run-data.js" */

/**
 * @typedef {object} Subject What a condition is about: a variable, or a counter of the run.
 * @property {string} name
 * @property {string} symbol
 * @property {"counter" | "number" | "flag" | "node" | "text"} kind
 *
 * @typedef {{listing: string, number: number}} ListingLine `listing` is its title.
 *
 * @typedef {object} Condition
 * @property {Subject} subject
 * @property {string} relation A key of RELATIONS.
 * @property {string} value As it was typed: a number, a node's name, a text, or 1 for a flag.
 * @property {string} scope A key of SCOPES.
 *
 * @typedef {{line: ListingLine | null, condition: Condition | null}} Stop A breakpoint: a line, a condition, or both.
 */

// The tolerance of kwviz.model.exact. Large arrays arrive in single precision, and can be trusted no further.
const DOUBLE_TOLERANCE = 1e-12;
const SINGLE_TOLERANCE = 2 ** -23;
// Whole numbers differ, however large they are.
const LARGEST_SLACK = 0.25;
const MOST_NAMED_IN_A_STOP = 3;

/** For each relation, the signs of value − bound that meet it. @type {Record<string, number[]>} */
const RELATIONS = { ">": [1], "≥": [0, 1], "=": [0], "≠": [-1, 1], "≤": [-1, 0], "<": [-1] };

/** @type {Record<string, string>} */
export const SCOPES = { any: "at any node", every: "at every node", selected: "at the selected node" };

/** @type {Subject[]} */
const STEP_COUNTERS = [
  { name: "ell", symbol: "ℓ", kind: "counter" },
  { name: "m", symbol: "m", kind: "counter" },
  { name: "round", symbol: "round", kind: "counter" },
];

/** The relations that suit each kind of subject, with their words. @type {Record<Subject["kind"], string[][]>} */
export const RELATIONS_FOR = {
  counter: ["=", "≠", ">", "≥", "≤", "<"].map((sign) => [sign, sign]),
  number: Object.keys(RELATIONS).map((sign) => [sign, sign]),
  node: ["=", "≠"].map((sign) => [sign, sign]),
  text: ["=", "≠"].map((sign) => [sign, sign]),
  flag: Object.entries({ "=": "is true", "≠": "is false" }),
};

/**
 * @param {Step} step
 * @param {Subject} subject
 */
const counterAt = (step, { name }) => step[/** @type {"ell" | "m" | "round"} */ (name)];

/**
 * @param {Pick<Variable, "names_node">} variable
 * @param {NodeValues} values
 * @returns {Subject["kind"]}
 */
function kindOfVariable({ names_node }, values) {
  if (names_node) return "node";
  if (Array.isArray(values)) return "text";
  return values instanceof Uint8Array ? "flag" : "number";
}

/**
 * All that a condition can be about in this run.
 * @param {Run} run
 * @returns {Subject[]}
 */
export function subjectsOf(run) {
  const recorded = run.steps[run.steps.length - 1].variables;
  const pictureFlags = ["gray", "active"]
    .filter((name) => !run.variables.some((variable) => variable.name === name))
    .map((name) => ({ name, symbol: name, names_node: false }));
  const variables = [...run.variables, ...pictureFlags]
    .filter(({ name }) => name in recorded && !run.unused.includes(name))
    .map((variable) => {
      const { name, symbol } = variable;
      return { name, symbol, kind: kindOfVariable(variable, run.array(recorded[name])) };
    });
  const counters = STEP_COUNTERS.filter((counter) =>
    run.steps.some((step) => counterAt(step, counter) != null),
  );
  return [...variables, ...counters];
}

/**
 * The number in "0.5", "0,5" or "1/3"; NaN if there is none.
 * @param {string} text
 */
export function parseBound(text) {
  const parts = text.replaceAll(",", ".").replace("−", "-").split("/");
  const [numerator, denominator = 1] = parts.map((part) => (part.trim() ? Number(part) : NaN));
  return parts.length <= 2 && Number.isFinite(numerator / denominator) ? numerator / denominator : NaN;
}

/**
 * A line that was stored, or null if it is damaged.
 * @param {ListingLine | null | undefined} data
 * @returns {ListingLine | null}
 */
export function checkedLine(data) {
  const isValid = typeof data?.listing === "string" && Number.isInteger(data.number);
  return isValid ? { listing: data.listing, number: data.number } : null;
}

/**
 * A condition that was stored, or null if it is damaged.
 * @param {Condition | null | undefined} data
 * @returns {Condition | null}
 */
export function checkedCondition(data) {
  if (!data?.subject) return null;
  const { subject, relation, value, scope } = data;
  const { name, symbol, kind } = subject;
  const isValid =
    [name, symbol, kind, relation, value, scope].every((part) => typeof part === "string") &&
    Object.hasOwn(RELATIONS_FOR, kind) &&
    Object.hasOwn(RELATIONS, relation) &&
    Object.hasOwn(SCOPES, scope) &&
    (kind !== "counter" || STEP_COUNTERS.some((counter) => counter.name === name)) &&
    (kind === "node" || kind === "text" || !Number.isNaN(parseBound(value)));
  return isValid ? { subject: { name, symbol, kind }, relation, value, scope } : null;
}

/**
 * A condition as a text, such as "z > 0.5 at any node".
 * @param {Condition} condition
 * @param {string} where What to say instead of the scope.
 */
export function conditionWords({ subject, relation, value, scope }, where = SCOPES[scope]) {
  if (subject.kind === "counter") return `${subject.symbol} ${relation} ${value}`;
  if (subject.kind === "flag") return `“${subject.symbol}” is ${relation === "="} ${where}`;
  return `${subject.symbol} ${relation} ${subject.kind === "text" ? `“${value}”` : value} ${where}`;
}

/**
 * Why playing stopped, to follow the word "Stopped", and the nodes that this names.
 * @param {Stop} stop
 * @param {number[]} nodes
 * @param {string[]} labels
 */
export function stopReport({ line, condition }, nodes, labels) {
  if (!condition) return { words: `at line ${line?.number}`, named: [] };
  const namesNodes = condition.subject.kind !== "counter" && condition.scope !== "every";
  const named = namesNodes ? nodes.slice(0, MOST_NAMED_IN_A_STOP) : [];
  const more = nodes.length > named.length ? ` and ${nodes.length - named.length} more` : "";
  const where = `at ${nodes.length > 1 ? "nodes" : "node"} ${named.map((node) => labels[node]).join(", ")}${more}`;
  const onLine = line ? `at line ${line.number}, ` : "";
  return { words: `${onLine}as ${conditionWords(condition, named.length ? where : undefined)}`, named };
}

/**
 * @param {Run} run
 * @param {Step} step
 * @param {ListingLine} line
 */
function runsLine(run, step, { listing, number }) {
  return run.listings[step.phase].title === listing && [step.line, ...step.also].includes(number);
}

/**
 * @param {Run} run
 * @param {number} index
 * @param {Subject} subject
 */
function changesAt({ steps }, index, subject) {
  const valueIn = (/** @type {Step} */ step) =>
    subject.kind === "counter" ? counterAt(step, subject) : step.variables[subject.name];
  return index === 0 || valueIn(steps[index]) !== valueIn(steps[index - 1]);
}

/**
 * The nodes at which the condition holds in a step. What holds for the run as a whole gives [-1].
 * @param {Run} run
 * @param {Step} step
 * @param {Condition} condition
 * @param {number} selected
 * @returns {number[]}
 */
function nodesMeeting(run, step, { subject, relation, value, scope }, selected) {
  const values = subject.kind === "counter" ? null : run.array(step.variables[subject.name]);
  const bound = subject.kind === "node" ? run.labels.indexOf(value) : parseBound(value);
  const tolerance = values instanceof Float32Array ? SINGLE_TOLERANCE : DOUBLE_TOLERANCE;
  const slack = Math.min(Math.abs(bound) * tolerance, LARGEST_SLACK);
  /**
   * A value that is not set yet meets no relation, not even ≠.
   * @param {number | string} each
   */
  function meets(each) {
    if (typeof each === "string") return each !== "" && relation === (each === value ? "=" : "≠");
    if (subject.kind === "node" && each < 0) return false;
    return RELATIONS[relation].includes(Math.abs(each - bound) <= slack ? 0 : Math.sign(each - bound));
  }

  if (subject.kind === "counter") return meets(counterAt(step, subject) ?? NaN) ? [-1] : [];
  if (!values?.length) return [];
  if (scope === "every") return values.every(meets) ? [-1] : [];
  const candidates = scope === "any" ? [...values.keys()] : [selected];
  return candidates.filter((node) => meets(values[node]));
}

/**
 * The steps at which the run stops, each with the nodes that are the cause.
 * On a line, a condition stops whenever the line runs and it holds. Alone, it stops when it becomes true, at each node anew.
 * @param {Run} run
 * @param {Stop} stop
 * @param {number} selected
 * @returns {Map<number, number[]>}
 */
export function stopsOf(run, { line, condition }, selected) {
  const stops = new Map();
  let previousNodes = new Set();
  run.steps.forEach((step, index) => {
    const needsTest = line
      ? runsLine(run, step, line)
      : condition && changesAt(run, index, condition.subject);
    if (!needsTest) return;
    const nodes = condition ? nodesMeeting(run, step, condition, selected) : [-1];
    const causes = line ? nodes : nodes.filter((node) => !previousNodes.has(node));
    if (causes.length) stops.set(index, causes);
    previousNodes = new Set(nodes);
  });
  return stops;
}
