// Predict mode: the clock holds before each step that kwviz.playback.questions asks about.

import { reasonsFor } from "../debugger/reasons.js";
import { figure, formula, h } from "../dom.js";
import { grouped } from "../grouping.js";
import { SHOW, currentShowChoice } from "../player/node-numbers.js";
import { lightMentions } from "./mentions.js";
import { Picker } from "./picker.js";

const MAX_MISSES = 30;

// Each node that was asked about is a point. A question about x is one, as is any in a score that has no `asked`.
const pointsIn = ({ asked }) => asked?.length ?? 1;
const pointsWon = (result) => Math.max(0, pointsIn(result) - result.misses.length);

const askedAbout = (nodes) => nodes && { named: nodes, glow: { nodes, words: "asked about" } };

// A decimal with a point or a comma, or a fraction.
function typedNumber(text) {
  const [above, below = 1, ...rest] = text.replaceAll(",", ".").split("/").map((part) => (part.trim() ? +part : NaN));
  return rest.length ? NaN : above / below;
}

export class Predictor {
  on = false;
  picker = null;
  element = h("section", { class: "card quiz", "aria-label": "Prediction", hidden: true });
  button = h("button", { "aria-pressed": false, title: "Guess each step before you see it", onclick: () => this.turn(!this.on) }, "Predict");
  #results = new Map();
  #asking = null;
  #token = null;
  #field = h("input", { inputmode: "decimal", "aria-label": "Your x" });

