// One statement, opened: its latest check, its proof with one node's numbers, and its course over the run.

import { formula, h } from "../dom.js";
import { fitted } from "../fit-text.js";
import { chainElements } from "./chain-drawing.js";
import { chainKey } from "./chain-sources.js";
import { sparkline } from "./sparkline.js";

/** @typedef {import("./chain-sources.js").ChainPlace} SheetPlace */

export class ProofSheet {
  /** @type {string | null} The statement that is open. */
  name = null;
  /** @type {SheetPlace[]} The proofs that led here by their citations. */
  #trail = [];
  /** @type {WeakMap<object, Map<string, import("./chain-drawing.js").Chain | string>>} For each run. */
  #known = new WeakMap();
  #asking = false;
  /** @type {import("./chain-drawing.js").Chain | string | null} */
  #drawn = null;
  /** The link that is pointed at, focused or tapped; -1 for none. */
  #pointed = -1;
  #goal = 0;

  #back = h("button", { class: "back", onclick: () => this.#goBack() });
  #title = h("h2");
  #statement = h("p", { class: "statement" });
  #where = fitted(h("div"));
  #go = h("button", { onclick: () => this.#seek(this.#goal) });
  #proof = h("div", { class: "argument" });
  #course = h("div", { class: "over-the-run" });
  element = h(
    "div",
    { class: "proof-sheet", hidden: true },
    h("div", { class: "sheet-head" }, this.#title, this.#back),
    this.#statement,
    h("div", { class: "where" }, this.#where, this.#go),
    this.#proof,
    this.#course,
  );

  /**
   * @param {any} debug
   * @param {import("./chain-sources.js").Prover} prover
   */
  constructor(debug, prover) {
    this.debug = debug;
    this.prover = prover;
    const pointAt = (/** @type {any} */ { target }) => this.#point(target);
    for (const event of ["pointermove", "focusin", "click"]) this.#proof.addEventListener(event, pointAt);
    const letGo = () => this.#point(this.#proof.querySelector(":focus"));
    this.#proof.addEventListener(
      "pointerleave",
      (/** @type {PointerEvent} */ { pointerType }) => pointerType === "mouse" && letGo(),
    );
    this.#proof.addEventListener(
      "focusout",
      (/** @type {FocusEvent} */ { relatedTarget }) => relatedTarget && this.#point(null),
    );
  }

  /** Whether the open statement has a chain, which needs the whole column. */
  get proving() {
    return this.canProve(this.name);
  }

  /** @param {string | null} name */
  canProve(name) {
    const { ofNode, ofGraph } = this.debug.clock.run.proofs;
    return [...ofNode, ...ofGraph].includes(name);
  }

  /**
   * @param {string | null} name
   * @param {SheetPlace[]} trail
   */
  open(name, trail = []) {
    const changes = name !== this.name;
    this.name = name;
    this.#trail = trail;
    if (!changes) return;
    this.#draw("");
    this.element.parentElement?.scrollTo(0, 0);
  }

  focus() {
    this.#back.focus({ preventScroll: true });
  }

  /** @returns {object | null} what it adds to the picture; null if nothing is open */
  update() {
    const { clock } = this.debug;
    const claim = this.#claim(this.name);
    this.element.hidden = !claim;
    if (!claim) {
      this.name = null;
      return null;
    }
    const past = claim.checks.filter((/** @type {any} */ { step }) => step <= clock.index);
    const check = past.at(-1);
    this.#back.textContent = `‹ ${this.#claim(this.#trail.at(-1)?.name)?.title ?? "Invariants"}`;
    this.#title.replaceChildren(...formula(claim.title, false));
    this.#statement.replaceChildren(...formula(claim.statement));
    const chain = check && this.proving ? this.#chainAt(check.step) : null;
    if (!check || !this.proving) this.#draw("");
    const isFalse = check?.ok === false && check.ratio === undefined;
    const worst = check?.ratios != null || isFalse ? (check.node ?? null) : null;
    const node = chain ? chain.node : (this.#selected() ?? worst);
    this.#sayWhere(check, node);
    this.#offerStep(claim.checks, past);
    this.#drawCourse(claim);
    const ratios = clock.run.array(check?.ratios);
    return { ratios, named: node === null ? [] : [node], ...this.#lighting(chain) };
  }

  /** @param {string | null | undefined} name */
  #claim(name) {
    const { invariants, proofs } = this.debug.clock.run;
    return [...invariants, ...proofs.unlit].find((each) => each.name === name);
  }

  /** @returns {number | null} the selected node, if the proof is about one node */
  #selected() {
    const { clock, stage } = this.debug;
    return stage.selected >= 0 && clock.run.proofs.ofNode.includes(this.name) ? stage.selected : null;
  }

  /**
   * Draws the chain, or asks for it and leaves the last one in place until it is here.
   * @param {number} step
   */
  #chainAt(step) {
    const { run } = this.debug.clock;
    const place = { name: String(this.name), step, node: this.#selected() };
    const known = this.#known.get(run) ?? new Map();
    this.#known.set(run, known);
    const found = known.get(chainKey(place));
    if (found) this.#draw(found);
    else this.#ask(place, known);
    this.#proof.ariaBusy = String(!found);
    return typeof found === "object" ? found : null;
  }

