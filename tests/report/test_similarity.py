import ast
import random
import re

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.report.similarity import MAX_MATCHES, REFERENCE, Fingerprint, find_matches, fingerprint
from grader.results import Source
from tests.report.samples import CODE

SHORT = """
def entropy(probabilities):
    total = 0
    for p in probabilities:
        if p > 0:
            total -= p * math.log2(p)
    return total
"""


def original(seed, lines=14):
    """A synthetic function that no other seed resembles."""
    rng = random.Random(seed)

    def term():
        return rng.choice(["{}", "abs({})", "{}.sum()", "len({})", "{}[0]"]).format(
            rng.choice("abcd")
        )

    body = (
        f"    {rng.choice('abcd')} = {term()} {rng.choice('+-*/')} {term()}\n" for _ in range(lines)
    )
    return f"def f{seed}(a, b, c, d):\n{''.join(body)}"


def printed(text):
    return fingerprint([Source("a.py", text)])


def matches(texts, starter="", reference="", loaded=None):
    def load(student):
        if loaded is not None:
            loaded.append(student)
        return [Source("a.py", reference if student == REFERENCE else texts[student])]

    fingerprints = {student: printed(text) for student, text in texts.items()}
    return find_matches(fingerprints, printed(starter), printed(reference), load)


def pairs(*arguments, **options):
    return [(match.first, match.second) for match in matches(*arguments, **options)]


def renamed(code):
    return re.sub(r"\b(rows?|counts|remainder|examples|branch|total|spread)\b", r"my_\1", code)


def reordered(code):
    return "\n\n".join(ast.unparse(node) for node in reversed(ast.parse(code).body))


@pytest.mark.parametrize(
    "disguise",
    [
        renamed,
        reordered,
        lambda code: code.replace(":\n", ":  # it's mine\n\n").replace("    ", "\t"),
        lambda code: code.replace("sum(", "sum(\n").replace(" = ", "="),
        lambda code: code.replace("(counts):", '(counts: list) -> float:\n    """Mine."""'),
        lambda code: f"%matplotlib inline\n!pip install x\nprint((1,\n{code}",
    ],
)
def test_a_disguise_leaves_the_fingerprint_as_it_was(disguise):
    assert disguise(CODE) != CODE
    assert printed(disguise(CODE)) == printed(CODE) != printed("")


def test_a_copy_is_found_among_originals_and_only_its_sources_are_loaded():
    texts = {f"s{n:02}": original(n) for n in range(30)} | {"a": CODE, "b": renamed(CODE)}
    loaded = []
    [match] = matches(texts, loaded=loaded)
    assert (match.first, match.second, match.share, loaded) == ("a", "b", 1, ["a", "b"])
    shown = {
        line.strip(): hit for e in match.second_excerpts for line, hit in zip(e.lines, e.matched)
    }
    assert shown["my_total = sum(map(sum, my_counts))"]
    assert "import math" not in shown


def test_one_long_copied_function_is_found_amid_much_original_work():
    texts = {name: original(0, 30) + original(n, 90) for n, name in enumerate("ab", 1)}
    [match] = matches(texts)
    assert match.share < 0.5


def test_the_starter_short_functions_and_common_code_are_no_evidence():
    assert pairs({"a": CODE, "b": CODE}) == [("a", "b")]
    assert pairs({"a": CODE, "b": CODE}, starter=CODE) == []
    assert pairs({"a": SHORT, "b": SHORT}, reference=SHORT) == []
    assert pairs({f"s{n}": CODE + original(n) for n in range(12)}) == []


def test_a_copy_of_part_of_the_reference_is_found():
    texts = {"a": reordered(renamed(CODE)), "b": original(1)}
    assert pairs(texts, reference=CODE + original(2, 200)) == [("a", REFERENCE)]


def test_a_ring_leaves_room_for_other_pairs_and_the_list_is_capped():
    texts = {f"s{n:03}": original(n) for n in range(200)}
    texts |= {f"ring{n}": CODE for n in range(20)} | {"z": original(7) + original(999, 8)}
    found = pairs(texts)
    assert len(found) == MAX_MATCHES
    assert ("s007", "z") in found


def test_no_students_no_matches():
    assert pairs({}) == pairs({"a": ""}) == []


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.text("\"'\\\n#([]) \tdef1.é\ud800\0"), st.integers(0, len(CODE)))
def test_broken_code_has_a_fingerprint_that_can_be_stored_and_shown(junk, at):
    text = original(1, 20) + "\n" + CODE[:at] + junk + CODE[at:]
    assert msgspec.json.decode(msgspec.json.encode(printed(text)), type=Fingerprint) == printed(
        text
    )
    assert pairs({"a": text, "b": text}) == [("a", "b")]
