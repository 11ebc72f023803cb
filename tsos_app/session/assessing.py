"""The verdicts on an answer's communities. They last as long as the answer does."""

from weakref import WeakKeyDictionary

from tsos_app.session.answers import slot_list
from tsos_core.assessment.verdicts import Assessment, Verdict, assessment_of
from tsos_core.method.result import Result
from tsos_core.support.progress import Progress, silent

_KNOWN: WeakKeyDictionary[Result, Assessment] = WeakKeyDictionary()


def known_assessment(result: Result) -> Assessment | None:
    return _KNOWN.get(result)


def assessed(result: Result, progress: Progress = silent) -> Assessment:
    if result not in _KNOWN:
        _KNOWN[result] = assessment_of(result, progress)
    return _KNOWN[result]


def standing_slots(result: Result, progress: Progress = silent) -> set[int]:
    verdicts = zip(slot_list(result), assessed(result, progress).verdicts, strict=True)
    return {slot for slot, verdict in verdicts if verdict is Verdict.STANDS_OUT}
