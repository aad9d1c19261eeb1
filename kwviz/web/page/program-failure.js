// What the page shows when a user's program fails: the failing line, and that the run is of an earlier version.

import { h } from "../dom.js";
import { sourceLine } from "../player/listing.js";

/**
 * @param {import("../connection/connection.js").Connection} server
 * @param {import("../player/interfaces.js").Player} player
 * @param {import("./notices.js").Notices} notices
 */
export function showProgramFailures(server, player, notices) {
  const explain = () => notices.showProgramFailure();
  const badge = h("button", { class: "outdated", hidden: true, onclick: explain });
  // The stage would take the press for a click on the graph.
  badge.addEventListener("pointerdown", (/** @type {Event} */ event) => event.stopPropagation());
  player.stage.element.append(badge);

  let restoreLine = () => {};

  /**
   * Puts the failing line in its row, since the listing is of the last good version.
   * @param {HTMLElement | undefined} row
   * @param {string | null | undefined} lineText
   */
  function showFailingText(row, lineText) {
    restoreLine();
    const earlier = row?.querySelector("span");
    if (!earlier || !lineText) return;
    const failing = sourceLine(lineText);
    earlier.replaceWith(failing);
    restoreLine = () => failing.replaceWith(earlier);
  }

  /** @returns {HTMLElement | undefined} the row that is marked */
  function markLine() {
    const { notice, programFailure } = server.parts;
    const line = notice?.line ?? programFailure?.line;
    const rows = [
      .../** @type {NodeListOf<HTMLElement>} */ (player.side.querySelectorAll(".listing.source li")),
    ];
    for (const row of rows) row.classList.toggle("faulty", Number(row.dataset.line) === line);
    return rows.find((row) => row.classList.contains("faulty"));
  }

  function show() {
    const failure = server.parts.programFailure;
    badge.hidden = !failure;
    badge.textContent = failure?.outdated ? "Out of date: the last good run" : "Your program does not run";
    badge.title = failure?.text ?? "";
    const row = markLine();
    showFailingText(row, failure?.lineText);
    const list = row?.parentElement;
    if (!row || !list) return;
    const top = row.offsetTop - list.scrollTop;
    if (top < 0 || top + row.offsetHeight > list.clientHeight)
      list.scrollTop = row.offsetTop - list.clientHeight / 2;
  }

  server.on(["programFailure", "notice", "page"], show);
  show();
}
