// The page's connection to its workbench: requests go out one at a time, and parts of the screen come back.
// protocol.d.ts describes both. Whatever is lost on the way is noticed, and asked for or sent again.

import { randomId } from "../random-id.js";
import { declarationOf, isChange } from "./requests.js";

/**
 * @import { Channel, Message, News, Parts, PartTexts, Position, Request } from "./protocol.js"
 *
 * @typedef {object} Recovery How to go on when the channel is dead.
 * @property {() => Promise<Channel>} reconnect opens a channel to a new workbench, or may throw `LoginNeeded`
 * @property {() => Request | null} restoreRequest gives that workbench the user's work
 *
 * @typedef {object} PendingRequest
 * @property {Request} request
 * @property {() => void} resolve
 * @property {number} [ticket] its number, once it has been sent
 */

const PING_WHEN_WAITING_S = 2;
const PING_WHEN_IDLE_S = 4;
const DEAD_AFTER_S = 9;
// A new workbench counts the serials in these parts afresh, so from it an equal text may still be news.
const PARTS_WITH_SERIALS = ["page", "notice", "comparison", "file"];

/** The server is there, but offers no channel until the user logs in. */
export class LoginNeeded extends Error {}

export class Connection extends EventTarget {
  /** The latest of each part. All that are not optional are there once the first screen has arrived. */
  parts = /** @type {Parts} */ ({});
  connected = true;
  /** Whether the last attempt to reconnect was turned away for want of a login. */
  needsLogin = false;
  /** @type {Recovery | null} */
  recovery = null;
  /** @type {Request | null} The request that the latest message answered, if it answered one. */
  lastAnswered = null;
  /** Tells this connection from other views of the same component. */
  id = randomId();
  /** @type {PartTexts} */
  #partTexts = {};
  /** @type {PendingRequest[]} The first is under way. */
  #pending = [];
  /** @type {PendingRequest | null} The one that restores the user's work, until it is answered. */
  #restoring = null;
  #lastTicket = 0;
  #lastNumber = 0;
  #silentSeconds = 0;
  #timeoutSeconds = DEAD_AFTER_S;
  #isReconnecting = false;
  /** @type {Position | undefined} Where Python wants the player, until the run that it belongs to is here. */
  #position;
  #channel;
  #timer;

  /**
   * @param {Channel} channel
   * @param {Message & {served: boolean, isSavedCopy?: boolean}} opening the first message
   */
  constructor(channel, opening) {
    super();
    this.served = opening.served;
    /** Whether the page is a file written by Panel's `save`, which has no Python behind it. */
    this.isSavedCopy = opening.isSavedCopy ?? false;
    this.#channel = channel;
    this.#listen(channel);
    if (opening.whole) this.#receive(opening);
    if (this.isSavedCopy) this.#markLost();
    this.#timer = setInterval(() => this.#tick(), 1000);
  }

  /** Whether no request will be answered, now or later. */
  get isCutOff() {
    return !this.connected && !this.recovery;
  }

  /** How many changes of the user's have not been answered. */
  get changesWaiting() {
    return this.waiting.filter(isChange).length;
  }

  /** The requests that have not been answered. */
  get waiting() {
    return this.#pending.map(({ request }) => request);
  }

  /**
   * Follows parts of the screen, or other news.
   * @template {keyof News} Name
   * @param {Name | Name[]} names
   * @param {(value: News[Name]) => void} listener called once for a message that has any of them
   */
  on(names, listener) {
    this.addEventListener("news", (event) => {
      const news = /** @type {CustomEvent<News>} */ (event).detail;
      const name = (Array.isArray(names) ? names : [names]).find((each) => each in news);
      if (name) listener(news[name]);
    });
  }

  /**
   * @param {Request} request
   * @returns {Promise<void>} settles once it is answered or refused
   */
  send(request) {
    return new Promise((resolve) => {
      this.#pending.push({ request, resolve });
      if (!this.connected) this.#refuseUndeliverable();
      else if (this.#pending.length === 1) this.#deliverNext();
      this.#announce({ status: true });
    });
  }

  /** @param {object} message one that needs no answer and may get lost */
  tell(message) {
    this.#channel.send(JSON.stringify(message));
  }

  close() {
    clearInterval(this.#timer);
    this.recovery = null;
  }

  /** @param {Channel} channel */
  #listen(channel) {
    channel.listen(
      (message) => channel === this.#channel && this.#receive(message),
      () => channel === this.#channel && this.#markLost(),
    );
  }

  /** @param {Partial<News>} news */
  #announce(news) {
    this.dispatchEvent(new CustomEvent("news", { detail: news }));
  }

