// Keeps the player's step and selection equal to the parameters of its Panel component.

/** @import { Opening, Position } from "./protocol.js" */

const REPORT_EVERY_MS = 100;
const GIVE_UP_REPORT_MS = 5000;

/**
 * @param {import("./connection.js").Connection} server
 * @param {import("../player/interfaces.js").Player} player
 * @param {Opening} [opening] if the page shows its run
 */
export function syncStepAndSelection(server, { clock, stage }, opening) {
  const position = () => ({ step: clock.index, selected: stage.labels[stage.selected] ?? null });
  let knownToPython = "";
  let timer = 0;

  /** @param {Position} position as Python or another view has set it */
  function goTo({ step, selected }) {
    if (step !== undefined) clock.seek(Math.min(step, clock.run.last), step === clock.index + 1);
    if (selected !== undefined) stage.select(selected === null ? -1 : stage.labels.indexOf(selected));
    knownToPython = JSON.stringify(position());
  }

  // One report at a time, so that a slow watcher in Python skips steps and never falls behind.
  function report() {
    const now = JSON.stringify(position());
    timer = now === knownToPython ? 0 : setTimeout(report, GIVE_UP_REPORT_MS);
    if (timer) server.tell({ action: "position", ...position(), by: server.id });
    knownToPython = now;
  }

  const reportSoon = () => (timer ||= setTimeout(report, REPORT_EVERY_MS));
  server.on("positionReceived", () => {
    clearTimeout(timer);
    timer = setTimeout(report, REPORT_EVERY_MS);
  });
  for (const type of ["step", "select"]) clock.addEventListener(type, reportSoon);
  // Python has had to guess where the user stands in a new run.
  clock.addEventListener("load", () => (knownToPython = ""));
  server.on("position", goTo);
  if (!opening) return reportSoon();
  goTo(opening.position ?? {});
  // The component may have been shown before, and have moved on since its opening was made.
  server.tell({ action: "hello", number: opening.number });
}
