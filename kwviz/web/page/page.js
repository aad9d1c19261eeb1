// The page: joins the player to the server's recordings, and its controls to the server.

import { h } from "../dom.js";
import { frameElement, headerOf } from "../player/frame.js";
import { shortcuts } from "../player/keys.js";
import { decode } from "../player/playback.js";
import { Player } from "../player/player.js";
import { Lessons } from "../teaching/lessons.js";
import { presenter } from "../teaching/present.js";
import { themeButton } from "../theme.js";
import { chartsOf } from "./charts.js";
import { Controls } from "./controls.js";
import { Editor } from "./editor.js";
import { applyOnEnter } from "./enter.js";
import { lectern } from "./lectern.js";
import { addressWithoutLesson, remember } from "./memory.js";
import { notice } from "./notice.js";
import { opener } from "./open.js";
import { Server } from "./server.js";
import { exportButton, linkButton, saveFile } from "./share.js";
import { sidebar } from "./sidebar.js";
import { viewKeys, viewTabs } from "./views.js";
import { welcome } from "./welcome.js";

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
  player.debug.nodeTools.append(editor.selection);
  const notes = notice(model, server), settings = sidebar(model, clock, server, controls);
  const open = opener((piece) => (tabs.current === "Lessons" && tabs.open("Run"), send(piece)), model.menus);
  const experiments = h("main", { class: "card wide experiments", hidden: true }, model.get_child("experiments"));
  const lessons = new Lessons(player, send, () => send({ action: "explore", step: clock.index }));
  const root = frameElement(model.inline ? "inline" : "", lessons.card, settings, player.main, player.side, experiments, lessons.menu, notes.element);

  const parts = { model, server, root, player, editor, controls, settings, experiments, lessons };
  const tabs = viewTabs(parts), present = presenter(root);
  const { help, onKey } = shortcuts(...present.keys, ...viewKeys(parts, tabs));
  const comparison = () => tabs.view?.compare?.place();
  root.prepend(headerOf([tabs.element, player.summary, lectern(controls, clock, root), present.leave], [open.element,
    model.inline ? "" : linkButton(clock, comparison, notes.say), exportButton(clock, send, model.menus.exports, () => tabs), present.button, help, themeButton(root)]));
  if (model.welcome && !location.hash) player.main.prepend(welcome(() => lessons.open("cluster-heads")));
  if (!model.inline) document.head.append(h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }));
  open.acceptDrops(root);
  applyOnEnter(root);

  // In a notebook the keys belong to the notebook unless the focus is in here.
  const keySource = model.inline ? root : document;
  keySource.addEventListener("keydown", onKey, true);
  model.on("remove", () => (clock.pause(), keySource.removeEventListener("keydown", onKey, true)));
  server.addEventListener("lost", () => ((settings.inert = true), notes.offline()));

  let ownStep = 0, resumePredicting = null;
  function receive() {
    const run = decode(model.playback), { lesson, jump } = run;
    const returning = clock.run.lesson && !lesson && !jump;
    if (!clock.run.lesson) [ownStep, resumePredicting] = [clock.index, player.predictor.bookmark()];
    else if (!lesson) run.jump ??= { step: Math.min(ownStep, run.last) };
    controls.update(run.controls);
    clock.load(run);
    lessons.show(run);
    if (returning) resumePredicting();
    const wanted = lesson ? "Lessons" : jump ? "Run" : tabs.current;
    wanted === tabs.current ? tabs.arrange() : tabs.open(wanted);
    if (model.inline) return;
    const address = addressWithoutLesson(), query = new URLSearchParams(location.search);
    if (root.matches(".waiting") || (query.get("lesson") == lesson?.name && (!lesson || (+query.get("page") || 1) === lesson.number))) return;
    if (lesson) address.searchParams.set("lesson", lesson.name), address.searchParams.set("page", lesson.number);
    history.pushState(null, "", address);
  }
  model.on("playback", receive);
  model.on("optimum", () => player.debug.refresh());
  model.on("lessons", () => lessons.list(model.lessons));
  model.on("msg:custom", saveFile);

  async function follow({ token, step, compare, view = compare ? "Compare" : "Run" }) {
    const before = clock.run;
    await send({ action: "follow", token, step });
    if (clock.run === before || new URLSearchParams(location.search).has("lesson")) return;
    if (compare) {
      tabs.open("Compare");
      await tabs.view.compare.goTo(compare).catch(() => notes.say("This link's second run is damaged.", true));
    }
    if (view !== tabs.current) tabs.open(view);
  }
  function lessonInAddress() {
    const query = new URLSearchParams(location.search);
    return query.has("lesson") ? lessons.open(query.get("lesson"), +query.get("page") || 1) : lessons.page && lessons.leave();
  }
  const place = () => ({ compare: tabs.built("Compare")?.compare.place(), view: tabs.current });
  const restored = !model.inline && remember(clock, place, follow, notes.say);
  if (!model.inline) addEventListener("popstate", lessonInAddress);
  clock.load(first);
  tabs.open("Run");
  const awaited = [restored, !model.inline && lessonInAddress()].filter(Boolean);
  root.classList.toggle("waiting", awaited.length > 0);
  Promise.all(awaited).then(() => root.classList.remove("waiting"));
  return root;
}
