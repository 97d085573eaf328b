"""Files of predictions: the metrics against scikit-learn, and the forms that files come in."""

import numpy as np
import pytest
from sklearn import metrics

from grader.base.errors import GraderError
from grader.course.opening import open_course
from grader.grading.predictions import mark_predictions
from grader.submission.hand_in import Submission
from tests.running import write

LABELS = "id,y\n3,1\n1,0\n2,1\n4,1\n"
ACCURACY = "metric: accuracy\nthresholds: [{reach: 0.5, points: 1}, {reach: 1, points: 3}]"


def mark(folder, text, rubric=f"id_column: id\n{ACCURACY}", labels=LABELS, name="predictions.csv"):
    write(folder / "rubrics/data/truth.csv", labels)
    head = "id: guess\nkind: predictions\nprompt: Guess.\nlabels: truth\n"
    write(folder / "rubrics/topic/guess.yaml", head + rubric)
    course = open_course(folder)
    exercise = course.ready(course.select(["guess"], None)).predictions["guess"]
    content = text if isinstance(text, bytes) else text.encode()
    return mark_predictions(Submission("s", data={name: content, "notes.txt": b""}), exercise)


def column(values):
    return "y\n" + "".join(f"{value}\n" for value in values)


@pytest.mark.parametrize(
    ("metric", "theirs", "classes", "gives"),
    [
        ("accuracy", metrics.accuracy_score, 3, "labels"),
        ("balanced_accuracy", metrics.balanced_accuracy_score, 3, "labels"),
        ("f1", metrics.f1_score, 2, "labels"),
        ("macro_f1", lambda y, p: metrics.f1_score(y, p, average="macro"), 3, "more labels"),
        ("auc", metrics.roc_auc_score, 2, "numbers"),
        ("log_loss", metrics.log_loss, 2, "numbers"),
        ("mse", metrics.mean_squared_error, 9, "numbers"),
        ("rmse", lambda y, p: metrics.mean_squared_error(y, p) ** 0.5, 9, "numbers"),
        ("mae", metrics.mean_absolute_error, 9, "numbers"),
        ("r2", metrics.r2_score, 9, "numbers"),
    ],
)
def test_each_metric_agrees_with_scikit_learn(tmp_path, metric, theirs, classes, gives):
    rng = np.random.default_rng(0)
    actual = rng.integers(classes, size=60)
    predicted = rng.integers(classes + (gives == "more labels"), size=60)
    if gives == "numbers":
        predicted = rng.integers(1, 10, size=60) / 10
    rubric = f"metric: {metric}\nthresholds: [{{reach: 0.5, points: 1}}]"
    result = mark(tmp_path, column(predicted), rubric, column(actual))
    assert result.measure.value == pytest.approx(theirs(actual, predicted), rel=1e-4)


@pytest.mark.parametrize(
    "text",
    [
        "id,y\n1,0\n2,1\n3,1\n4,1\n",
        ",ID,Prediction\n0,4,1.0\n1,3,1.0\n2,2,1.0\n3,1,0.0",
        "\ufeffy;id\r\nFalse;1\r\nTrue;2\r\nTrue;3\r\nTrue;4\r\n\r\n",
        "id\ty\n1\t0\n2\t1\n3\t1\n4\t1\n".encode("utf-16"),
    ],
)
def test_a_right_file_in_any_form(tmp_path, text):
    result = mark(tmp_path, text, name="out/Predictions (1).csv")
    assert (result.status, result.score) == ("passed", 3)


@pytest.mark.parametrize(
    "text", ["1\n0\n1\n1\n", "1.0e+00\n0.0e+00\n1\n1", ",0\n0,1\n1,0\n2,1\n3,1"]
)
def test_without_ids_the_rows_go_in_order(tmp_path, text):
    assert mark(tmp_path, text, ACCURACY).score == 3


@pytest.mark.parametrize(
    ("text", "score", "words"),
    [
        ("id,y\n1,1\n2,1\n3,1\n4,1\n", 1, "accuracy 0.75"),
        ("id,y\n1,0\n2,1\n3,1\n", 0, "lacks 1 row, such as id `4`"),
        ("id,y\n1,0\n2,1\n3,1\n3,1\n", 0, "line 5: the id `3` is on line 4 too"),
        ("id,y\n1,0\n2,1\n3,1\n9,1\n", 0, "no row has the id `9`"),
        ("id,y\n1,0\n2,\n3,1\n4,1\n", 0, "line 3: there is no prediction"),
        ("a,b\n1,0\n2,1\n3,1\n4,1\n", 0, "needs the headings `id` and `y`"),
        ("", 0, "empty"),
        (b"%PDF-1.4\n", 0, "predictions.csv"),
    ],
)
def test_what_is_wrong_with_a_file_is_said(tmp_path, text, score, words):
    result = mark(tmp_path, text)
    assert (result.status, result.score) == ("failed", score) and words in result.message


def test_a_metric_of_the_course(tmp_path):
    write(tmp_path / "rubrics/topic/own.py", "def worst(p, a):\n    return abs(p - a).max()\n")
    rubric = "metric: worst\nbetter: lower\nthresholds: [{reach: 0.5, points: 2}]"
    assert mark(tmp_path, column([1, 0.25, 1, 1]), rubric).score == 2
    assert "not a number" in mark(tmp_path, column([1, "nan", 1, 1]), rubric).message


@pytest.mark.parametrize(
    ("rubric", "words"),
    [
        (ACCURACY.replace("accuracy", "acuracy"), 'Did you mean "accuracy"'),
        (ACCURACY.replace("reach: 1", "reach: 90"), "For 90%, write 0.9"),
        (ACCURACY.replace("accuracy", "rmse"), "must ask for a lower RMSE"),
        (f"column: label\n{ACCURACY}", 'no column "label"'),
    ],
)
def test_a_slip_in_the_rubric_names_its_line(tmp_path, rubric, words):
    with pytest.raises(GraderError, match=rf"guess.yaml:\d+: .*{words}"):
        mark(tmp_path, "", rubric)
