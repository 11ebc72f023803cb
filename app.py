"""TSOS Explorer: the list of pages, inside the shell that they share."""

from tsos_app.starting import wait_until_started

wait_until_started()

from tsos_app.shell import run_app

run_app(
    ("pages/explore.py", "Explore", ":material/hub:"),
    ("pages/learn.py", "Learn", ":material/school:"),
    ("pages/experiments.py", "Experiments", ":material/science:"),
    ("pages/terms.py", "Terms", ":material/menu_book:"),
)
