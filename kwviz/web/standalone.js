// The exported page: the player on the run that is stored beside it.

import { h } from "./dom.js";
import { clockBindings, shortcuts } from "./player/keys.js";
import { decode } from "./player/playback.js";
import { Player, frameElement } from "./player/player.js";
import { pickerKeys } from "./teaching/picker.js";
import { presenter } from "./teaching/present.js";
import { themeButton } from "./theme.js";

{
  const run = decode(document.getElementById("run").textContent);
  const player = new Player({ ask() {}, get: () => run.optimum });
  const root = frameElement("standalone", player.main, player.side), present = presenter(root);
  const { help, onKey } = shortcuts(...present.keys, [clockBindings(() => player.clock)], [player.bindings], pickerKeys(() => player.predictor.picker));
  player.toolbar.prepend(h("span", { class: "about" }, run.about.replace("kwviz: ", "")));
  root.prepend(h("header", {}, h("h1", {}, "kwviz"), player.summary, present.button, themeButton(root), help));
  document.body.append(root);
  if (window !== top) {
    root.classList.add("framed");
    // Until the player is clicked, the wheel scrolls the page around it.
    root.addEventListener("wheel", (event) => document.hasFocus() || event.stopPropagation(), { capture: true, passive: true });
  }
  document.addEventListener("keydown", onKey, true);
  player.clock.load(run, run.start);
}
