// The account that a run ends with, as bars on one scale. It lies over the pseudocode at the last step.

import { formula, h, range } from "../dom.js";

/**
 * @typedef {object} ResultBar
 * @property {string} name
 * @property {string} label
 * @property {string} figure
 * @property {Record<string, number>} parts The length of each piece, by the name of its look.
 * @property {string} note
 * @property {Record<string, string>} key Words for each piece, where there are several.
 */

/**
 * @typedef {object} Account As kwviz.analysis.size_breakdown gives it.
 * @property {string} headline
 * @property {string} warning
 * @property {{label: string, note: string, source: string, scale: number}} optimum
 * @property {ResultBar[]} bars
 * @property {string} pace
 */

/**
 * @param {Account["optimum"]} optimum
 * @param {Record<string, number[]> | null} solved
 * @returns {ResultBar}
 */
function optimumBar({ label, note, source, scale }, solved) {
  const bar = { name: "optimum", label, note, figure: "…", parts: {}, key: {} };
  if (!solved?.[source]) {
    return bar;
  }
  const [low, high] = solved[source].map((bound) => bound * scale);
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

/** @param {ResultBar} bar */
function barLength(bar) {
  return Object.values(bar.parts).reduce((sum, part) => sum + part, 0);
}

/**
 * @param {ResultBar} bar
 * @param {number} longest
 */
function resultRow({ name, label, figure, parts, note, key }, longest) {
  const pieces = Object.entries(parts)
    .filter(([, length]) => length > 0)
    .map(([look, length]) => h("i", { "data-look": look, style: `--share:${length / longest}` }));
  const keyEntries = Object.entries(key).map(([look, words]) =>
    h("span", {}, h("i", { "data-look": look }), words),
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
 * @param {Account} account
 * @param {Record<string, number[]> | null} solved
 */
function accountContent(account, solved) {
  const bars = [optimumBar(account.optimum, solved), ...account.bars];
  const longest = Math.max(...bars.map(barLength));
  const widestFigure = Math.max(...bars.map(({ figure }) => figure.length));
  const widestLabel = Math.max(...bars.map(({ label }) => label.length));
  const rows = bars.map((bar) => resultRow(bar, longest));
  return [
    h("h2", {}, account.headline),
    ...(account.warning ? [h("p", { class: "result-warning" }, account.warning)] : []),
    h("ul", { style: `--label:${widestLabel};--figure:${widestFigure}ch` }, ...rows),
    h("p", { class: "result-pace" }, ...formula(account.pace)),
  ];
}

/**
 * A lesson tells its own story, and a program's source is what its author came to see.
 * @param {any} run
 */
export function resultOpensItself(run) {
  return !run.lesson && !run.listings[run.steps[run.last].phase].verbatim;
}

/**
 * @param {any} clock
 * @param {{ask(): void, get(): Record<string, number[]> | null}} solver
 */
export function resultCard(clock, solver) {
  const sheet = h("section", { class: "result-sheet", "aria-label": "Result", tabindex: 0 });
  const toggle = h("button", { class: "result-toggle", onclick: turnOver });
  const element = h("div", { class: "result", hidden: true }, toggle, sheet);
  let turnedOver = false;
  let opensItself = false;
  let askedAbout = {};
  /** @type {{run?: object, solved?: object | null}} */
  let drawn = {};

  function turnOver() {
    turnedOver = !turnedOver;
    update();
  }

  function update() {
    const { run, index } = clock;
    if (!run) {
      return;
    }
    const ended = index === run.last && Boolean(run.account);
    if (!ended || opensItself !== resultOpensItself(run)) {
      turnedOver = false;
    }
    opensItself = resultOpensItself(run);
    const open = ended && opensItself !== turnedOver;
    element.hidden = !ended;
    sheet.hidden = !open;
    toggle.textContent = open ? "Show code" : "Show result";
    for (const beneath of element.parentElement?.children ?? []) {
      beneath.toggleAttribute("inert", open && beneath !== element);
    }
    if (open) {
      draw(run);
    }
  }

  /** @param {any} run */
  function draw(run) {
    // The solver can take seconds, so it works only for a card that is in sight.
    if (askedAbout !== run && sheet.offsetWidth) {
      askedAbout = run;
      solver.ask();
    }
    const solved = solver.get();
    if (drawn.run !== run || drawn.solved !== solved) {
      drawn = { run, solved };
      sheet.replaceChildren(...accountContent(run.account, solved));
    }
  }

  clock.addEventListener("overlay", update);
  new ResizeObserver(update).observe(element);
  return element;
}
