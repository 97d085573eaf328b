"""Each kind of fault, planted in one course and found by the real command."""

import sys

import pytest

from tests.instructor.validation.planted import CHECKS, plant, validate
from tests.running import grader, write

WORDS = """
def words(rng, size):
    return ([f"w{rng.randint(0, 999)}" for _ in range(9)],)

def word_set(rng, size):
    return (set(words(rng, size)[0]),)

def set_order(rng, size):
    return (list(word_set(rng, size)[0]),)

def is_member(got, x):
    return got in x
"""
OF_WORDS = "checks: [{name: Words, generate: words}]\n"
SLIP = CHECKS + "mistakes: {slip: {code: slip, hint: Look again.}}\n"
TWINS = CHECKS + "mistakes: {a: {code: slip, hint: One.}, b: {code: slip, hint: Two.}}\n"
SOLUTION = CHECKS + "solutions: [right/other.py]\n"
WITH_NUMPY = "import numpy; return 2 * numpy.abs(x)"
READS_RUBRICS = "import os; return x * len(os.listdir(os.path.dirname(__file__) + '/../rubrics'))"
NO_NUMPY = "imports: {forbid: [numpy]}\n"
STUB = 'def {}:\n    """Work it out."""\n    {}\n'
UNDONE = "raise NotImplementedError"

SOUND = {
    "plain": {"rubric": SLIP, "code": "def slip(x):\n    return x"},
    "noisy": {"body": "print('MARKER'); return 2 * x"},
    "optional": {"parameters": "x, *, factor=2", "body": "return factor * x"},
    "any_member": {
        "body": "return list(set(x))[0]",
        "rubric": OF_WORDS + "judge: is_member",
        "code": WORDS,
    },
    "given_a_set": {
        "body": "return sorted(x)",
        "rubric": "checks: [{name: Sets, generate: word_set}]",
        "code": WORDS,
    },
    "other_way": {"rubric": SOLUTION},
    "oracle": {"body": WITH_NUMPY, "rubric": SOLUTION + NO_NUMPY},
    "named": {
        "body": "import collections; return collections.namedtuple('Pair', 'a b')(x, 2 * x).b",
        "rubric": CHECKS + "imports: {allow: [numpy]}",
    },
    "borrowing": {"body": "from builtin.reference.linear import sigmoid; return x + sigmoid(x)"},
    "shared": {"body": "from .plain import plain; return plain(x)"},
}
FAULTY = {
    "solved": ("the stub has working code", {"stub": STUB.format("solved(x)", "return 2 * x")}),
    "silent": ("no docstring", {"stub": f"def silent(x):\n    {UNDONE}\n"}),
    "renamed": ("the stub takes (x), the reference (y)", {"parameters": "y", "body": "return y"}),
    "default": ("a default for x", {"stub": STUB.format("default(x=1)", UNDONE)}),
    "other_default": (
        "the stub has x=1, the reference x=2",
        {"stub": STUB.format("other_default(x=1)", UNDONE), "parameters": "x=2"},
    ),
    "unbound": (
        "the stub uses RATE",
        {"stub": "RATE = 1\n" + STUB.format("unbound(x=RATE)", UNDONE), "parameters": "x=1"},
    ),
    "Model": (
        "the stub's run takes (self, y), the reference (self, x)",
        {
            "stub": f"class Model:\n    'Run.'\n    def run(self, y):\n        {UNDONE}\n",
            "body": "pass\nclass Model:\n    def run(self, x):\n        return x",
            "rubric": "call: Model().run(argument_1)\n" + CHECKS,
        },
    ),
    "Miscalled": (
        "Miscalled.yaml:3: the reference failed",
        {
            "stub": f"class Miscalled:\n    'Run.'\n    def predict(self):\n        {UNDONE}\n",
            "body": "pass\nclass Miscalled:\n    def predict(self): pass",
            "rubric": "call: Miscalled().predit()\n" + CHECKS,
        },
    ),
    "misspelt": ("allows nmupy, which is not", {"rubric": CHECKS + "imports: {allow: [nmupy]}"}),
    "given_text": (
        "given_text.yaml:2. The case is given_text('None'). YAML reads None as text",
        {"body": "return -x", "rubric": "checks: [{name: A, example: {x: None}}]"},
    ),
    "constant": ("earns 100% of the points", {"body": "return 7"}),
    "tabled": (
        "earns 50% of the points",
        {"rubric": "checks: [{name: A, example: {x: 4}}, {name: B, generate: number}]"},
    ),
    "uncaught": (
        "the mistake slip (slip) gets full marks",
        {"rubric": SLIP, "code": "def slip(x):\n    return 2 * abs(x)"},
    ),
    "confused": (
        "the mistake a (slip) is not diagnosed",
        {"rubric": TWINS, "code": "def slip(x):\n    return x * x"},
    ),
    "chancy": ("the reference fails", {"body": "import random; return x + random.random()"}),
    "hashed": (
        "the reference changes from one run to the next",
        {"body": "return list(set(x))[0]", "rubric": OF_WORDS, "code": WORDS},
    ),
    "hashed_cases": (
        'the cases of "Words" change',
        {"rubric": "checks: [{name: Words, generate: set_order}]", "code": WORDS},
    ),
    "global_cases": (
        'the cases of "A" change',
        {
            "rubric": "checks: [{name: A, generate: drawn}]",
            "code": "import numpy\ndef drawn(rng, size):\n    return (numpy.random.rand(),)",
        },
    ),
    "raising": ("reference/raising.py:2: the reference failed", {"body": "return x / 0"}),
    "bad_generator": (
        "rubrics/bad_generator/code.py:5: the generator failed",
        {
            "rubric": "checks: [{name: A, generate: broken}]",
            "code": "def broken(rng, size):\n    return rng.nothing",
        },
    ),
    "too_strict": ("right/other.py does not pass: too_strict(", {"rubric": SOLUTION}),
    "unconfined": ("does not pass in the sandbox", {"body": READS_RUBRICS}),
    "lawless": ("breaks the rubric's own rule", {"body": WITH_NUMPY, "rubric": CHECKS + NO_NUMPY}),
    "exiting": ("reference/exiting.py:2: the reference", {"body": "raise SystemExit(0)"}),
    "crashing": ("crashed Python", {"body": "import os; os._exit(0)"}),
}


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    root = tmp_path_factory.mktemp("course")
    for id, parts in (SOUND | {id: parts for id, (_, parts) in FAULTY.items()}).items():
        plant(root, id, **parts)
    write(root / "rubrics/other_way/right/other.py", "def other_way(x):\n    return x + x\n")
    write(root / "rubrics/oracle/right/other.py", "def oracle(x):\n    return x + x\n")
    write(root / "rubrics/too_strict/right/other.py", "def too_strict(x):\n    return x\n")
    write(root / "rubrics/assignments/sound.yaml", "exercises: [plain, noisy]\n")
    return root


