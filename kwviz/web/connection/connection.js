// The way to the workbench: requests go out one at a time, and parts of the screen come back.
// See kwviz.workbench.protocol for both. Whatever is lost on the way is noticed, and asked for or sent again.

/**
 * @typedef {object} Line Something that carries messages.
 * @property {(text: string) => void} send
 * @property {(hear: (message: any) => void, closed: () => void) => void} listen
 * @property {() => void} close
 *
 * @typedef {object} Recovery How to go on when the line is dead.
 * @property {() => Promise<Line>} redial opens a line to a new workbench
 * @property {() => object | null} restoring the request that gives that workbench the user's work
 *
 * @typedef {{request: any, resolve: () => void, ticket?: number}} Errand
 */

const PING_WHEN_WAITING_S = 2;
const PING_WHEN_IDLE_S = 4;
const DEAD_AFTER_S = 9;
// These refer to a history or a search, which a new workbench does not have.
const OF_ONE_WORKBENCH = ["undo", "redo", "hunt"];

/** @param {{action: string}} request the others only fetch or put away something */
export const isChange = ({ action }) =>
  !["solve", "prove", "view", "dismiss", "saved", "leave", "arrive", "upload", "discard"].includes(action);

export class Connection extends EventTarget {
  /** @type {Record<string, any>} The latest of each part. */
  parts = {};
  connected = true;
  /** @type {Recovery | null} */
  recovery = null;
  /** @type {any} The request that the latest message answered, if it answered one. */
  answering = null;
  /** @type {Record<string, string>} */
  #texts = {};
  /** @type {Errand[]} */
  #errands = [];
  /** @type {Errand | null} */
  #restoring = null;
  name = Math.random().toString(36).slice(2);
  #tickets = 0;
  #number = 0;
  #silence = 0;
  #patience = DEAD_AFTER_S;
  #dialling = false;
  /** @type {object | null} Where Python wants the player, until the run that it belongs to is here. */
  #place = null;
  #line;
  #timer;

  /**
   * @param {Line} line
   * @param {any} opening the first message, and whether a server is behind it, or a notebook's kernel
   */
  constructor(line, opening) {
    super();
    this.served = opening.served;
    this.#line = line;
    this.#listen(line);
    if (opening.whole) this.#hear(opening);
    this.#timer = setInterval(() => this.#tick(), 1000);
  }

  /** How many changes of the user's have not been answered. */
  get changesWaiting() {
    return this.waiting.filter(isChange).length;
  }

  /** The requests that have not been answered. */
  get waiting() {
    return this.#errands.map(({ request }) => request);
  }

  /**
   * @param {string | string[]} names of parts, or "status", "place", "noted", "failure" or "refused"
   * @param {(detail: any) => void} follow called once for a message that has any of them
   */
  on(names, follow) {
    this.addEventListener("news", (/** @type {any} */ { detail }) => {
      const name = [names].flat().find((each) => each in detail);
      if (name) follow(detail[name]);
    });
  }

  /**
   * @param {object} request
   * @returns {Promise<void>} settles once it is answered or refused
   */
  send(request) {
    return new Promise((resolve) => {
      this.#errands.push({ request, resolve });
      if (!this.connected) this.#refuseTheHopeless();
      else if (this.#errands.length === 1) this.#deliver();
      this.#announce({ status: true });
    });
  }

  /** @param {object} message one that needs no answer and may get lost */
  tell(message) {
    this.#line.send(JSON.stringify(message));
  }

  close() {
    clearInterval(this.#timer);
    this.recovery = null;
  }

  /** @param {Line} line */
  #listen(line) {
    line.listen(
      (message) => line === this.#line && this.#hear(message),
      () => line === this.#line && this.#lose(),
    );
  }

  /** @param {object} detail */
  #announce(detail) {
    this.dispatchEvent(new CustomEvent("news", { detail }));
  }

