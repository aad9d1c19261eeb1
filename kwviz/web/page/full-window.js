// What the page does only when it fills the window: it takes the keys and the address, saves work and resumes.

import { reconnect } from "../connection/reconnect.js";
import { h } from "../dom.js";
import { keepLessonInAddress, lessonInAddress, queryInAddress, workInAddress } from "./address.js";
import { arrivalRequest } from "./arrive-request.js";
import { Autosave, workBeforeReload } from "./autosave.js";
import { offerLatestWork, recentWorkList } from "./recent-work-list.js";
import { linkButton } from "./share.js";
import { welcome } from "./welcome.js";

/** @import { PageScreen } from "./page-screen.js" */

export class FullWindow {
  /** @type {PageScreen | null} */
  #screen = null;
  /** @type {Autosave | null} */
  #autosave = null;
  #startingWork = workBeforeReload() ?? workInAddress();
  #server;

  /**
   * @param {import("../connection/connection.js").Connection} server
   * @param {string} build the hash of the page's code
   */
  constructor(server, build) {
    this.#server = server;
    server.recovery = {
      reconnect: () => this.#reconnect(build),
      restoreRequest: () => this.restoreRequest(),
    };
    document.head.append(h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }));
  }

  /** The request that the page begins with, or null if the workbench's own opening will do. */
  firstRequest() {
    const query = queryInAddress();
    const lesson = lessonInAddress();
    if (!this.#startingWork && !lesson && !Object.keys(query).length) return null;
    const fields = lesson ? { query, lesson, view: "Lessons" } : { query };
    return arrivalRequest(this.#startingWork ?? {}, "first", fields);
  }

  /** The request that gives a new workbench all that the page shows. */
  restoreRequest() {
    const screen = this.#screen;
    if (!screen) return this.#server.waiting.length ? null : this.firstRequest();
    const { usersRun, run } = screen;
    const work = { ...screen.viewState(), token: usersRun?.token ?? this.#startingWork?.token, step: null };
    const lesson = run.lesson && { name: run.lesson.name, page: run.lesson.number, token: run.token };
    return arrivalRequest(work, "resumed", { query: queryInAddress(), lesson });
  }

  /** @param {PageScreen} screen */
  attach(screen) {
    const { clock, tabs, notices, lessons } = screen;
    this.#screen = screen;
    if (this.#startingWork) screen.restoreViewState(this.#startingWork);
    // A host may yet add something of its own to the page, which then keeps its keys.
    const isOurs = (/** @type {Event} */ event) =>
      event.target === document.body || event.composedPath().includes(screen.root);
    document.addEventListener("keydown", (event) => isOurs(event) && screen.onKey(event), true);
    addEventListener("beforeunload", (event) => this.#wouldLoseChanges && event.preventDefault());
    this.#server.on("internalError", (text) => this.#recoverFrom(text));
    addEventListener("hashchange", () => this.#open(workInAddress()));
    keepLessonInAddress(screen);
    screen.linkSlot.replaceWith(linkButton(clock, () => tabs.view.compare?.place(), notices.say));
    if (screen.run.welcome && !location.hash)
      screen.player.main.prepend(welcome(clock, () => lessons.open("cluster-heads")));

    const restore = this.#open.bind(this);
    if (!this.#startingWork && !screen.run.lesson) offerLatestWork(screen, restore);
    const autosave = new Autosave(screen);
    this.#autosave = autosave;
    screen.opener.add(recentWorkList(restore, (id) => autosave.noteDeleted(id)));
  }

  /** @param {import("./arrive-request.js").Work | null} work */
  async #open(work) {
    if (!work) return;
    await this.#server.send(arrivalRequest(work, "replace"));
    const { view, compare } = work;
    this.#screen?.restoreViewState(this.#server.parts.notice.kind === "error" ? { view, compare } : work);
  }

  get #wouldLoseChanges() {
    return !this.#server.connected && this.#server.changesWaiting > 0;
  }

  /**
   * Gives the workbench the page's work again, since a request that failed halfway may have changed it.
   * @param {string} internalError
   */
  async #recoverFrom(internalError) {
    // An arrival, or a job that it starts, would only fail again.
    const failed = this.#server.lastAnswered;
    const request = failed && failed.action !== "arrive" && this.restoreRequest();
    if (request) await this.#server.send(request);
    this.#screen?.notices.say(internalError, true);
  }

  /** @param {string} build */
  async #reconnect(build) {
    const channel = await reconnect();
    if (channel.build === build) return channel;
    // The server has been updated, so this page's code is out of date. It answers, so a reload is safe.
    if (this.#autosave?.survivesReload !== false && !this.#wouldLoseChanges) location.reload();
    return channel;
  }
}
