// When playing stops by itself.

const WATCHED = ["x", "z", "gray", "active", "in_set"];

export class Breakpoints {
  onViolation = true;
  onNodeChange = false;
  #lines = new Set();

  constructor(stage) {
    this.stage = stage;
    stage.clock.breakpoint = (index) => this.#reason(index);
  }

  // Line numbers mean something else in another listing.
  #key(phase, line) {
    return `${this.stage.clock.run.listings[phase].title}/${line}`;
  }

  hasLine(phase, line) {
    return this.#lines.has(this.#key(phase, line));
  }

  toggleLine(phase, line) {
    this.#lines.delete(this.#key(phase, line)) || this.#lines.add(this.#key(phase, line));
    return this.hasLine(phase, line);
  }

  #reason(index) {
    const { selected, clock: { run } } = this.stage, step = run.steps[index];
    const violation = this.onViolation && run.violations.find((each) => each.step === index);
    if (violation) return `by “${violation.title}”`;
    const line = [step.line, ...step.also].find((number) => this.hasLine(step.phase, number));
    if (line) return `at line ${line}`;
    const value = (at, name) => run.array(run.steps[at].variables[name])[selected];
    const changed = this.onNodeChange && selected >= 0 && WATCHED.some((name) => value(index, name) !== value(index - 1, name));
    return changed ? `as node ${run.labels[selected]} changed` : "";
  }
}
