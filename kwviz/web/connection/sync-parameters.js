// Keeps the player's step and selection equal to the parameters of its Panel component.

const REPORT_EVERY_MS = 100;
const GIVE_UP_REPORT_MS = 5000;

/**
 * @param {import("./connection.js").Connection} server
 * @param {import("../player/player.js").Player} player
 * @param {{number: number, place: object}} [opening] if the page shows that
 */
export function syncStepAndSelection(server, player, opening) {
  /** @type {any} */
  const { clock, stage } = player;
  const place = () => ({ step: clock.index, selected: stage.labels[stage.selected] ?? null });
  let known = "";
  let timer = 0;

  /** @param {{step?: number, selected?: string | null}} wanted by Python, or by another view */
  function goTo({ step, selected }) {
    if (step !== undefined) clock.seek(Math.min(step, clock.run.last), step === clock.index + 1);
    if (selected !== undefined) stage.select(stage.labels.indexOf(selected));
    known = JSON.stringify(place());
  }

  // One report at a time, so that a slow watcher in Python skips steps and never falls behind.
  function report() {
    const now = JSON.stringify(place());
    timer = now === known ? 0 : setTimeout(report, GIVE_UP_REPORT_MS);
    if (timer) server.tell({ action: "place", ...place(), by: server.name });
    known = now;
  }

  const reportSoon = () => (timer ||= setTimeout(report, REPORT_EVERY_MS));
  server.on("noted", () => {
    clearTimeout(timer);
    timer = setTimeout(report, REPORT_EVERY_MS);
  });
  for (const type of ["step", "select"]) clock.addEventListener(type, reportSoon);
  // Python has had to guess where the user stands in a new run.
  clock.addEventListener("load", () => (known = ""));
  server.on("place", goTo);
  if (!opening) return reportSoon();
  goTo(opening.place);
  // The component may have been shown before, and have moved on since its opening was made.
  server.tell({ action: "hello", number: opening.number });
}
