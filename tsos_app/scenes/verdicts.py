"""Whether a community is real, in plain words."""

import numpy as np

from tsos_app.session.answers import slot_list
from tsos_app.session.assessing import known_assessment
from tsos_app.ui.palette import OTHER
from tsos_app.ui.wording import amount
from tsos_core.assessment.folds import Basis
from tsos_core.assessment.verdicts import Assessment, Verdict
from tsos_core.method.result import Result

LIMIT = (
    "To stand out does not make a group the one that you mean. A part of it, or two groups "
    "together, would stand out too."
)
_HIDDEN = {Basis.TIES: "the ties", Basis.WEIGHT: "the ties", Basis.RECORDS: "the records"}
_COUNTED = {
    Basis.TIES: "hidden ties",
    Basis.WEIGHT: "of hidden weight",
    Basis.RECORDS: "of ties from hidden records",
}
_MEANINGS = {
    Verdict.STANDS_OUT: "",
    Verdict.WEAK: "That is a hint of a community, and no more.",
    Verdict.CHANCE: "A random network would give a group like this one.",
    Verdict.TOO_SMALL: "It has too few members or ties for the test to tell.",
    Verdict.TOO_LARGE: "It holds nearly every node, so there is nothing to set it against.",
}


def verdicts_by_slot(result: Result, assessment: Assessment) -> dict[int, str]:
    pairs = zip(slot_list(result), assessment.verdicts, strict=True)
    return {slot: verdict.value for slot, verdict in pairs if slot != OTHER}


def by_chance(result: Result) -> list[int]:
    """The slots of the communities that are known to be no more than chance."""
    assessment = known_assessment(result)
    verdicts = verdicts_by_slot(result, assessment) if assessment else {}
    return [slot for slot, verdict in verdicts.items() if verdict == Verdict.CHANCE.value]


def the_test(assessment: Assessment) -> str:
    text = (
        f"We hid a fifth of {_HIDDEN[assessment.basis]} and found the communities again from the "
        "same seeds, five times over."
    )
    if assessment.basis == Basis.RECORDS:
        text += " A record, such as a paper, ties all its members at once, so it is hidden whole."
    return text


def evidence_for(assessment: Assessment, column: int) -> str:
    found, expected = assessment.found[column, column], assessment.by_chance[column, column]
    meaning = _MEANINGS[assessment.verdicts[column]]
    if np.isnan(lift := assessment.lift[column]):
        return meaning
    counts = (
        f"In all, {amount(found)} {_COUNTED[assessment.basis]} fell inside it, where chance would "
        f"put {amount(round(expected, 1))}. That is {times(lift)} times chance"
    )
    if assessment.of_correlations:
        counts += (
            ". But correlations form groups even in pure noise, so we also set it against the "
            "tightest group of its size in noise"
        )
    return f"{counts} ({p_in_words(assessment.p_value[column])}). {meaning}".strip()


def times(lift: float) -> str:
    return "–" if np.isnan(lift) else f"{lift:,.0f}" if lift >= 10 else f"{lift:.1f}"


def p_in_words(p_value: float) -> str:
    return "p < 0.001" if p_value < 0.001 else f"p = {p_value:.2g}"
