// The static site's Code tab. The student's text leaves the editor only when they press Run, Grade or Hunt.

import { h } from "../dom.js";
import { lighting } from "../player/listing.js";
import { Drafts } from "./code-drafts.js";
import { CodeField } from "./code-editor.js";
import { draftMenu } from "./code-menu.js";
import { ReportBox } from "./code-report.js";
import { WayBack } from "./displaced-graph.js";

/**
 * @typedef {object} EditorConfig See kwviz.site.editor_files.
 * @property {string} ace
 * @property {string} file
 * @property {[name: string, text: string][]} originals
 * @property {[name: string, title: string][]} references
 *
 * @typedef {EventTarget & {state: string, busy: boolean, stop: () => void}} PythonState
 * @typedef {import("./code-report.js").Report} Report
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
 * @param {PythonState} python
 */
export function addCodeView(screen, config, python) {
  const { root, player, clock } = screen;
  const wayBack = new WayBack(screen);
  screen.tabs.add("Code", () => {
    const { element } = new CodeDesk(screen, config, python, wayBack);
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

class CodeDesk {
  #field = new CodeField();
  #box = new ReportBox();
  #against = h("select", { "aria-label": "Grade against" });
  #buttons = {
    run: h("button", { class: "strong", title: "Ctrl+Enter", onclick: () => this.#ask("run") }, "Run"),
    grade: h("button", { onclick: () => this.#ask("grade") }, "Grade"),
    hunt: h("button", { onclick: () => this.#huntOrCancel() }, "Hunt"),
    stop: h("button", { class: "stop", onclick: () => this.python.stop() }, "Stop"),
  };
  /** @type {string | null} The text that Python's report is about. */
  #sent = null;
  /** @type {object | null} The report from before the request under way. */
  #earlier = null;
  #waiting = false;
  #stopped = false;

  /**
   * @param {import("../page/page-screen.js").PageScreen} screen
   * @param {EditorConfig} config
   * @param {PythonState} python
   * @param {WayBack} wayBack
   */
  constructor(screen, config, python, wayBack) {
    this.screen = screen;
    this.config = config;
    this.wayBack = wayBack;
    this.python = python;
    this.drafts = new Drafts(config.originals);
    this.menu = draftMenu(this.drafts, config, () => this.#showDraft());
    this.#against.append(...config.references.map(([value, title]) => h("option", { value }, title)));
    const { run, grade, hunt, stop } = this.#buttons;
    const commands = h("div", { class: "commands" }, run, h("div", {}, grade, this.#against), hunt, stop);
    const parts = [this.menu.element, this.#field.element, commands, this.#box.element];
    this.element = h("section", { class: "card desk", "aria-label": "Editor" }, ...parts);

    screen.server.on(["code", "hunting", "notice", "fault", "page", "status"], () => this.#refresh());
    for (const type of ["step", "select"]) screen.clock.addEventListener(type, () => this.#lightLines());
    new MutationObserver(() => this.#refresh()).observe(screen.notes.element, {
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
    this.#field
      .load(config.ace, (text) => this.#typed(text))
      .then(
        () => this.#showDraft(),
        () => this.#field.element.append(h("p", { class: "bad" }, WITHOUT_ACE)),
      );
    this.#refresh();
  }

  #showDraft() {
    this.#field.show(this.drafts.text);
    this.menu.refresh();
    this.#refresh();
  }

  /** @param {string} text */
  #typed(text) {
    this.drafts.save(text);
    this.menu.refresh();
    this.#refresh();
  }

  /** @param {KeyboardEvent} event */
  #runOnKey(event) {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || this.element.hidden) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) this.#ask("run");
  }

  /** A request that waited behind an endless one would run after Stop. */
  get #canAsk() {
    return !this.#waiting && !this.python.busy;
  }

  /** @param {"run" | "grade" | "hunt"} command */
  async #ask(command) {
    if (!this.#canAsk) return;
    const { server, clock, player } = this.screen;
    const wasWatching = this.#sent !== null && clock.index > 0;
    this.#sent = this.drafts.text;
    this.#earlier = server.parts.code;
    this.#waiting = true;
    this.#stopped = false;
    await server.send({ action: "code", command, text: this.#sent, against: this.#against.value });
    this.#waiting = false;
    if (!this.#stopped && this.python.state === "ready") {
      const { line, node } = server.parts.code ?? {};
      if (!wasWatching && !server.parts.fault && !clock.run.jump) clock.seek(clock.run.last);
      if (node != null) player.stage.select(player.stage.labels.indexOf(node));
      if (line) this.#field.reveal(line);
    }
    this.#refresh();
  }

  #goBack() {
    this.#stopped = false;
    this.wayBack.take();
    // The button that had the focus is about to go.
    this.#buttons.run.focus();
  }

  #huntOrCancel() {
    const { server } = this.screen;
    if (server.parts.hunting) server.send({ action: "code", command: "cancel" });
    else this.#ask("hunt");
  }

  /** @returns {Report} */
  #report() {
    const { parts, waiting } = this.screen.server;
    const { code } = parts;
    if (this.python.state === "failed") return WITHOUT_PYTHON;
    if (this.#stopped) return this.#sayingWhoseRun(AFTER_STOP);
    if (waiting.some(({ command }) => command === "cancel")) return CANCELLING;
    if (!this.#waiting || (code && code !== this.#earlier)) return code ?? this.#sayingWhoseRun(BEFORE_A_RUN);
    return { tone: "working", title: this.python.state === "ready" ? "Running" : "Waiting for Python" };
  }

  /** @param {Report} report */
  #sayingWhoseRun(report) {
    const { value } = this.screen.server.parts.page.controls.algorithm;
    if (value === `program:${this.config.file}`) return report;
    const title = new Map(this.config.references).get(value) ?? "another algorithm";
    return { ...report, text: `The run on show is of ${title}, not of your code. ${report.text}` };
  }

  #refresh() {
    const { server, notes } = this.screen;
    const { run, grade, hunt, stop } = this.#buttons;
    const { code, hunting } = server.parts;
    // Not `disabled`, which would drop the keyboard's focus.
    for (const button of [run, grade]) button.ariaDisabled = !this.#canAsk;
    hunt.ariaDisabled = !this.#canAsk && !hunting;
    hunt.textContent = hunting ? "Cancel" : "Hunt";
    stop.disabled = this.python.state !== "ready" || !(this.#waiting || this.python.busy);

    const report = this.#report();
    const edited = report === code && this.drafts.text !== this.#sent;
    const line = edited ? null : report.line;
    // While a request is under way, this is the notice of the report before it.
    const echo = ["notice", "fault"].find((part) => code?.text && server.parts[part]?.text === code.text);
    /** @type {[string, () => void][]} */
    const offers = line ? [[`Go to line ${line}`, () => this.#field.goTo(line)]] : [];
    const offer = echo && report === code && server.parts[echo].offer;
    if (offer) offers.push([offer, () => server.send({ action: "accept", part: echo })]);
    const goBack = this.wayBack.isOpen ? () => this.#goBack() : null;
    this.#box.show(edited ? { ...report, title: `Earlier code: ${report.title}` } : report, offers, goBack);
    this.#field.mark("faulty", line ? [line] : []);
    notes.element.classList.toggle("echo", Boolean(echo) && notes.element.textContent.startsWith(code.text));
    this.#lightLines();
  }

  /** Only while the run on show is of just this text. */
  #lightLines() {
    const { clock, player } = this.screen;
    const { verbatim, lines } = clock.run.listings[clock.step.phase];
    const typed = this.drafts.text.split(/\r?\n/);
    const isTyped = (/** @type {[number, string]} */ [line, text]) => typed[line - 1]?.trim() === text.trim();
    const lit = verbatim && lines.every(isTyped) ? lighting(clock, player.stage.selected).lit : [];
    this.#field.mark("ran", lit.filter(Boolean));
  }
}
