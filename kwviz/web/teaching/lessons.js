// The Lessons tab: a menu, and a card beside the real player. The server sends each page with its run.

import { h } from "../dom.js";
import { Controls } from "../page/controls.js";
import { preference } from "../theme.js";
import { game } from "./game.js";
import { paragraphs, phrase, quiz } from "./lesson-text.js";

export class Lessons {
  menu = h("main", { class: "card full course", hidden: true });
  card = h("aside", { class: "card lesson", "aria-label": "Lesson", hidden: true });
  page = null;
  picker = null;
  // The page to come back to after a look at another tab.
  bookmark = null;
  #text = h("div");
  #listed = [];
  #controls = null;
  // The student's picks and answers on each page.
  #work = new Map();

  // `explore` takes the lesson's run to the Run tab.
  constructor(player, send, explore) {
    Object.assign(this, { player, send, explore, clock: player.clock });
  }

  open(name, page = 1) {
    return this.send({ action: "lesson", name, page });
  }

  leave() {
    this.bookmark = null;
    this.send({ action: "leave" });
  }

  list(lessons = this.#listed) {
    const done = (preference("finished") ?? "").split("/");
    this.#listed = lessons;
    this.menu.querySelector("ol")?.remove();
    this.menu.append(h("ol", {}, ...lessons.map(({ name, title, summary, pages }, i) => h("li", {},
      h("button", { onclick: () => this.open(name) },
        h("i", { class: done.includes(name) ? "done" : "" }, done.includes(name) ? "✓" : i + 1),
        h("b", {}, ...phrase(title)), h("span", {}, ...phrase(summary)), h("small", {}, pages ? `${pages} pages` : "cannot be read"))))));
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
    this.page = page;
    this.bookmark = page ?? this.bookmark;
    if (page?.predict) run.questions = run.questions.filter(({ step }) => step > this.clock.index).slice(0, 1);
    this.#text.replaceChildren(...(page ? [h("h2", {}, ...phrase(page.title)), ...paragraphs(page.text)] : []));
    if (!turned) return this.#controls.update(run.controls);
    this.clock.pause();
    player.stage.hidden = page && !page.z ? ["halo", "flow"] : [];
    player.predictor.turn(Boolean(page?.predict));
    if (page?.still) player.annotate({ still: page.still });
    const key = `${page?.name}/${page?.number}`, earlier = this.#work.get(key);
    const task = page?.picture === "pick" ? game(player, page.still, earlier?.picker?.nodes) : null;
    const question = page?.quiz ? earlier?.question ?? quiz(page.quiz) : "";
    this.#work.set(key, { picker: (this.picker = task?.picker), question });
    if (!page?.predict) player.gestures.override = page && (this.picker ?? {});
    if (!page) return;
    if (!page.predict) player.stage.select(run.labels.indexOf(page.select));
    if (page.panel) player.debug.open(page.panel);
    player.stage.camera.fit();
    this.#controls = new Controls(run.controls, (changes) => this.send({ action: "change", changes }));
    const last = page.number === page.pages, hadFocus = [this.card, this.menu].some((each) => each.matches(":focus-within"));
    const next = h("button", { class: "strong", onclick: () => this.#turn(1) }, last ? "Finish" : "Next");
    const watch = () => this.clock.playThrough(...this.page.watch);
    this.card.replaceChildren(
      h("div", { class: "lesson-head" }, h("button", { class: "plain", onclick: () => this.leave() }, "‹ Lessons"), h("span", {}, ...phrase(page.lesson))),
      h("div", { class: "lesson-body", tabindex: 0 }, this.#text,
        task?.element ?? "", question,
        last ? h("p", {}, h("button", { class: "plain", onclick: this.explore }, "Explore this graph in the Run tab")) : ""),
      h("div", { class: "lesson-tools" }, ...this.#controls.pick(...page.controls), ...(page.watch ? [h("button", { class: "watch", onclick: watch }, "▶ Watch")] : [])),
      h("div", { class: "lesson-foot" },
        h("button", { onclick: () => this.#turn(-1), ...(page.number === 1 && { disabled: true }) }, "Back"),
        h("span", {}, `${page.number} of ${page.pages}`), next));
    if (hadFocus) queueMicrotask(() => next.focus()); // once the card is on show
  }

  #turn(direction) {
    const { name, number, pages } = this.page;
    if (number + direction < 1) return;
    if (number + direction <= pages) return this.open(name, number + direction);
    preference("finished", [...new Set([...(preference("finished") ?? "").split("/"), name])].join("/"));
    this.list();
    this.leave();
  }
}
