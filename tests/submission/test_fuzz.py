"""Whatever comes in, intake gives a well-formed submission or a refusal."""

import json
import random
import re
import zipfile

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.base.errors import GraderError
from grader.base.names import file_stem
from grader.platforms.download import find_hand_ins, read_found
from grader.submission.intake import read_submission
from tests.platforms.downloads import notebook, write_zip, zip_bytes

CODE = "def f():\n    return 'é'\n"
NAME_PARTS = [
    *"aA./\\ _-\n\x1bé\u202e",
    *["..", "/", ".py", ".zip", ".txt", "_1_200_", "_LATE", "_3_assignsubmission_file_", "C:"],
    *["_attempt_2026-01-01-00-00-00", "1-2 - n - Feb 30, 2026 1299 PM", " - ", "_text.html"],
]


def assert_well_formed(submission):
    msgspec.json.encode(submission)  # Fails on a lone surrogate.
    assert submission.student
    assert bool(submission.refusal) != bool(submission.sources or submission.data)
    names = [source.name for source in submission.sources] + list(submission.data)
    assert len(set(names)) == len(names)
    for name in names:
        assert not re.search("[\0-\x1f\u202e]", name) and not {"", ".", ".."} & set(
            name.split("/")
        ), name
    for source in submission.sources:
        assert "\r" not in source.text and "\0" not in source.text
        assert all(0 < start <= source.text.count("\n") for start in source.cells)


def damaged(data, rng):
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(data))
        data[at : at + rng.choice([0, 1, 1, 1, 4])] = rng.choice([b"\0", b"\xff", rng.randbytes(1)])
    return data


@pytest.mark.parametrize(
    "name, sample",
    [
        ("a.py", CODE.encode("utf-16")),
        ("a.py", b"# coding: latin-1\n" + CODE.encode("latin-1")),
        ("a.ipynb", notebook(CODE, "x = 1").encode()),
        ("a.zip", zip_bytes({"w/é.py": CODE, "w/b.zip": zip_bytes({"c.py": CODE})})),
        ("a.zip", zip_bytes({"a.py": CODE}, zipfile.ZIP_BZIP2)),
        ("a.zip", zip_bytes({"a.py": CODE}, zipfile.ZIP_LZMA)),
    ],
    ids=["utf-16", "cookie", "notebook", "zip", "bzip2", "lzma"],
)
def test_damaged_files(tmp_path, name, sample):
    rng = random.Random(0)
    for _ in range(400):
        (tmp_path / name).write_bytes(damaged(sample, rng))
        assert_well_formed(read_submission(tmp_path / name))


def test_notebooks_of_the_wrong_shape(tmp_path):
    rng = random.Random(0)
    values = [None, 1, "code", "\ud800\r\0", [], ["a", "b"], ["a\n", 1], {}, [{}], [None], CODE]
    for _ in range(400):
        cell = {key: rng.choice(values) for key in rng.sample(["source", "input", "outputs"], 2)}
        cells = [{"cell_type": "code", **cell}, rng.choice([None, {}, *values[:3]])]
        shape = rng.choice([{"cells": cells}, {"worksheets": [{"cells": cells}]}, {"cells": cell}])
        (tmp_path / "a.ipynb").write_text(json.dumps(shape))
        assert_well_formed(read_submission(tmp_path / "a.ipynb"))


def test_names_in_a_class_zip(tmp_path):
    rng = random.Random(0)
    for _ in range(600):
        names = ["".join(rng.choices(NAME_PARTS, k=rng.randint(1, 5))) for _ in range(4)]
        path = write_zip(tmp_path / "class.zip", dict.fromkeys(names, CODE))
        try:
            found = find_hand_ins(path, tmp_path / "scratch")
        except GraderError as error:
            assert "no submissions" in str(error)
            continue
        assert len({file_stem(hand_in.student) for hand_in in found}) == len(found)
        for hand_in in found:
            assert_well_formed(read_found(hand_in))


@pytest.mark.parametrize("student", ["s01", "Student É (2) [b]", "a.b@example.edu", "学生"])
def test_a_safe_id_is_its_own_stem(student):
    assert file_stem(student) == student


@settings(derandomize=True, deadline=None, max_examples=100)
@given(st.text() | st.sampled_from(["..", "a/b", "NUL", "com1.x", "a.", "é" * 200, "\udce9"]))
def test_stems_are_safe_and_never_shared(student):
    stem = file_stem(student)
    assert 0 < len(stem.encode()) <= 200
    assert not re.search(r'[<>:"/\\|?*\0-\x1f]|^\.|[. ]$|^(nul|com1)(\.|$)', stem, re.IGNORECASE)
    assert stem != file_stem(student + "?")
    assert stem == student or file_stem(stem) != stem
