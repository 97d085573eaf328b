"""Marking through the server's one route: groups, items, undo, two markers and regrades."""

import json
import re
import shutil
import socket

import pytest

from grader.batch.refresh import refresh
from grader.marking.classwork import key_of
from grader.marking.likeness import in_a_row
from grader.results.mark_book import read_marks
from tests.marking.classes import ASSIGNMENT, Marker, client, regrade
from tests.running import ROOT, grader, results_in, write


@pytest.fixture
def ann(out):
    return Marker(client(out), "Ann")


@pytest.fixture
def bob(ann):
    return Marker(ann.client, "Bob")


def published(out):
    refresh(out, print)
    return results_in(out)


def marked_by_hand(out, id):
    parts = {student: result["exercises"][id] for student, result in published(out).items()}
    return {s: part["score"] for s, part in parts.items() if part["automatic_score"] is not None}


def test_similar_texts_come_in_a_row():
    themes = ["the branch is pure so gain is high", "large numbers need scaling", "it overfits"]
    texts = [f"{themes[number % 3]} {'indeed ' * number} word{number}" for number in range(12)]
    order = [number % 3 for number in in_a_row([*texts, "", "?"]) if number < 12]
    assert len(order) == 12 and sum(a != b for a, b in zip(order, order[1:])) == 2


def test_one_of_a_group_can_be_marked_apart(ann, out):
    ann.open("why", "s03", alone=True)
    ann.decide("mark", score=1)
    assert ann.open("why", "s00")["offer"]["score"] == 1
    ann.decide("mark", items=["right"])
    assert marked_by_hand(out, "why") == {f"s0{n}": 1 if n == 3 else 5 for n in range(6)}


def test_the_whole_hand_in_opens_at_the_question(ann):
    work = ann.open("why", "s10", panel="hand_in")["parts"]["work"]
    before, after = work.split('class="start"')
    assert "Entropy" in before and after.index("at most 1?") < after.index("number 10")


def test_code_with_the_same_mistake_and_work_with_the_same_flag_are_marked_once(ann, out):
    assert "natural_log" in ann.step(queue="entropy", student="")["parts"]["heading"]
    before = published(out)["s00"]["exercises"]["entropy"]["score"]
    item = ann.decide("item", points=4, comment="Only the base")["items"][0]["id"]
    ann.decide("mark", items=[item])
    assert marked_by_hand(out, "entropy") == dict.fromkeys(["s00", "s01", "s02"], before + 4)

    (flag,) = re.findall(r'data-queue="(flag:[^"]*)"', ann.view["parts"]["queues"])
    ann.open(flag, "s03")
    item = ann.decide("item", points=2, comment="Only a colon")["items"][0]["id"]
    ann.decide("mark", items=[item])
    ann.mark("plot", "s03", score=1)
    for _ in range(2):  # It is counted once, however often the result is redrawn.
        results = published(out)
        assert [results[student]["score"] for student in ("s03", "s04")] == [3, 2]
        (out / ".cache.sqlite3").unlink()
    assert "Only a colon" in (out / "reports/s04.html").read_text("utf-8")


def test_changing_or_removing_an_item_changes_everyone_and_can_be_undone(ann, out):
    ann.mark("why", "s10", items=["half"])
    was = ann.mark("why", "s11", items=["half", "wrong"])["items"][1]
    changed = ann.decide("item", points=4, comment="Nearly", was=was)
    assert marked_by_hand(out, "why") == {"s10": 4, "s11": 4}
    removed = ann.decide("remove_item", was=changed["items"][1])
    assert marked_by_hand(out, "why") == {"s11": 0}
    assert "changed that item" in ann.decide("undo", action=changed["action"])["problem"]
    ann.decide("undo", action=removed["action"])
    ann.decide("undo", action=changed["action"])
    assert marked_by_hand(out, "why") == {"s10": 2.5, "s11": 2.5}
    assert [item["id"] for item in ann.view["items"]] == ["right", "half", "wrong"]


def test_two_markers_are_led_apart_and_overwrite_nothing(ann, bob, out):
    assert ann.view["student"] != bob.view["student"]
    ann.open("why", "s10")
    assert "Ann has this open too" in bob.open("why", "s10")["parts"]["heading"]
    action = ann.decide("mark", items=["right"])["action"]
    refused = bob.step(decision={"do": "mark", "score": 1}, move="waiting")
    assert refused["problem"].startswith("Ann has marked this")
    assert (refused["student"], refused["mark"]["items"]) == (key_of("s10"), ["right"])
    bob.decide("mark", score=1)  # Now that he has seen hers.
    assert ann.decide("undo", action=action)["problem"].startswith("Bob has changed")
    was = ann.view["items"][0]
    bob.decide("item", points=4, comment="Good", was=was)
    assert ann.decide("item", points=3, comment="Fair", was=was)["problem"]
    assert marked_by_hand(out, "why") == {"s10": 1}

    printed = grader("history", out, "s10").stdout.splitlines()
    assert [line[18:] for line in printed if "the assignment" not in line] == [
        'Ann  s10, why: nothing -> +5 "Convincing"',
        'Bob  s10, why: +5 "Convincing" -> a score of 1',
        'Bob  rubric, why: +5 "Convincing" -> +4 "Good"',
    ]


