// The exported page: the player on the run that is stored beside it.

import { h } from "./dom.js";
import { clockBindings, shortcuts } from "./player/keys.js";
import { decode } from "./player/playback.js";
import { Player, frameElement } from "./player/player.js";

{
  const run = decode(document.getElementById("run").textContent);
  const player = new Player({ ask() {}, get: () => run.optimum });
  const { help, onKey } = shortcuts([clockBindings(() => player.clock)], [player.bindings]);
  player.toolbar.prepend(h("span", { class: "about" }, run.about.replace("kwviz: ", "")));
  document.body.append(frameElement("standalone", h("header", {}, h("h1", {}, "kwviz"), player.summary, help), player.main, player.side));
  document.addEventListener("keydown", onKey, true);
  player.clock.load(run, run.start);
}
