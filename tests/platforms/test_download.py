import pickle
import sys

import pytest

from grader.base.errors import GraderError
from grader.platforms import download as finding
from grader.platforms.download import find_hand_ins, read_found
from tests.platforms.downloads import (
    DOWNLOADS,
    download,
    students,
    write_folder,
    write_zip,
    zip_bytes,
)

both_forms = pytest.mark.parametrize("write", [write_folder, write_zip])


@pytest.fixture
def find(tmp_path):
    def find(files, write=write_zip, **options):
        found = find_hand_ins(write(tmp_path / "class.zip", files), tmp_path / "scratch", **options)
        return pickle.loads(pickle.dumps(found))

    return find


def work_of(hand_ins):
    submissions = map(read_found, hand_ins)
    return {s.student: s.refusal or {f.name: f.text for f in s.sources} for s in submissions}


@both_forms
@pytest.mark.parametrize("wrapper", ["", "ML 2026/Homework 1/"])
@pytest.mark.parametrize("platform", DOWNLOADS)
def test_each_platforms_download(find, platform, wrapper, write):
    work = {person: {"hw1.py": f"n = {person.number}", "my_util.py": "u"} for person in students(3)}
    files = {wrapper + path: content for path, content in download(platform, work).items()}
    found = find(files | {"__MACOSX/._x": "", ".DS_Store": ""}, write)
    assert work_of(found) == {person.id_on(platform): own for person, own in work.items()}
    assert {hand_in.platform for hand_in in found} == {platform}
    first = read_found(found[0])
    assert first.name == {"canvas": "01student", "git": ""}.get(platform, "Student 01")
    assert first.submitted_at == {
        "blackboard": "2026-03-04T12:27:00",
        "brightspace": "2026-03-04T12:27:00",
        "gradescope": "2026-03-04T12:27:00-08:00",
    }.get(platform, "")


@both_forms
def test_a_download_left_zipped_inside(find, write):
    inner = zip_bytes({"a_11_901_hw.zip": zip_bytes({"w/a.py": "a"})})
    assert work_of(find({"export.zip": inner}, write)) == {"11": {"a.py": "a"}}


@both_forms
def test_plain_ids(find, write):
    files = {"b.py.txt": "b", "a.b/x.py": "a", "c.zip": zip_bytes({"w/x.py": "c"}), "d.pdf": "%PDF"}
    found = work_of(find(files, write))
    assert list(found) == ["a.b", "b", "c", "d"]
    assert found["c"] == {"x.py": "c"} and "PDF" in found["d"]


def test_a_zipped_folder_is_a_wrapper(find):
    assert list(work_of(find({"week 1/s01.py": "a", "week 1/s02.py": "b"}))) == ["s01", "s02"]


def test_a_document_beside_the_wrapper(find):
    files = {"w/a_11_901_hw.py": "a", "w/b_12_902_hw.py": "b", "notes.pdf": "%PDF"}
    assert list(work_of(find(files))) == ["11", "12", "notes"]
    assert list(work_of(find({"s01/a.py": "a", "s01/b.py": "b", "s02.pdf": ""}))) == ["s01", "s02"]


def test_a_lone_subfolder_is_a_student(find):
    assert list(work_of(find({"s01/a.py": "a", "s01/b.py": "b"}, write_folder))) == ["s01"]


def test_the_output_folder_and_roster_are_skipped(find, tmp_path):
    skip = [tmp_path / "class.zip/out", tmp_path / "class.zip/roster.csv"]
    files = {"s01.py": "a", "out/index.html": "", "roster.csv": ""}
    assert list(work_of(find(files, write_folder, skip=skip))) == ["s01"]


@pytest.mark.parametrize("ignores_case", [False, True])
def test_look_alikes_are_never_merged(find, monkeypatch, ignores_case):
    monkeypatch.setattr(finding, "_ignores_case", lambda path: ignores_case)
    names = [
        "a.py",
        "a/x.py",
        "a.py.py",
        "a.py/x.py",
        "B.py",
        "b.py",
        "\xe9.py",
        "e\u0301.py",
        "e.py",
    ]
    found = find({name: f"# {name}" for name in names})
    work = work_of(found)
    assert sorted(text for own in work.values() for text in own.values()) == sorted(
        f"# {name}" for name in names
    )
    assert len({finding.folded(student) for student in work}) == (9 if ignores_case else 7)
    assert "also named" in next(item for item in found if item.student == "a").flags[0]


