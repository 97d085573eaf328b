import json
import os
import stat
import struct
import subprocess
import sys
import zipfile

import pytest

from grader.base.errors import GraderError
from grader.submission import limits
from grader.submission.intake import read_submission
from tests.platforms.downloads import as_bytes, notebook, write_folder, write_zip, zip_bytes

CODE = 'def greet():\n    return "café €"\n'
both_forms = pytest.mark.parametrize("write", [write_folder, write_zip])


@pytest.fixture
def read(tmp_path):
    def read(name, content):
        (tmp_path / name).write_bytes(as_bytes(content))
        return read_submission(tmp_path / name)

    return read


def texts(submission):
    assert submission.refusal == ""
    return {source.name: source.text for source in submission.sources}


def link_info(name):
    info = zipfile.ZipInfo(name)
    info.external_attr = (stat.S_IFLNK | 0o777) << 16
    return info


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encoding_changes_neither_text_nor_digest(read, encoding, line_end):
    saved = read("hw1.py", CODE.replace("\n", line_end).encode(encoding))
    assert texts(saved) == {"hw1.py": CODE}
    assert saved.digest == read("hw1.py", CODE).digest != read("hw1.py", CODE + "#").digest


@pytest.mark.parametrize(
    "text, encoding",
    [
        ("#!/usr/bin/python\n# -*- coding: koi8-r -*-\nx = 'да'\n", "koi8-r"),
        ("# coding: utf-8\nx = 'é'\n", "cp1252"),
        ("# coding: nonsense\nx = 'é'\n", "utf-8"),
        ("# coding: unicode_escape\nx = '\\ud800'\n", "utf-8"),
        ("# coding: zlib\nx = 1\n", "utf-8"),
        ("# エントロピーを計算して表示する関数です\nx = '表'\n", "cp932"),
        ("# Вычисляет энтропию распределения вероятностей\n", "cp1251"),
    ],
)
def test_coding_lines_and_national_code_pages(read, text, encoding):
    assert texts(read("hw1.py", text.encode(encoding))) == {"hw1.py": text}


def test_a_line_pasted_in_from_another_encoding(read):
    assert texts(read("a.py", CODE.encode() + b"# \xe9")) == {"a.py": CODE + "# é"}


@pytest.mark.parametrize(
    "name, student, source",
    [
        ("hw1.py.txt", "hw1", "hw1.py"),
        ("hw1.py.py", "hw1", "hw1.py.py"),
        ("hw1 (2).py", "hw1 (2)", "hw1 (2).py"),
        ("HW1.PY", "HW1", "HW1.py"),
        ("é [x].v2.py", "é [x].v2", "é [x].v2.py"),
        ("hw1.txt", "hw1", "hw1.py"),
        ("hw1", "hw1", "hw1.py"),
        ("script.ipynb", "script", "script.py"),
    ],
)
def test_odd_names(read, name, student, source):
    submission = read(name, CODE)
    assert (submission.student, texts(submission)) == (student, {source: CODE})


@pytest.mark.skipif(sys.platform != "linux", reason="names must be valid Unicode elsewhere")
def test_names_in_an_ascii_locale_and_in_no_encoding(tmp_path):
    write_folder(tmp_path, {"é1.py": CODE, os.fsdecode(b"\xe92.py"): CODE})
    script = (
        "import sys, pathlib; from grader.base.names import file_stem;"
        "from grader.submission.intake import read_submission;"
        "print(ascii([s.name for s in read_submission(pathlib.Path(sys.argv[1])).sources]),"
        "file_stem('\\xe9').isascii(), {'numpy', 'yaml', 'charset_normalizer'} & set(sys.modules))"
    )
    env = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    output = subprocess.check_output([sys.executable, "-c", script, tmp_path], env=env, text=True)
    assert output.strip() == r"['\xe91.py', '\xe92.py'] True set()"


CELLS = ["%matplotlib inline\n!ls", "", "def f():\n    return 1\n"]
OLD_CELLS = [{"cell_type": "code", "input": cell.splitlines(keepends=True)} for cell in CELLS]


@pytest.mark.parametrize(
    "name, content",
    [
        ("hw1.ipynb", notebook(*CELLS)),
        ("hw1.ipynb", notebook(*CELLS, metadata={"kernelspec": {"name": "mine"}})),
        ("hw1.ipynb", notebook(*CELLS, metadata={"x": float("nan"), "y": "\ud83d"})),
        ("hw1.ipynb", notebook(*CELLS).encode("utf-16")),
        ("hw1.ipynb", notebook(*CELLS).encode("utf-8-sig")),
        ("hw1.ipynb", json.dumps({"nbformat": 3, "worksheets": [{"cells": OLD_CELLS}]})),
        ("hw1.ipynb", json.dumps({"cells": [{"cell_type": "code", "source": c} for c in CELLS]})),
        ("hw1.ipynb.txt", notebook(*CELLS)),
        ("hw1.txt", notebook(*CELLS)),
        ("hw1.json", notebook(*CELLS)),
        ("hw1.py", notebook(*CELLS)),
    ],
    ids=lambda value: value if len(value) < 20 else "",
)
def test_notebooks_of_any_age_and_name(read, name, content):
    [source] = read(name, content).sources
    assert source.text == "%matplotlib inline\n!ls\n\ndef f():\n    return 1\n"
    assert source.place(5).label == "hw1.ipynb, cell 3, line 2"


