"""Step 9b: what is known of the nodes can help the prior."""

from functools import cache

import numpy as np

from tsos_app.canvas.scene import Picture
from tsos_app.learn.examples import paper_example
from tsos_app.learn.pictures import mistakes, still
from tsos_app.learn.screen import Screen
from tsos_app.state.view import SEEDS, View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import percent
from tsos_core.method.settings import AUTO

SHORT = "Attributes"
TITLE = "What else do we know about them?"
_SEEDS_A_TOPIC = 2
_CHANGES = {"more": "More mistakes", "same": "Just as many", "fewer": "Fewer mistakes"}


@cache
def _by_ties() -> Workspace:
    cora = paper_example("cora")
    seeds = _SEEDS_A_TOPIC * len(cora.communities)
    return cora.with_drawn_seeds(seeds, random_seed=0).tuned(prior=AUTO)


def show(screen: Screen) -> None:
    by_ties = _by_ties()
    size, topics = len(by_ties.network.nodes), len(by_ties.communities)
    view = View(hidden_marks=("names",))
    if not screen.revealed:
        screen.tell(
            f"These are {size:,} scientific papers on {topics} topics. An edge means that one "
            f"cites the other. We know the topic of only {len(by_ties.seeds)}, the stars.\n\n"
            "We also know which words each paper uses. Such facts about a node are called its "
            "**attributes**. Neither prior so far can read them, so here we use a third, the "
            "**automatic prior**. It reaches far, like diffusion, and also looks for close-knit "
            "groups. The app uses it on your own files."
        )
        screen.ask("What happens if the first guess may use the words too?", _CHANGES)
        story = still("Each node is a paper.", Picture())
        screen.draw(by_ties, story, view=View(step=SEEDS, hidden_marks=("names",)))
        return

    with_words = by_ties.with_evidence(["words"])
    plain, informed = screen.solve(by_ties, with_words)
    pictures = (
        mistakes("Without words", by_ties, plain),
        mistakes("With words", with_words, informed),
    )
    before, after = (np.asarray(picture.shades, bool) for picture in pictures)
    change = list(_CHANGES)[np.sign(before.sum() - after.sum()) + 1]
    screen.answer(
        f"{_CHANGES[change]}. By citations alone, {percent(1 - before.mean())} of the papers get "
        f"the right topic. With their words, {percent(1 - after.mean())} do.",
        screen.chose(_CHANGES, change),
    )
    screen.tell(
        "A paper far from every seed learns little from its citations. But if it uses the same "
        "words as a topic's papers, that is evidence too. The method learns which words go with "
        "which topic, and adds that to its first guess.\n\n"
        f"Words can also mislead. Here they mend {np.sum(before & ~after):,} mistakes, and make "
        f"{np.sum(after & ~before):,} new ones."
    )
    screen.draw(
        with_words, still("Both use the automatic prior, and the same seeds.", *pictures), view=view
    )
