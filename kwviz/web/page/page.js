// The page: joins the player to the server's recordings, and its controls to the server.

import { compareView } from "../compare/compare.js";
import { scoreboard } from "../compare/scoreboard.js";
import { h } from "../dom.js";
import { clockBindings, shortcuts } from "../player/keys.js";
import { decode } from "../player/playback.js";
import { Player, frameElement } from "../player/player.js";
import { Lessons } from "../teaching/lessons.js";
import { pickerKeys } from "../teaching/picker.js";
import { presenter } from "../teaching/present.js";
import { themeButton } from "../theme.js";
import { chartsOf } from "./charts.js";
import { Controls } from "./controls.js";
import { Editor } from "./editor.js";
import { addressWithoutLesson, remember } from "./memory.js";
import { notice } from "./notice.js";
import { opener } from "./open.js";
import { Server } from "./server.js";
import { exportButton, linkButton, saveFile } from "./share.js";
import { sidebar } from "./sidebar.js";
import { Tabs } from "./tabs.js";

export function render({ model, view }) {
  const server = new Server(model, view.model.document), send = (message) => server.send(message);
  const charts = chartsOf(model.charts);
  const player = new Player({ ask: () => send({ action: "solve" }), get: () => model.optimum }, charts.element);
  const { clock, stage } = player;
  charts.follow(clock);
  const controls = new Controls(null, (changes) => send({ action: "change", changes }));
  const first = decode(model.playback);
  controls.update(first.controls);
  const editor = (player.gestures.usual = new Editor(stage, send, controls));
  player.toolbar.prepend(editor.element);
  const notes = notice(model), settings = sidebar(model, clock, server, controls);
  const open = opener((piece) => (tabs.current === "Lessons" && tabs.open("Run"), send(piece)), model.menus);
  const experiments = h("main", { class: "card wide experiments", hidden: true }, model.get_child("experiments"));
  const lessons = new Lessons(player, send, () => send({ action: "explore", step: clock.index }));
  const root = frameElement(model.inline ? "inline" : "", lessons.card, settings, player.main, player.side, experiments, lessons.menu);

  const tabs = new Tabs({
    Run: () => ({ elements: [player.main, player.side, settings], clock }),
    Compare() {
      const compare = compareView(model, server, controls, () => clock.run);
      settings.append(scoreboard(model, compare.setB));
      root.append(compare.element);
      return { elements: [compare.element, settings], clock: compare.clock };
    },
    Experiments: () => ({ elements: [experiments, settings] }),
    Lessons: () => ({
      get elements() { return lessons.page ? [player.main, player.side, lessons.card] : [lessons.menu]; },
      get clock() { return lessons.page && !lessons.page.still ? clock : null; },
    }),
  });
  tabs.addEventListener("open", () => send({ action: "view", name: tabs.current }));
  tabs.addEventListener("arrange", () => {
    const [main] = tabs.view.elements, page = tabs.current === "Lessons" && lessons.page;
    main === player.main ? player.toolbar.after(notes.element) : main.prepend(notes.element);
    root.dataset.view = tabs.current;
    const looks = { "with-code": page?.code || page?.predict, "with-panel": page?.panel, still: page?.still };
    for (const [name, on] of Object.entries(looks)) root.classList.toggle(name, Boolean(on));
    player.debug.refresh();
  });

  const present = presenter(root), turn = (direction) => () => lessons.advance(direction);
  const { help, onKey } = shortcuts(
    ...present.keys,
    [[["PgUp PgDn", "In a lesson, go back or on", { PageUp: turn(-1), PageDown: turn(1) }]], () => lessons.page],
    [[["", "", { ArrowLeft: turn(-1), ArrowRight: turn(1) }]], () => lessons.page && (lessons.page.still || root.matches(".presenting"))],
    [clockBindings(() => tabs.view.clock), () => tabs.view.clock?.run],
    [player.bindings, () => !player.main.hidden],
    [editor.bindings, () => tabs.current === "Run"],
    pickerKeys(() => player.predictor.picker ?? lessons.picker));
  root.prepend(h("header", {}, h("h1", {}, "kwviz"), tabs.element, player.summary, open.element,
    model.inline ? "" : linkButton(clock, notes.say), exportButton(clock, send, model.menus.exports), present.button, themeButton(root), help));
  open.acceptDrops(root);

  // In a notebook the keys belong to the notebook unless the focus is in here.
  const keySource = model.inline ? root : document;
  keySource.addEventListener("keydown", onKey, true);
  model.on("remove", () => (clock.pause(), keySource.removeEventListener("keydown", onKey, true)));
  server.addEventListener("lost", () => ((settings.inert = true), notes.offline(), clock.load(clock.run)));

  let ownStep = 0;
  function receive() {
    const run = decode(model.playback), { lesson, jump } = run;
    if (!clock.run.lesson) ownStep = clock.index;
    else if (!lesson) run.jump ??= { step: Math.min(ownStep, run.last) };
    controls.update(run.controls);
    clock.load(run);
    lessons.show(run);
    const wanted = lesson ? "Lessons" : jump ? "Run" : tabs.current;
    wanted === tabs.current ? tabs.arrange() : tabs.open(wanted);
    if (model.inline) return;
    const address = addressWithoutLesson();
    if (lesson) address.searchParams.set("lesson", lesson.name), address.searchParams.set("page", lesson.number);
    if (address.href !== location.href) history.replaceState(null, "", address);
  }
  model.on("playback", receive);
  model.on(["playback", "error"], () => root.classList.remove("waiting"));
  model.on("optimum", () => player.debug.refresh());
  model.on("lessons", () => lessons.list(model.lessons));
  model.on("msg:custom", saveFile);

  const query = new URLSearchParams(model.inline ? "" : location.search);
  const restoring = !model.inline && remember(clock, (link) => send({ action: "follow", ...link }), notes.say);
  root.classList.toggle("waiting", restoring || query.has("lesson"));
  clock.load(first);
  tabs.open("Run");
  if (query.has("lesson")) lessons.open(query.get("lesson"), +query.get("page") || 1);
  return root;
}
