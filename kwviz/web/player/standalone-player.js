// A player with no page around it: in an exported file, or as a part of someone's app.

import { h } from "../dom.js";
import { pickerKeys } from "../teaching/picker.js";
import { presenter } from "../teaching/present.js";
import { themeButton } from "../theme.js";
import { PaneSwitcher } from "./pane-switcher.js";
import { layoutRoot, pageHeader } from "./layout.js";
import { clockBindings, shortcuts } from "./keys.js";
import { Player } from "./player.js";

/** @import { Player as PlayerInterface, Solver } from "./interfaces.js" */

/** @param {Solver} solver */
export function standalonePlayer(solver) {
  const player = /** @type {PlayerInterface} */ (/** @type {unknown} */ (new Player(solver)));
  const { clock } = player;
  const root = layoutRoot("standalone", player.main, player.side);
  const present = presenter(root);
  const keys = [[clockBindings(() => clock)], [player.bindings], pickerKeys(() => player.predictor.picker)];
  const { help, onKey } = shortcuts(...present.keys, ...keys);
  const about = h("div", { class: "about" });
  clock.addEventListener("load", () =>
    about.replaceChildren(h("span", {}, clock.run.about.replace("kwviz: ", ""))),
  );
  root.prepend(pageHeader([about, player.summary, present.leave], [present.button, help, themeButton(root)]));
  new PaneSwitcher(root, player).offer(["Code", "Panels"]);
  return { player, root, onKey };
}
