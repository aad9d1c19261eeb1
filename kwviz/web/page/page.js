// The page: joins the player to the server's recordings, and its controls to the server.

import { h } from "../dom.js";
import { shortcuts } from "../player/keys.js";
import { decode } from "../player/playback.js";
import { Player, frameElement } from "../player/player.js";
import { Editor } from "./editor.js";
import { remember } from "./memory.js";
import { notice } from "./notice.js";
import { opener } from "./open.js";
import { exportButton, linkButton, saveFile } from "./share.js";

export function render({ model, view }) {
  const bokeh = view.model.document;
  const charts = h("div", { class: "charts" }, model.get_child("charts"));
  const player = new Player({ ask: () => send({ action: "solve" }), get: () => model.optimum }, charts);
  const { clock, stage } = player;
  const notes = notice(model);
  let connected = true;
  // Until the document is ready, the server would not hear.
  const ready = new Promise((resolve) => (bokeh.is_idle ? resolve() : bokeh.on_event("document_ready", resolve)));
  function send(message) {
    if (connected) return ready.then(() => model.send_msg(message));
    notes.offline();
    if (message.action === "move") clock.load(clock.run);
  }
  const editor = (player.gestures.tool = new Editor(stage, send));
  player.toolbar.prepend(editor.element);
  player.toolbar.after(notes.element);
  const { help, onKey } = shortcuts([...player.bindings, ...editor.bindings]);
  const open = opener(send, model.menus);
  const settings = h("aside", { class: "card settings" }, model.get_child("sidebar"));

  const root = frameElement(model.inline ? "inline" : "",
    h("header", {}, h("h1", {}, "kwviz"), h("span", { class: "motto" }, "Dominating sets in constant time"), player.summary,
      open.element, model.inline ? "" : linkButton(clock, notes.say), exportButton(clock, send, model.menus.exports), help),
    settings, player.main, player.side);
  open.acceptDrops(root);

  // In a notebook the keys belong to the notebook unless the focus is in here.
  const keySource = model.inline ? root : document;
  keySource.addEventListener("keydown", onKey, true);
  model.on("remove", () => (clock.pause(), keySource.removeEventListener("keydown", onKey, true)));
  bokeh.on_event("connection_lost", () => ((connected = false), (settings.inert = true), notes.offline()));

  // Moving a cursor repaints its chart, so it happens after the graph has been painted.
  const moveCursors = () => {
    for (const cursor of bokeh.all_models) {
      if (cursor.tags.includes(model.cursor_tag)) cursor.location = clock.step.round;
    }
  };
  clock.addEventListener("step", () => requestAnimationFrame(() => setTimeout(moveCursors)));

  if (!model.inline && remember(clock, (link) => send({ action: "follow", ...link }), notes.say)) root.classList.add("waiting");
  model.on(["playback", "error"], () => root.classList.remove("waiting"));
  model.on("playback", () => clock.load(decode(model.playback)));
  model.on("optimum", () => player.debug.refresh());
  model.on("msg:custom", saveFile);
  clock.load(decode(model.playback));
  return root;
}
