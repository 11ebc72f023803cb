"""The app for one view. It answers each line on its input with the work so far, as a line of JSON.

The first line is the project to open. When the input ends, so has the kernel, and so does this.
"""

import json
import os
import sys
import threading
import time
from typing import IO

import psutil

from tsos_app.state.choices import choices_to_json
from tsos_app.state.opening import SharedWork, share_work
from tsos_app.state.project import open_project
from tsos_app.state.view import View
from tsos_core.files.project_format import network_to_json


def main() -> None:
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # what the server prints is no answer
    threading.Thread(target=_end_with, args=(int(sys.argv[1]),), daemon=True).start()
    workspace, _ = open_project(sys.stdin.buffer.readline())
    work = share_work(workspace)
    threading.Thread(target=_answer, args=(work, answers), daemon=True).start()

    from tsos_app.cli import main as tsos

    os._exit(tsos(["--port", sys.argv[2], "--no-browser"]))


def _answer(work: SharedWork, answers: IO[bytes]) -> None:
    sent = work.on_given_nodes.dataset
    try:
        for question in sys.stdin.buffer:
            workspace = work.on_given_nodes
            answer = {"question": int(question), "choices": choices_to_json(workspace, View())}
            if workspace.dataset is not sent:  # a node table was added
                sent = workspace.dataset
                answer["network"] = network_to_json(sent.network)
            answers.write(json.dumps(answer).encode() + b"\n")
            answers.flush()
    finally:
        os._exit(0)


def _end_with(kernel: int) -> None:
    """A process that the kernel has forked can keep the input open after the kernel is gone."""
    try:
        process = psutil.Process(kernel)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(1)
    finally:
        os._exit(0)


if __name__ == "__main__":
    main()
