// The static site's Code tab. The student's text leaves the editor only when they press Run, Grade or Hunt.

import { h } from "../dom.js";
import { lighting } from "../player/listing.js";
import { showStartOrCancel } from "../start-or-cancel.js";
import { Drafts } from "./code-drafts.js";
import { CodeEditor } from "./code-editor.js";
import { codeMenu } from "./code-menu.js";
import { ReportBox } from "./code-report.js";
import { DisplacedGraph } from "./displaced-graph.js";

/**
 * @typedef {object} EditorConfig See kwviz.site.editor_files.
 * @property {string} ace
 * @property {string} file
 * @property {[name: string, text: string][]} originals
 * @property {[name: string, title: string][]} references
 *
 * @import { CodeReport } from "../connection/protocol.js"
 * @import { PythonClient } from "./python-client.js"
 */

const BEFORE_A_RUN = {
  tone: "plain",
  title: "Press Run to see your code on the graph",
  text: "Your code runs in this browser, and prints here.",
  small_print: "Ctrl+Enter or ⌘Enter runs it too. Esc, then Tab, leaves the editor.",
};
const AFTER_STOP = {
  tone: "plain",
  title: "Stopped",
  text: "Your code and the graph are as they were.",
};
const CANCELLING = { tone: "working", title: "Cancelling the hunt" };
const WITHOUT_PYTHON = {
  tone: "bad",
  title: "Python could not be loaded",
  text: "You can still write your code and download it. Press Run to try loading it again.",
};
const WITHOUT_ACE = "The editor could not be loaded. Check the connection, and reload the page.";

/**
 * @param {import("../page/page-screen.js").PageScreen} screen
 * @param {EditorConfig} config
 * @param {PythonClient} python
 */
export function addCodeTab(screen, config, python) {
  const { root, player, clock } = screen;
  const displacedGraph = new DisplacedGraph(screen);
  screen.tabs.add("Code", () => {
    const { element } = new CodePane(screen, config, python, displacedGraph);
    const hasOwnColumn = () => !root.matches(".narrow, .compact");
    player.main.before(element);
    return {
      elements: [element, player.main, player.side, root.querySelector(".settings")],
      clock,
      get panes() {
        return [...(hasOwnColumn() ? [] : ["Editor"]), "Panels", "Code", "Settings"];
      },
      get firstPane() {
        return this.panes[0];
      },
    };
  });
}

