// What the page shows when a user's program fails: the faulty line, and that the run is of an earlier version.

import { h } from "../dom.js";
import { sourceLine } from "../player/listing.js";

/**
 * @param {import("../connection/connection.js").Connection} server
 * @param {import("../player/player.js").Player} player
 * @param {ReturnType<typeof import("./notices.js").notices>} notes
 */
export function showFaults(server, player, notes) {
  const explain = () => notes.say(server.parts.fault.text, true);
  const badge = h("button", { class: "outdated", hidden: true, onclick: explain });
  // The stage would take the press for a click on the graph.
  badge.addEventListener("pointerdown", (/** @type {Event} */ event) => event.stopPropagation());
  player.stage.element.append(badge);

  let restoreWording = () => {};

  /**
   * The listing is of the last good version, in which the line may well be right.
   * @param {HTMLElement | undefined} row
   * @param {string | null | undefined} wording
   */
  function reword(row, wording) {
    restoreWording();
    const earlier = row?.querySelector("span");
    if (!earlier || !wording) return;
    const faulty = sourceLine(wording);
    earlier.replaceWith(faulty);
    restoreWording = () => faulty.replaceWith(earlier);
  }

  /** @returns {HTMLElement | undefined} the row that is marked */
  function markLine() {
    const { notice, fault } = server.parts;
    const line = notice?.line ?? fault?.line;
    const rows = [...player.side.querySelectorAll(".listing.source li")];
    for (const row of rows) row.classList.toggle("faulty", Number(row.dataset.line) === line);
    return rows.find((row) => row.classList.contains("faulty"));
  }

  function show() {
    const { fault } = server.parts;
    badge.hidden = !fault;
    badge.textContent = fault?.outdated ? "Out of date: the last good run" : "Your program does not run";
    badge.title = fault?.text ?? "";
    const row = markLine();
    reword(row, fault?.wording);
    const list = row?.parentElement;
    if (!row || !list) return;
    const top = row.offsetTop - list.scrollTop;
    if (top < 0 || top + row.offsetHeight > list.clientHeight)
      list.scrollTop = row.offsetTop - list.clientHeight / 2;
  }

  server.on(["fault", "notice", "page"], show);
  show();
}
