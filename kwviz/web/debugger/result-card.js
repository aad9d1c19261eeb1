// The result card: the size of a run's result, as bars on one scale. It covers the pseudocode at the last step.

import { formula, h, range } from "../dom.js";

/** @import { OptimumBounds, OptimumLabel, Run, SizeBar, SizeBreakdown } from "../run-data.js" */
/** @import { Clock, Solver } from "../player/interfaces.js" */
/** @typedef {Solver & {isCutOff?: () => boolean}} OptimumSolver It may tell that no answer will come. */

/**
 * @param {OptimumLabel} optimum
 * @param {OptimumBounds | null | undefined} bounds
 * @param {boolean} isCutOff
 * @returns {SizeBar}
 */
function optimumBar({ label, note, source, scale }, bounds, isCutOff) {
  const bar = { name: "optimum", label, note, figure: "…", parts: {}, key: {} };
  if (!bounds?.[source]) {
    return isCutOff ? { ...bar, figure: "?", note: "needs Python" } : bar;
  }
  const [low, high] = bounds[source].map((bound) => bound * scale);
  if (low === high) {
    return { ...bar, figure: range([low, high]), parts: { optimum: low } };
  }
  return {
    ...bar,
    figure: range([low, high]),
    parts: { optimum: low, undecided: high - low },
    note: "in this range; the solver ran out of time",
  };
}

/** @param {SizeBar} bar */
function barLength(bar) {
  return Object.values(bar.parts).reduce((sum, part) => sum + part, 0);
}

/**
 * @param {SizeBar} bar
 * @param {number} longest
 */
function resultRow({ name, label, figure, parts, note, key }, longest) {
  const pieces = Object.entries(parts)
    .filter(([, length]) => length > 0)
    .map(([style, length]) => h("i", { "data-look": style, style: `--share:${length / longest}` }));
  const keyEntries = Object.entries(key).map(([style, words]) =>
    h("span", {}, h("i", { "data-look": style }), words),
  );
  return h(
    "li",
    { "data-bar": name },
    h("span", { class: "result-label" }, ...formula(label)),
    h("span", { class: "result-bar" }, ...pieces, h("b", {}, figure)),
    h("small", {}, ...formula(note), ...keyEntries),
  );
}

/**
 * @param {SizeBreakdown} breakdown
 * @param {OptimumBounds | null | undefined} bounds
 * @param {boolean} isCutOff
 */
function breakdownContent(breakdown, bounds, isCutOff) {
  const bars = [optimumBar(breakdown.optimum, bounds, isCutOff), ...breakdown.bars];
  const longest = Math.max(...bars.map(barLength));
  const widestFigure = Math.max(...bars.map(({ figure }) => figure.length));
  const widestLabel = Math.max(...bars.map(({ label }) => label.length));
  const rows = bars.map((bar) => resultRow(bar, longest));
  return [
    h("h2", {}, breakdown.headline),
    ...(breakdown.warning ? [h("p", { class: "result-warning" }, breakdown.warning)] : []),
    h("ul", { style: `--label:${widestLabel};--figure:${widestFigure}ch` }, ...rows),
    h("p", { class: "result-pace" }, ...formula(breakdown.pace)),
  ];
}

/**
 * Whether the card opens unasked. It does not cover a lesson's code, or a program's source.
 * @param {Run} run
 */
export function resultOpensItself(run) {
  return !run.lesson && !run.listings[run.steps[run.last].phase].verbatim;
}

/**
 * @param {Clock} clock
 * @param {OptimumSolver} solver
 */
export function resultCard(clock, solver) {
  const sheet = h("section", { class: "result-sheet", "aria-label": "Result", tabindex: 0 });
  const toggle = h("button", { class: "result-toggle", onclick: toggleCard });
  const element = h("div", { class: "result", hidden: true }, toggle, sheet);
  // Whether the user has changed the card from how it opens by itself.
  let isToggled = false;
  let opensItself = false;
  /** @type {Run | null} The run whose optimum has been asked for. */
  let askedRun = null;
  /** @type {{run?: Run, bounds?: OptimumBounds | null, isCutOff?: boolean}} */
  let drawn = {};

  function toggleCard() {
    isToggled = !isToggled;
    update();
  }

  function update() {
    const { run, index } = clock;
    if (!run) {
      return;
    }
    const ended = index === run.last && Boolean(run.sizeBreakdown);
    if (!ended || opensItself !== resultOpensItself(run)) {
      isToggled = false;
    }
    opensItself = resultOpensItself(run);
    const isOpen = ended && opensItself !== isToggled;
    element.hidden = !ended;
    sheet.hidden = !isOpen;
    toggle.textContent = isOpen ? "Show code" : "Show result";
    for (const sibling of element.parentElement?.children ?? []) {
      sibling.toggleAttribute("inert", isOpen && sibling !== element);
    }
    if (isOpen) {
      draw(run);
    }
  }

  /** @param {Run} run */
  function draw(run) {
    // The solver can take seconds, so it works only for a card that is in sight.
    if (askedRun !== run && sheet.offsetWidth) {
      askedRun = run;
      solver.ask();
    }
    const bounds = solver.get();
    const isCutOff = solver.isCutOff?.() ?? false;
    if (run.sizeBreakdown && (drawn.run !== run || drawn.bounds !== bounds || drawn.isCutOff !== isCutOff)) {
      drawn = { run, bounds, isCutOff };
      sheet.replaceChildren(...breakdownContent(run.sizeBreakdown, bounds, isCutOff));
    }
  }

  clock.addEventListener("overlay", update);
  new ResizeObserver(update).observe(element);
  return element;
}