  /**
   * One at a time, so that playing builds no queue.
   * @param {SheetPlace} place
   * @param {Map<string, any>} known
   */
  async #ask(place, known) {
    if (this.#asking) return;
    this.#asking = true;
    const answer = await this.prover(place);
    this.#asking = false;
    known.set(chainKey(place), answer);
    this.debug.refresh();
    // What stood in the way may be gone by the next time.
    if (typeof answer === "string") known.delete(chainKey(place));
  }

  /** @param {import("./chain-drawing.js").Chain | string} chain or why there is none */
  #draw(chain) {
    this.#proof.ariaBusy = "false";
    if (chain === this.#drawn) return;
    const opening = !this.#drawn;
    this.#drawn = chain;
    this.#pointed = -1;
    if (typeof chain === "string") this.#proof.replaceChildren(chain && h("p", { class: "case" }, chain));
    else this.#proof.replaceChildren(...chainElements(chain, (place) => this.#citation(place)));
    if (opening) this.#revealFailure();
  }

  /** Only the panel scrolls, and never the page around it. */
  #revealFailure() {
    const panel = this.element.parentElement;
    const link = this.#proof.querySelector(".first");
    if (!panel || !link) return;
    panel.scrollTop += Math.max(
      0,
      link.getBoundingClientRect().bottom - panel.getBoundingClientRect().bottom + 8,
    );
  }

  /**
   * @param {any} check
   * @param {number | null} node
   */
  #sayWhere(check, node) {
    const { labels } = this.debug.clock.run;
    const isWorst = this.#selected() === null && (this.proving || check?.ratios != null);
    const whose = node === null ? "" : `, ${isWorst ? "worst " : ""}node ${labels[node]}`;
    const verdict = check && !this.proving ? `: ${check.text}` : "";
    this.#where.replaceChildren(
      h("span", {}, check ? `Step ${check.step}${whose}${verdict}` : "Not checked yet"),
    );
  }

  /**
   * Offers an earlier failure, which keeps the light red, or else the next check.
   * @param {any[]} checks
   * @param {any[]} past
   */
  #offerStep(checks, past) {
    const failure = past.at(-1)?.ok ? past.findLast(({ ok }) => !ok) : null;
    const goal = failure ?? checks[past.length];
    this.#goal = goal?.step;
    this.#go.disabled = !goal;
    this.#go.hidden = checks.length < 2 && !goal && checks[0]?.step === 0;
    this.#go.textContent = failure ? "Go to the failure" : past.length ? "Next check" : "Go to the check";
    this.#go.className = failure ? "bad" : past.length || !goal ? "" : "strong";
  }

  /** @param {any} claim */
  #drawCourse({ meaning, checks }) {
    this.#course.replaceChildren(h("p", { class: "quiet" }, ...formula(meaning, false)));
    // Lemma 1 and Theorem 3 are not measured over the run, and a yes or no has no measure.
    if (checks[0]?.ratio === undefined) return;
    const points = checks.map((/** @type {any} */ { step, ratio, ok }) => [step, ratio, ok]);
    const series = [{ colour: "var(--accent)", points, dots: true }];
    const label = "The worst value as a share of the bound, over the run";
    const looks = /** @type {any} */ ({ limit: 1, height: 44 });
    this.#course.append(sparkline(this.debug.clock, label, series, looks));
  }

  /** @param {import("./chain-drawing.js").Chain | null} chain */
  #lighting(chain) {
    const { clock, stage } = this.debug;
    const link = chain?.links[this.#pointed];
    if (!chain || !link) return {};
    const nodes = link.nodes.length || chain.node === null ? link.nodes : [chain.node];
    if (!nodes.length) return {};
    const spokenOf = new Set(nodes);
    // Lines start at the selected node, and must follow edges.
    const around = chain.node === stage.selected ? clock.run.around(chain.node) : [];
    return {
      lit: around.filter((/** @type {number} */ node) => spokenOf.has(node)),
      named: [...new Set([chain.node ?? nodes[0], ...nodes])],
      marked: Uint8Array.from(clock.run.labels, (_, node) => Number(spokenOf.has(node))),
      markedWords: "in this link",
      ratios: null,
    };
  }

  /** @param {Element | null} target */
  #point(target) {
    const row = target?.closest("[data-link]");
    const index = Number(row?.getAttribute("data-link") ?? -1);
    if (index === this.#pointed) return;
    this.#pointed = index;
    for (const each of this.#proof.querySelectorAll("[data-link]"))
      each.classList.toggle("pointed", each === row);
    // Focus moves during a redraw too, which must finish first.
    queueMicrotask(this.debug.refresh);
  }

  /** @param {SheetPlace} place */
  #citation(place) {
    const follow = () => {
      const { clock, stage } = this.debug;
      this.#visit(place, [
        ...this.#trail,
        { name: String(this.name), step: clock.index, node: stage.selected },
      ]);
    };
    return h("button", { onclick: follow }, `${this.#claim(place.name).title} ›`);
  }

  #goBack() {
    const origin = this.#trail.at(-1);
    if (origin) this.#visit(origin, this.#trail.slice(0, -1));
    else this.debug.panels.Invariants.leave();
  }

  /**
   * @param {SheetPlace} place
   * @param {SheetPlace[]} trail
   */
  #visit({ name, step, node }, trail) {
    const { clock, stage } = this.debug;
    this.open(name, trail);
    this.#seek(Math.min(step, clock.run.last));
    if (node !== null) stage.select(node < clock.run.labels.length ? node : -1);
    this.debug.refresh();
    this.focus();
  }

  /** @param {number} step */
  #seek(step) {
    this.debug.clock.pause();
    this.debug.clock.seek(step);
  }
}
