"""What the page shows before Python is there: a workbench's answers, for web/site/recorded-answers.js."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from kwviz.errors import InputError
from kwviz.lessons import lesson_files, load_lesson
from kwviz.playback import as_json
from kwviz.playback.proofs import packed_proofs
from kwviz.site.job_queue import JobQueue
from kwviz.site.site_files import Contents
from kwviz.workbench.protocol import Screen
from kwviz.workbench.shared_cache import fingerprint
from kwviz.workbench.store import Store
from kwviz.workbench.url_query import PARAMETERS
from kwviz.workbench.workbench import Workbench

_MOST_CHAINS = 2000
_OF_A_PAGE = ("graph", "run", "page", "notice", "optimum", "chain")


def recordings(contents: Contents, store: Store) -> dict[str, Any]:
    """The opening screen itself, and the file of each lesson page."""
    jobs = JobQueue()
    bench = Workbench(store, jobs.start, repr)
    chains = partial(_chain_file, contents, {})

    def after(**request: Any) -> Screen:
        bench.answer(request)
        while jobs.do_next():
            pass
        if bench.store.error:
            raise InputError(bench.store.error)
        return bench.screen()

    def lesson_pages() -> Iterator[tuple[str, str]]:
        for name, path in lesson_files().items():
            for number, page in enumerate(load_lesson(path).pages, 1):
                after(action="lesson", name=name, page=number)
                screen, has_panels = after(action="solve"), bool(page.panel or page.proof)
                parts = {part: screen[part] for part in _OF_A_PAGE}
                recorded = {"parts": parts, "chains": chains(bench.store) if has_panels else None}
                yield f"{name} {number}", contents.add("page.json", as_json(recorded).encode())

    after(action="view", name="Lessons")  # for the menu
    after(action="dismiss")  # how its file was read is nothing to a visitor
    opening = {"parts": after(action="solve"), "chains": chains(store)}
    return {"opening": opening, "pages": dict(lesson_pages()), "parameters": PARAMETERS}


def _chain_file(contents: Contents, known: dict[object, str | None], store: Store) -> str | None:
    """The file with all of a run's proofs; None if they are too many, and so left to Python."""
    key = fingerprint(store.network), store.settings
    if key not in known:
        packed = packed_proofs(store.trace, _MOST_CHAINS)
        known[key] = contents.add("proofs.json", as_json(packed).encode()) if "deflated" in packed else None
    return known[key]
