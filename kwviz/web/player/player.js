// The stage, transport, pseudocode and debugger on one clock: all that works without a server.

import { Debugger } from "../debugger/debugger.js";
import { resultCard } from "../debugger/result-card.js";
import { formula, h, iconButton } from "../dom.js";
import { Predictor } from "../teaching/predict.js";
import { Clock } from "./clock.js";
import { Gestures } from "./gestures.js";
import { legend } from "./legend.js";
import { listing } from "./listing.js";
import { showMenu } from "./show-menu.js";
import { Stage } from "./stage.js";
import { transport } from "./transport.js";

export class Player {
  clock = new Clock();
  stage = new Stage(this.clock);
  gestures = new Gestures(this.stage);
  summary = h("div", { class: "summary" });

  // `solver` has ask() and get(), for the optimum, and prove() for the chains of inequalities.
  constructor(solver, charts = null) {
    const { clock, stage } = this;
    this.debug = new Debugger(stage, charts, solver);
    this.predictor = new Predictor(this);
    this.toolbar = h("div", { class: "toolbar" }, h("span", { class: "spacer" }), showMenu(stage), this.predictor.button);
    stage.element.append(h("div", { class: "corner" }, this.debug.buttons, iconButton("fit", "Fit to view", () => stage.camera.fit())));
    this.main = h("main", { class: "card" }, this.toolbar, stage.element, legend(clock, stage), transport(clock));
    const code = listing(clock, this.debug.breakpoints);
    code.append(resultCard(clock, solver));
    this.side = h("div", { class: "proof" }, code, this.debug.element, this.predictor.element);
    const fact = (words, i) => [...(i ? [h("span", { hidden: true }, " ·"), h("span", { class: "dot" }, " ")] : []), ...formula(words.replaceAll(" ", "\u00a0"), false)];
    clock.addEventListener("load", () => this.summary.replaceChildren(h("span", {}, ...clock.run.summary.split(" · ").flatMap(fact))));
  }

  annotate(annotation) {
    this.debug.annotation = annotation;
    this.debug.refresh();
  }

  get bindings() {
    const { debug, stage } = this, pan = (x, y) => () => stage.camera.pin(stage.camera.toPlane(0, 0), [60 * x, 60 * y]);
    return [
      ["P N", "Previous or next violation", { p: () => debug.toViolation(-1), n: () => debug.toViolation(1) }],
      [", .", "Select the previous or next node", { ",": () => debug.nextNode(-1), ".": () => debug.nextNode(1) }],
      ["Esc", "Select no node", { Escape: () => stage.select(-1) }],
      ["Shift+←→↑↓", "Pan", { ShiftArrowLeft: pan(1, 0), ShiftArrowRight: pan(-1, 0), ShiftArrowUp: pan(0, 1), ShiftArrowDown: pan(0, -1) }],
      ["+ − 0", "Zoom in, out or to fit", { "+": () => stage.zoom(1.4), "-": () => stage.zoom(1 / 1.4), 0: () => stage.camera.fit() }],
    ];
  }
}
