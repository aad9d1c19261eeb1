// The page's views, built on a connection that has brought its first run. It knows nothing of its host.

import { servedProver } from "../debugger/chain-sources.js";
import { h } from "../dom.js";
import { layoutRoot, pageHeader } from "../player/layout.js";
import { shortcuts } from "../player/keys.js";
import { decoded } from "../player/playback.js";
import { Player } from "../player/player.js";
import { currentShowChoice } from "../player/node-numbers.js";
import { Lessons } from "../teaching/lessons.js";
import { presenter } from "../teaching/present.js";
import { themeButton } from "../theme.js";
import { chartsOf } from "./charts.js";
import { Controls } from "./controls.js";
import { Editor } from "./editor.js";
import { applyOnEnter } from "./apply-on-enter.js";
import { presenterBar } from "./presenter-bar.js";
import { keepPositioned } from "./notice-position.js";
import { opener } from "./open.js";
import { showFaults } from "./program-failure.js";
import { exportButton, saveFile } from "./share.js";
import { sidebar } from "./sidebar.js";
import { kindOfView } from "./tabs.js";
import { viewKeys, viewTabs } from "./views.js";

/**
 * @typedef {object} Place Where the user stands in their work. Any field may be missing or damaged.
 * @property {any} [step]
 * @property {string} [view]
 * @property {string | null} [compare] run B's settings and the shared step, as JSON
 * @property {any} [breakpoints]
 * @property {any} [score]
 * @property {any} [experiment]
 */

/**
 * @param {Place & {token?: string}} work
 * @param {string} manner see Workbench._arrive
 * @param {object} more fields of the request
 */
export function arrival({ token, step, view, compare, experiment }, manner, more = {}) {
  const rival = compare ? (parsedOrNull(compare)?.b ?? "damaged") : null;
  view = kindOfView(view ?? (compare ? "Compare" : "Run"));
  return { action: "arrive", query: {}, token, step, view, rival, experiment, manner, ...more };
}

