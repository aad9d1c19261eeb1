// A small chart over the steps of the run, with a cursor at the current one.

import { figure, svg } from "../dom.js";

// Each series is {name, colour, points: [[step, value]], dots}. `limit` draws a dashed line.
export function sparkline(clock, label, series, { height = 54, limit = null } = {}) {
  const top = Math.max(limit ?? 0, ...series.flatMap(({ points }) => points.map(([, value]) => value))) || 1;
  const x = (step) => 30 + (255 * step) / (clock.run.last || 1);
  const y = (value) => height - 5 - ((height - 12) * value) / top;
  const rule = (x1, y1, x2, y2, more) => svg("line", { x1, y1, x2, y2, stroke: "var(--muted)", ...more });
  const text = (content, at, value, more) => svg("text", { x: at, y: y(value) + 4, fill: "var(--muted)", ...more }, content);
  return svg("svg", { class: "spark", viewBox: `0 0 320 ${height}`, role: "img", "aria-label": label },
    rule(30, y(0), 285, y(0)),
    ...[0, top].map((value) => text(figure(value), 26, value, { "text-anchor": "end" })),
    ...(limit ? [rule(30, y(limit), 285, y(limit), { stroke: "var(--bad)", "stroke-dasharray": "4 3" }), text("bound", 288, limit)] : []),
    ...series.flatMap(({ name, colour, points, dots }, i) => [
      svg("path", {
        d: points.map(([step, value], at) => (!at ? "M" : dots ? "L" : `H${x(step)}L`) + `${x(step)} ${y(value)}`).join(""),
        fill: "none", stroke: colour, "stroke-width": dots ? 1 : 2,
      }),
      ...(dots ? points.map(([step, value, ok]) => svg("circle", { cx: x(step), cy: y(value), r: 3, fill: ok ? colour : "var(--bad)" })) : []),
      ...(name ? [svg("text", { x: 292, y: 16 + 16 * i, fill: colour, "font-weight": 700, "font-size": 14 }, name)] : []),
    ]),
    rule(x(clock.index), 0, x(clock.index), height, { stroke: "var(--ink)", "stroke-width": 1.5 }));
}
