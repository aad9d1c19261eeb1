// Copy link, and saving a file.

import { dialog, h } from "../dom.js";
import { bytesOf } from "../player/unpack.js";
import { exportDialog } from "./export-dialog.js";

const LONGEST_LINK = 1_000_000; // Firefox opens nothing longer

export function linkButton(clock, comparison, say) {
  const field = h("textarea", { readonly: true, rows: 5, "aria-label": "Link" });
  const byHand = dialog("Copy this link", field);
  async function copy() {
    const { lesson, token } = clock.run, compare = comparison() ? `compare=${encodeURIComponent(comparison())}&` : "";
    const link = location.origin + location.pathname + (lesson ? `?${new URLSearchParams({ lesson: lesson.name, page: lesson.number })}` : `#step=${clock.index}&${compare}scenario=${token}`);
    if (link.length > LONGEST_LINK) return say("This graph is too large for a link. Export it as a scenario instead.");
    try {
      await navigator.clipboard.writeText(link);
      say(lesson ? "The link to this page of the lesson is copied." : "The link is copied. It holds the graph, the settings and this step.");
    } catch { // browsers keep the clipboard from pages served over plain http
      field.value = link;
      byHand.showModal();
      field.select();
    }
  }
  return h("div", {}, h("button", { onclick: copy }, "Copy link"), byHand);
}

export function exportButton(clock, send, menus, tabs) {
  const { element, open } = exportDialog(menus, send);
  return h("div", { class: "exports" }, h("button", { onclick: () => open(tabs(), clock) }, "Export"), element);
}

export const saveFile = ({ name, content }) => saveBlob(name, new Blob([bytesOf(content)]));

export function saveBlob(name, blob) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
