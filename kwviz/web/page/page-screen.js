// Puts the whole page together, on a connection that has brought its first run. It knows nothing of its host.

import { serverSolver } from "../connection/server-solver.js";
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
import { showProgramFailures } from "./program-failure.js";
import { exportButton, saveFile } from "./share.js";
import { sidebar } from "./sidebar.js";
import { parseJsonOrNull } from "./storage.js";
import { viewKeys, viewTabs } from "./views.js";

/**
 * @import { PageRun, Request } from "../connection/protocol.js"
 * @import { ViewState } from "./arrive-request.js"
 */

/** Fires "run" whenever it has loaded one. */
export class PageScreen extends EventTarget {
  /** @type {PageRun | null} The user's run, also while a lesson's is on show. */
  usersRun = null;
  /** @type {ViewState} Where they stood in it when the lesson began. */
  #viewBeforeLesson = {};
  /** @type {ViewState["compare"]} What was kept of Compare, until that view is built. */
  #savedCompare;

  /**
   * @param {import("../connection/connection.js").Connection} server
   * @param {import("./notices.js").Notices} notices
   * @param {string} blankCharts
   */
  constructor(server, notices, blankCharts) {
    super();
    const { parts } = server;
    const send = (/** @type {Request} */ request) => server.send(request);
    const charts = chartsOf(blankCharts);
    const uncheckedPlayer = new Player(serverSolver(server), charts.element);
    const player = /** @type {import("../player/interfaces.js").Player} */ (
      /** @type {unknown} */ (uncheckedPlayer)
    );
    this.server = server;
    this.notices = notices;
    this.player = player;
    this.clock = player.clock;
    this.breakpoints = player.debug.breakpoints;
    this.controls = new Controls(parts.page.controls, (/** @type {object} */ changes) =>
      send({ action: "change", changes }),
    );
    this.lessons = new Lessons(player, send, () => send({ action: "explore", step: this.clock.index }));
    this.opener = opener(server, () => this.tabs.current === "Lessons" && this.tabs.open("Run"));
    charts.follow(this.clock);

    const editor = new Editor(player.stage, send, this.controls);
    player.gestures.usual = /** @type {import("../player/interfaces.js").Tool} */ (editor);
    player.toolbar.prepend(editor.element);
    player.debug.nodeTools.append(editor.selection);

    const { controls, lessons } = this;
    const settings = sidebar(this.clock, server, controls);
    this.root = layoutRoot("", lessons.card, settings, player.main, player.side, lessons.menu);
    this.root.append(notices.element, notices.busy);
    keepPositioned(notices.element, this.root);
    const components = { server, root: this.root, player, editor, controls, settings, lessons };
    /** @type {import("./tabs.js").Tabs} */
    this.tabs = viewTabs(components);
    const present = presenter(this.root);
    const { help, onKey } = shortcuts(...present.keys, ...viewKeys(components, this.tabs));
    this.onKey = onKey;
    /** Where a host that owns the address puts its button. */
    this.linkSlot = h("div", { hidden: true });
    const sendExport = (/** @type {import("../connection/protocol.js").RequestTo<"export">} */ request) =>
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
    server.on("file", (file) => file && this.#saveExport(file));
    lessons.list(parts.lessons);
    this.#showRun();
    showProgramFailures(server, player, notices);
  }

  /** The run on show. */
  get run() {
    return /** @type {PageRun} */ (this.clock.run);
  }

  /** @returns {ViewState} */
  viewState() {
    const { tabs, player, clock, server } = this;
    const { experiment } = server.parts;
    const inRun = clock.run.lesson
      ? this.#viewBeforeLesson
      : { step: clock.index, score: player.predictor.saved() };
    return {
      ...inRun,
      view: tabs.current,
      compare: tabs.built("Compare")?.compare.place() ?? this.#savedCompare,
      experiment: experiment && { name: experiment.name, option: experiment.option },
      breakpoints: this.breakpoints.saved(),
    };
  }

  /**
   * Restores what only the browser knows. Call it once the workbench has answered the arrival.
   * @param {ViewState} viewState
   */
  restoreViewState({ step, view, compare, breakpoints, score }) {
    const { tabs, player, clock } = this;
    this.#savedCompare = compare;
    if (breakpoints) this.breakpoints.restore(breakpoints);
    if (clock.run.lesson) {
      this.#viewBeforeLesson = { step, score };
      return;
    }
    if (score) player.predictor.restore(score);
    const usualView = compare ? "Compare" : "Run";
    tabs.open(view && view in tabs.builders ? view : usualView);
    if (compare) tabs.view.compare?.goTo(parseJsonOrNull(compare)?.step);
  }

  #showRun() {
    const { clock, player, tabs } = this;
    const { graph, run: recording, page } = this.server.parts;
    /** @type {PageRun} */
    const run = decoded({ ...graph, ...recording, ...page, token: graph.tokenHead + page.tokenTail });
    const { lesson, jump } = page;
    const returning = clock.run?.lesson && !lesson && !jump;
    if (lesson && clock.run && !clock.run.lesson) this.#viewBeforeLesson = this.viewState();
    if (returning) run.jump = { step: Math.min(Number(this.#viewBeforeLesson.step) || 0, run.last) };
    if (!lesson) this.usersRun = run;
    this.controls.update(run.controls);
    // An edit moves a program's lines, so the position is kept by its step. The end stays the end.
    const revised = clock.run && run.revised && !run.jump;
    const step = clock.index && clock.index === clock.run?.last ? run.last : Math.min(clock.index, run.last);
    clock.load(run);
    if (revised) clock.seek(step);
    this.lessons.show(run);
    if (returning) player.predictor.restore(this.#viewBeforeLesson.score);
    // An arrival says itself which view it is for.
    const arriving = this.server.lastAnswered?.action === "arrive" && tabs.view;
    let tab = tabs.current;
    if (lesson) tab = "Lessons";
    else if (jump && !arriving && tabs.kind !== "Run") tab = "Run";
    if (tab === tabs.current && tabs.view) tabs.arrange();
    else tabs.open(tab);
    this.dispatchEvent(new Event("run"));
  }

  /** @param {{name: string, content: string}} file */
  #saveExport(file) {
    saveFile(file);
    this.server.send({ action: "saved" });
  }
}