  #deliverNext() {
    const [next] = this.#pending;
    if (!next || !(this.connected || next === this.#restoring)) return;
    next.ticket ??= ++this.#lastTicket;
    this.tell({ ...next.request, from: this.id, ticket: next.ticket });
  }

  /** @param {Message} message */
  #receive(message) {
    const [underWay] = this.#pending;
    const ticket = underWay?.ticket ?? Infinity;
    const answered = (message.answered?.[this.id] ?? 0) >= ticket;
    this.#silentSeconds = 0;
    const neverArrived = message.taken && (message.taken[this.id] ?? 0) < ticket;
    if (neverArrived) this.#deliverNext();
    // Until a new workbench has the user's work, what it shows must not replace that work.
    if (this.#restoring && !answered) return;
    if (message.position && message.position.by !== this.id) this.#position = message.position;
    if (!message.whole && !message.internalError && message.number !== this.#lastNumber + 1) {
      if (message.number > this.#lastNumber) this.tell({ action: "resend", after: message.number });
      return;
    }
    const wasLost = !this.connected;
    this.#lastNumber = message.number;
    this.connected = true;
    this.needsLogin = false;
    this.#restoring = null;
    this.lastAnswered = answered ? underWay.request : null;
    if (answered) {
      this.#pending.shift();
      this.#timeoutSeconds = DEAD_AFTER_S;
    }
    if (answered || wasLost) this.#deliverNext();
    this.#apply(message, answered || wasLost);
    if (answered) underWay.resolve();
  }

  /**
   * Updates the parts, and announces all that is new.
   * @param {Message} message
   * @param {boolean} status whether the status has changed too
   */
  #apply({ parts = {}, internalError, positionReceived }, status) {
    const events = Object.entries({ status, position: this.#position, internalError, positionReceived });
    const changed = Object.entries(parts).filter(([name, text]) => text !== this.#partTexts[name]);
    const parsed = Object.fromEntries(changed.map(([name, text]) => [name, JSON.parse(text)]));
    this.#position = undefined;
    Object.assign(this.#partTexts, parts);
    Object.assign(this.parts, parsed);
    this.#announce({ ...Object.fromEntries(events.filter(([, value]) => value)), ...parsed });
  }

  // Seconds are counted and not read off a clock, so that a page that was asleep does not give up on waking.
  #tick() {
    this.#silentSeconds++;
    if (!this.connected) this.#reconnect();
    if (this.#isPingDue) this.tell({ action: "ping" });
    // With no other channel to try, it is better to wait: a host app or a notebook may be busy for long.
    if (this.recovery && this.#silentSeconds >= this.#timeoutSeconds) this.#markLost();
  }

  /** Pings get rarer as the silence lasts: after 2, 4, 8 seconds and so on. */
  get #isPingDue() {
    if (!this.#pending.length && !this.recovery) return false;
    const first = this.#pending.length ? PING_WHEN_WAITING_S : PING_WHEN_IDLE_S;
    return this.#silentSeconds >= first && Number.isInteger(Math.log2(this.#silentSeconds));
  }

  #markLost() {
    if (this.#restoring) this.#pending.shift();
    const wasConnected = this.connected;
    this.#restoring = null;
    this.connected = false;
    this.#refuseUndeliverable();
    if (wasConnected) this.#announce({ status: true });
  }

  /** Drops the requests that no new workbench could carry out. */
  #refuseUndeliverable() {
    const refused = this.#pending.filter(
      ({ request }) => !this.recovery || declarationOf(request).needsSameWorkbench,
    );
    this.#pending = this.#pending.filter((each) => !refused.includes(each));
    for (const { request, resolve } of refused) {
      this.#announce({ refused: request });
      resolve();
    }
  }

  async #reconnect() {
    const { recovery } = this;
    if (!recovery || this.#isReconnecting || this.#restoring) return;
    this.#isReconnecting = true;
    let needsLogin = false;
    const channel = await recovery.reconnect().catch((error) => {
      needsLogin = error instanceof LoginNeeded;
      return null;
    });
    this.#isReconnecting = false;
    if (!this.connected && needsLogin !== this.needsLogin) {
      this.needsLogin = needsLogin;
      this.#announce({ status: true });
    }
    if (this.connected) channel?.close();
    else if (channel) this.#resume(channel, recovery.restoreRequest());
  }

  /**
   * Switches to a new workbench, which gets the user's work first and then the requests that wait.
   * @param {Channel} channel
   * @param {Request | null} restoreRequest
   */
  #resume(channel, restoreRequest) {
    const old = this.#channel;
    this.#channel = channel;
    old.close();
    this.#listen(channel);
    this.#lastNumber = this.#silentSeconds = 0;
    // A large answer on a slow network looks like a dead channel, so each attempt waits longer.
    this.#timeoutSeconds *= 2;
    for (const name of PARTS_WITH_SERIALS) delete this.#partTexts[name];
    for (const each of this.#pending) delete each.ticket;
    if (restoreRequest) {
      this.#restoring = { request: restoreRequest, resolve() {} };
      this.#pending.unshift(this.#restoring);
    } else {
      this.connected = true;
    }
    this.#deliverNext();
  }
}
