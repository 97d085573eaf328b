"""Wrong solutions to the exercises on decision lists."""

from itertools import combinations

from reference.theory import decision_list_classify, learn_decision_list
from rubrics.theory.list_cases import Row, Rules


def last_matching_rule(decision_list: Rules, example: Row, default: str) -> str:
    return decision_list_classify(decision_list[::-1], example, default)


def first_rule_only(decision_list: Rules, example: Row, default: str) -> str:
    return decision_list_classify(decision_list[:1], example, default)


def any_literal_matches(decision_list: Rules, example: Row, default: str) -> str:
    return next((y for test, y in decision_list if test.items() & example.items()), default)


def any_literal_or_empty_test_matches(decision_list: Rules, example: Row, default: str) -> str:
    matching = (y for test, y in decision_list if not test or test.items() & example.items())
    return next(matching, default)


def empty_test_skipped(decision_list: Rules, example: Row, default: str) -> str:
    return decision_list_classify([rule for rule in decision_list if rule[0]], example, default)


def list_of_any_length(examples: list[Row], target: str, k: int) -> Rules | None:
    return learn_decision_list(examples, target, len(examples[0]))


def list_of_single_literals(examples: list[Row], target: str, k: int) -> Rules | None:
    return learn_decision_list(examples, target, 1)


def list_of_shorter_tests(examples: list[Row], target: str, k: int) -> Rules | None:
    return learn_decision_list(examples, target, k - 1)


def list_that_tests_the_target(examples: list[Row], target: str, k: int) -> Rules:
    return [({target: y}, y) for y in dict.fromkeys(row[target] for row in examples)]


def empty_list_for_failure(examples: list[Row], target: str, k: int) -> Rules:
    return learn_decision_list(examples, target, k) or []


def list_from_globally_pure_tests(examples: list[Row], target: str, k: int) -> Rules | None:
    """Wants each test to be pure on the whole table, not just on the rows that remain."""
    rules = []
    for row in examples:
        literals = [literal for literal in row.items() if literal[0] != target]
        rivals = [other for other in examples if other[target] != row[target]]
        tests = map(dict, combinations(literals, min(k, len(literals))))
        pure = [test for test in tests if not any(test.items() <= r.items() for r in rivals)]
        if not pure:
            return None
        rules.append((pure[0], row[target]))
    return rules
