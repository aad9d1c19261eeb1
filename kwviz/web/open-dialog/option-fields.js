// The fields for a file's reading options. Each shows what the reader detected until the user overrides it.

import { h } from "../dom.js";

/** @import { FilePreview, PreviewTable, ReadOptions } from "../connection/protocol.js" */

/**
 * @template Value
 * @typedef {[value: Value, words: string][]} MenuEntries
 */

/** @type {MenuEntries<boolean>} */
const HEADER_ENTRIES = [
  [true, "First row"],
  [false, "None"],
];
/** @type {MenuEntries<string>} */
const SEPARATOR_ENTRIES = [
  [",", "Comma"],
  [";", "Semicolon"],
  ["\t", "Tab"],
  [" ", "Spaces"],
  ["|", "Bar"],
  [":", "Colon"],
];

/**
 * A menu whose first entry, Auto, leaves the option to the reader.
 * @template Value
 * @param {string} label
 * @param {(value: Value | undefined) => void} onChoose
 */
function overrideMenu(label, onChoose) {
  /** @type {unknown[]} */
  let values = [];
  const menu = h("select", {
    onchange: () => onChoose(/** @type {Value | undefined} */ (values[menu.selectedIndex - 1])),
  });
  const element = h("label", {}, h("span", {}, label), menu);

  /**
   * @param {MenuEntries<Value>} entries
   * @param {Value | null | undefined} chosen The user's choice; undefined for Auto.
   * @param {Value | null | undefined} detected
   * @param {boolean} applies
   */
  function show(entries, chosen, detected, applies) {
    values = entries.map(([value]) => value);
    const detectedWords = applies && chosen === undefined && entries[values.indexOf(detected)]?.[1];
    const texts = [detectedWords ? `${detectedWords} (auto)` : "Auto", ...entries.map(([, words]) => words)];
    menu.length = texts.length;
    texts.forEach((text, i) => (menu.options[i].text = text));
    menu.selectedIndex = values.indexOf(chosen) + 1;
    menu.disabled = !applies && chosen === undefined;
  }
  return { element, show };
}

/**
 * @param {MenuEntries<string>} formats
 * @param {(changes: ReadOptions) => void} onChange
 */
export function tableFields(formats, onChange) {
  // The columns' roles are dropped when the columns or the kind of table change.
  const format = overrideMenu("Format", (/** @type {string | undefined} */ value) =>
    onChange({ format: value, columns: undefined }),
  );
  const header = overrideMenu("Header", (/** @type {boolean | undefined} */ value) =>
    onChange({ header: value }),
  );
  const separator = overrideMenu("Separator", (/** @type {string | undefined} */ value) =>
    onChange({ separator: value, columns: undefined }),
  );
  const sheet = overrideMenu("Sheet", (/** @type {string | undefined} */ value) =>
    onChange({ sheet: value, columns: undefined, radius: undefined }),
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
   * @param {ReadOptions} options
   * @param {PreviewTable | undefined} table
   */
  function show(options, table) {
    if (table || options.sheet === undefined) sheets = table?.sheets ?? [];
    const isTable = Boolean(table);
    format.show(formats, options.format, table?.format, true);
    header.show(HEADER_ENTRIES, options.header, Boolean(table?.header.length), isTable);
    separator.show(SEPARATOR_ENTRIES, options.separator, table?.separator, isTable);
    /** @type {MenuEntries<string>} */
    const titles = sheets.map((title) => [title, title]);
    const chosen = typeof options.sheet === "number" ? table?.sheet : options.sheet;
    sheet.show(titles, chosen, table?.sheet, isTable);
    sheet.element.hidden = !sheets.length;
    separator.element.hidden = sheets.length > 0;
  }
  return { element, show };
}

/** @param {(radius: string | undefined) => void} onChange */
export function radiusField(onChange) {
  const input = h("input", {
    inputmode: "decimal",
    autocomplete: "off",
    oninput: () => onChange(input.value),
  });
  const label = h("span", {}, "Radius");
  const degree = h("output");
  const presetButton = h("button", { type: "button", onclick: applyPreset });
  const element = h("div", { class: "reach" }, h("label", {}, label, input), degree, presetButton);
  /** @type {string | undefined} What the button sets: the connecting radius, or undefined for the proposed one. */
  let presetRadius;

  function applyPreset() {
    input.value = presetRadius ?? input.placeholder;
    onChange(presetRadius);
  }

  /**
   * @param {string | undefined} typed
   * @param {FilePreview} preview
   */
  function show(typed, { radius, graph }) {
    element.classList.toggle("absent", !radius);
    if (!radius) return;
    const { proposed, connecting, connectingFits, unit } = radius;
    label.textContent = unit ? `Radius (${unit})` : "Radius";
    input.placeholder = String(proposed);
    if (typed === undefined || !input.matches(":focus")) input.value = typed || input.placeholder;
    degree.textContent = graph?.nodes ? `mean degree ${+((2 * graph.edges) / graph.nodes).toFixed(1)}` : "";
    const isConnecting = (typed || input.placeholder) === String(connecting);
    const offersProposed = isConnecting && proposed !== connecting;
    presetRadius = offersProposed || proposed === connecting ? undefined : String(connecting);
    presetButton.textContent = offersProposed ? "Make it readable" : "Connect all";
    presetButton.title = `Radius ${offersProposed ? proposed : connecting} ${unit}`;
    presetButton.disabled = !connectingFits || (isConnecting && !offersProposed);
  }
  return { element, show };
}
