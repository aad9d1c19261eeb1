import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import nullcontext
from pathlib import Path

import pandas as pd
import pytest

import kwviz
from kwviz.cli import main

GRID = {
    "generator": ["uniform", "tree"],
    "files": "path.txt",
    "n": [30, 9],
    "seed": range(30),
    "optimum": "lp",
}
LONG = ["sweep", "--n", "20", "--graph-seed", "0-39", "--seed", "0-19", "--quiet"]


def test_a_script_without_a_main_guard_gets_the_same_rows_from_processes():
    kwviz.sweep(**GRID, workers=1, output="here.csv")
    Path("script.py").write_text(
        "import multiprocessing, kwviz\n"
        "multiprocessing.set_start_method('spawn')\n"
        "print('once')\n"
        "kwviz.sweeps.runs.solve = None  # only other processes can do the work\n"
        f"kwviz.sweep(**{GRID}, workers=2, output='pool.csv', progress=False)\n"
    )
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stdout, done.stderr) == (0, "once\n", "")
    assert Path("pool.csv").read_bytes() == Path("here.csv").read_bytes()


def start_and_stop(stop):
    """Start the long sweep, stop it once it has added rows, and give its status and standard error."""
    out = Path("out.csv")

    def lines():
        return out.read_bytes().count(b"\n") if out.exists() else 1

    before, deadline = lines(), time.monotonic() + 120
    process = subprocess.Popen(
        [sys.executable, "-m", "kwviz", *LONG, "--workers", "2", "-o", out],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # background jobs ignore it
    )
    try:
        while lines() == before:
            assert process.poll() is None and time.monotonic() < deadline
            time.sleep(0.005)
        stop(process)
        _, errors = process.communicate(timeout=60)  # the pipe closes only when the workers are gone too
    finally:
        process.kill()
    assert before < lines() < 801
    return process.returncode, errors


@pytest.mark.skipif(os.name != "posix", reason="sends signals to a process group")
def test_after_ctrl_c_and_a_kill_no_row_is_lost_or_doubled(runs):
    status, errors = start_and_stop(lambda process: os.killpg(process.pid, signal.SIGINT))
    assert (status, len(errors.splitlines())) == (130, 1), errors
    saved = set(Path("out.csv").read_text().splitlines())
    assert start_and_stop(subprocess.Popen.kill)[0] == -signal.SIGKILL
    assert saved < set(lines := Path("out.csv").read_text().split("\n")[:-1])
    main([*LONG, "--workers", "1", "-o", "out.csv"])
    assert len(runs) == 801 - len(lines)
    main([*LONG, "--workers", "1", "-o", "whole.csv"])
    assert Path("out.csv").read_bytes() == Path("whole.csv").read_bytes()


def test_ctrl_c_during_a_finaliser_is_not_lost(monkeypatch):
    class Interrupted:
        def __del__(self):
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr("kwviz.sweeps.table.Table.recording", lambda *_: nullcontext(Interrupted() and None))
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            kwviz.sweep(n=[5, 6], workers=2)
    finally:
        signal.signal(signal.SIGINT, before)


def test_a_cluster_of_two_workers_gives_identical_rows():
    distributed = pytest.importorskip("distributed")
    here = kwviz.sweep(**GRID, workers=1, output="here.csv")
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    ) as cluster:
        there = kwviz.sweep(**GRID, scheduler=cluster.scheduler_address, output="there.csv")
        program = kwviz.Program.from_bytes(b"def node(me):\n    me.x = 0.5\n    yield\n", "on_no_disk.py")
        assert list(kwviz.sweep(n=8, program=program, scheduler=cluster.scheduler_address).sum_x) == [4]
        with distributed.Client(cluster) as client:
            counts = client.run(lambda dask_worker: dask_worker.state.executed_count)
    assert len(counts) == 2 and all(counts.values())
    pd.testing.assert_frame_equal(there, here, check_exact=True)
    assert Path("there.csv").read_bytes() == Path("here.csv").read_bytes()


@pytest.mark.parametrize("installed", [True, False])
def test_a_closed_port_or_a_missing_extra_gets_one_line(installed, monkeypatch, capfd):
    if installed:
        pytest.importorskip("distributed")
    else:
        monkeypatch.setitem(sys.modules, "distributed", None)
    monkeypatch.setattr("kwviz.sweeps.workers._CONNECT_SECONDS", 0.3)
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unheard.getsockname()[1]}"
        assert main(["sweep", "--scheduler", address, "-o", "out.csv"]) == 2
    (line,) = capfd.readouterr().err.splitlines()
    assert (address if installed else "kwviz[cluster]") in line
    assert not Path("out.csv").exists()


def test_a_scheduler_without_workers_is_reported_once_and_waited_for(monkeypatch):
    distributed = pytest.importorskip("distributed")
    said = []
    with distributed.LocalCluster(
        n_workers=0,
        processes=False,
        protocol="tcp",
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    ) as cluster:
        monkeypatch.setattr("tqdm.tqdm.write", lambda text, file: (said.append(text), cluster.scale(1)))
        table = kwviz.sweep(n=5, scheduler=cluster.scheduler_address)
    assert len(table) == len(said) == 1
    assert "has no workers" in said[0]
