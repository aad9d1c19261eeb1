"""The Lessons tab: the menu of lessons, and the page that is open."""

import re
from contextlib import suppress
from functools import partial
from typing import Any

from kwviz.errors import InputError, one_of, whole_number
from kwviz.lessons import lesson_files, load_lesson
from kwviz.lessons.facts import check_claim, fill_in_facts
from kwviz.lessons.hands_on import hands_on_data
from kwviz.lessons.lesson import step_of
from kwviz.lessons.reader import errors_located_at
from kwviz.lessons.still_pictures import still_picture
from kwviz.scenario import Scenario
from kwviz.workbench.store import Jump, Store

_SHOWN_ANYWHERE = ("auto", "names", "nothing")
_SHOWN_IN_A_RUN = ("x-and-z", "load", "cost")


def lesson_menu() -> list[dict[str, Any]]:
    """An entry for each lesson file. One that cannot be read is listed with its error."""
    menu = []
    for name, path in lesson_files().items():
        try:
            lesson = load_lesson(path)
            with_question = [i for i, page in enumerate(lesson.pages, 1) if page.quiz or page.predict]
            entry = {"title": lesson.title, "summary": lesson.summary, "pages": len(lesson.pages)}
            menu.append({"name": name, **entry, "questions": with_question})
        except InputError as error:
            menu.append({"name": name, "title": name, "summary": str(error), "pages": 0, "questions": []})
    return menu


class LessonPage:
    """One page of a lesson, whose text follows the run when the student moves a control.

    It has a store of its own, so that the visitor's graph stays as it is.
    """

    def __init__(self, name: str, number: int) -> None:
        files = lesson_files()
        self._lesson = load_lesson(files[one_of("lesson", name, files)])
        self._name, self._number = name, whole_number("The page", number, 1, len(self._lesson.pages))
        self._page = page = self._lesson.pages[number - 1]
        with errors_located_at(f"{files[name].name}: page {number}"):
            self.store = Store(Scenario(page.network, page.settings))
            self.store.set_jump(Jump(step_of(self.store.trace, page.step)))
            for claim in page.claims:
                check_claim(claim, self.store.trace, step_of(self.store.trace, page.watch or page.step))
            self._check_show()
            self._content = self._content_for_run()

    def describe(self) -> dict[str, Any]:
        page = self._page
        # A control may have led to a run that lacks the step or a fact; the earlier words then stay.
        with suppress(InputError):
            self._content = self._content_for_run()
        return {
            "name": self._name,
            "lesson": self._lesson.title,
            "number": self._number,
            "pages": len(self._lesson.pages),
            "namesNodes": self._lesson.names_nodes,
            "still": None if page.picture == "run" else still_picture(page.network, page.picture),
            **{
                key: getattr(page, key)
                for key in ("picture", "show", "z", "code", "panel", "proof", "select", "controls", "predict")
            },
            **self._content,
        }

    def _check_show(self) -> None:
        choices = list(_SHOWN_ANYWHERE)
        if self._page.picture == "run":
            choices += [*_SHOWN_IN_A_RUN, *(each.name for each in self.store.trace.setup.algorithm.variables)]
        one_of("show", self._page.show, choices)

    def _fill_in(self, text: str, step: int) -> str:
        if self._lesson.names_nodes:
            for name in re.findall(r"\[\[(.+?)\]\]", text):
                one_of("node", name, [str(label) for label in self._page.network.labels])
        return fill_in_facts(text, self.store.trace, step)

    def _content_for_run(self) -> dict[str, Any]:
        page, trace = self._page, self.store.trace
        start, end = step_of(trace, page.step), step_of(trace, page.watch or page.step)
        fill = partial(self._fill_in, step=end)
        quiz = page.quiz and {
            "question": fill(page.quiz.question),
            "right": fill(page.quiz.right),
            "choices": sorted(map(fill, (page.quiz.right, *page.quiz.wrong))),
            "why": fill(page.quiz.why),
            "whyNot": [(fill(answer), fill(why)) for answer, why in page.quiz.wrong.items() if why],
        }
        watch = None if page.watch is None else (start, end)
        words = {"title": fill(page.title), "text": fill(page.text), "quiz": quiz}
        return words | {"watch": watch, "task": hands_on_data(trace, page.picture)}