def test_bad_hand_ins_in_the_class_zip_are_refused_alone(find):
    files = {f"w/many/{index}.py": "" for index in range(2001)}
    files |= {"w/ok.py": "a", "w/up/../../../x.py": "", "../top.py": "", "w/broken.zip": "PK"}
    work = work_of(find(files))
    assert work.pop("ok") == {"ok.py": "a"}
    reasons = {"many": "2,000 files", "up": "outside", "top": "outside", "broken": "broken zip"}
    assert work.keys() == reasons.keys()
    assert all(reasons[student] in work[student] for student in work)


@pytest.mark.skipif(sys.platform == "win32", reason="needs links")
def test_a_link_to_a_classmates_work_is_refused(tmp_path):
    folder = write_folder(tmp_path / "class", {"s01.py": "a"})
    (folder / "s02.py").symlink_to("s01.py")
    work = work_of(find_hand_ins(folder, tmp_path / "scratch"))
    assert work["s01"] == {"s01.py": "a"} and "leads outside" in work["s02"]


def test_canvas_names(find):
    found = find(
        {
            "de_la_x2_LATE_11_9001_hw1-2.py": "a",
            "de_la_x2_LATE_11_9002_util-0a1b2c3d-1111-2222-3333-0123456789ab.py": "b",
            "team_3_12_9003_2026_1_hw.py": "c",
            "é_13_9004_hw1.py": "old",
            "é_13_9010_hw1-1.py": "new",
            "d_14_9005_part-1.py": "1",
            "d_14_9006_part-2.py": "2",
            "LATE_anon_Xy3kQ_9007_hw1.py": "e",
            "team_4_15_text.html": "<p>Sorry</p>",
            "stray.py": "s",
        }
    )
    work = work_of(found)
    assert "no Python code" in work.pop("15")
    assert work == {
        "11": {"hw1.py": "a", "util.py": "b"},
        "12": {"2026_1_hw.py": "c"},
        "13": {"hw1.py": "new"},
        "14": {"part-1.py": "1", "part-2.py": "2"},
        "Xy3kQ": {"hw1.py": "e"},
        "stray": {"stray.py": "s"},
    }
    assert [hand_in.student for hand_in in found if hand_in.late] == ["11", "Xy3kQ"]


@pytest.mark.parametrize(
    "names",
    [
        ["hw_2026_1_a", "hw_2026_1_b"],
        ["a_2026_1_hw", "b_2026_2_hw"],
        ["a_101_1_hw", "b_102_1_hw"],
        ["hw_1_101_a", "hw_1_102_b", "hw_1_103_c"],
    ],
)
def test_plain_names_that_look_like_canvas(find, names):
    assert list(work_of(find({f"{name}.py": "x" for name in names}))) == names


def test_canvas_data_files_go_by_every_name_that_they_may_have_had(find):
    uploads = ["hw-1.py", "base-2-1.txt", "fold-1.csv", "fold-2.csv", "x.csv", "x-2.csv"]
    [found] = find({f"a_11_90{n}_{name}": name for n, name in enumerate(uploads)})
    assert {name: data.decode() for name, data in read_found(found).data.items()} == {
        **dict.fromkeys(["base-2-1.txt", "base-2.txt", "base.txt"], "base-2-1.txt"),
        **{name: name for name in uploads[2:]},
    }
    assert found.upload == "report_11_905"


@both_forms
def test_ilias_teams_late_files_and_logins_with_underscores(find, write):
    files = {
        "Abgaben/Team 7/Lee_Ann_a_lee_61/hw.py": "old",
        "Abgaben/Team 7/Lee_Ann_a_lee_61/Verspaetete Abgabe - hw (2).py": "new",
        "Abgaben/Team 7/de_la_Cruz_Jose_jc_62/util.py": "u",
        "Abgaben/Team 8/Mueller_Zoe_zm_63/Homework 1 - Zoe.py": "z",
        "Peer-Feedback/Lee_Ann_a_lee_61/from_zm/notes.txt": "",
        "HW.xlsx": "",
    }
    found = find({f"HW/{name}": text for name, text in files.items()}, write)
    team = {"hw.py": "new", "util.py": "u"}
    assert work_of(found) == {"a_lee": team, "jc": team, "zm": {"Homework 1 - Zoe.py": "z"}}
    assert [(h.group, h.late) for h in found] == [("Team 7", True)] * 2 + [("Team 8", False)]


@pytest.mark.parametrize(
    "names",
    [
        ["hw1_ann_lee_101", "hw1_bo_li_102"],
        ["ann_lee_hw_1", "bo_li_hw_1"],
        ["Lee_Ann_Marie_12", "de_la_Cruz_13"],
        ["my_ml_hw_1"],
    ],
)
def test_plain_folders_that_look_like_ilias(find, names):
    assert list(work_of(find({f"{name}/a.py": "x" for name in names}))) == names