/** @param {string} text */
export function parsedOrNull(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

export class PageScreen extends EventTarget {
  /** @type {any} The visitor's own run, which a lesson's may stand in front of. */
  own = null;
  /** @type {Place} Where they stood in it when the lesson began. */
  #behindLesson = {};
  /** @type {Place["compare"]} What was kept of Compare, until that view is built. */
  #compare;

  /**
   * @param {import("../connection/connection.js").Connection} server
   * @param {ReturnType<typeof import("./notices.js").notices>} notes
   * @param {string} blankCharts
   */
  constructor(server, notes, blankCharts) {
    super();
    const { parts } = server;
    const send = (/** @type {object} */ request) => server.send(request);
    const charts = chartsOf(blankCharts);
    const player = new Player(
      { ask: () => send({ action: "solve" }), get: () => parts.optimum, prove: servedProver(server) },
      charts.element,
    );
    this.server = server;
    this.notes = notes;
    this.player = player;
    /** @type {any} */
    this.clock = player.clock;
    this.breakpoints = /** @type {any} */ (player.debug).breakpoints;
    this.controls = new Controls(parts.page.controls, (/** @type {object} */ changes) =>
      send({ action: "change", changes }),
    );
    this.lessons = new Lessons(player, send, () => send({ action: "explore", step: this.clock.index }));
    this.opener = opener(server, () => this.tabs.current === "Lessons" && this.tabs.open("Run"));
    charts.follow(this.clock);

    const editor = new Editor(player.stage, send, this.controls);
    player.gestures.usual = editor;
    player.toolbar.prepend(editor.element);
    player.debug.nodeTools.append(editor.selection);

    const { controls, lessons } = this;
    const settings = sidebar(this.clock, server, controls);
    this.root = layoutRoot("", lessons.card, settings, player.main, player.side, lessons.menu);
    this.root.append(notes.element, notes.busy);
    keepPositioned(notes.element, this.root);
    const pieces = { server, root: this.root, player, editor, controls, settings, lessons };
    /** @type {any} */
    this.tabs = viewTabs(pieces);
    const present = presenter(this.root);
    const { help, onKey } = shortcuts(...present.keys, ...viewKeys(pieces, this.tabs));
    this.onKey = onKey;
    /** Where a host that owns the address puts its button. */
    this.linkSlot = h("div", { hidden: true });
    const sendExport = (/** @type {object} */ request) =>
      send({ ...request, show: currentShowChoice(player.stage) });
    const exports = exportButton(this.clock, sendExport, parts.menus.exports, () => this.tabs);
    const facts = [player.summary, presenterBar(controls, this.clock, this.root), present.leave];
    const actions = [
      this.opener.element,
      this.linkSlot,
      exports,
      present.button,
      help,
      themeButton(this.root),
    ];
    this.root.prepend(pageHeader([this.tabs.element, ...facts], actions));
    this.opener.acceptDrops(this.root);
    applyOnEnter(this.root);

    server.on("page", () => this.#showRun());
    server.on("optimum", () => player.debug.refresh());
    server.on("lessons", () => lessons.list(parts.lessons));
    server.on("file", (file) => file && this.#save(file));
    lessons.list(parts.lessons);
    this.#showRun();
    showFaults(server, player, notes);
  }

  /** @returns {Place} */
  place() {
    const { tabs, player, clock, server } = this;
    const { name, option } = server.parts.experiment ?? {};
    const inRun = clock.run.lesson
      ? this.#behindLesson
      : { step: clock.index, score: player.predictor.saved() };
    return {
      ...inRun,
      view: tabs.current,
      compare: tabs.built("Compare")?.compare.place() ?? this.#compare,
      experiment: name && { name, option },
      breakpoints: this.breakpoints.saved(),
    };
  }

  /**
   * Takes up what the workbench knows nothing of, once it has answered the arrival.
   * @param {Place} place
   */
  goTo({ step, view, compare, breakpoints, score }) {
    const { tabs, player, clock } = this;
    this.#compare = compare;
    if (breakpoints) this.breakpoints.restore(breakpoints);
    if (clock.run.lesson) {
      this.#behindLesson = { step, score };
      return;
    }
    if (score) player.predictor.restore(score);
    tabs.open(view && view in tabs.builders ? view : compare ? "Compare" : "Run");
    if (compare) tabs.view.compare?.goTo(parsedOrNull(compare)?.step);
  }

  #showRun() {
    const { clock, player, tabs } = this;
    const { graph, run: recording, page } = this.server.parts;
    const run = decoded({ ...graph, ...recording, ...page, token: graph.tokenHead + page.tokenTail });
    const { lesson, jump } = page;
    const returning = clock.run?.lesson && !lesson && !jump;
    if (lesson && clock.run && !clock.run.lesson) this.#behindLesson = this.place();
    if (returning) run.jump = { step: Math.min(+this.#behindLesson.step || 0, run.last) };
    if (!lesson) this.own = run;
    this.controls.update(run.controls);
    // An edit moves a program's lines, so the place is kept by its step. The end stays the end.
    const revised = clock.run && run.revised && !run.jump;
    const step = clock.index && clock.index === clock.run?.last ? run.last : Math.min(clock.index, run.last);
    clock.load(run);
    if (revised) clock.seek(step);
    this.lessons.show(run);
    if (returning) player.predictor.restore(this.#behindLesson.score);
    // An arrival says itself which view it is for.
    const arriving = this.server.answering?.action === "arrive" && tabs.view;
    const wanted = lesson ? "Lessons" : jump && !arriving && tabs.kind !== "Run" ? "Run" : tabs.current;
    if (wanted === tabs.current && tabs.view) tabs.arrange();
    else tabs.open(wanted);
    this.dispatchEvent(new Event("run"));
  }

  /** @param {{name: string, content: string}} file */
  #save(file) {
    saveFile(file);
    this.server.send({ action: "saved" });
  }
}
