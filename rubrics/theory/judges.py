"""The judge of a learned decision list, and of what each known mistake can produce."""

from grader.authoring import as_dict, as_label, as_list, require
from reference.theory import decision_list_classify, learn_decision_list
from rubrics.theory.list_cases import Row, Rules
from rubrics.theory.list_mistakes import list_from_globally_pure_tests


def _read_rules(got: object) -> Rules:
    rules = []
    for rule in as_list(got, what="The decision list"):
        pair = as_list(rule, what="Each rule")
        require(len(pair) == 2, "Each rule should be a pair (test, label).")
        literals = as_dict(pair[0], what="A rule's test")
        test = {name: as_label(value, what="A test's value") for name, value in literals.items()}
        rules.append((test, as_label(pair[1], what="A rule's outcome")))
    return rules


def _check_tests(rules: Rules, allowed: set[str], k: int) -> None:
    for test, _ in rules:
        require(len(test) <= k, f"The test {test!r} has {len(test)} literals, but k is {k}.")
        for name in test:
            require(name in allowed, f"The test {test!r} uses {name!r}, which is no attribute.")


def _check_fit(rules: Rules, examples: list[Row], target: str) -> None:
    for row in examples:
        label = decision_list_classify(rules, row, default=None)
        require(label is not None, f"No rule gives a label to the example {row!r}.")
        require(label == row[target], f"It gives the label {label!r} to the example {row!r}.")


def consistent_list(got: object, examples: list[Row], target: str, k: int) -> None:
    """Any list of short enough tests that fits, or None exactly when there is no such list."""
    exists = learn_decision_list(examples, target, k) is not None
    if got is None:
        require(not exists, f"There is a list that fits these examples with k = {k}.")
        return
    require(exists, f"No list fits these examples with k = {k}, so the answer is None.")
    rules = _read_rules(got)
    _check_tests(rules, set(examples[0]) - {target}, k)
    _check_fit(rules, examples, target)


def right_for_any_k(got: object, examples: list[Row], target: str, k: int) -> None:
    consistent_list(got, examples, target, len(examples[0]))


def right_for_k_of_one(got: object, examples: list[Row], target: str, k: int) -> None:
    consistent_list(got, examples, target, 1)


def right_for_smaller_k(got: object, examples: list[Row], target: str, k: int) -> None:
    """With k − 1 = 0, a loop over lengths from 1 finds no test even when one class is left."""
    if got is not None or k > 1:
        consistent_list(got, examples, target, k - 1)


def right_if_target_allowed(got: object, examples: list[Row], target: str, k: int) -> None:
    rules = _read_rules(got)
    _check_tests(rules, set(examples[0]), k)
    _check_fit(rules, examples, target)


def right_but_never_none(got: object, examples: list[Row], target: str, k: int) -> None:
    _check_tests(_read_rules(got), set(examples[0]) - {target}, k)
    if learn_decision_list(examples, target, k) is not None:
        consistent_list(got, examples, target, k)


def right_if_tests_pure_on_all_rows(got: object, examples: list[Row], target: str, k: int) -> None:
    if list_from_globally_pure_tests(examples, target, k) is None:
        assert got is None
    else:
        consistent_list(got, examples, target, k)
