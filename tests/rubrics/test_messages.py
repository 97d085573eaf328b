"""An answer in the wrong form is described in the exercise's own terms."""

import pytest

from grader.course import Course
from grader.judge.trials import try_cases
from grader.sandbox.solution import Trusted

COURSE = Course()


@pytest.mark.parametrize(
    ("id", "answer", "words"),
    [
        ("k_fold_indices", [0, 1], "Each fold should be a collection, not a single number."),
        ("k_fold_indices", [[0.5]], "Each row index in a fold should be a whole number, not 0.5."),
        ("holdout_split", [0, 1], "Each set should be a collection"),
        ("learn_decision_tree", {"Outlook": "Yes"}, "the branches of Outlook should be a dict"),
        ("chi_squared_prune", {"Flies": {}}, "the tree should have the leaf 'Mammal', not a test"),
        ("reduced_error_prune", "Yes", "the test on Outlook should not be pruned"),
        ("candidate_elimination", (1, 2), "S should be a collection"),
        ("learn_stump", 1, "A stump should be a sequence"),
    ],
)
def test_the_message_names_the_part(id, answer, words):
    key = COURSE.key(id)
    check = key.checks[0]
    (trial,) = try_cases(key, check, check.cases[:1], Trusted(lambda *args: answer))
    assert words in trial.message
