"""The fourteen core rubrics on synthetic solutions, through the real command."""

import contextlib
import io
import pickle
import re
import warnings
from typing import NamedTuple

import numpy as np
import pytest

from grader.course.opening import open_course
from grader.judge.key import Case
from grader.judge.trials import try_cases
from grader.sandbox.solution import Trusted
from tests.running import ROOT, check, grade, write

SOLUTIONS = ROOT / "tests" / "solutions"
LISTED = {
    "entropy": "natural_log missing_minus zero_probability two_classes_only",
    "information_gain": "unweighted_remainder returns_remainder parent_entropy_one natural_log",
    "chi_squared_deviation": "divides_by_observed first_class_only even_split_expected",
    "pac_sample_size": "log_base_two rounds_down log_delta_sign count_overflows",
    "learn_decision_tree": (
        "missing_branches shared_attribute_list fallback_not_plurality zero_gain_stops lowest_gain"
    ),
    "find_s": "starts_from_first_row uses_negatives stops_after_first_positive",
    "candidate_elimination": "single_constraint_g g_not_checked_against_s non_maximal_g",
    "perceptron_train": "bias_not_learned strict_threshold error_before_threshold",
    "batch_gradient_descent": "mean_gradient sequential_update ignores_start",
    "naive_bayes_posterior": "values_counted_per_class uniform_prior not_normalized",
    "k_fold_indices": "drops_leftovers leftovers_in_last_fold",
    "knn_classify": "ignores_p no_absolute_value farthest_first",
    "k_means": "empty_cluster one_step_only",
    "em_step": "missing_variance normalized_over_points hard_assignment",
}
# No exercise shares a run with a helper that it may call, so that none is lent. Those whose
# solutions import scipy.stats share one, since each run loads its libraries once.
RUNS = [
    ["learn_decision_tree", "chi_squared_deviation", "pac_sample_size", "find_s", "k_means"],
    ["entropy", "candidate_elimination", "em_step", "naive_bayes_posterior"],
    [
        "information_gain",
        "perceptron_train",
        "batch_gradient_descent",
        "k_fold_indices",
        "knn_classify",
    ],
]


class Sample(NamedTuple):
    exercise: str
    kind: str
    name: str

    @property
    def student(self):
        return "-".join(self)

    @property
    def mistake(self):
        return self.name.partition("__")[0]

    def source(self):
        if self.kind != "mistaken":
            return (SOLUTIONS / self.kind / self.exercise / f"{self.name}.py").read_text("utf-8")
        return f"{mistaken_source(self.exercise)}\n{self.exercise} = {self.name}\n"


def mistaken_source(exercise):
    return (SOLUTIONS / "mistaken" / f"{exercise}.py").read_text("utf-8")


def samples(exercise, kind):
    if kind == "mistaken":
        names = re.findall(r"^def (\w+__\d+)\(", mistaken_source(exercise), re.MULTILINE)
    else:
        names = sorted(path.stem for path in (SOLUTIONS / kind / exercise).glob("*.py"))
    return [Sample(exercise, kind, name) for name in names]


def graded(folder, chosen, *args):
    for sample in chosen:
        write(folder / "in" / f"{sample.student}.py", sample.source())
    picks = [f"--exercise={id}" for id in dict.fromkeys(sample.exercise for sample in chosen)]
    results = grade(folder / "in", folder / "out", *picks, *args)
    return {sample: results[sample.student]["exercises"][sample.exercise] for sample in chosen}


@pytest.fixture(scope="module")
def verdicts(tmp_path_factory):
    found = {}
    for run in RUNS:
        kinds = ("right", "wrong", "mistaken")
        chosen = [sample for id in run for kind in kinds for sample in samples(id, kind)]
        found |= graded(tmp_path_factory.mktemp("core"), chosen, "--jobs", "1")
    return found


def named(verdict):
    return verdict["diagnosis"] and verdict["diagnosis"]["id"]


@pytest.mark.parametrize("exercise", LISTED)
def test_right_solutions_get_full_marks(verdicts, exercise):
    right = samples(exercise, "right")
    assert len(right) >= 3
    for sample in right:
        verdict = verdicts[sample]
        assert verdict["status"] == "passed", (sample, verdict["counterexample"])
        assert verdict["score"] == verdict["max_score"]


@pytest.mark.parametrize("exercise", LISTED)
def test_wrong_solutions_lose_marks(verdicts, exercise):
    wrong, mistaken = samples(exercise, "wrong"), samples(exercise, "mistaken")
    assert wrong
    assert {sample.mistake for sample in mistaken} == set(LISTED[exercise].split())
    for sample in wrong + mistaken:
        assert verdicts[sample]["status"] == "failed", sample
        assert verdicts[sample]["score"] < verdicts[sample]["max_score"], sample


