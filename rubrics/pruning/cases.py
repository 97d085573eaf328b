"""Tables of counts, and trees with the rows that they were grown from."""

from collections import Counter
from typing import Any

from grader.authoring import Draw
from reference.pruning import (
    chi_squared_critical_value,
    chi_squared_degrees_of_freedom,
    chi_squared_deviation,
    chi_squared_p_value,
    split_counts,
)
from reference.trees import (
    is_leaf,
    matching_rows,
    plurality_value,
    root_test,
    tree_classify,
    tree_nodes,
    tree_to_rules,
)
from reference.trees.structure import Table
from rubrics.trees.cases import Case, Rows, Schema, clear_winner, draw_schema, draw_tree

Counts = list[list[int]]

LEVELS = (0.05, 0.1, 0.01, 0.25)


def _counts(rng: Draw, size: int, classes: int) -> Counts:
    most = rng.choice([3 + size, 3 * size, size * size + 2])
    branches = rng.randint(2, 2 + size // 3)
    return [[rng.randint(1, most) for _ in range(classes)] for _ in range(branches)]


def two_class_counts(rng: Draw, size: int) -> Case:
    return (_counts(rng, size, 2),)


def large_counts(rng: Draw, size: int) -> Case:
    """Counts past 8 and 16 bits, whose margins multiply to more than 32."""
    return ([[rng.randint(1, 3**size + 300) for _ in range(2)] for _ in range(2 + size)],)


def many_class_counts(rng: Draw, size: int) -> Case:
    return (_counts(rng, size, rng.randint(3, 3 + size // 4)),)


def counts_with_zeros(rng: Draw, size: int) -> Case:
    """An empty cell, and mostly an empty branch or class. At times only one of them is left."""
    counts = _counts(rng, size, rng.randint(2, 2 + size // 4))
    rng.choice(counts)[rng.randrange(len(counts[0]))] = 0
    kind = rng.choice(["branch", "class", "both", "branch", "cell", "one branch", "one class"])
    if kind == "one branch":
        counts = counts[:1]
    if kind == "one class":
        counts = [row[:1] for row in counts]
    if kind in ("branch", "both", "one branch"):
        counts.insert(rng.randint(0, len(counts)), [0] * len(counts[0]))
    if kind in ("class", "both", "one class"):
        column = rng.randint(0, len(counts[0]))
        counts = [[*row[:column], 0, *row[column:]] for row in counts]
    return (counts,)


def _is_clear(counts: Counts, alpha: float) -> bool:
    """Whether Δ is far enough from the critical value that rounding cannot matter."""
    degrees = chi_squared_degrees_of_freedom(counts)
    if degrees == 0:
        return True
    return abs(chi_squared_deviation(counts) - chi_squared_critical_value(degrees, alpha)) > 0.02


def _close_level(rng: Draw, counts: Counts) -> float:
    """A level just above or below the p-value, where any slip flips the answer."""
    degrees = chi_squared_degrees_of_freedom(counts)
    p = chi_squared_p_value(chi_squared_deviation(counts), degrees) if degrees else 1.0
    if not 1e-4 < p < 0.7:
        return rng.choice(LEVELS)
    return float(f"{p * rng.choice([1.2, 0.8]):.2g}")


def split_at_a_usual_level(rng: Draw, size: int) -> Case | None:
    counts, alpha = _counts(rng, size, 2), rng.choice(LEVELS)
    if rng.randrange(2):
        counts[0][0] += 2 * sum(counts[0])
    return (counts, alpha) if _is_clear(counts, alpha) else None


def close_split(rng: Draw, size: int) -> Case | None:
    counts = _counts(rng, min(size, 6), rng.randint(2, 2 + size // 3))
    alpha = _close_level(rng, counts)
    return (counts, alpha) if _is_clear(counts, alpha) else None


def close_split_with_zeros(rng: Draw, size: int) -> Case | None:
    [counts] = counts_with_zeros(rng, min(size, 5))
    alpha = _close_level(rng, counts)
    return (counts, alpha) if _is_clear(counts, alpha) else None


def _tests(tree: Any) -> list[tuple[dict[str, str], str]]:
    return [(path, root_test(node)[0]) for path, node in tree_nodes(tree) if not is_leaf(node)]


def _rows_at(rng: Draw, schema: Schema, path: dict[str, str], labels: list[str]) -> Rows:
    return [schema.row({**schema.instance(rng), **path}, label) for label in labels]


def _break_ties(rng: Draw, schema: Schema, tree: Any, rows: Rows) -> bool:
    """Add rows until every test is reached and has one commonest label, or give up."""
    for _ in range(12):
        for path, _attribute in _tests(tree):
            labels = [row[schema.target] for row in matching_rows(rows, path)]
            if not clear_winner(labels):
                leader = Counter(labels or schema.labels).most_common(1)[0][0]
                rows += _rows_at(rng, schema, path, [leader])
                break
        else:
            return True
    return False


def _relabel(tree: Any, rows: Table, target: str, inherited: str = "") -> Any:
    """Give each leaf the label that learning would have given it."""
    label = plurality_value(rows, target) if rows else inherited
    if is_leaf(tree):
        return label
    attribute, branches = root_test(tree)
    parts = {value: matching_rows(rows, {attribute: value}) for value in branches}
    return {attribute: {v: _relabel(branches[v], parts[v], target, label) for v in branches}}


def _train(
    rng: Draw, schema: Schema, shape: Any, most: int, purity: float, least: int = 0
) -> tuple[Any, Rows] | None:
    """Rows that follow the leaves of `shape` with probability `purity`, and their tree."""
    rows = []
    for path, leaf in tree_to_rules(shape):
        labels = [
            leaf if rng.random() < purity else rng.choice(schema.labels)
            for _ in range(rng.randint(least, most))
        ]
        rows += _rows_at(rng, schema, path, labels)
    rows = rows or schema.random_rows(rng, 1)
    if not _break_ties(rng, schema, shape, rows):
        return None
    rng.shuffle(rows)
    return _relabel(shape, rows, schema.target), rows


def _shape(rng: Draw, size: int, depth: int) -> tuple[Schema, Any]:
    widths = [rng.randint(2, 2 + min(size // 3, 1)) for _ in range(max(depth, 1))]
    schema = draw_schema(rng, size, widths, rng.randint(2, 2 + min(size // 3, 1)))
    return schema, draw_tree(rng, schema, depth)


def _chi_squared_case(
    rng: Draw, target: str, trained: tuple[Any, Rows] | None, close: bool
) -> Case | None:
    if trained is None:
        return None
    tree, rows = trained
    splits = [split_counts(matching_rows(rows, path), a, target) for path, a in _tests(tree)]
    alpha = _close_level(rng, splits[-1]) if close and splits else rng.choice(LEVELS)
    return (tree, rows, target, alpha) if all(_is_clear(c, alpha) for c in splits) else None


def single_test_tree(rng: Draw, size: int) -> Case | None:
    schema = draw_schema(rng, size, [rng.randint(2, 2 + size // 3)])
    shape = draw_tree(rng, schema, 0 if size > 3 and rng.randrange(8) == 7 else 1)
    return _chi_squared_case(rng, schema.target, _train(rng, schema, shape, 2 + size, 0.6), True)


def overgrown_tree(rng: Draw, size: int) -> Case | None:
    schema, shape = _shape(rng, size, 2 + size // 5)
    trained = _train(rng, schema, shape, 1 + size, rng.choice([0.9, 0.6, 0.0]))
    return _chi_squared_case(rng, schema.target, trained, rng.choice([False, True]))


def xor_tree(rng: Draw, size: int) -> Case | None:
    """A root that says little by itself, above tests that say much."""
    schema = draw_schema(rng, size, [2, 2], 2)
    (top, tops), (below, belows) = rng.sample(list(schema.domains.items()), 2)
    orders = [schema.labels, schema.labels[::-1]]
    shape = {top: {v: {below: dict(zip(belows, order))} for v, order in zip(tops, orders)}}
    trained = _train(rng, schema, shape, 2 + size // 2, 0.9, least=1 + size // 3)
    return _chi_squared_case(rng, schema.target, trained, False)


def _validation(rng: Draw, schema: Schema, tree: Any, count: int) -> Rows:
    trust = rng.choice([0.5, 0.8, 0.2])
    return [
        schema.row(x, tree_classify(tree, x) if rng.random() < trust else rng.choice(schema.labels))
        for x in (schema.instance(rng) for _ in range(count))
    ]


def _validated_tree(rng: Draw, size: int, depth: int, count: int) -> Case | None:
    schema, shape = _shape(rng, size, depth)
    trained = _train(rng, schema, shape, 1 + size // 4, 0.9)
    if trained is None:
        return None
    return *trained, _validation(rng, schema, trained[0], count), schema.target


def small_validated_tree(rng: Draw, size: int) -> Case | None:
    depth = 0 if size > 3 and rng.randrange(8) == 7 else 1
    return _validated_tree(rng, size, depth, rng.randint(1, 2 * size))


def deep_validated_tree(rng: Draw, size: int) -> Case | None:
    return _validated_tree(rng, size, 2 + size // 5, rng.randint(size, 3 * size))


def order_sensitive_tree(rng: Draw, size: int) -> Case:
    """Pruning the root competes with pruning its two children, so the order decides the result."""
    schema = draw_schema(rng, size, [2, 2, 2][: 2 + (size > 3)], 2)
    (top, (first, second)), (below, (low, high)) = rng.sample(list(schema.domains.items()), 2)
    a, b = rng.sample(schema.labels, 2)

    def table(*cells: tuple[str, str, str, int]) -> Rows:
        rows = [
            row
            for upper, lower, label, count in cells
            for row in _rows_at(rng, schema, {top: upper, below: lower}, [label] * count)
        ]
        return rng.sample(rows, len(rows))

    tree = {top: {first: {below: {low: a, high: b}}, second: {below: {low: a, high: b}}}}
    rows = table((first, low, a, 3), (first, high, b, 1), (second, low, a, 1), (second, high, b, 2))
    # Pruning gains `one` at the first child, `two` at the second and `one + extra` at the root.
    one, extra = rng.randint(1, 2 + size // 4), rng.randint(0, 2)
    two = rng.randint(extra, one + extra + 1)
    validation = table((first, high, a, one), (second, low, b, two), (second, high, a, extra))
    return tree, rows, validation, schema.target


def _validated_rules(rng: Draw, size: int, depth: int, count: int) -> Case:
    schema, tree = _shape(rng, size, depth)
    return tree_to_rules(tree), _validation(rng, schema, tree, count), schema.target


def short_rules(rng: Draw, size: int) -> Case:
    depth = 0 if size > 3 and rng.randrange(8) == 7 else 1
    return _validated_rules(rng, size, depth, rng.randint(2, 3 * size))


def long_rules(rng: Draw, size: int) -> Case:
    return _validated_rules(rng, size, 2 + size // 4, rng.randint(2 * size, 4 * size))


def thinly_covered_rules(rng: Draw, size: int) -> Case:
    return _validated_rules(rng, size, 2 + size // 4, rng.randint(1, 1 + size // 2))


def rules_that_meet(rng: Draw, size: int) -> Case:
    """Two rules with one label cover nothing, and so both lose their only condition."""
    labels = ["Yes"] + [rng.choice(["No", "Yes"]) for _ in range(size)]
    validation = [{"Sky": "Fog", "Play": label} for label in labels]
    rules = [({"Sky": "Sun"}, "Yes"), ({"Sky": "Rain"}, "Yes"), ({"Sky": "Fog"}, "No")]
    rng.shuffle(rules)
    return rules, validation, "Play"
