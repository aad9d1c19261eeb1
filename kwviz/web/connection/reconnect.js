// Opens a channel to a new session of the same app, without a reload. It speaks just enough of Bokeh's protocol.
// pyproject.toml admits only the minor versions of Bokeh and Panel on which its tests have passed.

import { LoginNeeded } from "./connection.js";
import { SESSION_TOKEN, decodeMessage } from "./panel-channel.js";

const CONNECT_TIMEOUT_MS = 6000;
const STATUSES_WITHOUT_LOGIN = [401, 403];

/** @typedef {any} BokehJson Whatever Bokeh has serialised. */

/**
 * Bokeh writes an object as a list of pairs, unless it has no need to.
 * @param {BokehJson} value
 */
const fieldsOf = (value) => (value?.type === "map" ? Object.fromEntries(value.entries ?? []) : (value ?? {}));

/**
 * @param {BokehJson} model
 * @returns {BokehJson} the first kwviz component in it
 */
function componentIn(model) {
  if (model?.attributes?.data?.attributes?.opening) return model;
  return model?.attributes?.children?.map(componentIn).find(Boolean);
}

/** A socket that carries Bokeh's messages, each as three frames: header, metadata and content. */
class BokehSocket extends EventTarget {
  /** @type {string[]} */
  #frames = [];

  /** @param {string} token */
  constructor(token) {
    super();
    const address = `${location.origin.replace("http", "ws")}${location.pathname.replace(/\/$/, "")}/ws`;
    this.socket = new WebSocket(address, ["bokeh", token]);
    this.socket.addEventListener("message", ({ data }) => typeof data === "string" && this.#receive(data));
  }

  /** @param {string} frame */
  #receive(frame) {
    if (this.#frames.push(frame) < 3) return;
    const [header, , content] = this.#frames.splice(0).map((text) => JSON.parse(text));
    this.dispatchEvent(new CustomEvent(header.msgtype, { detail: content }));
  }

  /**
   * @param {string} msgtype
   * @returns {Promise<BokehJson>} the content of the next such message
   */
  next(msgtype) {
    return new Promise((resolve, reject) => {
      this.addEventListener(msgtype, (event) => resolve(/** @type {CustomEvent} */ (event).detail), {
        once: true,
      });
      this.socket.addEventListener("close", reject);
    });
  }

  /**
   * @param {string} msgtype
   * @param {object} content
   */
  send(msgtype, content) {
    if (this.socket.readyState !== WebSocket.OPEN) return;
    for (const frame of [{ msgid: "kwviz", msgtype }, {}, content]) this.socket.send(JSON.stringify(frame));
  }

  /**
   * @param {string} name
   * @param {object} values
   */
  sendEvent(name, values) {
    const event = { type: "event", name, values: { type: "map", entries: Object.entries(values) } };
    this.send("PATCH-DOC", { events: [{ kind: "MessageSent", msg_type: "bokeh_event", msg_data: event }] });
  }
}

/**
 * Rejects while there is no server, or if it does not serve this app; with `LoginNeeded` if it wants a login.
 * @returns {Promise<import("./protocol.js").Channel & {build: string}>}
 */
export async function reconnect() {
  const signal = AbortSignal.timeout(CONNECT_TIMEOUT_MS);
  // A login page is not fetched: it may be another host's, and Panel's would redirect a login in another tab.
  const address = location.pathname + location.search;
  const page = await fetch(address, { cache: "no-store", redirect: "manual", signal });
  if (page.type === "opaqueredirect" || STATUSES_WITHOUT_LOGIN.includes(page.status)) throw new LoginNeeded();
  const token = (await page.text()).match(SESSION_TOKEN)?.[1];
  if (!token) throw new Error("The server does not offer the page.");
  const bokeh = new BokehSocket(token);
  const closeSocket = () => bokeh.socket.close();
  const deadline = setTimeout(closeSocket, CONNECT_TIMEOUT_MS);
  await bokeh.next("ACK").finally(() => clearTimeout(deadline));
  bokeh.send("PULL-DOC-REQ", {});
  const component = (await bokeh.next("PULL-DOC-REPLY")).doc.roots.map(componentIn).find(Boolean);
  if (!component) {
    closeSocket();
    throw new Error("The server's page is not this one.");
  }
  bokeh.sendEvent("document_ready", {});
  return {
    build: decodeMessage(component.attributes.data.attributes.opening).build,
    send: (data) => bokeh.sendEvent("data_event", { model: { id: component.id }, data }),
    listen(onMessage, onClose) {
      bokeh.socket.addEventListener("close", onClose);
      bokeh.addEventListener("PATCH-DOC", (patch) => {
        for (const { msg_data: event } of /** @type {CustomEvent} */ (patch).detail.events) {
          if (event?.name === "esm_event") onMessage(decodeMessage(fieldsOf(event.values).data));
        }
      });
    },
    close: closeSocket,
  };
}
