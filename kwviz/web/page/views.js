// What each of the page's tabs shows, and which keys apply there.

import { compareView } from "../compare/compare.js";
import { scoreboard } from "../compare/scoreboard.js";
import { h } from "../dom.js";
import { experimentsView } from "../experiments/experiments.js";
import { fitChangingTexts } from "../fit-text.js";
import { PaneSwitcher } from "../player/pane-switcher.js";
import { clockBindings } from "../player/keys.js";
import { pickerKeys } from "../teaching/picker.js";
import { Tabs } from "./tabs.js";

export function viewTabs({ server, root, player, controls, settings, lessons }) {
  const { clock } = player, dock = new PaneSwitcher(root, player);
  const tabs = new Tabs({
    Run: () => ({ elements: [player.main, player.side, settings], clock, panes: ["Settings", "Code", "Panels"] }),
    Compare() {
      const compare = compareView(server, controls, () => clock.run);
      settings.append(scoreboard(server, compare.setB));
      fitChangingTexts(compare.element);
      root.append(compare.element);
      return { elements: [compare.element, settings], clock: compare.clock, compare, get panes() { return root.matches(".phone") ? ["Settings", "Runs A and B"] : ["Settings"]; } };
    },
    Experiments() {
      const card = h("main", { class: "card wide" }, experimentsView(server));
      root.append(card);
      return { elements: [card, settings], panes: ["Settings"], get measured() { return server.parts.plots?.length > 0; } };
    },
    Lessons: () => ({
      get elements() { return lessons.page ? [player.main, player.side, lessons.card] : [lessons.menu]; },
      get panes() {
        const { page } = lessons;
        return page ? ["Lesson", (page.code || page.predict) && "Code", page.predict ? "Question" : page.proof ? "Proof" : page.panel && "Panels"].filter(Boolean) : [];
      },
      get clock() { return lessons.page && !lessons.page.still ? clock : null; },
    }),
  });
  let told = tabs.kind;
  tabs.addEventListener("open", () => {
    const { page, bookmark } = lessons;
    if (tabs.kind !== told) server.send({ action: "view", name: (told = tabs.kind) });
    if (tabs.current === "Lessons" && bookmark && !page) lessons.open(bookmark.name, bookmark.number);
  });
  tabs.addEventListener("arrange", () => {
    const page = tabs.current === "Lessons" && lessons.page;
    root.dataset.view = tabs.current;
    const looks = { "with-code": page?.code || page?.predict, "with-panel": page?.panel || page?.proof, still: page?.still };
    for (const [name, on] of Object.entries(looks)) root.classList.toggle(name, Boolean(on));
    dock.offer(tabs.view.panes, page ? "Lesson" : tabs.view.firstPane);
  });
  root.addEventListener("layout", () => tabs.view && tabs.arrange());
  return tabs;
}

export function viewKeys({ root, player, editor, lessons }, tabs) {
  const turn = (direction) => () => lessons.advance(direction);
  return [
    [[["PgUp PgDn", "In a lesson, go back or on", { PageUp: turn(-1), PageDown: turn(1) }]], () => lessons.page],
    [[["", "", { ArrowLeft: turn(-1), ArrowRight: turn(1) }]], () => lessons.page && (lessons.page.still || root.matches(".presenting"))],
    [clockBindings(() => tabs.view.clock), () => tabs.view.clock?.run],
    [player.bindings, () => !player.main.hidden],
    [editor.bindings, () => tabs.kind === "Run"],
    pickerKeys(() => player.predictor.picker ?? lessons.picker),
  ];
}
