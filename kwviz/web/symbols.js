// Marks the paper's symbols in a text, so that each can get a tooltip.

import GLOSSARY from "./symbols.json" with { type: "json" };

/** Each symbol's name and meaning. A symbol comes before those that it begins with. */
export const SYMBOLS = new Map(Object.entries(GLOSSARY));

/** @param {string} symbol */
function symbolPattern(symbol) {
  if (!/^[a-z]+$/i.test(symbol)) return symbol.replace(/[()]/g, "\\$&");
  // The letter a is an article too, and then a noun follows it.
  const lookahead =
    symbol === "a" ? "(?=\\s(?:[≤≥=←<>]|(?:is|drops|over|around|to)\\s)|$)" : "(?![A-Za-z0-9_-])";
  return `(?<![A-Za-z0-9_.'’-]|[Nn]odes? )${symbol}${lookahead}`;
}

const ANY_SYMBOL = new RegExp(`(${[...SYMBOLS.keys()].map(symbolPattern).join("|")})`);

/** @param {string} symbol */
function symbolElement(symbol) {
  const element = document.createElement("span");
  Object.assign(element, { className: "symbol", tabIndex: -1, textContent: symbol });
  element.dataset.symbol = symbol;
  // Most fonts hide the tilde of δ̃ inside the letter, so CSS draws it.
  if (symbol === "δ̃") {
    element.classList.add("tilde");
    element.replaceChildren("δ", Object.assign(document.createElement("span"), { textContent: "\u0303" }));
  }
  return element;
}

/**
 * The text in pieces, with an element for each symbol.
 * @param {string} text
 */
export const withSymbols = (text) =>
  text.split(ANY_SYMBOL).map((part, i) => (i % 2 ? symbolElement(part) : part));
