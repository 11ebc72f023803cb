"""The CSV of Neo4j's APOC, in which the nodes' rows stand above the relationships' rows."""

from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext
from tsos_core.files.read.tables.header import Table

_ENDS = ("_start", "_end")


def is_export(table: Table) -> bool:
    return {"_id", *_ENDS} <= set(table.headings)


def read(table: Table, context: ReadContext) -> Draft:
    context.say("The table is a Neo4j export, with rows of nodes and rows of relationships.")
    context.preview = table.preview()
    draft = Draft()
    for number in range(len(table.body)):
        if number % 20_000 == 0:
            context.progress("Reading", number / len(table.body))
        # Nodes and relationships may each have a property of the same name.
        cells = zip(table.headings, table.body.row(number), strict=False)
        values = {heading: cell for heading, cell in cells if cell}
        node, source, target = (values.pop(key, "") for key in ("_id", *_ENDS))
        if source and target:
            draft.connect(source, target, values)
        elif node:
            kinds = values.pop("_labels", "").strip(":").replace(":", ", ")
            draft.declare(node, {"labels": kinds} | values)
    return draft
