// The one line for errors and notes, from the workbench or from the page itself.

import { h } from "../dom.js";
import { isChange } from "../link/connection.js";

const RECONNECTING =
  "The connection to the server is lost. The run still plays, and the page will resume by itself.";
const CUT_OFF = "The connection to the server is lost. The run still plays, but no change can be made.";

/** @param {import("../link/connection.js").Connection} server */
export function notices(server) {
  const text = h("span");
  const dismiss = h("button", { class: "close", "aria-label": "Dismiss", onclick: dismissShown }, "×");
  const element = h("div", { class: "notice", role: "alert" }, text, dismiss);
  const busy = h("div", { class: "busy" }, server.served ? "Working…" : "Waiting for Python…");
  let message = { text: "", bad: false };
  let warning = "";
  let refused = false;

  function aboutTheConnection() {
    const refusal = refused ? "That change was not made. " : "";
    if (!server.recovery) return refusal + CUT_OFF;
    const changes = server.changesWaiting;
    const waiting =
      changes === 1 ? " Your change is then applied." : ` Your ${changes} changes are then applied.`;
    return refusal + RECONNECTING + (changes ? waiting : "");
  }

  function show() {
    const lost = !server.connected;
    refused &&= lost;
    const words = lost ? aboutTheConnection() : (!message.bad && warning) || message.text;
    if (text.textContent !== words) text.textContent = words;
    element.hidden = !words;
    element.classList.toggle("error", lost || message.bad || Boolean(warning));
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
    say("");
    server.send({ action: "dismiss" });
  }

  const follow = () => say(server.parts.notice?.text ?? "", server.parts.notice?.bad);
  server.on("notice", follow);
  server.on("failure", (words) => say(words, true));
  server.on("status", show);
  server.on("refused", (request) => {
    refused ||= isChange(request);
    show();
  });
  follow();
  return { element, busy, say, warn };
}
