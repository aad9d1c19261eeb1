// The page: joins the parts to one clock, and the clock to the server's recordings.

import { Clock } from "../player/clock.js";
import { Debugger } from "../debugger/debugger.js";
import { h } from "../dom.js";
import { Editor } from "./editor.js";
import { shortcuts } from "../player/keys.js";
import { legend } from "../player/legend.js";
import { listing } from "../player/listing.js";
import { decode } from "../player/playback.js";
import { Stage } from "../player/stage.js";
import { transport } from "../player/transport.js";
import { openButton } from "./upload.js";

export function render({ model, view }) {
  const clock = new Clock();
  const stage = new Stage(clock);
  const editor = new Editor(stage, (edit) => model.send_msg(edit));
  const charts = h("div", { class: "charts" }, model.get_child("charts"));
  const debug = new Debugger(editor, charts, { ask: () => model.send_msg({ action: "solve" }), get: () => model.optimum });
  model.on("optimum", () => debug.refresh());
  editor.element.lastChild.before(debug.buttons);
  const { help, onKey } = shortcuts(clock, editor, debug);
  const summary = h("div", { class: "summary" });
  const text = h("span");
  const notice = h("div", { class: "notice", role: "alert" }, text,
    h("button", { "aria-label": "Dismiss", onclick: () => model.send_msg({ action: "dismiss" }) }, "×"));

  const root = h("div", { class: model.inline ? "kwviz inline" : "kwviz", tabindex: -1 },
    h("header", {}, h("h1", {}, "kwviz"), h("span", {}, "Dominating sets in constant time"), summary,
      openButton((piece) => model.send_msg(piece), model.largest_file),
      h("button", { "aria-label": "Help", onclick: () => help.showModal() }, "?")),
    h("aside", { class: "card settings" }, model.get_child("sidebar")),
    h("main", { class: "card" }, editor.element, notice, stage.element, legend(clock, stage), transport(clock)),
    h("div", { class: "proof" }, listing(clock, debug.breakpoints), debug.element),
    help);

  // A click should not leave the focus on a button, where Space would press it again.
  root.addEventListener("click", (event) => {
    if (event.detail && !help.open && event.target.closest("main button, .proof button, main [type=checkbox], .stage")) root.focus({ preventScroll: true });
  });
  // In a notebook the keys belong to the notebook unless the focus is in here.
  const keySource = model.inline ? root : document;
  keySource.addEventListener("keydown", onKey, true);
  model.on("remove", () => (clock.pause(), keySource.removeEventListener("keydown", onKey, true)));

  // Moving a cursor repaints its chart, so it happens after the graph has been painted.
  const moveCursors = () => {
    for (const cursor of view.model.document?.all_models ?? []) {
      if (cursor.tags.includes(model.cursor_tag)) cursor.location = clock.step.round;
    }
  };
  clock.addEventListener("step", () => requestAnimationFrame(() => setTimeout(moveCursors)));

  function load() {
    clock.load(decode(model.playback), model.start);
    summary.textContent = clock.run.summary;
  }
  function showNotice() {
    text.textContent = model.error || model.note;
    notice.hidden = !text.textContent;
    notice.classList.toggle("error", Boolean(model.error));
  }
  model.on("playback", load);
  model.on(["error", "note"], showNotice);
  load();
  showNotice();
  return root;
}
