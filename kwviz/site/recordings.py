"""Records a workbench's answers, which web/site/recorded-answers.js gives until Python has loaded."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from kwviz.lessons import lesson_files, load_lesson
from kwviz.playback import as_json
from kwviz.playback.proofs import packed_proofs
from kwviz.site.job_queue import JobQueue
from kwviz.site.site_files import SiteFiles
from kwviz.workbench.protocol import Screen
from kwviz.workbench.shared_cache import fingerprint
from kwviz.workbench.store import Store
from kwviz.workbench.url_query import URL_PARAMETERS
from kwviz.workbench.workbench import Workbench

_MAX_PROOFS = 2000
_PARTS_OF_A_LESSON_PAGE = ("graph", "run", "page", "notice", "optimum", "chain")


def recordings(site_files: SiteFiles, store: Store) -> dict[str, Any]:
    """The opening screen itself, and the file of each lesson page."""
    jobs = JobQueue()
    workbench = Workbench(store, jobs.start, render_plot=repr)  # the site has no plots
    chains = partial(_proofs_file, site_files, {})

    def screen_after(**request: Any) -> Screen:
        workbench.answer(request)
        while jobs.do_next():
            pass
        if workbench.store.error:
            raise workbench.store.error
        return workbench.screen()

    def lesson_pages() -> Iterator[tuple[str, str]]:
        for name, path in lesson_files().items():
            for number, page in enumerate(load_lesson(path).pages, 1):
                screen_after(action="lesson", name=name, page=number)
                screen, has_panels = screen_after(action="solve"), bool(page.panel or page.proof)
                parts = {part: screen[part] for part in _PARTS_OF_A_LESSON_PAGE}
                recorded = {"parts": parts, "chains": chains(workbench.store) if has_panels else None}
                yield f"{name} {number}", site_files.add_hashed("page.json", as_json(recorded).encode())

    screen_after(action="view", name="Lessons")  # for the menu
    screen_after(action="dismiss")  # how its file was read is nothing to a visitor
    opening = {"parts": screen_after(action="solve"), "chains": chains(store)}
    return {"opening": opening, "pages": dict(lesson_pages()), "parameters": URL_PARAMETERS}


def _proofs_file(site_files: SiteFiles, known: dict[object, str | None], store: Store) -> str | None:
    """The file with all of a run's proofs; None if they are too many, and so left to Python."""
    key = fingerprint(store.network), store.settings
    if key not in known:
        packed = packed_proofs(store.trace, _MAX_PROOFS)
        known[key] = (
            site_files.add_hashed("proofs.json", as_json(packed).encode()) if "deflated" in packed else None
        )
    return known[key]
