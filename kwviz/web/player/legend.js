// The key to the picture. It lists what the current phase can show.

import { h } from "../dom.js";
import { COLOURS, themeChanges } from "../theme.js";
import { arrow, body, brackets, cross, disc, halo, heat } from "./glyphs.js";

const node = (look) => (pen) => body(pen, 13, 13, 7.5, look);
const SIGNS_DRAWN = {
  white: node({}),
  gray: node({ gray: true }),
  ring: node({ ring: true }),
  x: (pen) => node({ wedge: 0.35, wedgeColour: COLOURS.x })(pen),
  p: (pen) => node({ wedge: 0.65, wedgeColour: COLOURS.p })(pen),
  halo: (pen) => (halo(pen, 13, 13, 5.5, 1), body(pen, 13, 13, 6, {})),
  message: (pen) => disc(pen, 13, 13, 3, COLOURS.ink),
  star: node({ star: true }),
  diamond: node({ diamond: true }),
  arrow: (pen) => arrow(pen, 2, 13, 34, 13, 7),
  ratios: (pen) => (heat(pen, 13, 13, 6, 0.8), body(pen, 13, 13, 6, {})),
  heard: (pen) => disc(pen, 13, 13, 11, COLOURS.heard),
  changed: (pen) => brackets(pen, 13, 13, 6),
  lost: (pen) => cross(pen, 13, 13, 4, COLOURS.broken),
  crashed: node({ crashed: true }),
  broken: (pen) => disc(pen, 13, 13, 9, null, COLOURS.broken, 2.5),
};

export function legend(clock, stage) {
  const element = h("ul", { class: "legend", "aria-label": "Legend" });
  let shown = "";
  function entry([sign, words]) {
    const canvas = h("canvas", { width: 52, height: 52, "aria-hidden": true });
    const pen = canvas.getContext("2d");
    pen.scale(2, 2);
    SIGNS_DRAWN[sign](pen);
    return h("li", {}, canvas, words);
  }
  function show() {
    const { ratios, heard, marked, markedWords, still } = stage.overlay;
    const entries = Object.entries({
      ...(still ?? clock.step).legend,
      ...(ratios && { halo: null, ratios: "share of the bound" }),
      heard: heard && "within earshot",
      changed: markedWords ? marked && markedWords : clock.run.changed != null && "changed by the edit",
    }).filter(([sign, words]) => words && !stage.hidden.includes(sign));
    if (String(entries) !== shown) element.replaceChildren(...entries.map(entry));
    shown = String(entries);
  }
  clock.addEventListener("overlay", show);
  themeChanges.addEventListener("change", () => clock.run && ((shown = ""), show()));
  return element;
}
