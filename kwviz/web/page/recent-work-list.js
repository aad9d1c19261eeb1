// Earlier work: the offer in a new tab, and the list under Open.

import { h, iconButton } from "../dom.js";
import { keepPositioned } from "./notice-position.js";
import { shelve, shelved, tokenOnShelf, unshelve } from "./saved-work.js";

/** @typedef {(work: import("./page-screen.js").Place & {token: string}) => void} Restorer */

/** @type {[Intl.RelativeTimeFormatUnit, number][]} */
const TIME_UNITS = [
  ["day", 86_400_000],
  ["hour", 3_600_000],
  ["minute", 60_000],
];

/** @param {number} time */
function ago(time) {
  const age = Date.now() - time;
  const [unit, length] = TIME_UNITS.find(([, each]) => age >= each) ?? [];
  return unit && length
    ? new Intl.RelativeTimeFormat("en").format(-Math.floor(age / length), unit)
    : "just now";
}

/** @param {import("./saved-work.js").Piece} piece */
const workOf = ({ id, place }) => ({ ...place, token: tokenOnShelf(id) });

/**
 * @param {import("./page-screen.js").PageScreen} screen
 * @param {Restorer} restore
 */
export function offerLatest(screen, restore) {
  const [piece] = shelved();
  if (!piece || piece.declined || tokenOnShelf(piece.id) === screen.own?.token) return;

  function decline() {
    offer.remove();
    const current = shelved().find(({ id }) => id === piece.id);
    if (current) shelve({ ...current, declined: true });
  }
  const offer = h(
    "section",
    { class: "notice offer", "aria-label": "Earlier work" },
    h("span", {}, `Your work from ${ago(piece.saved)}: ${piece.summary}`),
    h("button", { class: "strong", onclick: () => restore(workOf(piece)) }, "Restore"),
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
 * @param {Restorer} restore
 * @param {(id: string) => void} forgotten
 */
export function recentList(restore, forgotten) {
  const list = h("ul");
  const element = h(
    "section",
    { class: "recent", "aria-label": "Recent" },
    h("h3", {}, "Recent, in this browser"),
    list,
  );

  /** @param {import("./saved-work.js").Piece} piece */
  function row(piece) {
    function open() {
      element.closest("dialog").close();
      restore(workOf(piece));
    }
    function forget() {
      unshelve(piece.id);
      forgotten(piece.id);
      refresh();
    }
    const button = h(
      "button",
      { onclick: open },
      h("span", {}, piece.summary),
      h("small", {}, ago(piece.saved)),
    );
    return h("li", {}, button, iconButton("clear", `Forget ${piece.summary}`, forget));
  }

  function refresh() {
    list.replaceChildren(...shelved().map(row));
    element.hidden = !list.children.length;
  }
  return { element, refresh };
}
