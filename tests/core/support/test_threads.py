import threading

import pytest

from tsos_core.support.threads import together, two_at_a_time


def test_each_work_is_done_once_two_overlap_and_only_the_caller_reports():
    both, done, reports = threading.Barrier(2, timeout=30), [], []

    def work(number):
        def run(progress):
            if number < 2:
                both.wait()
            progress("Working", 0.5)
            done.append(number)

        return run

    def progress(task, share):
        reports.append((threading.get_ident(), share))

    two_at_a_time([work(number) for number in range(7)], progress)
    assert sorted(done) == list(range(7))
    assert {thread for thread, _ in reports} == {threading.get_ident()}
    assert [share for _, share in reports] == sorted(share for _, share in reports)


@pytest.mark.parametrize("caller_is_idle", [False, True])
def test_cancelling_stops_the_partner_too(caller_is_idle):
    both, caller = threading.Barrier(2, timeout=30), threading.get_ident()

    def endless(progress):
        both.wait()
        while not (caller_is_idle and threading.get_ident() == caller):
            progress("Working", 0)

    def cancel(task, share):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        two_at_a_time([endless, endless], cancel)
    assert together(lambda: 1, lambda: 2) == (1, 2)


def test_the_partners_fault_reaches_the_caller():
    both, caller = threading.Barrier(2, timeout=30), threading.get_ident()

    def work(progress):
        both.wait()
        if threading.get_ident() != caller:
            raise MemoryError

    with pytest.raises(MemoryError):
        two_at_a_time([work, work], lambda *_: None)
