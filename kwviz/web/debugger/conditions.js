// Conditions for stopping, such as "z > 0.5 at any node": what they can be about, and where in a run they are met.

/**
 * @typedef {Uint8Array | Int32Array | Float32Array | Float64Array | string[]} NodeValues
 * @typedef {object} WatchedStep
 * @property {string} phase
 * @property {number} line
 * @property {number[]} also
 * @property {number | null} ell
 * @property {number | null} m
 * @property {number} round
 * @property {Record<string, number>} variables
 *
 * @typedef {object} WatchedRun
 * @property {WatchedStep[]} steps
 * @property {string[]} labels
 * @property {string[]} unused
 * @property {{name: string, symbol: string, names_node: boolean}[]} variables
 * @property {Record<string, {title: string}>} listings
 * @property {(index: number | undefined) => NodeValues | null} array
 *
 * @typedef {object} Subject
 * @property {string} name
 * @property {string} symbol
 * @property {"counter" | "number" | "flag" | "node" | "text"} kind
 *
 * @typedef {{listing: string, number: number}} ListingLine
 *
 * @typedef {object} Condition
 * @property {Subject} subject
 * @property {string} relation A key of RELATIONS.
 * @property {string} value As it was typed: a number, a node's name, a text, or 1 for a flag.
 * @property {string} scope A key of SCOPES.
 *
 * @typedef {{line: ListingLine | null, condition: Condition | null}} Stop
 */

// As kwviz.model.exact has it. Large arrays arrive in single precision, and can be trusted no further.
const DOUBLE_TOLERANCE = 1e-12;
const SINGLE_TOLERANCE = 2 ** -23;
// Whole numbers differ, however large they are.
const LARGEST_SLACK = 0.25;
const NAMED_IN_A_STOP = 3;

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
 * @param {WatchedStep} step
 * @param {Subject} subject
 */
const counterAt = (step, { name }) => step[/** @type {"ell" | "m" | "round"} */ (name)];

/**
 * All that a condition can be about in this run.
 * @param {WatchedRun} run
 * @returns {Subject[]}
 */
export function subjectsOf(run) {
  const recorded = run.steps[run.steps.length - 1].variables;
  const drawn = ["gray", "active"]
    .filter((name) => !run.variables.some((variable) => variable.name === name))
    .map((name) => ({ name, symbol: name, names_node: false }));
  const variables = [...run.variables, ...drawn]
    .filter(({ name }) => name in recorded && !run.unused.includes(name))
    .map(({ name, symbol, names_node }) => {
      const values = run.array(recorded[name]);
      const holds = Array.isArray(values) ? "text" : values instanceof Uint8Array ? "flag" : "number";
      return /** @type {Subject} */ ({ name, symbol, kind: names_node ? "node" : holds });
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
export function boundIn(text) {
  const parts = text.replaceAll(",", ".").replace("−", "-").split("/");
  const [above, below = 1] = parts.map((part) => (part.trim() ? Number(part) : NaN));
  return parts.length <= 2 && Number.isFinite(above / below) ? above / below : NaN;
}

/**
 * A line that was stored, or null if it is damaged.
 * @param {any} data
 * @returns {ListingLine | null}
 */
export function checkedLine(data) {
  const sound = typeof data?.listing === "string" && Number.isInteger(data.number);
  return sound ? { listing: data.listing, number: data.number } : null;
}

/**
 * A condition that was stored, or null if it is damaged.
 * @param {any} data
 * @returns {Condition | null}
 */
export function checkedCondition(data) {
  const { subject, relation, value, scope } = data ?? {};
  const { name, symbol, kind } = subject ?? {};
  const sound =
    [name, symbol, kind, relation, value, scope].every((part) => typeof part === "string") &&
    Object.hasOwn(RELATIONS_FOR, kind) &&
    Object.hasOwn(RELATIONS, relation) &&
    Object.hasOwn(SCOPES, scope) &&
    (kind !== "counter" || STEP_COUNTERS.some((counter) => counter.name === name)) &&
    (kind === "node" || kind === "text" || !Number.isNaN(boundIn(value)));
  return sound ? { subject: { name, symbol, kind }, relation, value, scope } : null;
}

/**
 * As in "z > 0.5 at any node".
 * @param {Condition} condition
 * @param {string} where What to say in place of the scope.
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
  const named =
    condition.subject.kind === "counter" || condition.scope === "every"
      ? []
      : nodes.slice(0, NAMED_IN_A_STOP);
  const more = nodes.length > named.length ? ` and ${nodes.length - named.length} more` : "";
  const where = `at ${nodes.length > 1 ? "nodes" : "node"} ${named.map((node) => labels[node]).join(", ")}${more}`;
  const onLine = line ? `at line ${line.number}, ` : "";
  return { words: `${onLine}as ${conditionWords(condition, named.length ? where : undefined)}`, named };
}

/**
 * @param {WatchedRun} run
 * @param {WatchedStep} step
 * @param {ListingLine} line
 */
function runsLine(run, step, { listing, number }) {
  return run.listings[step.phase].title === listing && [step.line, ...step.also].includes(number);
}

/**
 * @param {WatchedRun} run
 * @param {number} index
 * @param {Subject} subject
 */
function changesAt({ steps }, index, subject) {
  const source = (/** @type {WatchedStep} */ step) =>
    subject.kind === "counter" ? counterAt(step, subject) : step.variables[subject.name];
  return index === 0 || source(steps[index]) !== source(steps[index - 1]);
}

/**
 * The nodes at which the condition holds in a step. What holds for the run as a whole gives [-1].
 * @param {WatchedRun} run
 * @param {WatchedStep} step
 * @param {Condition} condition
 * @param {number} selected
 * @returns {number[]}
 */
function nodesMeeting(run, step, { subject, relation, value, scope }, selected) {
  const values = subject.kind === "counter" ? null : run.array(step.variables[subject.name]);
  const bound = subject.kind === "node" ? run.labels.indexOf(value) : boundIn(value);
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
 * @param {WatchedRun} run
 * @param {Stop} stop
 * @param {number} selected
 * @returns {Map<number, number[]>}
 */
export function stopsOf(run, { line, condition }, selected) {
  const stops = new Map();
  let held = new Set();
  run.steps.forEach((step, index) => {
    const due = line ? runsLine(run, step, line) : condition && changesAt(run, index, condition.subject);
    if (!due) return;
    const nodes = condition ? nodesMeeting(run, step, condition, selected) : [-1];
    const causes = line ? nodes : nodes.filter((node) => !held.has(node));
    if (causes.length) stops.set(index, causes);
    held = new Set(nodes);
  });
  return stops;
}