/** The editor with its menu, its buttons and its report. */
class CodePane {
  #editor = new CodeEditor();
  #box = new ReportBox();
  #against = h("select", { "aria-label": "Grade against" });
  #buttons = {
    run: h(
      "button",
      { class: "strong", title: "Ctrl+Enter", onclick: () => this.#sendCommand("run") },
      "Run",
    ),
    grade: h("button", { onclick: () => this.#sendCommand("grade") }, "Grade"),
    hunt: h("button", { onclick: () => this.#huntOrCancel() }, "Hunt"),
    stop: h("button", { class: "stop", onclick: () => this.python.stop() }, "Stop"),
  };
  /** @type {string | null} The text that Python's report is about. */
  #sentText = null;
  /** @type {object | null} The report from before the request under way. */
  #earlierReport = null;
  #waiting = false;
  #stopped = false;

  /**
   * @param {import("../page/page-screen.js").PageScreen} screen
   * @param {EditorConfig} config
   * @param {PythonClient} python
   * @param {DisplacedGraph} displacedGraph
   */
  constructor(screen, config, python, displacedGraph) {
    this.screen = screen;
    this.config = config;
    this.displacedGraph = displacedGraph;
    this.python = python;
    this.drafts = new Drafts(config.originals);
    this.menu = codeMenu(this.drafts, config, () => this.#showDraft());
    this.#against.append(...config.references.map(([value, title]) => h("option", { value }, title)));
    const { run, grade, hunt, stop } = this.#buttons;
    const commands = h("div", { class: "commands" }, run, h("div", {}, grade, this.#against), hunt, stop);
    const parts = [this.menu.element, this.#editor.element, commands, this.#box.element];
    this.element = h("section", { class: "card desk", "aria-label": "Editor" }, ...parts);

    screen.server.on(["code", "hunting", "notice", "programFailure", "page", "status"], () =>
      this.#refresh(),
    );
    for (const type of ["step", "select"]) screen.clock.addEventListener(type, () => this.#lightLines());
    new MutationObserver(() => this.#refresh()).observe(screen.notices.element, {
      subtree: true,
      childList: true,
    });
    python.addEventListener("change", () => this.#refresh());
    python.addEventListener("stopped", () => {
      this.#stopped = true;
      this.#refresh();
    });
    document.addEventListener("keydown", (event) => this.#runOnKey(event), true);
    addEventListener("beforeunload", (event) => this.drafts.unsaved.size && event.preventDefault());
    this.#editor
      .load(config.ace, (text) => this.#onInput(text))
      .then(
        () => this.#showDraft(),
        () => this.#editor.element.append(h("p", { class: "bad" }, WITHOUT_ACE)),
      );
    this.#refresh();
  }

  #showDraft() {
    this.#editor.show(this.drafts.text);
    this.menu.refresh();
    this.#refresh();
  }

  /** @param {string} text */
  #onInput(text) {
    this.drafts.save(text);
    this.menu.refresh();
    this.#refresh();
  }

  /** @param {KeyboardEvent} event */
  #runOnKey(event) {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || this.element.hidden) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) this.#sendCommand("run");
  }

  /** Not while Python is at work: a request that waited behind an endless one would run after Stop. */
  get #canSend() {
    return !this.#waiting && !this.python.busy;
  }

  /** @param {"run" | "grade" | "hunt"} command */
  async #sendCommand(command) {
    if (!this.#canSend) return;
    const { server, clock, player } = this.screen;
    const wasWatching = this.#sentText !== null && clock.index > 0;
    this.#sentText = this.drafts.text;
    this.#earlierReport = server.parts.code ?? null;
    this.#waiting = true;
    this.#stopped = false;
    await server.send({ action: "code", command, text: this.#sentText, against: this.#against.value });
    this.#waiting = false;
    if (!this.#stopped && this.python.state === "ready") {
      const { line, node } = server.parts.code ?? {};
      if (!wasWatching && !server.parts.programFailure && !clock.run.jump) clock.seek(clock.run.last);
      if (node != null) player.stage.select(player.stage.labels.indexOf(node));
      if (line) this.#editor.reveal(line);
    }
    this.#refresh();
  }

  #goBack() {
    this.#stopped = false;
    this.displacedGraph.restore();
    // The button that had the focus is about to go.
    this.#buttons.run.focus();
  }

  #huntOrCancel() {
    const { server } = this.screen;
    if (server.parts.hunting) server.send({ action: "cancel_hunt" });
    else this.#sendCommand("hunt");
  }

  /** @returns {CodeReport} */
  #report() {
    const { parts, waiting } = this.screen.server;
    const { code } = parts;
    if (this.python.state === "failed") return WITHOUT_PYTHON;
    if (this.#stopped) return this.#withRunOnShow(AFTER_STOP);
    if (waiting.some(({ action }) => action === "cancel_hunt")) return CANCELLING;
    if (!this.#waiting || (code && code !== this.#earlierReport))
      return code ?? this.#withRunOnShow(BEFORE_A_RUN);
    return { tone: "working", title: this.python.state === "ready" ? "Running" : "Waiting for Python" };
  }

  /**
   * Adds a sentence if the run on show is not of the student's code.
   * @param {CodeReport} report
   */
  #withRunOnShow(report) {
    const { value } = this.screen.server.parts.page.controls.algorithm;
    if (value === `program:${this.config.file}`) return report;
    const title = new Map(this.config.references).get(String(value)) ?? "another algorithm";
    return { ...report, text: `The run on show is of ${title}, not of your code. ${report.text}` };
  }

  #refresh() {
    const { server, notices } = this.screen;
    const { run, grade, hunt, stop } = this.#buttons;
    const { code, hunting } = server.parts;
    // Not `disabled`, which would drop the keyboard's focus.
    for (const button of [run, grade]) button.ariaDisabled = !this.#canSend;
    hunt.ariaDisabled = !this.#canSend && !hunting;
    showStartOrCancel(hunt, "Hunt", hunting);
    stop.disabled = this.python.state !== "ready" || !(this.#waiting || this.python.busy);

    const report = this.#report();
    const edited = report === code && this.drafts.text !== this.#sentText;
    const line = edited ? null : report.line;
    // While a request is under way, this still belongs to the report before it.
    const repeatedPart = code?.repeats;
    /** @type {[string, () => void][]} */
    const actions = line ? [[`Go to line ${line}`, () => this.#editor.goTo(line)]] : [];
    const label = repeatedPart && report === code && server.parts[repeatedPart]?.action;
    if (label) actions.push([label, () => server.send({ action: "accept", part: repeatedPart })]);
    const goBack = this.displacedGraph.canRestore ? () => this.#goBack() : null;
    this.#box.show(edited ? { ...report, title: `Earlier code: ${report.title}` } : report, actions, goBack);
    this.#editor.mark("faulty", line ? [line] : []);
    notices.element.classList.toggle("echo", Boolean(repeatedPart) && notices.shownPart === repeatedPart);
    this.#lightLines();
  }

  /** Marks the lines that the step ran, if the run on show is of exactly this text. */
  #lightLines() {
    const { clock, player } = this.screen;
    const { verbatim, lines } = clock.run.listings[clock.step.phase];
    const typed = this.drafts.text.split(/\r?\n/);
    const isTyped = (/** @type {[number, string]} */ [line, text]) => typed[line - 1]?.trim() === text.trim();
    const lit = verbatim && lines.every(isTyped) ? lighting(clock, player.stage.selected).lit : [];
    this.#editor.mark("ran", lit.filter(Boolean));
  }
}