  #deliver() {
    const [errand] = this.#errands;
    if (!errand || !(this.connected || errand === this.#restoring)) return;
    errand.ticket ??= ++this.#tickets;
    this.tell({ ...errand.request, from: this.name, ticket: errand.ticket });
  }

  /** @param {any} message */
  #hear(message) {
    const [errand] = this.#errands;
    const ticket = errand?.ticket ?? Infinity;
    const answered = message.answered?.[this.name] >= ticket;
    this.#silence = 0;
    if (message.taken && !(message.taken[this.name] >= ticket)) this.#deliver();
    // Until a new workbench has the user's work, what it shows must not take that work's place.
    if (this.#restoring && !answered) return;
    if (message.place && message.place.by !== this.name) this.#place = message.place;
    if (!message.whole && !message.failure && message.number !== this.#number + 1) {
      if (message.number > this.#number) this.tell({ action: "resend", after: message.number });
      return;
    }
    const wasLost = !this.connected;
    this.#number = message.number;
    this.connected = true;
    this.#restoring = null;
    this.answering = answered ? errand.request : null;
    if (answered) {
      this.#errands.shift();
      this.#patience = DEAD_AFTER_S;
    }
    if (answered || wasLost) this.#deliver();
    this.#take(message, answered || wasLost);
    if (answered) errand.resolve();
  }

  /**
   * @param {any} message
   * @param {boolean} status whether that has changed too
   */
  #take({ parts = {}, failure, noted }, status) {
    const place = this.#place;
    this.#place = null;
    const events = Object.entries({ status, place, failure, noted });
    const news = Object.fromEntries(events.filter(([, detail]) => detail));
    for (const [name, text] of Object.entries(parts)) {
      if (text === this.#texts[name]) continue;
      this.#texts[name] = text;
      this.parts[name] = news[name] = JSON.parse(text);
    }
    this.#announce(news);
  }

  // Seconds are counted and not read off a clock, so that a page that was frozen or asleep blames nobody.
  #tick() {
    this.#silence++;
    if (!this.connected) this.#redial();
    const first = this.#errands.length ? PING_WHEN_WAITING_S : this.recovery ? PING_WHEN_IDLE_S : Infinity;
    const due = this.#silence >= first && Number.isInteger(Math.log2(this.#silence));
    if (due) this.tell({ action: "ping" });
    // With no other line to try, it is better to wait: a host app or a notebook may be busy for long.
    if (this.recovery && this.#silence >= this.#patience) this.#lose();
  }

  #lose() {
    if (this.#restoring) this.#errands.shift();
    const wasConnected = this.connected;
    this.#restoring = null;
    this.connected = false;
    this.#refuseTheHopeless();
    if (wasConnected) this.#announce({ status: true });
  }

  #refuseTheHopeless() {
    const hopeless = this.#errands.filter(
      ({ request }) => !this.recovery || OF_ONE_WORKBENCH.includes(request.action),
    );
    this.#errands = this.#errands.filter((errand) => !hopeless.includes(errand));
    for (const { request, resolve } of hopeless) {
      this.#announce({ refused: request });
      resolve();
    }
  }

  async #redial() {
    const { recovery } = this;
    if (!recovery || this.#dialling || this.#restoring) return;
    this.#dialling = true;
    const line = await recovery.redial().catch(() => null);
    this.#dialling = false;
    if (this.connected) line?.close();
    else if (line) this.#resume(line, recovery.restoring());
  }

  /**
   * @param {Line} line
   * @param {object | null} request
   */
  #resume(line, request) {
    const old = this.#line;
    this.#line = line;
    old.close();
    this.#listen(line);
    this.#number = this.#silence = 0;
    // A large answer on a slow network looks like a dead line, so each attempt waits longer.
    this.#patience *= 2;
    // The new workbench counts its serials afresh, so an equal text may still be news.
    for (const name of ["page", "notice", "comparison", "file"]) delete this.#texts[name];
    for (const errand of this.#errands) delete errand.ticket;
    if (request) this.#errands.unshift((this.#restoring = { request, resolve() {} }));
    else this.connected = true;
    this.#deliver();
  }
}
