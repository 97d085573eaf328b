"""The key to a file of predictions: which rows it must have, and how it is scored."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np

from grader.base.errors import CourseFault, did_you_mean
from grader.base.faults import fault, where
from grader.base.numbers import read_number
from grader.course.document import Document
from grader.course.files import CourseFiles
from grader.course.keys.datasets import Sheet, read_sheet
from grader.course.predictions.metrics import METRICS, Metric
from grader.course.schema import PredictionsSpec, PublicRows, fraction

_TRUTHS = {"true": "1", "false": "0"}


@lru_cache(maxsize=4096)
def canonical(text: str) -> str:
    """A label or an id in one spelling, so that `1`, `1.0` and `True` agree, as `A` and `a` do."""
    if text.isascii() and text.isdigit():  # It may be too long for a float.
        return text.lstrip("0") or "0"
    number = read_number(text, ".")
    if number is None or not math.isfinite(number):
        return _TRUTHS.get(text.casefold(), text.casefold())
    return str(int(number)) if number.is_integer() else repr(number)


@dataclass
class PredictionsKey:
    """A handout's key has the rows, so the file's form can be checked, and no `actual`."""

    spec: PredictionsSpec
    rows: PublicRows
    metric: Metric | None = None
    actual: np.ndarray | None = None
    positive: str = ""

    @property
    def steps(self) -> list[tuple[float, Fraction]]:
        """Each threshold, the easiest first, and the share of the points that it adds."""
        ordered = sorted(self.spec.thresholds, key=lambda step: step.points)
        totals = [Fraction(), *(fraction(step.points) for step in ordered)]
        return [(s.reach, (b - a) / totals[-1]) for s, a, b in zip(ordered, totals, totals[1:])]

    def score(self, predicted: np.ndarray) -> float:
        """The metric's value, for predictions that are in the order of the rows."""
        assert self.metric and self.actual is not None
        actual = self.actual
        if self.metric.is_binary:
            actual = actual == self.positive
            predicted = predicted == self.positive if self.rows.reads == "labels" else predicted
        try:
            with np.errstate(all="ignore"):
                return float(self.metric.score(predicted, actual.copy()))
        except Exception as error:
            failed = fault(error, "the metric failed", self.metric.score)
            failed.secret = True  # Its text might quote a label.
            raise failed from error


def build_predictions_key(course: CourseFiles, id: str) -> PredictionsKey:
    """Reads the rubric and its labels. Raises GraderError, with the line, at any slip in them."""
    document = course.rubric(id)
    spec = document.read(PredictionsSpec)
    if spec.frozen:
        return PredictionsKey(spec, spec.frozen)
    if spec.id != id:
        raise document.error(f'the id must be the file\'s name, "{id}". Change one of them.', "id")
    metric = _metric(course, document, spec)
    try:
        sheet = read_sheet(spec.labels, [course.root / "rubrics"])
    except LookupError as error:
        text = error.args[0].replace("exercises/data or rubrics/data", "rubrics/data")
        raise document.error(text, "labels") from None
    column = spec.column or sheet.header[-1]
    for setting, name in (("column", column), ("id_column", spec.id_column)):
        if name and name not in sheet.header:
            fix = did_you_mean(name, sheet.header)
            raise document.error(f'{sheet.label} has no column "{name}".{fix}', setting)
    ids = sheet.texts(spec.id_column) if spec.id_column else []
    if len(set(map(canonical, ids))) < len(ids):
        raise document.error(f"two rows of {sheet.label} have the same id.", "id_column")
    # In the file's own order, the ids might tell the labels.
    order = sorted(range(len(ids)), key=lambda row: (len(ids[row]), ids[row]))
    rows = PublicRows(column, metric.reads, len(sheet), [ids[row] for row in order])
    actual = _actual(document, sheet, column, metric)
    key = PredictionsKey(spec, rows, metric, actual[order] if ids else actual)
    key.positive = _positive(document, spec, actual) if metric.is_binary else ""
    _vet_thresholds(document, key, metric)
    return key


def _metric(course: CourseFiles, document: Document, spec: PredictionsSpec) -> Metric:
    if spec.metric in METRICS:
        return METRICS[spec.metric]
    try:
        function = course.code.function(spec.metric, course.rubrics[spec.id].parent)
    except LookupError:
        fix = did_you_mean(spec.metric, METRICS) or f" Choose {', '.join(METRICS)} or a function."
        raise document.error(f'there is no metric "{spec.metric}".{fix}', "metric") from None
    ordered = sorted(spec.thresholds, key=lambda step: step.points)
    if spec.better is None and len(ordered) < 2:
        raise document.error("say which way is better: `better: higher` or `lower`.", "metric")
    higher = spec.better == "higher" if spec.better else ordered[0].reach < ordered[-1].reach
    title = spec.metric.rpartition(".")[2].replace("_", " ")
    return Metric(title, function, spec.predicts, higher)


def _actual(document: Document, sheet: Sheet, column: str, metric: Metric) -> np.ndarray:
    try:
        if metric.reads == "numbers":
            actual = sheet.numbers(column).astype(float)
            has_gaps = bool(np.isnan(actual).any())
        else:
            actual = np.array(list(map(canonical, sheet.texts(column))), object)
            has_gaps = "" in actual
    except LookupError as error:
        raise document.error(error.args[0], "labels") from None
    if has_gaps:
        raise document.error(f'some rows of {sheet.label} have no "{column}".', "labels")
    return actual


def _positive(document: Document, spec: PredictionsSpec, actual: np.ndarray) -> str:
    classes, positive = set(actual), canonical(str(spec.positive))
    if len(classes) != 2:
        message = f"{spec.metric} needs two classes, and the labels have {len(classes)}."
        raise document.error(message, "metric")
    if positive not in classes:
        raise document.error(f"say which class is `positive`: {' or '.join(sorted(classes))}.")
    return positive


def _vet_thresholds(document: Document, key: PredictionsKey, metric: Metric) -> None:
    """More points must ask for a better score, and the true labels must earn them all."""
    sign = 1 if metric.higher_is_better else -1
    levels = [sign * level for level, _ in key.steps]
    if levels != sorted(set(levels)) or not all(share for _, share in key.steps):
        way = "higher" if metric.higher_is_better else "lower"
        raise document.error(f"more points must ask for a {way} {metric.title}.", "thresholds")
    assert key.actual is not None
    perfect = key.actual
    if metric.reads in ("ranks", "probabilities"):
        perfect = (key.actual == key.positive).astype(float)
    if not math.isfinite(best := key.score(perfect)):
        raise CourseFault(f"{where(metric.score)}the metric gives {best} for the true labels")
    if sign * best < levels[-1]:
        message = f"even the true labels reach only {best:g}. For 90%, write 0.9."
        raise document.error(message, "thresholds")