def test_listed_mistakes_are_named_and_none_is_misnamed(verdicts):
    course = open_course()
    names = {sample: named(v) for sample, v in verdicts.items() if sample.kind == "mistaken"}
    missed = {sample: name for sample, name in names.items() if name != sample.mistake}
    assert len(missed) <= 0.05 * len(names), missed
    for sample, name in missed.items():
        assert name not in [mistake.id for mistake in course.key(sample.exercise).mistakes], sample


def test_other_faults_get_no_listed_name(verdicts):
    given = {
        (sample.exercise, sample.name): named(verdict)
        for sample, verdict in verdicts.items()
        if sample.kind == "wrong" and named(verdict) in LISTED[sample.exercise].split()
    }
    assert given == {  # These two are forms of the listed mistake.
        ("learn_decision_tree", "whole_table_default"): "fallback_not_plurality",
        ("candidate_elimination", "one_slot_per_attribute"): "single_constraint_g",
    }


def fails_when_pasted(sample, call, key):
    """Reads the arguments as Python does, and gives them to a fresh copy of the solution."""
    arguments = eval(call, {"np": np, sample.exercise: lambda *args: args})
    scope = {"__name__": "submission"}
    with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        exec(sample.source(), scope)
        case = Case(tuple(key.parameters), pickle.dumps(arguments))
        (trial,) = try_cases(key, key.checks[-1], [case], Trusted(scope[sample.exercise]))
    return not trial.passed


@pytest.mark.parametrize("exercise", LISTED)
def test_counterexamples_fail_when_pasted(verdicts, exercise):
    key = open_course().key(exercise)
    for sample in samples(exercise, "wrong") + samples(exercise, "mistaken"):
        call = verdicts[sample]["counterexample"]["call"]
        assert "\n" not in call
        assert fails_when_pasted(sample, call, key), (sample, call)


def test_counterexamples_are_short(verdicts):
    calls = [v["counterexample"]["call"] for v in verdicts.values() if v["status"] == "failed"]
    assert sum(len(call) < 400 for call in calls) >= 0.9 * len(calls)


def test_random_solutions_get_the_same_feedback_on_every_run(verdicts, tmp_path):
    chosen = [
        Sample("k_fold_indices", "mistaken", "drops_leftovers__2"),
        Sample("k_fold_indices", "mistaken", "leftovers_in_last_fold__3"),
    ]
    for sample, again in graded(tmp_path, chosen, "--jobs", "2").items():
        assert again["counterexample"] == verdicts[sample]["counterexample"]
        assert again["diagnosis"] == verdicts[sample]["diagnosis"]


NATURAL_LOG_UNDER_RIGHT_WORK = """\
import math
from collections import Counter

def entropy(probabilities):
    return -sum(p * math.log(p) for p in probabilities if p > 0)

def impurity(rows, target):
    return entropy([n / len(rows) for n in Counter(row[target] for row in rows).values()])

def information_gain(examples, attribute, target):
    values = {row[attribute] for row in examples}
    parts = [[row for row in examples if row[attribute] == value] for value in values]
    left = sum(len(part) * impurity(part, target) for part in parts) / len(examples)
    return impurity(examples, target) - left

def learn_decision_tree(examples, domains, target, default=None):
    labels = Counter(row[target] for row in examples)
    default = max(labels, key=labels.get, default=default)
    if len(labels) < 2 or not domains:
        return default
    best = max(domains, key=lambda name: information_gain(examples, name, target))
    rest = {name: values for name, values in domains.items() if name != best}
    parts = {value: [row for row in examples if row[best] == value] for value in domains[best]}
    return {best: {v: learn_decision_tree(parts[v], rest, target, default) for v in parts}}
"""


def test_a_natural_log_costs_the_points_of_entropy_only(tmp_path):
    result = check(write(tmp_path / "work.py", NATURAL_LOG_UNDER_RIGHT_WORK))
    entropy, gain, tree = map(
        result["exercises"].get, ["entropy", "information_gain", "learn_decision_tree"]
    )
    assert (entropy["status"], named(entropy)) == ("failed", "natural_log")
    assert (gain["status"], gain["carried_from"]) == ("passed", ["entropy"])
    assert tree["status"] == "passed"
    assert result["max_score"] - result["score"] == entropy["max_score"] - entropy["score"]
