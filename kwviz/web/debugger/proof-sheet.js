// The sheet of one invariant or lemma: its latest check, its proof with one node's numbers, and a chart over the run.

import { formula, h } from "../dom.js";
import { keepTextFitted } from "../fit-text.js";
import { chainElements } from "./chain-drawing.js";
import { chainKey } from "./chain-loaders.js";
import { sparkline } from "./sparkline.js";

/** @import { Chain, ChainId, Check, Invariant, Run } from "../run-data.js" */
/** @import { ChainLoader, Debugger, Overlay } from "../player/interfaces.js" */

export class ProofSheet {
  /** @type {string | null} The statement that is open. */
  name = null;
  /** @type {ChainId[]} The proofs that led here by their citations. */
  #history = [];
  /** @type {WeakMap<Run, Map<string, Chain | string>>} For each run, by chainKey. */
  #chainCache = new WeakMap();
  #isLoading = false;
  /** @type {Chain | string | null} */
  #drawnChain = null;
  /** The inequality that is pointed at, focused or tapped; -1 for none. */
  #pointedRow = -1;
  #targetStep = 0;

  #backButton = h("button", { class: "back", onclick: () => this.#goBack() });
  #title = h("h2");
  #statement = h("p", { class: "statement" });
  #checkSummary = keepTextFitted(h("div"));
  #jumpButton = h("button", { onclick: () => this.#seek(this.#targetStep) });
  #proof = h("div", { class: "argument" });
  #overTheRun = h("div", { class: "over-the-run" });
  element = h(
    "div",
    { class: "proof-sheet", hidden: true },
    h("div", { class: "sheet-head" }, this.#title, this.#backButton),
    this.#statement,
    h("div", { class: "where" }, this.#checkSummary, this.#jumpButton),
    this.#proof,
    this.#overTheRun,
  );

  /**
   * @param {Debugger} debug
   * @param {ChainLoader} loadChain
   */
  constructor(debug, loadChain) {
    this.debug = debug;
    this.loadChain = loadChain;
    const pointAt = (/** @type {{target: Element}} */ { target }) => this.#pointAt(target);
    for (const event of ["pointermove", "focusin", "click"]) this.#proof.addEventListener(event, pointAt);
    this.#proof.addEventListener("pointerleave", (/** @type {PointerEvent} */ { pointerType }) => {
      if (pointerType === "mouse") this.#pointAt(this.#proof.querySelector(":focus"));
    });
    this.#proof.addEventListener("focusout", (/** @type {FocusEvent} */ { relatedTarget }) => {
      if (relatedTarget) this.#pointAt(null);
    });
  }

  /** Whether the open statement has a chain, which needs the whole column. */
  get proving() {
    return this.canProve(this.name);
  }

  /** @param {string | null} name */
  canProve(name) {
    const { ofNode, ofGraph } = this.debug.clock.run.proofs;
    return name !== null && [...ofNode, ...ofGraph].includes(name);
  }

  /**
   * @param {string | null} name
   * @param {ChainId[]} history
   */
  open(name, history = []) {
    const isAnother = name !== this.name;
    this.name = name;
    this.#history = history;
    if (!isAnother) return;
    this.#draw("");
    this.element.parentElement?.scrollTo(0, 0);
  }

  focus() {
    this.#backButton.focus({ preventScroll: true });
  }

  /** @returns {Overlay | null} what it adds to the picture; null if nothing is open */
  update() {
    const { clock } = this.debug;
    const statement = this.#statementNamed(this.name);
    this.element.hidden = !statement;
    if (!statement) {
      this.name = null;
      return null;
    }
    const pastChecks = statement.checks.filter(({ step }) => step <= clock.index);
    const check = pastChecks.at(-1);
    this.#backButton.textContent = `‹ ${this.#statementNamed(this.#history.at(-1)?.name)?.title ?? "Invariants"}`;
    this.#title.replaceChildren(...formula(statement.title, false));
    this.#statement.replaceChildren(...formula(statement.statement));
    const chain = check && this.proving ? this.#chainAt(check.step) : null;
    if (!check || !this.proving) this.#draw("");
    const failsWithoutRatio = check?.ok === false && check.ratio === undefined;
    const worst = check?.ratios != null || failsWithoutRatio ? (check.node ?? null) : null;
    const node = chain ? chain.node : (this.#selectedNode() ?? worst);
    this.#showCheckSummary(check, node);
    this.#updateJumpButton(statement.checks, pastChecks);
    this.#drawOverTheRun(statement);
    const ratios = clock.run.array(check?.ratios);
    return { ratios, named: node === null ? [] : [node], ...this.#pointedOverlay(chain) };
  }

  /** @param {string | null | undefined} name */
  #statementNamed(name) {
    const { invariants, proofs } = this.debug.clock.run;
    return [...invariants, ...proofs.unlit].find((each) => each.name === name);
  }

  /** @returns {number | null} the selected node, if the proof is about one node */
  #selectedNode() {
    const { clock, stage } = this.debug;
    const isAboutNode = clock.run.proofs.ofNode.some((name) => name === this.name);
    return stage.selected >= 0 && isAboutNode ? stage.selected : null;
  }

  /**
   * Draws the chain, or asks for it and leaves the last one on show until it is here.
   * @param {number} step
   */
  #chainAt(step) {
    const { run } = this.debug.clock;
    const id = { name: String(this.name), step, node: this.#selectedNode() };
    const cache = this.#chainCache.get(run) ?? new Map();
    this.#chainCache.set(run, cache);
    const found = cache.get(chainKey(id));
    if (found) this.#draw(found);
    else this.#load(id, cache);
    this.#proof.ariaBusy = String(!found);
    return typeof found === "object" ? found : null;
  }

  /**
   * Loads a chain, but only one at a time, so that playing builds no queue.
   * @param {ChainId} id
   * @param {Map<string, Chain | string>} cache
   */
  async #load(id, cache) {
    if (this.#isLoading) return;
    this.#isLoading = true;
    const answer = await this.loadChain(id);
    this.#isLoading = false;
    cache.set(chainKey(id), answer);
    this.debug.refresh();
    // A failure is not remembered, as the next try may succeed.
    if (typeof answer === "string") cache.delete(chainKey(id));
  }

  /** @param {Chain | string} chain or why there is none */
  #draw(chain) {
    this.#proof.ariaBusy = "false";
    if (chain === this.#drawnChain) return;
    const isFirstDrawing = !this.#drawnChain;
    this.#drawnChain = chain;
    this.#pointedRow = -1;
    if (typeof chain === "string") this.#proof.replaceChildren(chain && h("p", { class: "case" }, chain));
    else this.#proof.replaceChildren(...chainElements(chain, (id) => this.#citationButton(id)));
    if (isFirstDrawing) this.#revealFailure();
  }

  /** Scrolls to the first inequality that fails. Only the panel scrolls, and never the page around it. */
  #revealFailure() {
    const panel = this.element.parentElement;
    const row = this.#proof.querySelector(".first");
    if (!panel || !row) return;
    panel.scrollTop += Math.max(
      0,
      row.getBoundingClientRect().bottom - panel.getBoundingClientRect().bottom + 8,
    );
  }

  /**
   * @param {Check | undefined} check
   * @param {number | null} node
   */
  #showCheckSummary(check, node) {
    const { labels } = this.debug.clock.run;
    const isWorst = this.#selectedNode() === null && (this.proving || check?.ratios != null);
    const whose = node === null ? "" : `, ${isWorst ? "worst " : ""}node ${labels[node]}`;
    const verdict = check && !this.proving ? `: ${check.text}` : "";
    this.#checkSummary.replaceChildren(
      h("span", {}, check ? `Step ${check.step}${whose}${verdict}` : "Not checked yet"),
    );
  }

  /**
   * Points the button at an earlier failure, which keeps the light red, or else at the next check.
   * @param {Check[]} checks
   * @param {Check[]} pastChecks
   */
  #updateJumpButton(checks, pastChecks) {
    const failure = pastChecks.at(-1)?.ok ? pastChecks.findLast(({ ok }) => !ok) : null;
    const target = failure ?? checks[pastChecks.length];
    this.#targetStep = target?.step;
    this.#jumpButton.disabled = !target;
    this.#jumpButton.hidden = checks.length < 2 && !target && checks[0]?.step === 0;
    if (failure) {
      this.#jumpButton.textContent = "Go to the failure";
      this.#jumpButton.className = "bad";
    } else {
      this.#jumpButton.textContent = pastChecks.length ? "Next check" : "Go to the check";
      this.#jumpButton.className = target && !pastChecks.length ? "strong" : "";
    }
  }

  /** @param {Invariant} statement */
  #drawOverTheRun({ meaning, checks }) {
    this.#overTheRun.replaceChildren(h("p", { class: "quiet" }, ...formula(meaning, false)));
    // Lemma 1 and Theorem 3 are not measured over the run, and a yes or no has no measure.
    if (checks[0]?.ratio === undefined) return;
    const points = checks.map(({ step, ratio, ok }) => [step, ratio, ok]);
    const series = [{ colour: "var(--accent)", points, dots: true }];
    const label = "The worst value as a share of the bound, over the run";
    // tsc takes the unchecked sparkline's `limit` to be always null.
    const options = /** @type {object} */ ({ limit: 1, height: 44 });
    this.#overTheRun.append(sparkline(this.debug.clock, label, series, options));
  }

  /**
   * What the inequality that is pointed at adds to the picture.
   * @param {Chain | null} chain
   * @returns {Overlay}
   */
  #pointedOverlay(chain) {
    const { clock, stage } = this.debug;
    const inequality = chain?.inequalities[this.#pointedRow];
    if (!chain || !inequality) return {};
    const nodes = inequality.nodes.length || chain.node === null ? inequality.nodes : [chain.node];
    if (!nodes.length) return {};
    const mentioned = new Set(nodes);
    // Lines start at the selected node, and must follow edges.
    const around = chain.node === stage.selected ? clock.run.around(chain.node) : [];
    return {
      lit: around.filter((node) => mentioned.has(node)),
      named: [...new Set([chain.node ?? nodes[0], ...nodes])],
      marked: Uint8Array.from(clock.run.labels, (_, node) => Number(mentioned.has(node))),
      markedWords: "in this link",
      ratios: null,
    };
  }

  /** @param {Element | null} target */
  #pointAt(target) {
    const row = target?.closest("[data-link]");
    const index = Number(row?.getAttribute("data-link") ?? -1);
    if (index === this.#pointedRow) return;
    this.#pointedRow = index;
    for (const each of this.#proof.querySelectorAll("[data-link]"))
      each.classList.toggle("pointed", each === row);
    // Focus moves during a redraw too, which must finish first.
    queueMicrotask(this.debug.refresh);
  }

  /** @param {ChainId} id */
  #citationButton(id) {
    const follow = () => {
      const { clock, stage } = this.debug;
      this.#goTo(id, [
        ...this.#history,
        { name: String(this.name), step: clock.index, node: stage.selected },
      ]);
    };
    return h("button", { onclick: follow }, `${this.#statementNamed(id.name)?.title} ›`);
  }

  #goBack() {
    const origin = this.#history.at(-1);
    if (origin) this.#goTo(origin, this.#history.slice(0, -1));
    else this.debug.panels.Invariants.leave();
  }

  /**
   * @param {ChainId} id
   * @param {ChainId[]} history
   */
  #goTo({ name, step, node }, history) {
    const { clock, stage } = this.debug;
    this.open(name, history);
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
