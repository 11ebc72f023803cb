import threading
import time

from tsos_app.session import jobs as jobs_module
from tsos_app.session.jobs import Jobs
from tsos_core import InputError


def endless(progress):
    yield "preview"
    while True:
        progress("Working", 0.5)
        threading.Event().wait(0.001)


def test_a_newer_request_cancels_the_older_run():
    jobs = Jobs()
    old = jobs.ensure("answer", 1, endless)
    assert not old.wait(0.05)
    assert jobs.ensure("answer", 1, endless) is old
    new = jobs.ensure("answer", 2, lambda progress: ["done"])
    assert old.wait(30) and new.wait(30)
    assert (old.cancelled, new.latest) == (True, "done")


def test_a_job_that_nobody_asks_for_ends_and_starts_again_when_asked():
    jobs = Jobs()
    left = jobs.ensure("answer", 1, endless)
    left.abandoned_after = 0.01
    assert left.wait(30)
    again = jobs.ensure("answer", 1, lambda progress: ["done"])
    assert again.wait(30) and again.latest == "done"


def test_a_failure_becomes_a_message():
    def refuse(progress):
        raise InputError("Too few seeds.")

    refused, broken = Jobs().compute("a", 1, refuse), Jobs().compute("a", 1, lambda progress: 1 / 0)
    assert refused.wait(30) and broken.wait(30)
    assert str(refused.error) == "Too few seeds."
    assert "Your work is as it was" in str(broken.error)


def test_a_large_job_gives_way_to_a_small_one_but_still_ends(monkeypatch):
    monkeypatch.setattr(jobs_module, "_SMALL", 0.02)
    monkeypatch.setattr(jobs_module, "_FRESH", 1000)
    monkeypatch.setattr(jobs_module, "_small_jobs", jobs_module._SmallJobs())
    release = threading.Event()

    def large(progress):
        began = time.monotonic()
        while time.thread_time() < 0.1:
            sum(range(100_000))
            progress("Working", 0.5)
        yield (time.monotonic() - began) / time.thread_time()

    small = Jobs().ensure("answer", 1, lambda progress: [release.wait(30)])
    job = Jobs().ensure("answer", 1, large)
    assert job.wait(30) and small.running
    assert job.latest > 2.5  # the time on the clock for each second of its own work
    release.set()
    assert small.wait(30) and len(jobs_module._small_jobs) == 0
