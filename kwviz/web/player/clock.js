// Where the run stands, and how it moves on. Everything on the page follows this clock.

import { positionInRun, stepAtPosition } from "./run-position.js";

const STEP_MS = 1100;
const LONGEST_SHOW_MS = 12_000;
const TWEEN_MS = 800;
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

export class Clock extends EventTarget {
  run = null;
  index = 0;
  from = 0;
  unit = "line";
  speed = 1;
  skipQuiet = false;
  playing = false;
  // Says why playing must stop at a step, if it must; `stoppedBy` keeps the answer while the run stands there.
  breakpoint = () => "";
  stoppedBy = "";
  // Whether going on from a step has to wait, and what to do when asked to go on all the same.
  holds = () => false;
  whenHeld = () => {};
  // Where the user last stood. A run that lacks the place does not make them lose it.
  #wanted = null;
  #until = -1;
  #hurry = 1;
  #movedAt = -Infinity;
  #timer = 0;

  get step() {
    return this.run.steps[this.index];
  }

  get #pace() {
    return this.#until < 0 ? this.speed : Math.max(this.speed, this.#hurry);
  }

  // How far the picture has come from step `from` to the current one, from 0 to 1.
  get progress() {
    return stillness.matches ? 1 : Math.min(1, ((performance.now() - this.#movedAt) * this.#pace) / TWEEN_MS);
  }

  load(run, start = 0) {
    const jump = run !== this.run ? run.jump?.step : null;
    this.#wanted = jump != null || !this.run ? null : (this.#wanted ?? positionInRun(this.run, this.index));
    this.from = this.index = this.#wanted ? stepAtPosition(run, this.#wanted) : (jump ?? start);
    this.stoppedBy = "";
    this.run = run;
    this.#movedAt = -Infinity;
    this.dispatchEvent(new Event("load"));
    this.dispatchEvent(new Event("step"));
  }

  seek(index, animate = false, stoppedBy = "") {
    if (index !== this.index) {
      this.stoppedBy = stoppedBy;
      this.#wanted = null;
      [this.from, this.index] = [this.index, index];
      this.#movedAt = animate ? performance.now() : -Infinity;
    }
    if (index === this.run.last || index === this.#until || stoppedBy || this.holds(index)) this.playing = false;
    if (!this.playing) this.#until = -1;
    this.#schedule();
    this.dispatchEvent(new Event("step"));
  }

  move(direction) {
    if (direction > 0 && this.holds(this.index)) return (this.playing = false), this.whenHeld();
    const { steps, last } = this.run;
    const stops = (step) => step.ends.includes(this.unit) && !(this.skipQuiet && step.quiet);
    const halts = (index) => (this.playing && this.#until < 0 ? this.breakpoint(index) : "");
    let index = Math.max(0, Math.min(last, this.index + direction));
    while (index > 0 && index < last && !stops(steps[index]) && !halts(index) && !this.holds(index) && index !== this.#until) index += direction;
    this.seek(index, true, halts(index));
  }

  pause() {
    this.playing = false;
    this.seek(this.index);
  }

  toggle() {
    if (this.playing) return this.pause();
    this.playing = true;
    if (this.index === this.run.last) this.seek(0);
    else this.move(1);
  }

  playThrough(from, until) {
    this.pause();
    this.seek(from);
    [this.playing, this.#until, this.#hurry] = [true, until, ((until - from) * STEP_MS) / LONGEST_SHOW_MS];
    this.move(1);
  }

  setSpeed(speed) {
    this.speed = speed;
    this.#schedule();
  }

  #schedule() {
    clearTimeout(this.#timer);
    if (!this.playing) return;
    const spent = Number.isFinite(this.#movedAt) ? performance.now() - this.#movedAt : 0;
    this.#timer = setTimeout(() => this.move(1), STEP_MS / this.#pace - spent);
  }
}
