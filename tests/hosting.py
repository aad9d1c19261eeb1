"""A host for a workbench, which runs each job when the test says so."""

import json

from kwviz.workbench.store import Store
from kwviz.workbench.workbench import Workbench


class Host:
    def __init__(self, store=None):
        self.jobs = []
        self.workbench = Workbench(store or Store(), self.start, repr)

    def start(self, job, done):
        self.jobs.append(entry := (job, done))
        return lambda: entry in self.jobs and self.jobs.remove(entry)

    def ask(self, action, **fields):
        """The names of the parts that changed."""
        before = self.workbench.screen()
        self.workbench.answer({"action": action, **fields})
        return {name for name, text in self.workbench.screen().items() if before.get(name) != text}

    def arrive(self, **fields):
        return self.ask("arrive", **{"query": {}, "view": "Run", "mode": "first"} | fields)

    def work(self, turns=10**6):
        for _ in range(turns):
            if not self.jobs:
                return
            job, done = self.jobs.pop(0)
            done(job.call)

    def __getitem__(self, part):
        return json.loads(self.workbench.screen()[part])

    @property
    def error(self):
        """The notice's text if it is an error, and else None."""
        notice = self["notice"]
        return notice["text"] if notice["kind"] == "error" else None

    @property
    def token(self):
        return self["graph"]["tokenHead"] + self["page"]["tokenTail"]
