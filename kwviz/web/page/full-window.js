// What the page does only when it is the whole window: the keys, the address, storage and resuming.

import { h } from "../dom.js";
import { redial } from "../connection/reconnect.js";
import { keepLessonInAddress, lessonInAddress, linkedWork, queryInAddress } from "./address.js";
import { Keeper, workBeforeReload } from "./autosave.js";
import { offerLatest, recentList } from "./recent-work-list.js";
import { arrival } from "./page-screen.js";
import { linkButton } from "./share.js";
import { welcome } from "./welcome.js";

export class WindowOwner {
  /** @type {import("./page-screen.js").PageScreen | null} */
  #screen = null;
  /** @type {Keeper | null} */
  #keeper = null;
  #work = workBeforeReload() ?? linkedWork();

  /**
   * @param {import("../connection/connection.js").Connection} server
   * @param {string} build of the page's code
   */
  constructor(server, build) {
    this.server = server;
    server.recovery = { redial: () => this.#redial(build), restoring: () => this.#restoring() };
    document.head.append(h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }));
  }

  /** The request that the page begins with, or null if the workbench's own opening will do. */
  firstRequest() {
    const query = queryInAddress();
    const lesson = lessonInAddress();
    const wanted = this.#work || lesson || Object.keys(query).length;
    return wanted
      ? arrival(this.#work ?? {}, "first", { query, lesson, ...(lesson && { view: "Lessons" }) })
      : null;
  }

  /** @param {import("./page-screen.js").PageScreen} screen */
  take(screen) {
    const { clock, tabs, notes, lessons } = screen;
    this.#screen = screen;
    if (this.#work) screen.goTo(this.#work);
    // A host may yet add something of its own to the page, which then keeps its keys.
    const isOurs = (/** @type {Event} */ event) =>
      event.target === document.body || event.composedPath().includes(screen.root);
    document.addEventListener("keydown", (event) => isOurs(event) && screen.onKey(event), true);
    addEventListener("beforeunload", (event) => this.#wouldLoseChanges && event.preventDefault());
    this.server.on("failure", (words) => this.#setRight(words));
    addEventListener("hashchange", () => this.#open(linkedWork()));
    keepLessonInAddress(screen);
    screen.linkSlot.replaceWith(linkButton(clock, () => tabs.view.compare?.place(), notes.say));
    if (clock.run.welcome && !location.hash)
      screen.player.main.prepend(welcome(clock, () => lessons.open("cluster-heads")));

    const restore = this.#open.bind(this);
    if (!this.#work && !clock.run.lesson) offerLatest(screen, restore);
    const keeper = new Keeper(screen);
    this.#keeper = keeper;
    screen.opener.add(recentList(restore, (id) => keeper.forgotten(id)));
  }

  /** @param {(import("./page-screen.js").Place & {token: string}) | null} work */
  async #open(work) {
    if (!work) return;
    await this.server.send(arrival(work, "over"));
    const { view, compare } = work;
    this.#screen?.goTo(this.server.parts.notice.bad ? { view, compare } : work);
  }

  get #wouldLoseChanges() {
    return !this.server.connected && this.server.changesWaiting > 0;
  }

  /**
   * A request that failed halfway may have left the workbench with other work than the page shows.
   * @param {string} failure
   */
  async #setRight(failure) {
    // An arrival, or a job that it starts, would only fail again.
    const request = (this.server.answering?.action ?? "arrive") === "arrive" ? null : this.#restoring();
    if (request) await this.server.send(request);
    this.#screen?.notes.say(failure, true);
  }

  /** @param {string} build */
  async #redial(build) {
    const line = await redial();
    if (line.build === build) return line;
    // The server has been updated, so this page's code is out of date. It is there, so a reload is safe.
    if (this.#keeper?.safe !== false && !this.#wouldLoseChanges) location.reload();
    return line;
  }

  #restoring() {
    const screen = this.#screen;
    if (!screen) return this.server.waiting.length ? null : this.firstRequest();
    const { lesson, token } = screen.clock.run;
    const work = { ...screen.place(), token: screen.own?.token ?? this.#work?.token, step: null };
    const page = lesson ? { name: lesson.name, page: lesson.number, token } : null;
    return arrival(work, "resumed", { query: queryInAddress(), lesson: page });
  }
}
