// What the page opens with: the work that this tab kept from before a reload, or else the link in its address.

const KEPT = "kwviz";

// Turning a lesson's pages changes the address, and should not part it from the work that was kept.
export function addressWithoutLesson() {
  const url = new URL(location);
  for (const name of ["lesson", "page"]) url.searchParams.delete(name);
  url.searchParams.sort();
  return url;
}
const ownAddress = () => addressWithoutLesson().href;

function linked() {
  const parts = new URLSearchParams(location.hash.slice(1)), step = parts.get("step");
  if (step === null && !parts.has("scenario")) return null;
  return { token: parts.get("scenario") ?? "", step: /^\d+$/.test(step) ? +step : step, compare: parts.get("compare") };
}

function kept() {
  try {
    const { address, ...place } = JSON.parse(sessionStorage[`${KEPT}.place`]), token = sessionStorage[KEPT];
    const returning = performance.getEntriesByType("navigation")[0].type !== "navigate";
    return returning && token && address === ownAddress() ? { token, ...place } : null;
  } catch {
    return null;
  }
}

// `follow` opens {token, step, compare, view}, and `place` gives the last two.
// Call this before the first run is loaded; it returns what `follow` did, if anything.
export function remember(clock, place, follow, say) {
  const first = kept() ?? linked();
  let waiting = Boolean(first);
  function keep(name, value) {
    try {
      sessionStorage[name] = value;
    } catch {
      if (name !== KEPT) return;
      say("This graph is too large for the browser to keep through a reload. Export it as a scenario to be safe.");
      keep(`${KEPT}.place`, ""); // an older graph must not pass for this one
      waiting = true;
    }
  }
  clock.addEventListener("load", () => {
    waiting &&= !clock.run.serial;
    if (!waiting && !clock.run.lesson) keep(KEPT, clock.run.token);
  });
  const keepPlace = () => waiting || clock.run.lesson || keep(`${KEPT}.place`, JSON.stringify({ address: ownAddress(), step: clock.index, ...place() }));
  clock.addEventListener("step", keepPlace);
  addEventListener("pagehide", keepPlace);
  addEventListener("hashchange", () => linked() && follow(linked()));
  return first && follow(first);
}
