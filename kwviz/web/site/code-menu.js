// The row above the editor: which program is open, whether it is saved, and Download.

import { h, iconButton } from "../dom.js";
import { keepTextFitted } from "../fit-text.js";
import { saveBlob } from "../page/share.js";

/**
 * @param {import("./code-drafts.js").Drafts} drafts
 * @param {import("./code-tab.js").EditorConfig} config
 * @param {() => void} onOpen called when another program is chosen
 */
export function codeMenu(drafts, { originals, file }, onOpen) {
  const menu = h("select", { "aria-label": "Program", onchange: choose, onfocus: refresh });
  const state = h("span", { "aria-live": "polite" });
  const saved = keepTextFitted(h("div", { class: "saved" }, state));
  const download = iconButton("download", "Download", () => saveBlob(file, new Blob([drafts.text])));
  let listed = "";

  function choose() {
    const [{ text, dataset }] = menu.selectedOptions;
    if (dataset.original === "true") drafts.startFrom(text);
    else drafts.open(text);
    onOpen();
  }

  /**
   * @param {string} label
   * @param {string[]} names
   * @param {boolean} original
   */
  function group(label, names, original) {
    const isOpen = (/** @type {string} */ name) => name === drafts.name && original === drafts.isOriginal;
    const options = names.map((name) =>
      h("option", { "data-original": original, ...(isOpen(name) && { selected: true }) }, name),
    );
    return names.length ? h("optgroup", { label }, ...options) : "";
  }

  function refresh() {
    const draftNames = [...new Set([...drafts.names(), ...(drafts.isOriginal ? [] : [drafts.name])])];
    if (state.textContent !== drafts.saveStatus) state.textContent = drafts.saveStatus;
    state.className = drafts.unsaved.has(drafts.name) ? "bad" : "quiet";
    const listing = JSON.stringify([draftNames, drafts.name]);
    if (listing === listed) return;
    listed = listing;
    const others = originals.map(([name]) => name);
    menu.replaceChildren(group("Your code", draftNames, false), group("Start from", others, true));
  }

  refresh();
  return { element: h("div", { class: "draft-menu" }, menu, saved, download), refresh };
}
