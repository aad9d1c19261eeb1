// What the window's address asks for, and keeping it true while lessons turn.

/** Turning a lesson's pages changes the address, and should not part it from the work that was kept. */
export function addressWithoutLesson() {
  const url = new URL(location.href);
  for (const name of ["lesson", "page"]) url.searchParams.delete(name);
  url.searchParams.sort();
  return url;
}

/** The work that a link carries after its #. */
export function linkedWork() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const step = parts.get("step");
  if (step === null && !parts.has("scenario")) return null;
  return {
    token: parts.get("scenario") ?? "",
    step: step && /^\d+$/.test(step) ? +step : step,
    compare: parts.get("compare"),
  };
}

export const queryInAddress = () => Object.fromEntries(addressWithoutLesson().searchParams);

export function lessonInAddress() {
  const query = new URLSearchParams(location.search);
  return query.has("lesson") ? { name: query.get("lesson"), page: Number(query.get("page")) || 1 } : null;
}

/** @param {import("./page-screen.js").PageScreen} screen */
export function keepLessonInAddress(screen) {
  const { clock, lessons } = screen;
  screen.addEventListener("run", () => {
    const { lesson } = clock.run;
    const named = lessonInAddress();
    if (named?.name === lesson?.name && named?.page === lesson?.number) return;
    const address = addressWithoutLesson();
    if (lesson) {
      address.searchParams.set("lesson", lesson.name);
      address.searchParams.set("page", lesson.number);
    }
    history.pushState(null, "", address);
  });
  addEventListener("popstate", () => {
    const named = lessonInAddress();
    if (named) lessons.open(named.name, named.page);
    else if (lessons.page) lessons.leave();
  });
}
