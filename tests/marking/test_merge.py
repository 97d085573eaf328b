"""Merging the marks of two copies of a folder."""

import shutil

import msgspec
from hypothesis import given
from hypothesis import strategies as st

from grader.marking.merge import merge, merge_books
from grader.results import RubricItem
from grader.results.mark_book import Edit, Overrides, read_marks
from grader.results.marks import Override
from tests.marking.classes import Marker, client
from tests.running import grader, results_in


def test_the_command_takes_their_marks_and_lists_conflicts(out, tmp_path):
    copy = shutil.copytree(out, tmp_path / "bob")
    ann, bob = Marker(client(out), "Ann"), Marker(client(copy), "Bob")
    for marker, student in ((ann, "s10"), (bob, "s11")):
        item = marker.decide("item", points=1, comment="Made by both")["items"][-1]["id"]
        marker.mark("why", student, items=[item])
        marker.mark("why", "s12", score=2)
    ann.mark("why", "s13", score=1)
    bob.mark("why", "s13", items=["right"])
    theirs = (copy / "overrides.json").read_bytes()

    done = grader("merge", out, copy)
    assert done.stdout.splitlines()[:3] == [
        f"Took 1 mark and 0 rubric items from {copy}.",
        "Conflicts (1):",
        '  s13, why: here a score of 1 (Ann); there +5 "Convincing" (Bob).',
    ]
    results = results_in(out)
    assert [results[f"s1{n}"]["exercises"]["why"]["score"] for n in range(4)] == [1, 1, 2, 1]
    assert "Two markers disagree" in results["s13"]["flags"][0]
    assert (copy / "overrides.json").read_bytes() == theirs
    assert read_marks(out).mark("s11", "why").by == "Bob"

    view = ann.open("why", "s13")
    assert view["state"] == "doubted" and len(view["items"]) == 4
    ann.step(decision=view["offer"])
    assert merge(out, copy).conflicts == merge(copy, out / "overrides.json").conflicts == []
    assert read_marks(copy).mark("s13", "why") == read_marks(out).mark("s13", "why")


def copy_of(book):
    return msgspec.json.decode(msgspec.json.encode(book), type=Overrides)


def merged(ours, theirs):
    return merge_books(Edit(ours, "merger"), copy_of(theirs))


def scores(book):
    return {s: marks["q"].score for s, marks in book.students.items() if marks}


def apply(book, changes, by):
    for student, score in changes:
        Edit(book, by).set_mark(student, "q", None if score is None else Override(score))
    return book


CHANGES = st.lists(st.tuples(st.sampled_from("abc"), st.sampled_from([None, 1, 2, 3])), max_size=6)


@given(CHANGES, CHANGES, CHANGES, st.booleans())
def test_it_is_a_three_way_merge(shared, here, there, has_history):
    base = apply(Overrides(), shared, "base")
    if not has_history:  # As the first release left it.
        base.history = []
    ours, theirs = apply(copy_of(base), here, "Ann"), apply(copy_of(base), there, "Bob")
    expected, disputed = {}, set()
    for student in "abc":
        old, mine, other = (scores(book).get(student) for book in (base, ours, theirs))
        expected[student] = other if mine == old else mine
        if len({old, mine, other}) == 3:
            expected[student] = mine or other
            disputed.add(student)

    assert {line[0] for line in merged(ours, theirs).conflicts} == disputed
    assert scores(ours) == {student: score for student, score in expected.items() if score}
    assert {s for s, marks in ours.students.items() if marks and marks["q"].rival} == disputed

    once = copy_of(ours)
    assert merged(ours, theirs).conflicts == [] and ours == once
    assert merged(theirs, ours).conflicts == [] and scores(theirs) == scores(ours)


def test_marks_with_no_history_are_merged_too():
    ours = Overrides(students={"a": {"q": Override(1)}, "b": {"q": Override(1)}})
    theirs = Overrides(students={"b": {"q": Override(2)}, "c": {"q": Override(3)}})
    assert [line[0] for line in merged(ours, theirs).conflicts] == ["b"]
    assert scores(ours) == {"a": 1, "b": 1, "c": 3}


def test_an_item_that_one_removed_and_the_other_gave_is_kept():
    item, base = RubricItem("i", 2, "Good"), Overrides()
    Edit(base, "Ann").set_item("q", "i", item)
    remover, giver = copy_of(base), copy_of(base)
    Edit(remover, "Ann").set_item("q", "i", None)
    Edit(giver, "Bob").set_mark("a", "q", Override(items=[item]))
    for ours, theirs in ((copy_of(remover), giver), (copy_of(giver), remover)):
        assert len(merged(ours, theirs).conflicts) == 1
        assert ours.mark("a", "q").items == [item]
