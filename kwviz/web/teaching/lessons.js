// The Lessons tab: a menu, and a card beside the real player. The server sends each page with its run.

import { h } from "../dom.js";
import { Controls } from "../page/controls.js";
import { SHOW } from "../player/node-numbers.js";
import { courseMenu } from "./course-menu.js";
import { handsOn } from "./hands-on.js";
import { paragraphs, phrase, prose } from "./lesson-text.js";
import { lightMentions } from "./mentions.js";
import { Progress } from "./progress.js";
import { quiz } from "./quiz.js";

// The Show menu's values for a page's `show`, where they differ.
const SHOWN_BY_PAGE = new Map([["auto", SHOW.automatic], ["names", SHOW.names], ["nothing", SHOW.nothing], ["x-and-z", SHOW.picture], ["load", "(load)"], ["cost", "(cost)"]]);

export class Lessons {
  menu = h("main", { class: "card full course", hidden: true });
  card = h("aside", { class: "card lesson", "aria-label": "Lesson", hidden: true });
  page = null;
  // The page to come back to after a look at another tab.
  bookmark = null;
  #text = h("div");
  #listed = [];
  #controls = null;
  #question = h("div");
  #progress = new Progress();
  #task = null;
  #underStage = h("div");
  // What the student has done to each hands-on picture.
  #work = new Map();
  // What the Show menu had before the lesson.
  #ownChoice = SHOW.automatic;

  // `explore` takes the lesson's run to the Run tab.
  constructor(player, send, explore) {
    Object.assign(this, { player, send, explore, clock: player.clock });
    player.main.append(this.#underStage);
    for (const box of [this.card, this.#underStage]) lightMentions(box, player.stage);
    // While a run is loading, the page and its task still belong to the one before.
    const onPage = (type, handle) => this.clock.addEventListener(type, () => this.page && this.page === this.clock.run.lesson && handle(this.page));
    onPage("select", () => this.#task?.show?.());
    onPage("step", ({ name, number, predict, quiz }) => predict && !quiz && player.predictor.saved().results.length && this.#progress.markAnswered(name, number));
  }

  get picker() {
    return this.#task?.picker;
  }

  open(name, page = 1) {
    return this.send({ action: "lesson", name, page });
  }

  leave() {
    this.bookmark = null;
    this.send({ action: "leave" });
  }

  list(lessons = this.#listed) {
    const restart = (name) => {
      this.#progress.forget(name);
      this.#work.delete(name);
      this.open(name);
    };
    this.#listed = lessons;
    this.menu.querySelector("ol")?.remove();
    this.menu.append(courseMenu(lessons, this.#progress, { open: (name, page) => this.open(name, page), restart }));
  }

  // A clicker's forward key steps through what the page has to watch or to predict, and then turns it.
  advance(direction) {
    const { clock, page: { watch } } = this, within = watch && (direction > 0 ? clock.index < watch[1] : clock.index > watch[0]);
    clock.pause();
    if (within || (direction > 0 && clock.holds(clock.index))) clock.move(direction);
    else this.#turn(direction);
  }

  show(run) {
    const { player } = this, page = run.lesson ?? null, turned = !page || run.jump;
    if (!page && !this.page) return;
    if (!this.page) this.#ownChoice = player.stage.choice;
    this.page = page;
    this.bookmark = page ?? this.bookmark;
    if (page?.predict) run.questions = run.questions.filter(({ step }) => step > this.clock.index).slice(0, 1);
    if (page) this.#word(page, run);
    else player.stage.namedInLesson = [];
    if (!turned) return this.#setTask(page), this.#controls.update(run.controls);
    this.clock.pause();
    player.stage.hidden = page && !page.z ? ["halo", "flow"] : [];
    player.stage.choice = page ? SHOWN_BY_PAGE.get(page.show) ?? page.show : this.#ownChoice;
    player.predictor.turn(Boolean(page?.predict));
    this.#setTask(page);
    if (page && !page.predict) player.stage.select(page.select === null && this.#task?.show ? 0 : run.labels.indexOf(page.select));
    player.debug.prove(page?.proof ?? null);
    if (!page) return this.list();
    this.#progress.setPage(page.name, page.number);
    if (page.panel) player.debug.open(page.panel);
    player.stage.camera.fit();
    this.#controls = new Controls(run.controls, (changes) => this.send({ action: "change", changes }));
    const last = page.number === page.pages, hadFocus = [this.card, this.menu].some((each) => each.matches(":focus-within"));
    const next = h("button", { class: "strong", onclick: () => this.#turn(1) }, last ? "Finish" : "Next");
    const watch = () => this.clock.playThrough(...this.page.watch);
    this.card.replaceChildren(
      h("div", { class: "lesson-head" }, h("button", { class: "plain", onclick: () => this.leave() }, "‹ Lessons"), h("span", {}, ...phrase(page.lesson))),
      h("div", { class: "lesson-body", tabindex: 0 }, this.#text, this.#question,
        last ? h("p", {}, h("button", { class: "plain", onclick: this.explore }, "Explore this graph in the Run tab")) : ""),
      h("div", { class: "lesson-tools" }, ...this.#controls.pick(...page.controls), ...(page.watch ? [h("button", { class: "watch", onclick: watch }, "▶ Watch")] : [])),
      h("div", { class: "lesson-foot" },
        h("button", { onclick: () => this.#turn(-1), ...(page.number === 1 && { disabled: true }) }, "Back"),
        h("span", {}, `${page.number} of ${page.pages}`), next));
    if (hadFocus) queueMicrotask(() => next.focus()); // once the card is on show
  }

  #word({ name, number, title, text, quiz: asked, namesNodes, picture }, { labels }) {
    const scene = { labels: namesNodes && labels, own: picture === "turn-factor" && "c" };
    const answered = (answer) => {
      this.#progress.recordAnswer(name, number, answer);
      if (answer === asked.right) this.#progress.markAnswered(name, number);
    };
    this.#text.replaceChildren(prose("h2", title, scene), ...paragraphs(text, scene));
    this.#question.replaceChildren(asked ? quiz(asked, scene, this.#progress.answersAt(name, number), answered) : "");
    const mentions = [this.#text, this.#question].flatMap((part) => [...part.querySelectorAll("[data-node]")]);
    this.player.stage.namedInLesson = mentions.map((each) => +each.dataset.node);
  }

  #setTask(page) {
    const { player } = this, entry = (map, key, fresh) => map.get(key) ?? map.set(key, fresh).get(key);
    if (page?.still) player.annotate({ still: page.still });
    // Its author may have changed the page since.
    const key = page && JSON.stringify([page.number, page.picture, player.stage.labels, page.task?.steps]);
    this.#task = page?.still && handsOn(player, page, entry(entry(this.#work, page.name, new Map()), key, {}));
    this.#underStage.replaceChildren(this.#task?.element ?? "");
    this.#task?.show?.();
    if (!page?.predict) player.gestures.override = page && (this.#task?.tool ?? {});
  }

  #turn(direction) {
    const { name, number, pages } = this.page;
    if (number + direction < 1) return;
    if (number + direction <= pages) return this.open(name, number + direction);
    this.#progress.finish(name);
    this.leave();
  }
}
