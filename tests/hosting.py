"""A host for a workbench, which runs each job when the test says so."""

import json

from kwviz.workbench.store import Store
from kwviz.workbench.workbench import Workbench


class Host:
    def __init__(self, store=None):
        self.jobs = []
        self.bench = Workbench(store or Store(), self.start, repr)

    def start(self, job, done):
        self.jobs.append(entry := (job, done))
        return lambda: entry in self.jobs and self.jobs.remove(entry)

    def ask(self, action, **fields):
        """The names of the parts that changed."""
        before = self.bench.screen()
        self.bench.answer({"action": action, **fields})
        return {name for name, text in self.bench.screen().items() if before.get(name) != text}

    def arrive(self, **fields):
        return self.ask("arrive", **{"query": {}, "view": "Run", "manner": "first"} | fields)

    def work(self, turns=10**6):
        for _ in range(turns):
            if not self.jobs:
                return
            job, done = self.jobs.pop(0)
            done(job.call)

    def __getitem__(self, part):
        return json.loads(self.bench.screen()[part])

    @property
    def token(self):
        return self["graph"]["tokenHead"] + self["page"]["tokenTail"]
