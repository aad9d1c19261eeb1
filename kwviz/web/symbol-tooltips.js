// The tooltip that says what a symbol means when it is pointed at, tapped or focused.

import { formula, h } from "./dom.js";
import { SYMBOLS } from "./symbols.js";

const TOOLTIP_GAP = 8;
// A symbol in one of these is reached through its control, whose focus explains them all.
const CONTROLS_WITH_SYMBOLS = "button, .listing li";

/** @param {string} symbol */
function symbolExplanation(symbol) {
  const [name, meaning] = SYMBOLS.get(symbol) ?? [];
  return h("p", {}, h("b", {}, ...formula(symbol), `: ${name}`), ...formula(meaning));
}

/**
 * @param {HTMLElement} tip
 * @param {Element} anchor
 */
function positionTooltip(tip, anchor) {
  const { left, right, top, bottom } = anchor.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = tip;
  const x = Math.min((left + right - width) / 2, innerWidth - width - TOOLTIP_GAP);
  const y = top > height + 2 * TOOLTIP_GAP ? top - height - TOOLTIP_GAP : bottom + TOOLTIP_GAP;
  tip.style.left = `${Math.max(TOOLTIP_GAP, x)}px`;
  tip.style.top = `${y}px`;
}

/**
 * Makes the Tab key stop once at each symbol of a card, however often it appears there.
 * @param {HTMLElement} root
 */
function setTabStops(root) {
  for (const card of root.querySelectorAll(".card")) {
    const seen = new Set();
    for (const each of card.querySelectorAll(".symbol")) {
      if (each.closest(CONTROLS_WITH_SYMBOLS) || !each.getClientRects().length) continue;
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
  const watcher = new MutationObserver(() => {
    if (!explained?.isConnected) explain(null);
  });

  /** @param {Element | null} anchor a symbol, or what holds some; null hides the tooltip */
  function explain(anchor) {
    const found = anchor?.matches(".symbol") ? [anchor] : [...(anchor?.querySelectorAll(".symbol") ?? [])];
    const symbols = new Set(found.map((each) => each.textContent ?? ""));
    explained?.removeAttribute("aria-describedby");
    watcher.disconnect();
    explained = symbols.size ? anchor : null;
    tip.hidden = !explained;
    if (!explained) return;
    tip.replaceChildren(...[...symbols].map(symbolExplanation));
    (explained.closest("dialog") ?? root).append(tip);
    positionTooltip(tip, explained);
    explained.setAttribute("aria-describedby", tip.id);
    watcher.observe(root, { childList: true, subtree: true });
  }

  /** @param {Event} event */
  const targetOf = (event) => /** @type {Element} */ (event.target);
  // On a move, not on entering: text that changes under a resting mouse should not bring up a tip.
  root.addEventListener("pointermove", (event) => {
    if (event.target !== explained) explain(targetOf(event).closest(".symbol"));
  });
  root.addEventListener("click", (event) => explain(targetOf(event).closest(".symbol")));
  root.addEventListener("pointerleave", ({ pointerType }) => {
    if (pointerType === "mouse") explain(null);
  });
  function hideUnlessFocused() {
    if (!explained?.matches(":focus-within")) explain(null);
  }
  root.addEventListener("scroll", hideUnlessFocused, true);
  root.addEventListener("focusout", () => explain(null));
  root.addEventListener("focusin", (event) => {
    const target = targetOf(event);
    if (target.matches(".symbol")) explain(target);
    else if (target.matches("button:focus-visible")) explain(target.closest(".listing li") ?? target);
  });
  root.addEventListener("keydown", ({ key }) => key === "Tab" && setTabStops(root));
  root.addEventListener("keyup", ({ key }) => key === "Escape" && explain(null));
}
