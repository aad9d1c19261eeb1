// The one line for errors and notes, from the workbench or from the page itself.

import { h } from "../dom.js";
import { isChange } from "../connection/connection.js";

const RECONNECTING =
  "The connection to the server is lost. The run still plays, and the page will resume by itself.";
const CUT_OFF = "The connection to the server is lost. The run still plays, but no change can be made.";

/** @param {import("../connection/connection.js").Connection} server */
export function notices(server) {
  const text = h("span");
  const dismiss = h("button", { class: "close", "aria-label": "Dismiss", onclick: dismissShown }, "×");
  const accept = () => server.send({ action: "accept", part: offering() });
  const offer = h("button", { class: "accept", onclick: accept });
  const element = h("div", { class: "notice", role: "alert" }, text, offer, dismiss);
  const busy = h("div", { class: "busy" }, server.served ? "Working…" : "Waiting for Python…");
  let message = { text: "", bad: false };
  let warning = "";
  let refused = false;
  /** @type {object | null} */
  let dismissedFault = null;

  function aboutTheConnection() {
    const refusal = refused ? "That change was not made. " : "";
    if (!server.recovery) return refusal + CUT_OFF;
    const changes = server.changesWaiting;
    const waiting =
      changes === 1 ? " Your change is then applied." : ` Your ${changes} changes are then applied.`;
    return refusal + RECONNECTING + (changes ? waiting : "");
  }

  /** @returns {string | undefined} the part whose words are on show, if it has something to offer */
  function offering() {
    const { parts } = server;
    return ["notice", "fault"].find((part) => parts[part]?.offer && parts[part].text === text.textContent);
  }

  function show() {
    const lost = !server.connected;
    refused &&= lost;
    const words = lost ? aboutTheConnection() : (!message.bad && warning) || message.text;
    if (text.textContent !== words) text.textContent = words;
    element.hidden = !words;
    element.classList.toggle("error", lost || message.bad || Boolean(warning));
    const part = offering();
    const label = part ? server.parts[part].offer : "";
    if (offer.textContent !== label) offer.textContent = label;
    offer.hidden = !label;
    dismiss.hidden = lost;
    busy.hidden = lost || !server.waiting.length;
  }

  /**
   * @param {string} words
   * @param {boolean} bad
   */
  function say(words, bad = false) {
    message = { text: words, bad };
    show();
  }

  /** @param {string} words which stay until they are dismissed or taken back */
  function warn(words) {
    warning = words;
    show();
  }

  function dismissShown() {
    if (!message.bad) warning = "";
    if (message.text === server.parts.fault?.text) dismissedFault = server.parts.fault;
    say("");
    server.send({ action: "dismiss" });
  }

  // A program's fault comes back after any other notice, unless it was dismissed.
  function follow() {
    const { notice, fault } = server.parts;
    if (notice?.text || !fault || fault === dismissedFault) say(notice?.text ?? "", notice?.bad);
    else say(fault.text, true);
  }

  server.on(["notice", "fault"], follow);
  server.on("failure", (words) => say(words, true));
  server.on("status", show);
  server.on("refused", (request) => {
    refused ||= isChange(request);
    show();
  });
  follow();
  return { element, busy, say, warn };
}
