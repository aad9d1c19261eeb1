// A player with no page around it: in an exported file, or as a part of someone's app.

import { h } from "../dom.js";
import { pickerKeys } from "../teaching/picker.js";
import { presenter } from "../teaching/present.js";
import { themeButton } from "../theme.js";
import { Dock } from "./dock.js";
import { frameElement, headerOf } from "./frame.js";
import { clockBindings, shortcuts } from "./keys.js";
import { Player } from "./player.js";

/** @param {{ask(): void, get(): any, prove: import("../debugger/chain-sources.js").Prover}} solver */
export function lonePlayer(solver) {
  const player = new Player(solver);
  /** @type {any} */
  const clock = player.clock;
  const root = frameElement("standalone", player.main, player.side);
  const present = presenter(root);
  const keys = [[clockBindings(() => clock)], [player.bindings], pickerKeys(() => player.predictor.picker)];
  const { help, onKey } = shortcuts(...present.keys, ...keys);
  const about = h("div", { class: "about" });
  clock.addEventListener("load", () =>
    about.replaceChildren(h("span", {}, clock.run.about.replace("kwviz: ", ""))),
  );
  root.prepend(headerOf([about, player.summary, present.leave], [present.button, help, themeButton(root)]));
  new Dock(root, player).offer(["Code", "Panels"]);
  return { player, root, onKey };
}