  constructor(player) {
    Object.assign(this, { player, clock: player.clock, stage: player.stage });
    lightMentions(this.element, this.stage);
    this.clock.holds = (index) => Boolean(this.#open(index + 1));
    this.clock.whenHeld = () => this.check();
    // The same run comes again when the page resumes.
    this.clock.addEventListener("load", () => {
      const { token, questions } = this.clock.run, same = token && token === this.#token;
      this.#token = token;
      this.button.disabled = !this.clock.run.dominates;
      if (this.button.disabled && this.on) this.#switch(false), this.#ask(null), (this.player.debug.annotation = {});
      if (same) return (this.#asking &&= questions.find(({ step }) => step === this.#asking.step));
      this.#results.clear();
      if (this.#asking) this.#ask(null);
    });
    this.clock.addEventListener("step", () => this.on && this.#show());
  }

  turn(on) {
    this.#switch(on);
    this.#results.clear();
    if (on) this.next();
    else this.#show();
  }

  saved() {
    return { on: this.on, results: [...this.#results] };
  }

  // Whatever is damaged is left out.
  restore(score) {
    const { questions, labels } = this.clock.run;
    const fits = (entry) => questions.some(({ step }) => step === entry?.[0]) && Array.isArray(entry[1]?.misses) && entry[1].misses.every((miss) => labels[miss?.[0]] !== undefined)
      && (!entry[1].asked || (Array.isArray(entry[1].asked) && entry[1].asked.every((node) => labels[node] !== undefined)));
    this.#switch(score?.on === true);
    this.#results = new Map(Array.isArray(score?.results) ? score.results.filter(fits) : []);
    this.#show();
  }

  next() {
    const open = this.clock.run.questions.filter(({ step }) => this.#open(step));
    const question = open.find(({ step }) => step > this.clock.index) ?? open[0];
    this.clock.pause();
    this.clock.seek(question ? question.step - 1 : this.clock.run.last);
  }

  check() {
    const question = this.#asking, { run } = this.clock;
    const after = run.array(run.steps[question.step].variables[question.variable]);
    if (question.variable === "x") {
      const guess = typedNumber(this.#field.value), truth = after[question.node];
      const answered = Boolean(this.#field.value.trim());
      if (answered && !Number.isFinite(guess)) return this.#field.setCustomValidity("Type a number, such as 0.25 or 1/4."), this.#field.reportValidity();
      const right = Math.abs(guess - truth) <= Math.max(0.00501, 0.02 * truth);
      this.#results.set(question.step, { verdict: `x = ${figure(truth)}${answered ? `; you said ${figure(guess)}` : ""}.`, misses: right ? [] : [[question.node, ""]] });
    } else {
      const guess = this.picker.mask, asked = question.nodes;
      const misses = asked.filter((node) => guess[node] !== Boolean(after[node])).map((node) => [node, after[node] ? ", missed" : ", wrongly picked"]);
      this.#results.set(question.step, { verdict: `${asked.length - misses.length} of ${asked.length} right.`, misses, asked });
    }
    this.clock.playing = false;
    this.clock.seek(question.step, true);
  }

  #switch(on) {
    this.on = this.button.ariaPressed = on;
    this.element.hidden = !on;
    this.player.side.classList.toggle("predicting", on);
    this.clock.dispatchEvent(new Event("score"));
  }

  #open(step) {
    return (this.on && !this.#results.has(step) && this.clock.run.questions.find((question) => question.step === step)) || null;
  }

  #show() {
    const { clock, stage, player } = this, question = this.#open(clock.index + 1), result = this.#results.get(clock.index);
    // An answer stays on show until the student moves on, even if the very next step has a question too.
    const asking = result && !result.seen ? null : question;
    if (asking !== this.#asking) this.#ask(asking);
    const misses = new Set(asking ? [] : result?.misses.map(([node]) => node));
    if (this.picker) {
      const numbers = asking.numbers && clock.run.array(clock.step.variables[asking.numbers[0]]);
      player.annotate({ marked: this.picker.mask, markedWords: "your guess", numbers, ...askedAbout(asking.nodes) });
    } else {
      const missed = misses.size && { marked: stage.labels.map((_, node) => misses.has(node)), markedWords: "your miss", named: [...misses].slice(0, MAX_MISSES) };
      player.annotate({ ...missed, ...askedAbout(asking ? [asking.node] : result?.asked) });
    }
    player.side.classList.toggle("secret", asking?.variable === "x");
    clock.whenHeld = asking ? () => this.check() : () => ((result.seen = true), this.#show());
    if (!this.on) return;
    const sum = (points) => [...this.#results.values()].reduce((total, each) => total + points(each), 0), left = clock.run.questions.length - this.#results.size;
    const onward = () => (result && (result.seen = true), this.next());
    const button = asking ? h("button", { class: "strong", onclick: () => this.check() }, "Check")
      : h("button", { class: "strong", onclick: left ? onward : () => this.turn(true) }, left ? "Next question" : "Start again");
    button.hidden = !clock.run.questions.length;
    const byKeyboard = this.element.querySelector(":focus-visible");
    this.element.replaceChildren(
      h("button", { class: "close", "aria-label": "End the quiz", title: "End the quiz", onclick: () => this.turn(false) }, "×"),
      h("div", { class: "quiz-body", "aria-live": "polite", tabindex: 0 }, ...(asking ? this.#question(asking) : result ? this.#answer(result)
        : [h("p", { class: "quiet" }, left ? "Step on, or jump to the next question." : "No question is left in this run.")])),
      h("div", { class: "quiz-foot" }, h("span", {}, h("b", {}, `Score: ${sum(pointsWon)} of ${sum(pointsIn)}`), h("small", {}, ` ${left} ${left === 1 ? "question" : "questions"} to go`)),
        asking?.variable === "x" ? h("form", { onsubmit: (event) => (event.preventDefault(), this.check()) }, h("label", {}, "x = ", this.#field)) : "", button));
    if (asking?.variable === "x") this.#field.focus();
    else if (byKeyboard) (this.element.querySelector(`.picks [data-node="${byKeyboard.dataset.node}"]`) ?? button).focus();
  }

  #ask(question) {
    this.#asking = question;
    this.picker = question && question.variable !== "x" ? new Picker(this.stage, () => this.#show(), question.nodes) : null;
    this.player.gestures.override = this.picker;
    this.#field.value = "";
    this.#field.oninput = () => this.#field.setCustomValidity("");
    if (question) this.stage.select(question.node ?? -1);
  }

  #question({ prompt, line, code, given, numbers, step, variable, nodes }) {
    const { values } = this.clock.run.steps[step], threshold = variable === "active" && /^[≥>]/.test(values[line] ?? "");
    const pick = (node) => h("button", { "data-node": node, "aria-pressed": this.picker.nodes.has(node), onclick: () => this.picker.tap(node) }, h("small", {}, "node "), this.stage.names[node]);
    return [
      h("h2", {}, ...formula(prompt, false)),
      nodes ? h("div", { class: "picks" }, ...nodes.map(pick)) : "",
      h("p", { class: "next-line" }, h("small", {}, `line ${line}`), h("span", {}, ...formula(code)), h("b", {}, threshold ? values[line] : "")),
      h("p", {}, ...formula([given, numbers && currentShowChoice(this.stage) === SHOW.automatic && `${given ? "the" : "The"} numbers on the graph are ${numbers[1]}`].filter(Boolean).join("; "))),
      nodes ? h("p", { class: "quiet" }, "Pick them here or on the graph.") : "",
    ];
  }

  #answer({ verdict, misses, asked = [] }) {
    const { run, index } = this.clock;
    const why = (node) => reasonsFor(run, index, node).find(({ step, violation }) => step === index && !violation)?.sentence ?? "This step did not change it.";
    const hits = asked.filter((node) => !misses.some(([missed]) => missed === node)).map((node) => [node, ", right"]);
    const alike = grouped([...misses.slice(0, MAX_MISSES), ...hits], ([node, how]) => `${how}: ${why(node)}`);
    const link = ([node], i) => [i ? ", " : "", h("button", { class: "plain", "data-node": node, onclick: () => this.stage.select(node) }, run.labels[node])];
    return [
      h("h2", { class: misses.length ? "bad" : "good" }, `${misses.length ? "Not quite." : asked.length ? "Yes." : "Right."} ${verdict}`),
      h("ul", { class: "reasons" }, ...[...alike].map(([words, nodes]) =>
        h("li", { class: hits.includes(nodes[0]) ? "quiet" : "" }, nodes.length > 1 ? "Nodes " : "Node ", ...nodes.flatMap(link), ...formula(words, false)))),
      misses.length > MAX_MISSES ? h("p", { class: "quiet" }, `And ${misses.length - MAX_MISSES} more.`) : "",
    ];
  }
}