def test_a_notebook_full_of_plots_is_ordinary(read):
    cell = {"cell_type": "code", "source": CODE, "outputs": [{"png": "A" * 50 * limits.MB}]}
    assert texts(read("hw1.ipynb", json.dumps({"cells": [cell]}))) == {"hw1.ipynb": CODE}


@both_forms
def test_wrappers_and_clutter_go_before_limits_count(tmp_path, write, monkeypatch):
    monkeypatch.setattr(limits, "FILES", 8)
    files = {f"a/b/my env/lib/m{index}.py": "" for index in range(20)}
    for clutter in [
        "__MACOSX/a/._hw1.py",
        "a/.DS_Store",
        "a/b/.git/config",
        "a/b/.ipynb_checkpoints/hw1-checkpoint.ipynb",
        "a/b/__pycache__/hw1.pyc",
        "a/b/my env/pyvenv.cfg",
        "a/b/old/Scripts/activate",
        "a/b/old/Lib/os.py",
        "a/b/ml/conda-meta/history",
        "a/b/ml/cwp.py",
    ]:
        files[clutter] = "x"
    files |= {"a/b/hw1.py": CODE, "a/b/lib/util.py": "x = 1\n", "a/b/data/x.csv": "1"}
    submission = read_submission(write(tmp_path / "s01.zip", files))
    assert texts(submission) == {"hw1.py": CODE, "lib/util.py": "x = 1\n"}
    assert submission.data == {"data/x.csv": b"1"}


def test_work_beside_an_environment_made_in_place(tmp_path):
    files = {"pyvenv.cfg": "", "bin/tool.py": "x", "hw1.py": CODE}
    assert texts(read_submission(write_folder(tmp_path, files))) == {"hw1.py": CODE}


@pytest.mark.parametrize(
    "method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA]
)
def test_nested_zips_in_every_compression(read, method):
    inner = zip_bytes({"w\\hw1.py": CODE, "w\\x.csv": "1"}, method)
    submission = read("s01.zip", zip_bytes({"w/inner.zip": inner, "w/a.pdf": "%PDF"}, method))
    assert texts(submission) == {"hw1.py": CODE}
    assert submission.data == {"a.pdf": b"%PDF", "x.csv": b"1"}


def test_other_files_beside_the_code(read):
    data, old = zip_bytes({"x.csv": "1"}), zip_bytes({"hw1.py": "old"})
    files = {"hw1.py": CODE, "data.zip": data, "old.zip": old, "bad.zip": "PK", "a.txt": CODE}
    submission = read("s01.zip", zip_bytes(files | {"hw1.py.txt": "copy"}))
    assert texts(submission) == {"hw1 (2).py": "copy", "hw1.py": CODE, "old/hw1.py": "old"}
    assert submission.data == {"data.zip": data, "a.txt": CODE.encode()}
    assert "bad.zip is a broken zip" in submission.notes[0].message


def test_a_zip_under_another_name(read):
    assert texts(read("hw1.py", zip_bytes({"a.py": CODE}))) == {"a.py": CODE}


@pytest.mark.parametrize(
    "name, kept", [("answers.yaml", "answers.yaml"), ("s1.yml", "s1.yml"), ("a.yaml.txt", "a.yaml")]
)
def test_answers_alone_are_a_hand_in(read, name, kept):
    submission = read(name, "q1: 0.5\n")
    assert (texts(submission), submission.data) == ({}, {kept: b"q1: 0.5\n"})


def patched(offset, layout, value):
    """A zip with one field of its index changed."""
    data = bytearray(zip_bytes({"hw1.py": CODE * 50}))
    struct.pack_into(layout, data, data.index(b"PK\1\2") + offset, value)
    return bytes(data)


def nested(depth):
    return zip_bytes({"a.zip": nested(depth - 1)} if depth > 1 else {"hw1.py": CODE})


