"""What the page asks the browser to keep. tests/browser/test_lasting_work.py has the rest."""

from tests.app.explore.test_loading import TABLE, finish
from tsos_app.explore.autosave import notices_about, saving_of
from tsos_app.explore.loading import load_file
from tsos_app.session.answers import Answer
from tsos_app.session.visit import Visit
from tsos_app.state import records


def packed(visit):
    while (saving := saving_of(visit, Answer())).is_packing:
        visit.jobs.get("packing").wait()
    return saving


def test_each_piece_of_work_has_one_entry_through_changes_and_undo():
    visit = Visit()
    assert packed(visit).entry is None
    visit.change(lambda now: now.seeded([0], 0))
    sample = packed(visit).entry
    load_file(visit, TABLE)
    finish(visit)
    own = packed(visit).entry
    assert visit.address() == {"network": "own", "work": own.id}
    visit.change(lambda now: now.seeded([0], 0))
    assert packed(visit).entry.id == own.id != sample.id
    visit.travel(visit.history.undone().undone())
    assert packed(visit).entry.id == sample.id


def test_work_that_is_too_large_to_keep_says_so(monkeypatch):
    monkeypatch.setattr(records, "MOST_MEGABYTES", 1e-5)
    visit = Visit()
    load_file(visit, TABLE)
    finish(visit)
    [notice] = notices_about(visit, packed(visit))
    assert notice.text.startswith("This work is not being kept. It is larger than")
    assert notice.action == "save"
