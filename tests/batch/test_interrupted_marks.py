"""No interruption of `grade` or `override` changes a mark, and no damaged file loses one."""

import json
import os
import random
import shutil
import subprocess
import sys

import pytest

from tests.running import ROOT, environment, results_in, write
from tests.small_course import RIGHT, make_course

pytestmark = pytest.mark.confined

WAYS = ["SIGINT", "SIGTERM", "SIGKILL", "full"]
TRIALS = int(os.environ.get("MLGRADER_TRIALS", "2"))  # Of each command. Raise it for a long run.

ROSTER = """\
student,group,submitted at
s01,,2026-03-04 09:00
s02,Team A,2026-03-05 09:00
s03,Team A,2026-03-05 09:00
s04,,
"""
GRADEBOOK = "Username,hw [Total Pts: 6 Score] |1\ns01,\ns02,\ns03,\ns04,\n"
SLOW = "import time\n" + RIGHT.replace("return -x", "time.sleep(0.02)\n    return -x")


class Desk:
    """A TA's folder, and a way to run the command in it."""

    def __init__(self, root, server):
        self.root, self.out, self.server = root, root / "out", server
        late = ["--due", "2026-03-04", "--timezone", "UTC", "--late-penalty", "50"]
        grade = ["grade", "--course", "course", "-a", "hw", "--out", self.out, "--no-repair"]
        self.regrade = [*grade, "second"]
        # The commands of one week, in order.
        self.week = {
            "grade": [*grade, "first", "--roster", "roster.csv", *late, "--jobs", "2"],
            "override a group": ["override", self.out, "Team A", "double", "--score", "1.5"],
            "override nothing": ["override", self.out, "s04", "negate", "--score", "1"],
            "grade one": [*self.regrade, "--only", "s01"],
            "override less": ["override", self.out, "s03", "double", "--clear"],
            "grade again": self.regrade,
        }

    def run(self, *args, **interruption):
        call = {"args": list(map(str, args)), "out": str(self.out), **interruption}
        print(json.dumps(call), file=self.server.stdin, flush=True)
        done = json.loads(self.server.stdout.readline())
        assert "Traceback" not in done["said"], (call, done["said"])
        return done

    def export(self):
        options = ["--to", "blackboard", "--gradebook", "book.csv", "-o", "up.csv"]
        return self.run("export", self.out, *options)

    def exported(self):
        """The marks that `export` writes, or None if it refuses."""
        if self.export()["status"]:
            return None
        return [line.split(",")[1] for line in (self.root / "up.csv").read_text().split("\n")[1:-1]]

    def outputs(self):
        files = [self.out / "grades.csv", *self.out.glob("reports/*")]
        return results_in(self.out), {path.name: path.read_bytes() for path in files}

    def restore(self, name):
        """Puts the output folder as it was after that command, or before any."""
        shutil.rmtree(self.out, ignore_errors=True)
        if name:
            shutil.copytree(self.root / "saved" / name, self.out)


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    """After an undisturbed week, with the number of points and the outputs of each command."""
    root = tmp_path_factory.mktemp("interrupted")
    make_course(root / "course")
    wrong = RIGHT.replace("-x", "x")
    files = {"first/s01.py": wrong, "first/Team A.py": SLOW, "roster.csv": ROSTER}
    files |= {"second/s01.py": SLOW, "second/Team A.py": wrong, "book.csv": GRADEBOOK}
    for name, text in files.items():
        write(root / name, text)
    (root / "temp").mkdir()
    with subprocess.Popen(
        [sys.executable, ROOT / "tests/batch/interrupter.py"],
        cwd=root,
        env=environment(TMPDIR=str(root / "temp"), OPENBLAS_NUM_THREADS="1"),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as server:
        desk = Desk(root, server)
        desk.steps, before = {}, None
        for name, args in desk.week.items():
            done = desk.run(*args)
            assert done["status"] == 0, done["said"]
            shutil.copytree(desk.out, root / "saved" / name)
            desk.steps[name] = (before, done["points"], desk.outputs(), desk.exported())
            before = name
        yield desk


def test_the_undisturbed_week(desk):
    assert [marks for *_, marks in desk.steps.values()] == [
        ["4", "3", "3", ""],
        ["4", "2.5", "2.5", ""],
        ["4", "2.5", "2.5", "1"],
        ["6", "2.5", "2.5", "1"],
        ["6", "2.5", "3", "1"],
        ["6", "0.5", "1", "1"],
    ]


@pytest.mark.parametrize(
    "name",
    ["grade", "override a group", "override nothing", "grade one", "override less", "grade again"],
)
def test_an_interrupted_command_ends_at_the_undisturbed_marks(desk, name):
    before, points, outputs, marks = desk.steps[name]
    allowed = [marks, desk.steps[before][3] if before else None]
    rng, stopped = random.Random(name), 0
    for trial in range(TRIALS if name.startswith("grade") else 2 * TRIALS):
        how = WAYS[(list(desk.week).index(name) + trial) % len(WAYS)]
        after = rng.choice([0, rng.uniform(0, 0.2)]) if name.startswith("grade") else 0
        interruption = {"how": how, "at": rng.randint(1, points - 2), "after": after}
        desk.restore(before)
        done = desk.run(*desk.week[name], **interruption)
        stopped += done["status"] != 0
        if how == "full" and done["status"]:
            assert done["status"] == 2 and "No space left" in done["said"], (interruption, done)
        # The command has had all its effect or none. Only `grade` may leave it in between.
        exported = desk.exported()
        assert exported in allowed or (not exported and name.startswith("grade")), interruption
        assert desk.run(*desk.week[name])["status"] == 0, interruption
        assert desk.outputs() == outputs, interruption
        assert desk.exported() == marks, interruption
    assert stopped


DEEP = b'{"format": 1, "x": ' + b"[" * 100_000 + b"]" * 100_000 + b"}"
DAMAGE = {
    "cut": lambda data: data[: len(data) // 2],
    "deep": lambda data: DEEP,
    "not UTF-8": lambda data: data.replace(b"s0", b"\xff0"),
}


@pytest.mark.parametrize("file, damage", [("run.json", "cut"), ("results/s02.json", "deep")])
def test_grade_mends_what_it_can_make_again(desk, file, damage):
    desk.restore("grade again")
    (desk.out / file).write_bytes(DAMAGE[damage]((desk.out / file).read_bytes()))
    said = desk.run(*desk.week["override less"])["said"]
    assert f"{file} is damaged" in said and "Run `grader grade` again" in said
    assert desk.run(*desk.regrade)["status"] == 0
    assert desk.exported() == desk.steps["grade again"][3]


@pytest.mark.parametrize("damage", DAMAGE)
@pytest.mark.parametrize("file", ["overrides.json", "remembered.json"])
def test_what_only_a_person_knows_is_never_written_over(desk, file, damage):
    desk.restore("grade again")
    damaged = DAMAGE[damage]((desk.out / file).read_bytes())
    (desk.out / file).write_bytes(damaged)
    done = desk.run(*desk.regrade)
    assert done["status"] == 2 and f"{file} is damaged" in done["said"]
    desk.run(*desk.week["override a group"])
    assert (desk.out / file).read_bytes() == damaged


@pytest.mark.parametrize(
    "file", ["run.json", "results/s02.json", "overrides.json", "remembered.json"]
)
def test_a_later_releases_file_is_refused_and_kept(desk, file):
    desk.restore("grade again")
    newer = json.dumps(json.loads((desk.out / file).read_bytes()) | {"format": 99})
    (desk.out / file).write_text(newer)
    done = desk.run(*desk.regrade)
    assert done["status"] == 2 and f"{file} has format 99" in done["said"]
    assert (desk.out / file).read_text() == newer


@pytest.mark.parametrize("old, new", [('"s02"', '"s92"'), ('"double"', '"duble"')])
def test_a_mark_that_a_typo_has_orphaned_is_listed(desk, old, new):
    desk.restore("grade again")
    path = desk.out / "overrides.json"
    path.write_text(path.read_text().replace(old, new))
    assert "count for nothing (1)" in desk.export()["said"]


def test_no_wrong_byte_in_the_cache_changes_an_output(desk):
    desk.restore("grade again")
    cache, rng = desk.out / ".cache.sqlite3", random.Random(0)
    for _ in range(3 * TRIALS):
        data = bytearray(cache.read_bytes())
        data[rng.choice([index for index, byte in enumerate(data) if byte])] ^= 1 << rng.randrange(
            8
        )
        cache.write_bytes(data)
        assert (desk.exported(), desk.outputs()) == desk.steps["grade again"][:1:-1]
