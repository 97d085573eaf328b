"""A synthetic class of 40 that works from the real starter, and ways to mark it."""

import contextlib
import json
import re
import subprocess

from grader.marking.classwork import key_of
from grader.marking.desk import Desk
from grader.marking.server import application
from tests.running import COMMAND, ENTROPY, environment, grader, write

ASSIGNMENT = """\
exercises: {entropy: 10}
manual:
  why:
    points: 5
    prompt: Why is $H$ at most 1?
    model_answer: The MODEL answer.
    rubric:
      right: {points: 5, comment: Convincing}
      half: {points: 2.5, comment: Half way there}
      wrong: {points: 0, comment: Not so}
  plot:
    points: 3
    rubric:
      right: {points: 0, comment: Clear}
      half: {points: -1, comment: No labels}
      wrong: {points: -3, comment: No plot}
"""
QUALITIES = ("right", "half", "wrong")
STUDENTS = [f"s{number:02}" for number in range(40)]


def answers(number):
    """The first six agree on `why`, and the next four leave it empty. The rest all differ."""
    why = f"A {QUALITIES[number % 3]} answer, number {number}."
    if number < 10:
        why = "The same right answer." if number < 6 else None
    return {"why": why, "plot": f"A {QUALITIES[number // 2 % 3]} plot, number {number}."}


def filled(starter, code, written):
    notebook = json.loads(starter)
    for cell in notebook["cells"]:
        tag = "".join(cell["metadata"].get("tags", []))
        if text := written.get(tag.removeprefix("answer:")):
            cell["source"] = text
        elif "def entropy" in "".join(cell["source"]):
            cell["source"] = code
    return json.dumps(notebook)


def grade_class(here):
    write(here / "course/rubrics/course.yaml", "reuse: [entropy]\n")
    write(here / "course/rubrics/assignments/hw.yaml", ASSIGNMENT)
    grader("start", "-a", "hw", "--course", "course", "-o", "starter.ipynb", cwd=here)
    starter = (here / "starter.ipynb").read_text("utf-8")
    for number, student in enumerate(STUDENTS):
        code = ENTROPY
        if number < 3:
            code = re.sub(r"\bp\b", f"p{number}", ENTROPY.replace("log2", "log"))
        elif number < 5:
            code = "\n" * number + ENTROPY.replace("):", ")")
        write(here / "in" / f"{student}.ipynb", filled(starter, code, answers(number)))
    regrade(here)
    return here


def regrade(here):
    call = ["grade", "in", "-a", "hw", "--course", "course", "--out", "out", "--no-repair"]
    done = grader(*call, "--allow-unconfined", cwd=here)
    assert done.returncode == 0, done.stderr


@contextlib.contextmanager
def serving(out, *options):
    """The real command, and the address that it printed."""
    command = [*COMMAND, "mark", str(out), "--no-browser", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment()) as process:
        try:
            yield process, process.stdout.readline().split()[-1]
        finally:
            process.terminate()
            process.communicate(timeout=120)


def client(out, host="127.0.0.1"):
    return application(Desk(out), "secret", host, "ta", lambda: None).test_client()


class Marker:
    """What the page's script does, without a browser."""

    def __init__(self, client, name):
        self.client, self.name, self.view = client, name, {}
        self.step()

    def step(self, **changes):
        shown = {
            key: self.view[key] for key in ("queue", "student", "version", "alone") if self.view
        }
        body = {"page": self.name, "by": self.name, **shown, **changes}
        response = self.client.post("/step?token=secret", json=body)
        assert response.status_code == 200, response.text
        self.view = response.json
        return self.view

    def open(self, queue, student, **changes):
        return self.step(queue=queue, student=key_of(student), **{"alone": False, **changes})

    def decide(self, do, **fields):
        return self.step(decision={"do": do, **fields})

    def mark(self, queue, student, **fields):
        self.open(queue, student)
        view = self.decide("mark", **fields)
        assert view["problem"] == ""
        return view
