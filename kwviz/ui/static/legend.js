// The key to the picture. It lists what the current phase can show.

import { h } from "./dom.js";
import { COLOURS, arrow, body, brackets, disc, halo, heat } from "./glyphs.js";

const node = (look) => (pen) => body(pen, 13, 13, 7.5, look);
const KEYS = {
  white: ["white", node({})],
  gray: ["gray: covered", node({ gray: true })],
  ring: ["active", node({ ring: true })],
  x: ["x", node({ wedge: 0.35, wedgeColour: COLOURS.x })],
  p: ["p", node({ wedge: 0.65, wedgeColour: COLOURS.p })],
  halo: ["z", (pen) => (halo(pen, 13, 13, 5.5, 1), body(pen, 13, 13, 6, {}))],
  message: ["message", (pen) => disc(pen, 13, 13, 3, COLOURS.ink)],
  star: ["won the coin", node({ star: true })],
  diamond: ["joined by line 6", node({ diamond: true })],
  arrow: ["its dominator", (pen) => arrow(pen, 2, 13, 34, 13, 7)],
  ratios: ["share of the bound", (pen) => (heat(pen, 13, 13, 6, 0.8), body(pen, 13, 13, 6, {}))],
  heard: ["within earshot", (pen) => disc(pen, 13, 13, 11, COLOURS.heard)],
  changed: ["changed by the edit", (pen) => brackets(pen, 13, 13, 6)],
  broken: ["violation", (pen) => disc(pen, 13, 13, 9, null, COLOURS.broken, 2.5)],
};

export function legend(clock, stage) {
  const entries = Object.entries(KEYS).map(([key, [text, draw]]) => {
    const canvas = h("canvas", { width: 52, height: 52, "aria-hidden": true });
    const pen = canvas.getContext("2d");
    pen.scale(2, 2);
    draw(pen);
    return [key, h("li", {}, canvas, text)];
  });
  clock.addEventListener("overlay", () => {
    const { shows, wedge } = clock.step;
    const shown = ["white", "gray", wedge, ...Object.keys(shows), "arrow" in shows || "message"];
    const { ratios, heard } = stage.overlay;
    shown.push(ratios && "ratios", heard && "heard", clock.run.changed != null && "changed");
    for (const [key, entry] of entries) entry.hidden = !shown.includes(key) || (key === "halo" && Boolean(ratios));
  });
  return h("ul", { class: "legend", "aria-label": "Legend" }, ...entries.map(([, entry]) => entry));
}
