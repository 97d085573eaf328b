"""The student's sets of hypotheses beside the right ones."""

from typing import Any

from grader.authoring import as_list, pictures, require


def boundary_sets(got: Any, expected: Any, *case: Any) -> pictures.Sets:
    pair = as_list(got)
    require(len(pair) == 2, "That is not a pair of sets.")
    return pictures.Sets(
        dict(zip("SG", map(_hypotheses, pair))), dict(zip("SG", map(_hypotheses, expected)))
    )


def version_space_members(got: Any, expected: Any, *case: Any) -> pictures.Sets:
    return pictures.Sets({"members": _hypotheses(got)}, {"members": _hypotheses(expected)})


def _hypotheses(members: Any) -> list[str]:
    return [repr(tuple(as_list(member))) for member in as_list(members, unordered=True)]
