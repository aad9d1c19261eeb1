"""The worker processes, and the work that takes turns in them."""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import wait
from functools import partial

import psutil
import pytest

import kwviz
from kwviz import pool
from kwviz.jobs import Job, WorkerLost, in_short_jobs
from kwviz.pool.worker import Worker

PATIENT = 120
FOREVER = partial(time.sleep, 10**6)
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs fork or process groups")


# Importing all of kwviz and SciPy takes a process a second, and scheduling needs neither.
# The tests of the shared pool start their workers in full.
SKIP_SLOW_IMPORTS = f"""\
import sys, types
sys.modules.update({{name: types.ModuleType(name) for name in ("kwviz", "scipy.optimize")}})
sys.modules["kwviz"].__path__ = {kwviz.__path__!r}
"""
QUICK_PARENT = f"""{SKIP_SLOW_IMPORTS}
from kwviz.pool.worker import Worker
Worker.start_code = {SKIP_SLOW_IMPORTS!r} + Worker.start_code
"""


class QuickWorker(Worker):
    start_code = SKIP_SLOW_IMPORTS + Worker.start_code


@pytest.fixture
def two_workers():
    two = pool.Pool(2, QuickWorker)
    yield two
    two.close()


def wait_until(condition):
    deadline = time.monotonic() + PATIENT
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def python(code):
    return partial(exec, code, {})


def endless(file):
    """A call that tells its process id in `file`, and never returns."""
    return python(f"import os, time; print(os.getpid(), file=open({str(file)!r}, 'w')); time.sleep(1e6)")


def pid_in(file):
    wait_until(lambda: file.exists() and file.read_text().endswith("\n"))
    return int(file.read_text())


def results(*calls):
    return pool.finish(in_short_jobs(calls, lambda share: None))


def test_workers_answer_in_order_and_outlive_errors_and_losses():
    assert results(*(partial(abs, -i) for i in range(450))) == list(range(450))
    with pytest.raises(kwviz.InputError, match="k must be"):
        results(partial(kwviz.Settings, k=0))
    with pytest.raises(WorkerLost):
        results(partial(os._exit, 1))
    with pytest.raises(WorkerLost):
        pool.submit(Job(partial(os._exit, 1))).result(PATIENT)
    unpicklable = Job(lambda: None)
    with pytest.raises((AttributeError, pickle.PicklingError), match="<lambda>") as refusal:
        pickle.dumps(unpicklable.call)  # each Python words this in its own way
    assert repr(pool.submit(unpicklable).exception(PATIENT)) == repr(refusal.value)
    assert results(partial(print, "noise"), os.getppid) == [None, os.getpid()]


@posix_only
def test_workers_give_way_to_their_parent():
    assert results(partial(os.nice, 0)) == [min(os.nice(0) + 5, 19)]


def test_workers_use_utf8_whatever_the_console_does(two_workers, monkeypatch, capfd):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    monkeypatch.setenv("PYTHONUTF8", "0")
    two_workers.run(Job(python("import sys; print('Δ', sys.flags.utf8_mode, flush=True)")))
    assert capfd.readouterr().err.split() == ["Δ", "1"]


def test_a_job_that_is_not_portable_runs_on_a_thread():
    pid, thread = pool.submit(Job(lambda: (os.getpid(), threading.get_ident()), portable=False)).result(
        PATIENT
    )
    assert pid == os.getpid() and thread != threading.get_ident()


def test_stopping_drops_a_queued_job_and_ends_a_running_one(two_workers, tmp_path):
    first, second, third = (two_workers.submit(Job(endless(tmp_path / name))) for name in "abc")
    pid, _ = pid_in(tmp_path / "a"), pid_in(tmp_path / "b")
    last = two_workers.submit(Job(int))
    pool.stop(third)
    pool.stop(first)
    assert last.result(PATIENT) == 0
    assert wait([first, second, third], 0).done == {first, third}
    assert not psutil.pid_exists(pid) and not (tmp_path / "c").exists()


def test_a_worker_that_is_about_to_finish_is_spared(monkeypatch, tmp_path):
    monkeypatch.setattr("kwviz.pool.scheduling._GRACE_SECONDS", PATIENT)
    one, file = pool.Pool(1, QuickWorker), tmp_path / "pid"
    code = f"""if True:
        import os, time
        print(os.getpid(), file=open({str(file)!r}, "w"))
        while os.path.exists({str(file)!r}): time.sleep(0.01)"""
    future = one.submit(Job(python(code)))
    pid = pid_in(file)
    pool.stop(future)
    file.unlink()
    assert one.submit(Job(os.getpid)).result(PATIENT) == pid
    one.close()