@pytest.fixture(scope="module")
def done(course):
    return validate(course, "--seeds", 2)


@pytest.mark.parametrize("id", SOUND)
def test_a_sound_rubric_has_no_fault(done, id):
    assert done.by_id[id]["faults"] == []
    assert f"ok    {id}\n" in done.stdout


@pytest.mark.parametrize("id", FAULTY)
def test_a_planted_fault_is_named(done, id):
    fault = done.by_id[id]["faults"][0]
    assert FAULTY[id][0] in fault
    assert f"FAULT {id}\n      {fault}\n" in done.stdout


def test_a_fault_fails_the_run(done):
    assert (done.returncode, done.found["format"], done.found["passed"]) == (1, 1, False)
    assert f"{len(SOUND) + len(FAULTY)} exercises, {len(FAULTY)} with a fault." in done.stdout
    assert "MARKER" not in done.stdout + done.stderr


def test_only_the_selection_counts(course):
    done = validate(course, "-a", "sound", "--seeds", 1)
    assert (done.returncode, list(done.by_id)) == (0, ["plain", "noisy"])


def test_other_seeds_reach_cases_that_students_do_not_get(tmp_path):
    code = "def one(rng, size):\n    return (rng.randint(1, 10**9),)"
    plant(
        tmp_path,
        "rare",
        "raise ValueError(x)",
        "checks: [{name: A, generate: one, cases: 1}]",
        code,
    )
    first = validate(tmp_path, "--seeds", 1).by_id["rare"]["faults"][0].rpartition("(")[2][:-2]
    write(tmp_path / "reference/rare.py", f"def rare(x):\n    return {{{first}: 5}}[x]\n")
    assert any("KeyError" in fault for fault in validate(tmp_path).by_id["rare"]["faults"])


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no CPU timers.")
def test_a_hang_costs_only_its_own_exercise(tmp_path):
    plant(tmp_path, "looping", "while True: x = abs(x)")
    plant(tmp_path, "in_c", "return sum(range(10**15))")
    plant(tmp_path, "sleeping", "import time; time.sleep(999)")
    plant(tmp_path, "mistaken", rubric=SLIP, code="def slip(x):\n    while True: x = abs(x)")
    plant(tmp_path, "sound")
    done = validate(tmp_path, "--seeds", 1, "--timeout", 0.2)
    faults = {id: " ".join(exercise["faults"]) for id, exercise in done.by_id.items()}
    assert faults.pop("sound") == ""
    assert all("did not finish within 0.2 s" in fault for fault in faults.values()), faults
    assert faults["looping"].startswith("reference/looping.py:2: the reference")
    assert faults["mistaken"].startswith("rubrics/mistaken/code.py:5: the mistake slip")


@pytest.mark.parametrize(
    ("file", "text", "message"),
    [
        ("a/a.yaml", "id: a\ntolerence: 1\n" + CHECKS, 'a/a.yaml:2: unknown key "tolerence"'),
        ("a/a.yaml", "id: a\nchecks: [{name: A, generate: numbr}]", 'Did you mean "number"?'),
        ("a/a.yaml", "id: a\n" + SOLUTION, 'a/a.yaml:3: there is no file "right/other.py"'),
        ("assignments/hw.yaml", "exercises: [b]", 'hw.yaml:1: there is no exercise "b"'),
        ("assignments/hw.yaml", "exercises: [entropi]", 'Did you mean "entropy"?'),
        ("course.yaml", "mutant_threshold: 120", 'course.yaml:1: "mutant_threshold" must be'),
    ],
)
def test_a_broken_file_is_one_message(tmp_path, file, text, message):
    write(plant(tmp_path, "a") / "rubrics" / file, text)
    done = grader("validate", "--course", tmp_path, "--seeds", 1)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert message in done.stderr


def test_an_empty_course_does_not_pass(tmp_path):
    (tmp_path / "rubrics").mkdir()
    done = grader("validate", "--course", tmp_path)
    assert done.returncode == 2
    assert "no exercises" in done.stderr