def test_blackboard_in_a_language_known_only_by_its_receipts(find):
    stem = "HW_s01_försök_2026-03-10-08-00-00"
    receipt = f"Namn: Student 01 (s01)\n\tUrsprungligt: my util.py\n\tFilnamn: {stem}_my20util.py\n"
    files = {f"{stem}_my20util.py": "u", f"{stem}.txt": receipt}
    assert work_of(find(files)) == {"s01": {"my util.py": "u"}}


@pytest.mark.parametrize(
    "name", ["7-33 - s01 - Ann Lee- 10 November, 2026 1305", "7-33_s01_Ann Lee_Nov 10, 2026 105 PM"]
)
def test_brightspace_with_a_username(find, name):
    [found] = find({f"{name}/a.py": "a"})
    assert (found.name, found.aliases[1]) == ("Ann Lee", "s01")
    assert found.submitted_at == "2026-11-10T13:05:00"


def test_moodle_layouts_and_namesakes(find):
    files = {
        "Student A_1_assignsubmission_file_/a.py": "1",
        "Student A_1_assignsubmission_onlinetext_/onlinetext.html": "",
        "Student A_2_assignsubmission_file_a_b.py": "2",
    }
    assert work_of(find(files)) == {"1": {"a.py": "1"}, "2": {"a_b.py": "2"}}


def test_blackboard_takes_the_latest_attempt_and_reads_its_receipt(find):
    last = "HW_1_s_01_attempt_2026-03-10-08-00-00"
    files = {
        f"{last}_my20util.py": "new",
        f"{last}.txt": "Name: Student 01 (s_01)\r\nFiles:\r\n\tOriginal filename: my util.py\r\n"
        f"\tFilename: {last}_my20util.py\r\n",
        "HW_1_s_01_attempt_2026-03-09-23-00-00_old.py": "old",
        "HW_1_s_02_attempt_2026-03-09-23-00-00_a.py": "2",
    }
    assert work_of(find(files)) == {"s_01": {"my util.py": "new"}, "s_02": {"a.py": "2"}}


def test_brightspace_takes_the_latest_attempt(find):
    times = [
        "Feb 28, 2026 1159 PM",
        "Mar 4, 2026 1205 AM",
        "Mar 4, 2026 105 PM",
        "4 March 2026 0930",
    ]
    found = find({f"7-33 - Student A-B - {time} - hw - 1.py": time for time in times})
    assert work_of(found) == {"7": {"hw - 1.py": times[2]}}
    assert (found[0].name, found[0].submitted_at) == ("Student A-B", "2026-03-04T13:05:00")


def test_gradescope_groups_and_attempts(find):
    metadata = """
submission_1: {":submitters": [{":sid": 007}, {":sid": , ":email": b@example.edu}],
               ":created_at": "2026-03-04 12:00:00.000000000 -08:00"}
submission_2: {":submitters": [{":sid": 007}], ":created_at": "2026-03-04 13:00:00 Z"}
"""
    files = {
        "submission_metadata.yml": metadata,
        "submission_1/a.py": "1",
        "submission_2/a.py": "2",
    }
    assert work_of(find(files)) == {"007": {"a.py": "1"}, "b@example.edu": {"a.py": "1"}}


@pytest.mark.parametrize(
    "prefix, ids",
    [(None, ["hw-1-s-a", "hw-1-s-b"]), ("hw-1", ["s-a", "s-b"]), ("hw-1-", ["s-a", "s-b"])],
)
def test_a_prefix_is_inferred_only_for_clones(find, prefix, ids):
    assert list(work_of(find({"hw-1-s-a/a.py": "a", "hw-1-s-b/a.py": "b"}, prefix=prefix))) == ids


def test_wrong_calls(find, tmp_path):
    with pytest.raises(GraderError, match="no submissions"):
        find({".DS_Store": ""})
    with pytest.raises(GraderError, match='starts with the prefix "hw2"'):
        find({"hw1-a/a.py": "a", "hw1-b/a.py": "b"}, prefix="hw2")
    write_folder(tmp_path, {"a.py": "a", "a.zip": "PK"})
    for name, cause in [("a.py", "not a folder or a zip"), ("a.zip", "broken"), ("b", "not exist")]:
        with pytest.raises(GraderError, match=cause):
            find_hand_ins(tmp_path / name, tmp_path / "scratch")
