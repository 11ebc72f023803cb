"""The card of the inspected node, or of the active community."""

from tsos_app.canvas.component import show_sheet
from tsos_app.cards.community import community_card
from tsos_app.cards.node import node_card
from tsos_app.cards.subject import Subject
from tsos_app.session.answers import Answer
from tsos_app.session.visit import Visit
from tsos_app.ui.widgets import say


def show_card(visit: Visit, answer: Answer) -> None:
    workspace, view, result = visit.workspace, visit.view, answer.settled
    subject = Subject(workspace, result, view) if result else None
    slot = workspace.active_slot(view.active)
    if view.card == "node" and view.inspected is not None:
        show_sheet("card", node_card(workspace, view.inspected, subject))
    elif subject and slot is not None and slot in subject.slots:
        show_sheet("card", community_card(subject, slot))
    else:
        say(
            "This community has no seed here, and so no members." if subject else answer.why_missing
        )
    if view.card != "node" or view.inspected is None:
        say("For a node's card, take the Inspect tool (or press I) and click the node.", "quiet")
