// Lets the user return to saved work: the offer in a new tab, and the list under Open.

import { h, iconButton } from "../dom.js";
import { keepPositioned } from "./notice-position.js";
import { deleteSavedWork, listSavedWork, readSavedToken, writeSavedWork } from "./saved-work.js";

/** @typedef {(work: import("./arrive-request.js").Work) => void} RestoreWork */

/** @type {[Intl.RelativeTimeFormatUnit, number][]} */
const TIME_UNITS = [
  ["day", 86_400_000],
  ["hour", 3_600_000],
  ["minute", 60_000],
];

/** @param {number} time */
function timeAgo(time) {
  const age = Date.now() - time;
  const [unit, length] = TIME_UNITS.find(([, each]) => age >= each) ?? [];
  return unit && length
    ? new Intl.RelativeTimeFormat("en").format(-Math.floor(age / length), unit)
    : "just now";
}

/** @param {import("./saved-work.js").SavedWork} entry */
const workOf = ({ id, place }) => ({ ...place, token: readSavedToken(id) });

/**
 * @param {import("./page-screen.js").PageScreen} screen
 * @param {RestoreWork} restore
 */
export function offerLatestWork(screen, restore) {
  const [entry] = listSavedWork();
  if (!entry || entry.declined || readSavedToken(entry.id) === screen.usersRun?.token) return;

  function decline() {
    offer.remove();
    const current = listSavedWork().find(({ id }) => id === entry.id);
    if (current) writeSavedWork({ ...current, declined: true });
  }
  const offer = h(
    "section",
    { class: "notice offer", "aria-label": "Earlier work" },
    h("span", {}, `Your work from ${timeAgo(entry.saved)}: ${entry.summary}`),
    h("button", { class: "strong", onclick: () => restore(workOf(entry)) }, "Restore"),
    h(
      "button",
      { class: "close", "aria-label": "Not now", title: "It stays under Open", onclick: decline },
      "×",
    ),
  );
  screen.root.append(offer);
  keepPositioned(offer, screen.root);
  screen.addEventListener("run", () => offer.remove(), { once: true });
}

/**
 * @param {RestoreWork} restore
 * @param {(id: string) => void} onDelete
 */
export function recentWorkList(restore, onDelete) {
  const list = h("ul");
  const element = h(
    "section",
    { class: "recent", "aria-label": "Recent" },
    h("h3", {}, "Recent, in this browser"),
    list,
  );

  /** @param {import("./saved-work.js").SavedWork} entry */
  function row(entry) {
    function open() {
      element.closest("dialog").close();
      restore(workOf(entry));
    }
    function forget() {
      deleteSavedWork(entry.id);
      onDelete(entry.id);
      refresh();
    }
    const button = h(
      "button",
      { onclick: open },
      h("span", {}, entry.summary),
      h("small", {}, timeAgo(entry.saved)),
    );
    return h("li", {}, button, iconButton("clear", `Forget ${entry.summary}`, forget));
  }

  function refresh() {
    list.replaceChildren(...listSavedWork().map(row));
    element.hidden = !list.children.length;
  }
  return { element, refresh };
}