def test_a_time_limit_ends_a_job_but_does_not_count_its_wait(two_workers, tmp_path):
    blockers = [two_workers.submit(Job(FOREVER)), two_workers.submit(Job(FOREVER))]
    waiting = two_workers.submit(Job(FOREVER, 0.01))
    two_workers.run(Job(int))  # so that a process is ready
    with pytest.raises(TimeoutError, match=r"0\.3 s"):
        two_workers.run(Job(FOREVER, 0.3))
    assert not waiting.done()
    pool.stop(blockers[0])
    assert isinstance(waiting.exception(PATIENT), TimeoutError)
    assert two_workers.submit(Job(int)).result(PATIENT) == 0


def test_a_slow_start_breaks_no_waiting_callers_limit_and_is_not_begun_again(
    two_workers, monkeypatch, tmp_path
):
    file, gate = tmp_path / "pid", tmp_path / "gate"
    (tmp_path / "sitecustomize.py").write_text(
        f"import os, time\nprint(os.getpid(), file=open({str(file)!r}, 'a'))\n"
        f"while not os.path.exists({str(gate)!r}): time.sleep(0.01)"
    )
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(TimeoutError):
        two_workers.run(Job(int, 0.1))
    gate.touch()
    assert two_workers.run(Job(os.getpid)) == pid_in(file)


def test_a_time_limit_holds_inside_a_worker(two_workers):
    code = """if True:
        import functools, time
        from kwviz import jobs, pool
        pool.submit(jobs.Job(functools.partial(time.sleep, 1e6), 0.1)).result()"""
    with pytest.raises(TimeoutError, match=r"0\.1 s"):
        two_workers.submit(Job(python(QUICK_PARENT + code))).result(PATIENT)


@pytest.mark.parametrize("portable", [True, False])
def test_a_short_job_passes_long_ones(two_workers, portable):
    release = threading.Event()
    long = [two_workers.submit(Job(FOREVER if portable else release.wait, 10**6, portable)) for _ in range(3)]
    assert two_workers.submit(Job(int, portable=portable)).result(PATIENT) == 0
    assert not any(future.done() for future in long)
    release.set()


def test_jobs_with_one_key_share_a_run_that_goes_on_while_anyone_waits(two_workers):
    release, runs = threading.Event(), []
    job = Job(lambda: runs.append(release.wait()) or "found", portable=False, key="same")
    first, *others = (two_workers.submit(job) for _ in range(3))
    pool.stop(first)
    release.set()
    assert [future.result(PATIENT) for future in others] == ["found"] * 2
    assert len(runs) == 1


BUSY = f"""{QUICK_PARENT}if True:
    import functools, os, sys, time
    from kwviz import jobs, pool
    def busy():
        code = "import os, time; os.write(2, b'busy'); time.sleep(600)"
        yield jobs.Job(functools.partial(exec, code, {{}}))
"""


def test_a_busy_worker_ends_when_its_parent_is_killed():
    with subprocess.Popen(
        [sys.executable, "-c", f"{BUSY}pool.finish(busy())"], stderr=subprocess.PIPE
    ) as parent:
        assert parent.stderr.read(4) == b"busy"
        parent.kill()
        assert parent.communicate(timeout=PATIENT) == (None, b"")  # the worker holds this pipe while it lives


@posix_only
def test_ctrl_c_reaches_only_the_parent_whose_pool_stays_usable():
    again = "print(pool.submit(jobs.Job(int)).result())"
    code = f"{BUSY}try: pool.finish(busy())\nexcept KeyboardInterrupt: {again}"
    with subprocess.Popen(
        [sys.executable, "-c", code],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # background jobs ignore it
    ) as parent:
        assert parent.stderr.read(4) == b"busy"
        os.killpg(parent.pid, signal.SIGINT)
        assert parent.communicate(timeout=PATIENT) == (b"0\n", b"")


@posix_only
def test_a_forked_child_has_its_own_workers_and_keeps_none_of_its_parents_alive():
    code = """if True:
        import os, sys
        from kwviz import jobs, pool
        print(pool.submit(jobs.Job(os.getpid)).result(), flush=True)
        if os.fork():
            os._exit(0)
        print(pool.submit(jobs.Job(os.getppid)).result() == os.getpid(), flush=True)
        sys.stdin.read()"""
    with subprocess.Popen(
        [sys.executable, "-c", QUICK_PARENT + code], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as parent:
        pid = int(parent.stdout.readline())
        assert parent.stdout.readline() == b"True\n"

        def ended():
            try:
                return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
            except psutil.NoSuchProcess:
                return True

        wait_until(ended)
