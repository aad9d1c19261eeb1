// The one line for errors and notes, from the server or from the page itself.

import { h } from "../dom.js";

export function notice(model, server) {
  const text = h("span");
  const dismiss = h("button", { class: "close", "aria-label": "Dismiss", onclick: () => (say(""), server.connected && server.send({ action: "dismiss" })) }, "×");
  const reconnect = h("button", { hidden: true, onclick: () => location.reload() }, "Reconnect");
  const element = h("div", { class: "notice", role: "alert" }, text, reconnect, dismiss);

  function say(words, bad = false) {
    [text.textContent, element.hidden] = [words, !words];
    element.classList.toggle("error", bad);
  }
  function offline() {
    say("The connection to the server is lost. Your graph is kept and still plays; changes need the server.", true);
    [reconnect.hidden, dismiss.hidden] = [false, true];
  }
  const follow = () => say(model.error || model.note, Boolean(model.error));
  model.on(["error", "note", "playback"], follow);
  follow();
  return { element, say, offline };
}
