"""Each learner agrees with scikit-learn on its bundled data. The benchmark adds the larger sets."""

import pytest

from benchmarks.learners.contests import CONTESTS
from benchmarks.learners.data import load


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
@pytest.mark.parametrize("contest", CONTESTS, ids=lambda contest: contest.ours)
def test_a_learner_agrees_with_scikit_learn(contest):
    name = "wine" if "wine" in contest.sets else contest.sets[0]
    ours, theirs, agree = contest.prepare(load(name))
    assert agree(ours(), theirs())
