// Building elements. Strings always become text nodes, so a user's text is never markup.

import { withSymbols } from "./symbols.js";

export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

// A line should not break around a relation.
export const unbroken = (text) => text.replace(/ ([=±≤≥]) /g, "\u00a0$1\u00a0");

// Text in which ^{...} is an exponent.
export function formula(text, exponents = true) {
  return unbroken(text).split(/(\^\{.*?\})/).flatMap((part, i) =>
    (exponents && i % 2 ? h("sup", {}, ...withSymbols(part.slice(2, -1))) : withSymbols(part))).filter(Boolean);
}

// Three significant digits, but never fewer than the whole part has.
export const figure = (value) => String(Math.abs(value) >= 100 ? Math.round(value) : +value.toPrecision(3));

export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const ICONS = {
  first: "M6 5v14M18 5l-9 7 9 7z",
  back: "M15 5l-7 7 7 7",
  play: "M8 5l11 7-11 7z",
  pause: "M8 5v14M16 5v14",
  forward: "M9 5l7 7-7 7",
  last: "M18 5v14M6 5l9 7-9 7z",
  undo: "M9 5L4 10l5 5M4 10h11a4.5 4.5 0 010 9h-3",
  redo: "M15 5l5 5-5 5M20 10H9a4.5 4.5 0 000 9h3",
  theme: "M12 3a9 9 0 100 18 9 9 0 000-18zv18M12 8h7M12 12h9M12 16h7",
  close: "M6 6l12 12M18 6L6 18",
  menu: "M4 6h16M4 12h16M4 18h16",
  more: "M5 12h.5M11.75 12h.5M18.5 12h.5",
  clear: "M4 7h16M9 7V4h6v3M6.5 7l1 13h9l1-13",
  Move: "M6 3l13 9-6 1.5L10 20z",
  Draw: "M4 20l1-5L16 4l4 4L9 19z",
  Erase: "M20 20H9l-5-5L14 4l7 7-9 9M9 10l7 6",
  download: "M12 4v11M7 11l5 5 5-5M5 20h14",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
};

export function setIcon(button, icon, label) {
  button.innerHTML = `<svg viewBox="0 0 24 24" aria-hidden="true"><path d="${ICONS[icon]}"/></svg>`;
  button.title = button.ariaLabel = label;
  return button;
}

export const iconButton = (icon, label, onclick) => setIcon(h("button", { class: "icon", onclick }), icon, label);

export function dialog(title, ...children) {
  const close = h("button", { class: "close", "aria-label": "Close", onclick: () => box.close() }, "×");
  const box = h("dialog", { "aria-label": title, closedby: "any" }, h("h2", {}, title), ...children, close);
  return box;
}

export const tabList = (label, tabs) => h("div", { role: "tablist", "aria-label": label }, ...tabs);

export const range = ([low, high]) => (low === high ? figure(low) : `${figure(low)} to ${figure(high)}`);
