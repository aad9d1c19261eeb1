"""Tells which handed-in file an import means."""

import sys
from collections import defaultdict
from collections.abc import Iterable

from kwviz.grading.submissions.names import kind_of, module_name
from kwviz.grading.submissions.tree import Entry


class Modules:
    """The Python files among some entries, by the names that import them.

    `anywhere`: an import reaches all their folders, as in one submission, and not only the importer's own.
    """

    def __init__(self, entries: Iterable[Entry], *, anywhere: bool) -> None:
        self._anywhere = anywhere
        # Each file comes with the folder from which that name leads to it.
        self._by_name: dict[str, list[tuple[Entry, tuple[str, ...]]]] = defaultdict(list)
        for file in entries:
            if file.code and kind_of(file.name.name) == "python":
                parts = file.name.parent.parts if file.name.name == "__init__.py" else file.name.parts
                names = [module_name(part) for part in parts]
                for start in range(len(parts)):
                    self._by_name[".".join(names[start:])].append((file, parts[:start]))

    def meant_by(self, importer: Entry, names: Iterable[str]) -> set[Entry]:
        """For each name, the file nearest to the importer. As in loading, Python's own modules come first."""
        home = importer.name.parent.parts

        def nearness(candidate: tuple[Entry, tuple[str, ...]]) -> tuple[int, int]:
            _, folder = candidate
            shared_folders = sum(folder[:end] == home[:end] for end in range(1, len(folder) + 1))
            return shared_folders, -len(folder)

        found = set()
        for name in names:
            candidates = [
                (file, folder)
                for file, folder in self._by_name.get(name, ())
                if file is not importer and (self._anywhere or folder == home[: len(folder)])
            ]
            if candidates and name.partition(".")[0] not in sys.stdlib_module_names:
                found.add(max(candidates, key=nearness)[0])
        return found

    def imported_by(self, importers: Iterable[Entry]) -> set[Entry]:
        """The files that these import, directly or through others."""
        found, waiting = set[Entry](), list(importers)
        while waiting:
            file = waiting.pop()
            new = self.meant_by(file, file.code.imports if file.code else ()) - found
            found |= new
            waiting += new
        return found
