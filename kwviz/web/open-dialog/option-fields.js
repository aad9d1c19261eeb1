// The options of a reading. Each field shows what the reader found until the user overrules it.

import { h } from "../dom.js";

/** @typedef {import("./remote-reader.js").ReadingOptions} FieldOptions */
/** @typedef {[value: any, words: string][]} FieldEntries */

/** @type {FieldEntries} */
const HEADER_ENTRIES = [
  [true, "First row"],
  [false, "None"],
];
/** @type {FieldEntries} */
const SEPARATOR_ENTRIES = [
  [",", "Comma"],
  [";", "Semicolon"],
  ["\t", "Tab"],
  [" ", "Spaces"],
  ["|", "Bar"],
  [":", "Colon"],
];

/**
 * @param {string} label
 * @param {(value: any) => void} chosen
 */
function overrulingMenu(label, chosen) {
  /** @type {any[]} */
  let values = [];
  const menu = h("select", { onchange: () => chosen(values[menu.selectedIndex - 1]) });
  const element = h("label", {}, h("span", {}, label), menu);

  /**
   * @param {FieldEntries} entries
   * @param {any} given
   * @param {any} found
   * @param {boolean} applies
   */
  function show(entries, given, found, applies) {
    values = entries.map(([value]) => value);
    const detected = applies && given === undefined && entries[values.indexOf(found)]?.[1];
    const texts = [detected ? `${detected} (auto)` : "Auto", ...entries.map(([, words]) => words)];
    menu.length = texts.length;
    texts.forEach((text, i) => (menu.options[i].text = text));
    menu.selectedIndex = values.indexOf(given) + 1;
    menu.disabled = !applies && given === undefined;
  }
  return { element, show };
}

/**
 * @param {FieldEntries} formats
 * @param {(changes: FieldOptions) => void} changed
 */
export function tableFields(formats, changed) {
  // Roles go with the columns or the kind of table that they were chosen for.
  const format = overrulingMenu("Format", (value) => changed({ format: value, columns: undefined }));
  const header = overrulingMenu("Header", (value) => changed({ header: value }));
  const separator = overrulingMenu("Separator", (value) => changed({ separator: value, columns: undefined }));
  const sheet = overrulingMenu("Sheet", (value) =>
    changed({ sheet: value, columns: undefined, radius: undefined }),
  );
  const element = h(
    "div",
    { class: "fields" },
    format.element,
    header.element,
    separator.element,
    sheet.element,
  );
  /** @type {string[]} Kept while an empty sheet is chosen, which has no rows to bring them. */
  let sheets = [];

  /**
   * @param {FieldOptions} options
   * @param {import("./remote-reader.js").PreviewTable | undefined} table
   */
  function show(options, table) {
    if (table || options.sheet === undefined) sheets = table?.sheets ?? [];
    const isTable = Boolean(table);
    format.show(formats, options.format, table?.format, true);
    header.show(HEADER_ENTRIES, options.header, Boolean(table?.header.length), isTable);
    separator.show(SEPARATOR_ENTRIES, options.separator, table?.separator, isTable);
    /** @type {FieldEntries} */
    const titles = sheets.map((title) => [title, title]);
    const given = typeof options.sheet === "number" ? table?.sheet : options.sheet;
    sheet.show(titles, given, table?.sheet, isTable);
    sheet.element.hidden = !sheets.length;
    separator.element.hidden = sheets.length > 0;
  }
  return { element, show };
}

/** @param {(radius: string | undefined) => void} changed */
export function radiusField(changed) {
  const input = h("input", {
    inputmode: "decimal",
    autocomplete: "off",
    oninput: () => changed(input.value),
  });
  const label = h("span", {}, "Radius");
  const degree = h("output");
  const other = h("button", { type: "button", onclick: offerOther });
  const element = h("div", { class: "reach" }, h("label", {}, label, input), degree, other);
  /** @type {string | undefined} What the button sets: the connecting radius, or else none, for the proposed one. */
  let offered;

  function offerOther() {
    input.value = offered ?? input.placeholder;
    changed(offered);
  }

  /**
   * @param {string | undefined} typed
   * @param {import("./remote-reader.js").Preview} preview
   */
  function show(typed, { radius, graph }) {
    element.classList.toggle("absent", !radius);
    if (!radius) return;
    const { proposed, connecting, connectingFits, unit } = radius;
    label.textContent = unit ? `Radius (${unit})` : "Radius";
    input.placeholder = String(proposed);
    if (typed === undefined || !input.matches(":focus")) input.value = typed || input.placeholder;
    degree.textContent = graph?.nodes ? `mean degree ${+((2 * graph.edges) / graph.nodes).toFixed(1)}` : "";
    const connects = (typed || input.placeholder) === String(connecting);
    const goesBack = connects && proposed !== connecting;
    offered = goesBack || proposed === connecting ? undefined : String(connecting);
    other.textContent = goesBack ? "Make it readable" : "Connect all";
    other.title = `Radius ${goesBack ? proposed : connecting} ${unit}`;
    other.disabled = !connectingFits || (connects && !goesBack);
  }
  return { element, show };
}
