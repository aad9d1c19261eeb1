// The form in which a condition for stopping is put together.

import { h } from "../dom.js";
import { RELATIONS_FOR, SCOPES, subjectsOf, parseBound } from "./conditions.js";

/** @import { Run } from "../run-data.js" */
/** @import { Stop, Subject } from "./conditions.js" */

/**
 * Fills a menu, and keeps its choice if that is still there.
 * @param {HTMLSelectElement} menu
 * @param {HTMLElement[]} entries
 */
function refillMenu(menu, entries) {
  const chosen = menu.value;
  menu.replaceChildren(...entries);
  if ([...menu.options].some(({ value }) => value === chosen)) menu.value = chosen;
}

/** @param {string[][]} pairs Values with their words. */
const menuOptions = (pairs) => pairs.map(([value, words]) => new Option(words, value));

/**
 * The lines that run, under the titles of their listings.
 * @param {Run} run
 */
function lineGroups({ listings, steps }) {
  return Object.entries(listings).map(([phase, { title }]) => {
    const lines = steps.filter((step) => step.phase === phase).flatMap(({ line, also }) => [line, ...also]);
    const numbers = [...new Set(lines)].sort((a, b) => a - b);
    const pairs = numbers.map((number) => [JSON.stringify({ listing: title, number }), `line ${number}`]);
    return h("optgroup", { label: title }, ...menuOptions(pairs));
  });
}

/** @param {(stop: Stop) => void} addStop */
export function conditionForm(addStop) {
  /** @type {HTMLSelectElement[]} */
  const [subjectMenu, relation, scope, line] = ["Stop when", "Relation", "Where", "On line"].map((label) =>
    h("select", { "aria-label": label, title: label }),
  );
  /** @type {HTMLInputElement} */
  const value = h("input", { "aria-label": "Compared with", value: "0.5", autocomplete: "off" });
  /** @type {Run} */
  let run;
  /** @type {Map<string, Subject>} */
  let subjects = new Map();

  function adaptToSubject() {
    const subject = subjects.get(subjectMenu.value);
    const kind = subject?.kind ?? "counter";
    if (relation.dataset.kind !== kind) relation.replaceChildren(...menuOptions(RELATIONS_FOR[kind]));
    relation.dataset.kind = kind;
    relation.disabled = !subject;
    value.disabled = !subject || kind === "flag";
    scope.disabled = kind === "counter";
  }

  /**
   * A text that a variable holds at the end of the run.
   * @param {string} name
   */
  function lastText(name) {
    const texts = run.array(run.steps[run.steps.length - 1].variables[name]) ?? [];
    return String([...texts].find(Boolean) ?? "");
  }

  /** Fills in a value that suits the subject, to start from. */
  function suggestValue() {
    const { kind, name } = subjects.get(subjectMenu.value) ?? {};
    if (kind === "counter") value.value = name === "round" ? "1" : "0";
    else if (kind === "text") value.value = lastText(name ?? "");
    else value.value = kind === "node" ? (run.labels[0] ?? "") : "0.5";
    if (!kind && line.value === "null" && line.length > 1) line.selectedIndex = 1;
  }

  /**
   * What is wrong with the typed value; empty if nothing is.
   * @param {Subject} subject
   */
  function valueError({ kind }) {
    const text = value.value.trim();
    if (kind === "counter") return Number.isInteger(parseBound(text)) ? "" : "Type a whole number.";
    if (kind === "text") return text ? "" : "Type the text, without quotes.";
    if (kind === "node") return run.labels.includes(text) ? "" : "Type the name of a node.";
    return kind !== "flag" && Number.isNaN(parseBound(text)) ? "Type a number, such as 0.5 or 1/3." : "";
  }

  /** @param {SubmitEvent} event */
  function submit(event) {
    event.preventDefault();
    const subject = subjects.get(subjectMenu.value);
    const onLine = JSON.parse(line.value);
    value.setCustomValidity(subject ? valueError(subject) : "");
    line.setCustomValidity(subject || onLine ? "" : "Choose the line.");
    if (!value.reportValidity() || !line.reportValidity()) return;
    const condition = subject && {
      subject,
      relation: relation.value,
      value: subject.kind === "flag" ? "1" : value.value.trim(),
      scope: subject.kind === "counter" ? "any" : scope.value,
    };
    addStop({ line: onLine, condition: condition ?? null });
  }

  /** @param {Run} newRun */
  function load(newRun) {
    run = newRun;
    subjects = new Map(subjectsOf(run).map((subject) => [`${subject.kind} ${subject.name}`, subject]));
    const symbols = [...subjects].map(([key, { symbol }]) => [key, symbol]);
    const chosen = subjectMenu.value;
    refillMenu(subjectMenu, menuOptions([...symbols, ["line", "a line runs"]]));
    refillMenu(line, [new Option("any line", "null"), ...lineGroups(run)]);
    adaptToSubject();
    if (subjectMenu.value !== chosen) suggestValue();
  }

  scope.append(...menuOptions(Object.entries(SCOPES)));
  subjectMenu.addEventListener("change", adaptToSubject);
  subjectMenu.addEventListener("change", suggestValue);
  const element = h(
    "form",
    { class: "condition", "aria-label": "New condition", novalidate: "", onsubmit: submit },
    h("div", {}, h("span", {}, "Stop when"), subjectMenu, relation, value),
    h("div", {}, scope, line, h("button", { "aria-label": "Add the condition" }, "Add")),
  );
  element.addEventListener("input", () => [value, line].forEach((field) => field.setCustomValidity("")));
  return { element, load };
}
