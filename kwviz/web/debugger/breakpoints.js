// When playing stops by itself.

import { valueText } from "../player/quantities.js";
import { checkedCondition, checkedLine, stopReport, stopsOf } from "./conditions.js";

const WATCHED = ["x", "z", "gray", "active", "in_set"];
const sameStop = (a, b) => JSON.stringify(a) === JSON.stringify(b);

export class Breakpoints {
  onViolation = true;
  onNodeChange = false;
  // Each is a line, a condition, or both.
  stops = [];
  #found = new WeakMap();
  #named = [];

  constructor(stage) {
    this.stage = stage;
    stage.clock.breakpoint = (index) => this.#reason(index);
  }

  // The nodes that the caption names as the cause of a stop.
  get named() {
    return this.stage.clock.stoppedBy ? this.#named : [];
  }

  // Line numbers mean something else in another listing.
  #line(phase, number) {
    return { listing: this.stage.clock.run.listings[phase].title, number };
  }

  hasLine(phase, number) {
    return this.stops.some(({ line }) => sameStop(line, this.#line(phase, number)));
  }

  toggleLine(phase, number) {
    const line = this.#line(phase, number), others = this.stops.filter((stop) => !sameStop(stop.line, line));
    this.set({ stops: others.length < this.stops.length ? others : [...others, { line, condition: null }] });
    return this.hasLine(phase, number);
  }

  // A condition on a line takes the place of the plain stop there, which would hide it.
  add({ line, condition }) {
    const replaced = (stop) => sameStop(stop.line, line) && (!stop.condition || sameStop(stop.condition, condition));
    this.set({ stops: [...this.stops.filter((stop) => !replaced(stop)), { line, condition }] });
  }

  remove(stop) {
    this.set({ stops: this.stops.filter((other) => other !== stop) });
  }

  set(changes) {
    Object.assign(this, changes);
    this.stage.clock.dispatchEvent(new Event("breakpoints"));
  }

  saved() {
    const { onViolation, onNodeChange, stops } = this;
    return structuredClone({ onViolation, onNodeChange, stops });
  }

  // Whatever is damaged is left out.
  restore(data) {
    const stops = (Array.isArray(data?.stops) ? data.stops : []).flatMap((stored) => {
      const stop = { line: checkedLine(stored?.line), condition: checkedCondition(stored?.condition) };
      const whole = (stop.line || stored?.line == null) && (stop.condition || stored?.condition == null);
      return whole && (stop.line || stop.condition) ? [stop] : [];
    });
    this.set({ onViolation: data?.onViolation !== false, onNodeChange: data?.onNodeChange === true, stops });
  }

  // The steps of this run at which it stops, each with the nodes that are the cause.
  stepsOf(stop) {
    const { clock: { run } } = this.stage, selected = stop.condition?.scope === "selected" ? this.stage.selected : -1;
    const known = this.#found.get(stop);
    if (known?.run !== run || known.selected !== selected) this.#found.set(stop, { run, selected, steps: stopsOf(run, stop, selected) });
    return this.#found.get(stop).steps;
  }

  // To its next step, or round to its first.
  goTo(stop) {
    const { clock } = this.stage, steps = [...this.stepsOf(stop).keys()];
    const index = steps.find((step) => step > clock.index) ?? steps[0];
    clock.pause();
    clock.seek(index, false, this.#report(stop, index));
  }

  #report(stop, index) {
    const { words, named } = stopReport(stop, this.stepsOf(stop).get(index), this.stage.clock.run.labels);
    this.#named = named;
    return words;
  }

  #reason(index) {
    const { selected, clock: { run } } = this.stage;
    this.#named = [];
    const violation = this.onViolation && run.violations.find((each) => each.step === index);
    if (violation) return "by a violation";
    const stop = this.stops.find((each) => this.stepsOf(each).has(index));
    if (stop) return this.#report(stop, index);
    const value = (at, name) => valueText({}, run.array(run.steps[at].variables[name]), selected, [], String);
    const watched = run.dominates ? WATCHED : [...WATCHED, ...Object.keys(run.own)];
    const changed = this.onNodeChange && selected >= 0 && watched.some((name) => value(index, name) !== value(index - 1, name));
    return changed ? `as node ${run.labels[selected]} changed` : "";
  }
}
