// Controls as kwviz.workbench.controls describes them. They ask for a change, and then show whatever the server holds.

import { h } from "../dom.js";
import { algorithmSummary } from "./algorithm-summary.js";

// The options under a heading come after the others.
function menuEntries(options, headings) {
  const entries = (wanted) => options.filter(([key]) => wanted(key)).map(([value, title]) => h("option", { value }, title));
  const headed = Object.values(headings).flat();
  const groups = Object.entries(headings).map(([label, keys]) => h("optgroup", { label }, ...entries((key) => keys.includes(key))));
  return [...entries((key) => !headed.includes(key)), ...groups];
}

function selectControl(label, change) {
  const input = h("select", { "aria-label": label, onchange: () => change(input.value) });
  let listed = "";
  return [[input], ({ options, headings = {}, value }) => {
    if (String(options) !== listed) input.replaceChildren(...menuEntries(options, headings));
    [listed, input.value] = [String(options), value];
  }];
}

// Returns a function that shows a value, unless that would wipe out what is being typed.
function sparingTyping(field) {
  let typing = false;
  for (const type of ["input", "change", "blur"]) field.addEventListener(type, () => (typing = type === "input"));
  return (value) => typing || (field.value = value);
}

function sliderControl(label, change) {
  const range = h("input", { type: "range", "aria-label": label, oninput: () => change(+(field.value = range.value)) });
  let whole = true;
  // In a count, 1,000 is a thousand. Text that is no number goes to the server as it is, to be refused by name.
  function typed() {
    const grouped = whole && /^\d{1,3}([,.' ]\d{3})+$/.test(field.value.trim());
    if (!grouped && /^[1-9]\d{0,2},\d{3}$/.test(field.value.trim())) return field.value; // thousands, or decimals?
    const text = grouped ? field.value.replace(/\D/g, "") : field.value.replace(",", ".");
    return text.trim() && Number.isFinite(+text) ? +text : field.value;
  }
  const field = h("input", { inputmode: "decimal", "aria-label": `${label}, exactly`, onchange: () => change(typed()) });
  const showTyped = sparingTyping(field);
  return [[field, range], ({ min, max, step, value, counts }) => {
    whole = counts;
    // The scale must not shrink under the hand that drags it.
    Object.assign(range, { min, max: Math.max(max, range.matches(":focus") ? range.max : 0), step, value });
    showTyped(Number.isInteger(value) ? value : +value.toPrecision(4));
  }];
}

function switchControl(label, change) {
  const input = h("input", { type: "checkbox", role: "switch", onchange: () => change(input.checked) });
  return [[input], ({ value }) => (input.checked = value)];
}

function textControl(label, change) {
  const input = h("input", { "aria-label": label, onchange: () => change(input.value || null) });
  const showTyped = sparingTyping(input);
  return [[input], ({ value, placeholder }) => ((input.placeholder = placeholder), showTyped(value ?? ""))];
}

const CONTROL_KINDS = { select: selectControl, slider: sliderControl, switch: switchControl, text: textControl };

export class Controls {
  #made = new Map();
  #queued = null;
  #busy = false;

  // `request` takes {name: value} and resolves when the server has answered.
  constructor(described, request) {
    Object.assign(this, { described, request });
  }

  // The elements for these names; each is made once.
  pick(...names) {
    return names.map((name) => {
      const { kind, label } = this.described[name];
      const [inputs, show] = CONTROL_KINDS[kind](label, (value) => this.change({ [name]: value }));
      const idea = "idea" in this.described[name] && algorithmSummary();
      const element = h(kind === "slider" || idea ? "div" : "label", { class: `control ${kind}`, "data-name": name }, h("span", {}, label), ...inputs);
      if (idea) element.append(idea.element);
      this.#made.set(element, (control = this.described[name]) => {
        show(control);
        if (idea) idea.show(control.idea);
        element.title = control.hint ?? "";
        element.classList.toggle("off", Boolean(control.disabled));
        for (const input of inputs) input.disabled = Boolean(control.disabled);
      });
      this.#made.get(element)();
      return element;
    });
  }

  update(described = this.described) {
    this.described = described;
    if (!this.#busy) for (const show of this.#made.values()) show();
  }

  // One request at a time, so that a dragged slider never leaves a queue of stale runs behind.
  async change(changes) {
    this.#queued = { ...this.#queued, ...changes };
    if (this.#busy) return;
    this.#busy = true;
    while (this.#queued) {
      const next = this.#queued;
      this.#queued = null;
      await this.request(next);
    }
    this.#busy = false;
    this.update();
  }
}
