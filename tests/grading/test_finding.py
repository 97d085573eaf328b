import json
import random

import pytest

from grader.grading.answers.search import Answers
from tests.grading.marking import COURSE, hand_in, marks
from tests.running import ENTROPY, check, write

GAIN, LIST, CHOICE = "q_patrons_gain", "q_loss_gradient", "q_agent_critic"
LETTER = COURSE.question(CHOICE).spec.expect
FORM = f"# Mes réponses\n{GAIN}: 0,541\n\n{LIST}: [-8, -4]\n{CHOICE}: {LETTER}\n"


def statuses(files, *ids):
    return [result.status for result in marks(files, *ids).results.values()]


@pytest.mark.parametrize(
    "code",
    [
        "q_patrons_gain = 0.541  # 1 - 0.459",
        "q_patrons_gain = 0,541",
        "q_patrons_gain = 0.541 bits",
        "q_patrons_gain = 54.1%",
        "q_patrons_gain = '0.541 bits'",
        "q_patrons_gain = “0.541”",
        "q_patrons_gain: float = 0.541",
        "q_patrons_gain: 0.541",
        "Q_Patrons_Gain = 1 - 0.459",
        "é = 'é'; q_patrons_gain = 0.541; x = 2",
        "q_patrons_gain = (\n    0.541  # bits\n)",
        "    x = 1\n    q_patrons_gain = 0.541",
        "q_patrons_gain = 0.541\nq_patrons_gain = None",
        "def broken(:\n    pass\nq_patrons_gain = 0.541",
        "if __name__ == '__main__':\n    q_patrons_gain = 0.541",
        "q_patrons_gain = 0.541\n'''\nq_patrons_gain = 1\n'''\n# q_patrons_gain = 2",
        "q_patrons_gain = 0.541\ndef f():\n    q_patrons_gain = 3",
    ],
)
def test_an_answer_in_a_script(code):
    assert statuses({"hw.py": code}, GAIN) == ["passed"]


@pytest.mark.parametrize(
    "form",
    [
        FORM,
        FORM.upper(),
        FORM.replace("\n", "\r\n\r\n"),
        FORM.replace(": ", ":"),
        FORM.replace(": ", " =\t"),
        FORM.replace("\nq", "\n- q"),
        FORM.replace("0,541", "'0,541'  # I think"),
        FORM.replace("0,541", "\n  0.541"),
        FORM.replace("0,541", ">\n  0.541"),
        FORM.replace("[-8, -4]", "\n  - -8\n  - -4"),
        FORM.replace("[-8, -4]", "[\n-8,\n-4\n]"),
        FORM.replace("\n\n", "\nPart two\nnotes: [never closed\n"),
        "---\nname: Student 01\nanswers:\n" + FORM.replace("\nq", "\n  q"),
        FORM + f"{GAIN}: 0.541\n{LIST}:\n",
        json.dumps({GAIN: 0.541, LIST: [-8, -4], CHOICE: LETTER}),
        json.dumps({GAIN: 0.541, LIST: [-8, -4], CHOICE: LETTER}, indent=2),
        *(FORM.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
    ],
)
def test_answers_in_yaml(form):
    assert statuses({"answers.yaml": form}, GAIN, LIST, CHOICE) == ["passed"] * 3


@pytest.mark.parametrize(
    "text, status", [("0140", "passed"), ("0214", "failed"), ("2:20", "failed"), ("no", "failed")]
)
def test_yaml_never_retypes_a_value(text, status):
    """YAML 1.1 takes 0214 and 2:20 for 140."""
    assert statuses({"answers.yaml": f"q_pac_examples: {text}"}, "q_pac_examples") == [status]


@pytest.mark.parametrize(
    "files", [{"a.py": f"{GAIN} = None"}, {"a.py": "x = 1"}, {"a.yaml": f"{GAIN}: ~"}]
)
def test_no_answer_is_missing(files):
    assert statuses(files, GAIN) == ["missing"]


@pytest.mark.parametrize(
    "files",
    [
        {"answers.yaml": f"{GAIN}: 0.459\n{GAIN}: 0.541"},
        {"answers.yaml": f"{GAIN}: 0.541", "hw.py": f"{GAIN} = 0.459"},
        {"a.py": f"{GAIN} = 0.541", "b.py": f"{GAIN} = 0.459"},
    ],
)
def test_two_answers_get_a_message_and_a_flag(files):
    marked = marks(files, GAIN)
    assert marked.results[GAIN].score == 0
    assert "There are two answers" in marked.results[GAIN].message
    assert len(marked.flags) == 1


def test_the_last_assignment_in_a_script_wins():
    marked = marks({"hw.py": f"{GAIN} = 0.541\n{GAIN} = 0.3"}, GAIN)
    assert marked.results[GAIN].status == "failed"
    assert "more than once" in marked.notes[0].message


def test_a_misspelt_id_is_named_and_an_ordinary_variable_is_not():
    files = {"hw.py": "q_patron_gain = 0.541\nloss_gradient = [1, 2]"}
    results = marks(files, GAIN, LIST).results
    assert results[GAIN].status == "missing"
    assert "`q_patron_gain` (hw.py, line 1)" in results[GAIN].message
    assert "meant" not in results[LIST].message


def test_a_huge_yaml_file_is_not_read():
    marked = marks({"big.yaml": "a: b\n" * 300_000, "answers.yaml": FORM}, GAIN)
    assert marked.results[GAIN].status == "passed"
    assert "big.yaml was not read" in marked.notes[0].message


def test_computed_answers_come_from_the_sandbox(tmp_path):
    code = f"""{ENTROPY}
import numpy as np
q_bag_entropy = entropy([0.75, 0.25])
q_loss_gradient = -4 * np.array([2, 1])
q_boolean_functions = math.pow(2, 64)
q_pac_examples, q_agnostic_examples = 140, 699
q_uniform_entropy = []
for sides in (2, 4):
    q_uniform_entropy.append(math.log2(sides))
q_loaded_coin = 0.081 bits
q_node_entropy = undefined(1)
q_type_gain = object()
q_conjunction_tests = sides^2
q_deviation = exit()
"""
    result = check(write(tmp_path / "hw.py", code))
    exercises = result["exercises"]
    assert {id for id, e in exercises.items() if e["status"] == "passed"} == {
        "entropy",
        "q_bag_entropy",
        "q_loss_gradient",
        "q_boolean_functions",
        "q_pac_examples",
        "q_uniform_entropy",
        "q_loaded_coin",
    }
    assert exercises["q_agnostic_examples"]["diagnosis"]["id"] == "rounds_down"
    assert "NameError" in exercises["q_node_entropy"]["message"]
    assert "not a number" in exercises["q_type_gain"]["message"]
    assert "not a power" in exercises["q_conjunction_tests"]["message"]
    assert "did not run" in exercises["q_deviation"]["message"]
    assert not any("SyntaxError" in note["message"] for note in result["notes"])


def test_fuzzed_files_keep_the_answer_before_the_damage():
    pieces = [LIST, LIST, *" =:,[]{}()'\"#\\\n\t-é1", "\n  ", "lambda", "if ", "%", "\x0c"]
    rng = random.Random(0)
    for _ in range(500):
        junk = "".join(rng.choices(pieces, k=rng.randint(1, 12)))
        for name, sign in (("hw.py", " ="), ("answers.yaml", ":")):
            files = {name: f"{GAIN}{sign} 0.541\nq_other{sign} 1\n{junk}"}
            assert [a.text for a in Answers(hand_in(files), COURSE.ids).given(GAIN)] == ["0.541"]
