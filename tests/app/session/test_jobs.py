import threading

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
