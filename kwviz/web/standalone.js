// The exported page: the player on the run that is stored beside it.

import { h } from "./dom.js";
import { Dock } from "./player/dock.js";
import { frameElement, headerOf } from "./player/frame.js";
import { clockBindings, shortcuts } from "./player/keys.js";
import { decode } from "./player/playback.js";
import { Player } from "./player/player.js";
import { pickerKeys } from "./teaching/picker.js";
import { presenter } from "./teaching/present.js";
import { themeButton } from "./theme.js";

{
  const run = decode(document.getElementById("run").textContent);
  const player = new Player({ ask() {}, get: () => run.optimum });
  const root = frameElement("standalone", player.main, player.side), present = presenter(root);
  const { help, onKey } = shortcuts(...present.keys, [clockBindings(() => player.clock)], [player.bindings], pickerKeys(() => player.predictor.picker));
  const about = h("div", { class: "about" }, h("span", {}, run.about.replace("kwviz: ", "")));
  root.prepend(headerOf([about, player.summary, present.leave], [present.button, help, themeButton(root)]));
  new Dock(root, player).offer(["Code", "Panels"]);
  document.body.append(root);
  if (window !== top) {
    // Until the player is clicked, the wheel scrolls the page around it.
    root.addEventListener("wheel", (event) => document.hasFocus() || event.stopPropagation(), { capture: true, passive: true });
  }
  document.addEventListener("keydown", onKey, true);
  player.clock.load(run, run.start);
}
