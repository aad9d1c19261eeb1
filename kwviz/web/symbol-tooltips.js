// Says what a symbol means when it is pointed at, tapped or focused.

import { formula, h } from "./dom.js";
import { SYMBOLS } from "./symbols.js";

const CLEARANCE = 8;
// A symbol in one of these is reached through its control, whose focus explains them all.
const SHARED_STOP = "button, .listing li";

/** @param {string} symbol */
function explanation(symbol) {
  const [name, meaning] = SYMBOLS.get(symbol) ?? [];
  return h("p", {}, h("b", {}, ...formula(symbol), `: ${name}`), ...formula(meaning));
}

/**
 * @param {HTMLElement} tip
 * @param {Element} anchor
 */
function placeBeside(tip, anchor) {
  const { left, right, top, bottom } = anchor.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = tip;
  const x = Math.min((left + right - width) / 2, innerWidth - width - CLEARANCE);
  const y = top > height + 2 * CLEARANCE ? top - height - CLEARANCE : bottom + CLEARANCE;
  tip.style.left = `${Math.max(CLEARANCE, x)}px`;
  tip.style.top = `${y}px`;
}

/**
 * The Tab key stops once at each symbol of a card, however often it appears there.
 * @param {HTMLElement} root
 */
function setTabStops(root) {
  for (const card of root.querySelectorAll(".card")) {
    const seen = new Set();
    for (const each of card.querySelectorAll(".symbol")) {
      if (each.closest(SHARED_STOP) || !each.getClientRects().length) continue;
      each.setAttribute("tabindex", seen.has(each.textContent) ? "-1" : "0");
      seen.add(each.textContent);
    }
  }
}

/** @param {HTMLElement} root */
export function explainSymbols(root) {
  const tip = h("div", { class: "meaning", id: "meaning", role: "tooltip", hidden: true });
  /** @type {Element | null} */
  let explained = null;
  // A step may replace the text that is being explained.
  const watcher = new MutationObserver(() => explained?.isConnected || explain(null));

  /** @param {Element | null} anchor a symbol, or what holds some */
  function explain(anchor) {
    const found = anchor?.matches(".symbol") ? [anchor] : [...(anchor?.querySelectorAll(".symbol") ?? [])];
    const symbols = new Set(found.map((each) => each.textContent ?? ""));
    explained?.removeAttribute("aria-describedby");
    watcher.disconnect();
    explained = symbols.size ? anchor : null;
    tip.hidden = !explained;
    if (!explained) return;
    tip.replaceChildren(...[...symbols].map(explanation));
    (explained.closest("dialog") ?? root).append(tip);
    placeBeside(tip, explained);
    explained.setAttribute("aria-describedby", tip.id);
    watcher.observe(root, { childList: true, subtree: true });
  }

  /** @param {any} event */
  const explainTarget = ({ target }) => explain(target.closest(".symbol"));
  // On a move, not on entering: text that changes under a resting mouse should not bring up a tip.
  root.addEventListener("pointermove", (event) => event.target === explained || explainTarget(event));
  root.addEventListener("click", explainTarget);
  root.addEventListener("pointerleave", ({ pointerType }) => pointerType === "mouse" && explain(null));
  root.addEventListener("scroll", () => explained?.matches(":focus-within") || explain(null), true);
  root.addEventListener("focusout", () => explain(null));
  root.addEventListener("focusin", (/** @type {any} */ { target }) => {
    if (target.matches(".symbol")) explain(target);
    else if (target.matches("button:focus-visible")) explain(target.closest(".listing li") ?? target);
  });
  root.addEventListener("keydown", ({ key }) => key === "Tab" && setTabStops(root));
  root.addEventListener("keyup", ({ key }) => key === "Escape" && explain(null));
}