def test_marks_survive_a_regrade_and_a_changed_answer_is_flagged(ann, here, out):
    for student in ("s10", "s11", "s12"):
        ann.mark("why", student, items=["half"])
    ann.decide("item", points=4, comment="Edited", was=ann.view["items"][0])
    ann.open("why", "s13")
    for student, old in {"s10": "answer, n", "s11": "plot, n", "s13": "answer, n"}.items():
        path = here / "in" / f"{student}.ipynb"
        path.write_text(path.read_text().replace(old, f"new {old}"))
    write(here / "course/rubrics/assignments/hw.yaml", ASSIGNMENT.replace("2.5", "2"))
    (out / "answers/s12.json").unlink()
    regrade(here)

    assert "has changed" in ann.decide("mark", score=5)["problem"]  # She had the old one open.
    assert [item["points"] for item in ann.view["items"]] == [4, 2, 0]
    assert marked_by_hand(out, "why") == {"s10": 2, "s11": 2, "s12": 2}
    assert [s for s, r in results_in(out).items() if "changed" in str(r["flags"])] == ["s10"]
    assert "number 12" in ann.open("why", "s12")["parts"]["work"]
    assert ann.open("why", "s10")["state"] == "doubted"
    ann.decide("mark", items=["half"])
    assert published(out)["s10"]["flags"] == []


def test_an_export_has_the_marks_before_any_report_was_redrawn(ann, here, out):
    ann.mark("why", "s10", items=["half"])
    ann.mark("plot", "s10", items=["half"])
    ann.mark("why", "s11", items=["right"])
    rows = "Student,ID,SIS User ID,SIS Login ID,Section,hw (7)\nTen,1,,s10,A,\nEleven,2,,s11,A,\n"
    call = ["--to", "canvas", "--gradebook", write(here / "book.csv", rows), "-o", here / "up.csv"]
    assert "plot is not marked yet" in grader("export", out, *call).stdout
    lines = (here / "up.csv").read_text().splitlines()
    assert lines[1:] == ["Ten,1,,s10,A,14.5", "Eleven,2,,s11,A,"]


def test_a_folder_of_the_first_release_can_be_marked(tmp_path):
    out = shutil.copytree(ROOT / "tests/fixtures/format-1/marks", tmp_path / "marks")
    before = json.loads((out / "overrides.json").read_bytes())["students"]
    ann = Marker(client(out), "Ann")
    assert ann.view["kind"] == "manual" and "entropy" in ann.view["parts"]["work"]
    ann.decide("mark", score=1)
    book = read_marks(out)
    for student, marks in before.items():
        for id, mark in marks.items():
            assert book.mark(student, id).score == mark.get("score")
    assert len(book.history) == 1


def test_a_mark_that_cannot_be_written_is_not_confirmed(ann, out):
    (out / ".overrides.json.new").mkdir()
    shown = ann.view["student"]
    view = ann.step(decision={"do": "mark", "score": 1}, move="waiting")
    assert view["problem"].startswith("Cannot write")
    assert (view["student"], view["mark"], view["saved"]) == (shown, None, "")


def test_damaged_marks_are_left_as_they_are(ann, out):
    (out / "overrides.json").write_text('{"format": 1, "student": {}}')
    body = {"queue": "why", "decision": {"do": "item", "points": 1, "comment": "New"}}
    response = ann.client.post("/step?token=secret", json=body)
    assert response.status_code == 503 and "do not delete it" in response.text
    assert (out / "overrides.json").read_text() == '{"format": 1, "student": {}}'


@pytest.mark.parametrize(
    "host, query, headers, status",
    [
        ("127.0.0.1", "token=secret", {"Host": "[::1]:9", "Origin": "http://[::1]:9"}, 200),
        ("127.0.0.1", "", {}, 403),
        ("127.0.0.1", "token=sécret", {}, 403),
        ("127.0.0.1", "token=secret", {"Host": "rebound.test"}, 403),
        ("127.0.0.1", "token=secret", {"Host": "localhost.rebound.test"}, 403),
        ("127.0.0.1", "token=secret", {"Host": "192.0.2.1"}, 403),
        ("127.0.0.1", "token=secret", {"Origin": "http://localhost:9"}, 403),
        ("127.0.0.1", "token=secret", {"Origin": "null"}, 403),
        ("127.0.0.1", "token=secret", {"Sec-Fetch-Site": "same-site"}, 403),
        ("lab.test", "token=secret", {"Host": "lab.test:80"}, 200),
        ("lab.test", "token=secret", {"Host": "192.0.2.1"}, 200),
        ("lab.test", "token=secret", {"Host": "rebound.test"}, 403),
    ],
)
def test_who_is_answered(graded, host, query, headers, status):
    """These are headers only: the test client opens no connection."""
    caller = client(graded / "out", host)
    responses = [caller.get(f"/{p}?{query}", headers=headers) for p in ("", "marking.js")]
    responses.append(caller.post(f"/step?{query}", headers=headers, json={}))
    assert [response.status_code for response in responses] == [status] * 3
    assert all("default-src 'none'" in r.headers["Content-Security-Policy"] for r in responses)


@pytest.mark.parametrize(
    "body", [b"", b"[]", b"\xff", b'{"decision": {"do": "mark", "score": 1e9}}']
)
def test_a_malformed_step_is_refused(graded, body):
    assert client(graded / "out").post("/step?token=secret", data=body).status_code == 400


def test_a_wrong_folder_or_a_taken_port_is_explained(graded):
    done = grader("mark", graded / "in", "--no-browser")
    assert done.returncode == 2 and "has no results" in done.stderr
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = grader("mark", graded / "out", "--no-browser", "--port", taken.getsockname()[1])
    assert done.returncode == 2 and "Use another --host or --port" in done.stderr
