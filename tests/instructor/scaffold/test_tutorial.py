import csv

from tests.doc_commands import run_page
from tests.running import read_result


def test_the_tutorial_goes_from_a_test_file_to_a_graded_batch(tmp_path):
    run_page(
        "docs/instructors.md",
        tmp_path,
        statuses={"grader check": 1},
        env={"MLGRADER_NO_REPAIR": ""},
    )
    slipped = read_result(tmp_path / "marks/results/s01.json")["exercises"]["squared_loss"]
    (edit,) = slipped["repair"]["edits"]
    assert slipped["score"] == 7 and edit["line"] in (5, 6)  # The square can go on either.
    with (tmp_path / "graded/grades.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    scores = {row["student"]: (float(row["score"]), float(row["max_score"])) for row in rows}
    assert scores == {"s01": (4, 12), "s02": (10, 12)}
    handed_out = [path.read_bytes() for path in (tmp_path / "handout").rglob("*") if path.is_file()]
    assert handed_out and not any(b"np.eye" in text or b"y_test" in text for text in handed_out)
