// The page: joins the player to the server's recordings, and its controls to the server.

import { compareView } from "../compare/compare.js";
import { scoreboard } from "../compare/scoreboard.js";
import { h } from "../dom.js";
import { clockBindings, shortcuts } from "../player/keys.js";
import { decode } from "../player/playback.js";
import { Player, frameElement } from "../player/player.js";
import { chartsOf } from "./charts.js";
import { Controls } from "./controls.js";
import { Editor } from "./editor.js";
import { remember } from "./memory.js";
import { notice } from "./notice.js";
import { opener } from "./open.js";
import { Server } from "./server.js";
import { exportButton, linkButton, saveFile } from "./share.js";
import { sidebar } from "./sidebar.js";
import { Tabs } from "./tabs.js";

export function render({ model, view }) {
  const bokeh = view.model.document, server = new Server(model, bokeh), send = (message) => server.send(message);
  const charts = chartsOf(model, bokeh);
  const player = new Player({ ask: () => send({ action: "solve" }), get: () => model.optimum }, charts.element);
  const { clock, stage } = player;
  charts.follow(clock);
  const controls = new Controls(null, (changes) => send({ action: "change", changes }));
  const first = decode(model.playback);
  controls.update(first.controls);
  const editor = (player.gestures.tool = new Editor(stage, send, controls));
  player.toolbar.prepend(editor.element);
  const notes = notice(model), open = opener(send, model.menus), settings = sidebar(model, clock, server, controls);
  const experiments = h("main", { class: "card wide experiments", hidden: true }, model.get_child("experiments"));

  const tabs = new Tabs({
    Run: () => ({ elements: [player.main, player.side], clock, notesAfter: player.toolbar }),
    Compare() {
      const compare = compareView(model, server, controls, () => clock.run);
      settings.append(scoreboard(model, compare.setB));
      root.append(compare.element);
      return { elements: [compare.element], clock: compare.clock };
    },
    Experiments: () => ({ elements: [experiments] }),
  });
  const onStage = () => !player.main.hidden;
  const { help, onKey } = shortcuts(
    [clockBindings(() => tabs.view.clock), () => tabs.view.clock?.run], [player.bindings, onStage], [editor.bindings, onStage]);
  const root = frameElement(model.inline ? "inline" : "",
    h("header", {}, h("h1", {}, "kwviz"), tabs.element, player.summary,
      open.element, model.inline ? "" : linkButton(clock, notes.say), exportButton(clock, send, model.menus.exports), help),
    settings, player.main, player.side, experiments);
  open.acceptDrops(root);
  tabs.addEventListener("open", () => {
    const { notesAfter, elements } = tabs.view;
    notesAfter ? notesAfter.after(notes.element) : elements[0].prepend(notes.element);
    root.dataset.view = tabs.current;
    send({ action: "view", name: tabs.current });
  });

  // In a notebook the keys belong to the notebook unless the focus is in here.
  const keySource = model.inline ? root : document;
  keySource.addEventListener("keydown", onKey, true);
  model.on("remove", () => (clock.pause(), keySource.removeEventListener("keydown", onKey, true)));
  server.addEventListener("lost", () => ((settings.inert = true), notes.offline(), clock.load(clock.run)));

  if (!model.inline && remember(clock, (link) => send({ action: "follow", ...link }), notes.say)) root.classList.add("waiting");
  model.on(["playback", "error"], () => root.classList.remove("waiting"));
  model.on("playback", () => {
    const run = decode(model.playback);
    controls.update(run.controls);
    if (run.jump && !onStage()) tabs.open("Run");
    clock.load(run);
  });
  model.on("optimum", () => player.debug.refresh());
  model.on("msg:custom", saveFile);
  clock.load(first);
  tabs.open("Run");
  return root;
}