@pytest.mark.parametrize(
    "name, content, reason",
    [
        ("hw1.py", "", "hw1.py is empty"),
        ("hw1.py", "\ufeff \n", "hw1.py is empty"),
        ("hw1.ipynb", notebook(""), "hw1.ipynb is empty"),
        ("answers.yaml", "\n", "answers.yaml is empty"),
        ("hw1.ipynb", notebook(CODE)[:-30], "damaged notebook"),
        ("hw1.ipynb", '{"cells": [], "x": ' + "[" * 100_000, "damaged notebook"),
        ("hw1.pdf", "%PDF-1.7\ndef f():", "is a PDF"),
        ("hw1.py", "%PDF-1.7", "is a PDF"),
        ("hw1.py", "{\\rtf1 def f()", "rich-text"),
        ("hw1.py", bytes(range(256)) * 4, "binary file"),
        ("hw1.docx", zip_bytes({"[Content_Types].xml": ""}), "Word"),
        ("hw1.rar", b"Rar!\x1a\x07", "RAR archive"),
        ("notes.txt", "I ran out of time.", "no Python code, only notes.txt"),
        ("hw1.zip", zip_bytes({}), "no files"),
        ("hw1.zip", zip_bytes({"hw1.py": CODE})[:-30], "broken zip"),
        ("hw1.zip", patched(8, "<H", 1), "password"),
        ("hw1.zip", patched(10, "<H", 9), "compression method"),
        ("hw1.zip", patched(16, "<I", 0), "damaged"),
        ("hw1.zip", patched(24, "<I", 10), "damaged"),
        ("hw1.zip", patched(24, "<I", 2**31), "limit is 128 MB"),
        ("hw1.py", "#" * (limits.MB + 1), "limit is 1 MB"),
        ("hw1.py", "#" * (5 * limits.MB), "limit is 1 MB"),
        ("hw1.ipynb", notebook("#" * (limits.MB + 1)), "limit is 1 MB"),
        ("hw1.zip", zip_bytes({f"{n}.py": "#" * limits.MB for n in range(9)}), "limit is 8 MB"),
        ("hw1.zip", zip_bytes({f"{n}.py": "" for n in range(2001)}), "2,000 files"),
        ("hw1.zip", nested(4), "zips nested"),
        ("hw1.zip", zip_bytes({"a/" * 5000 + "a.py": CODE}), "folders nested"),
        ("hw1.zip", zip_bytes({"a" * 300 + ".py": CODE}), "too long"),
        ("hw1.zip", zip_bytes({"a.py": CODE, "x": "", "x/y": ""}), "both a file and a folder"),
        ("hw1.zip", zip_bytes({"a.py": CODE, "b/../../x.py": ""}), "leads outside"),
        ("hw1.zip", zip_bytes({"a.py": CODE, "..\\x.py": ""}), "leads outside"),
        ("hw1.zip", zip_bytes({"a.py": CODE, "/tmp/x.py": ""}), "leads outside"),
        ("hw1.zip", zip_bytes({"a.py": CODE, "C:\\x.py": ""}), "leads outside"),
        ("hw1.zip", zip_bytes({"a.py": CODE, link_info("b.py"): "../x.py"}), "leads outside"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 25 else "",
)
def test_refusals_name_the_cause(read, name, content, reason):
    submission = read(name, content)
    assert reason in submission.refusal
    assert (submission.sources, submission.data) == ([], {})


def test_unpacked_size_is_counted_over_all_zips(read, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", limits.MB)
    inner = zip_bytes({"a.py": CODE, "x.bin": bytes(600_000)})
    assert read("one.zip", inner).refusal == ""
    assert "unpacked" in read("two.zip", zip_bytes({"a.zip": inner, "b.zip": inner})).refusal


@pytest.mark.skipif(sys.platform == "win32", reason="needs links and pipes")
def test_links_and_pipes_on_disk(tmp_path):
    write_folder(tmp_path, {"s1/a.py": CODE, "s10/b.py": CODE, "s2/a.py": CODE})
    (tmp_path / "s1/same.py").symlink_to("a.py")
    (tmp_path / "s1/loop").symlink_to(".")
    assert texts(read_submission(tmp_path / "s1")) == {"a.py": CODE, "same.py": CODE}
    (tmp_path / "s1/b.py").symlink_to("../s10/b.py")
    assert "b.py is a link that leads outside" in read_submission(tmp_path / "s1").refusal
    os.mkfifo(tmp_path / "s2/b.py")
    assert "b.py is a pipe" in read_submission(tmp_path / "s2").refusal


def test_a_link_inside_a_zip_is_followed(read):
    submission = read("s01.zip", zip_bytes({"w/a.py": CODE, link_info("w/b.py"): "a.py"}))
    assert texts(submission) == {"a.py": CODE, "b.py": CODE}


def test_a_missing_path_is_a_wrong_call(tmp_path):
    with pytest.raises(GraderError, match="hw1.py does not exist"):
        read_submission(tmp_path / "hw1.py")
