// Reads the window's address, and keeps it up to date as a lesson's pages turn.

/** The address by which saved work is recognised. Turning a lesson's pages does not change it. */
export function addressWithoutLesson() {
  const url = new URL(location.href);
  for (const name of ["lesson", "page"]) url.searchParams.delete(name);
  url.searchParams.sort();
  return url;
}

/** The work that a link carries after its #. */
export function workInAddress() {
  const hash = new URLSearchParams(location.hash.slice(1));
  const step = hash.get("step");
  if (step === null && !hash.has("scenario")) return null;
  return {
    token: hash.get("scenario") ?? "",
    step: step && /^\d+$/.test(step) ? +step : step,
    compare: hash.get("compare"),
  };
}

export const queryInAddress = () => Object.fromEntries(addressWithoutLesson().searchParams);

export function lessonInAddress() {
  const query = new URLSearchParams(location.search);
  return query.has("lesson") ? { name: query.get("lesson"), page: Number(query.get("page")) || 1 } : null;
}

/** @param {import("./page-screen.js").PageScreen} screen */
export function keepLessonInAddress(screen) {
  const { lessons } = screen;
  screen.addEventListener("run", () => {
    const { lesson } = screen.run;
    const named = lessonInAddress();
    if (named?.name === lesson?.name && named?.page === lesson?.number) return;
    const address = addressWithoutLesson();
    if (lesson) {
      address.searchParams.set("lesson", lesson.name);
      address.searchParams.set("page", String(lesson.number));
    }
    history.pushState(null, "", address);
  });
  addEventListener("popstate", () => {
    const named = lessonInAddress();
    if (named) lessons.open(named.name, named.page);
    else if (lessons.page) lessons.leave();
  });
}
