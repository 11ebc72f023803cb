"""DIMACS: "p edge nodes edges", and then "e u v", "a u v length", or PACE's bare pairs."""

from tsos_core.files.read.common.counts import check_complete, count_in
from tsos_core.files.read.common.draft import Draft, numbered
from tsos_core.files.read.common.lines import lines_of
from tsos_core.files.read.common.options import ReadContext, at_line
from tsos_core.support.wording import quoted


def read(text: bytes, context: ReadContext) -> Draft:
    context.say("Format: DIMACS.")
    draft, count, measure, place = Draft(), 0, "weight", 2
    for number, line in lines_of(text, context, comments=("c", "%", "#")):
        kind, *fields = line.split() if line[0].isalpha() else ["e", *line.split()]
        if kind == "p" and not draft.index and len(fields) > 2:
            draft.positions(numbered(count_in(fields[1], number)))
            count = count_in(fields[2], number)
            place = 3 if fields[0] == "min" else 2  # there, a lower bound precedes the capacity
            measure = "length" if fields[0] == "sp" else "weight"  # a long road is no strong tie
        elif kind in ("e", "a", "n") and len(fields) > 1:
            for node in fields[: 1 if kind == "n" else 2]:
                if node not in draft.index:
                    fault = f"{quoted(node)} is not one of the {len(draft.index):,} nodes"
                    raise at_line(number, fault)
            if kind == "n":
                draft.describe(draft.index[fields[0]], {"value": fields[1]})
            else:
                values = {measure: fields[place]} if fields[place:] else None
                draft.connect(fields[0], fields[1], values)
        elif kind not in ("d", "v", "x"):
            raise at_line(number, "an edge needs two nodes; the file may be cut off")
    # Some count each edge in both directions, and list it once; others do the reverse.
    found = len(draft.ends) // 2
    if found < count and count != 2 * found:
        check_complete(found, count, "the list of edges")
    return draft
