import pickle

import pytest

from grader.judge.repeats import repeated_calls


def test_each_call_gets_its_own_arguments():
    calls = repeated_calls("[f(*xs, i) for i in range(3) if i != 1]", "f", {"xs": ["a"]})
    assert list(map(pickle.loads, calls)) == [("a", 0), ("a", 2)]


@pytest.mark.parametrize(
    "call",
    [
        "f(1)",
        "[f(f(i)) for i in range(2)]",
        "[abs(f(i)) for i in range(2)]",
        "[f(x=i) for i in range(2)]",
        "[f(lambda: i) for i in range(2)]",
        "[f(1 / i) for i in range(2)]",
        "n = 2\n[f(i) for i in range(n)]",
    ],
)
def test_calls_that_go_one_by_one(call):
    assert repeated_calls(call, "f", {"f": abs}) is None
