"""Intermediate values, shown under a counterexample."""

from reference.concepts import candidate_elimination, find_s, satisfies
from rubrics.concepts.cases import Domains, Examples, Hypothesis

Steps = list[tuple[str, object]]


def _describe(x: tuple[str, ...], positive: bool) -> str:
    return f"the {'positive' if positive else 'negative'} example {x!r}"


def consistency_working(hypothesis: Hypothesis, examples: Examples) -> Steps:
    return [(f"covers {_describe(x, label)}", satisfies(x, hypothesis)) for x, label in examples]


def find_s_working(examples: Examples) -> Steps:
    return [
        (f"after {_describe(*example)}", find_s(examples[:seen]))
        for seen, example in enumerate(examples, start=1)
    ]


def elimination_working(examples: Examples, domains: Domains) -> Steps:
    return [
        (f"(S, G) after {_describe(*example)}", candidate_elimination(examples[:seen], domains))
        for seen, example in enumerate(examples, start=1)
    ]
