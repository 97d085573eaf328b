"""Tables and trees whose attributes have a few values each."""

from collections import Counter
from dataclasses import dataclass
from itertools import product
from typing import Any

from grader.authoring import Draw
from reference.trees import is_leaf, matching_rows, tree_nodes
from reference.trees.missing import MISSING

Rows = list[dict[str, str]]
Case = tuple[Any, ...]

ATTRIBUTES = (
    "ABCDEFGHIJKL",
    ["Sky", "Wind", "Age", "Size", "Day", "Cost", "Area", "Kind", "Mood", "Tide", "Fuel", "Rank"],
)
VALUES = (
    "01234",
    "pqrst",
    ["No", "Yes", "None", "Some", "Full"],
    ["low", "high", "mid", "n/a", ">60"],
)
LABELS = (
    "abcde",
    ["Yes", "No", "Maybe", "Later", "Never"],
    "10234",
    ["spam", "ham", "news", "ads", "work"],
)
TARGETS = ("y", "Play", "class", "label")
# The rows of each class: in all, and with the first value of each of two attributes.
CLOSE_GAINS = [((3, 6), (0, 1), (1, 4)), ((5, 8), (1, 1), (2, 4))]


@dataclass
class Schema:
    """The names in one case. The columns and the domains are in different orders."""

    domains: dict[str, list[str]]
    target: str
    labels: list[str]
    columns: list[str]

    def row(self, values: dict[str, str], label: str) -> dict[str, str]:
        return {name: label if name == self.target else values[name] for name in self.columns}

    def instance(self, rng: Draw) -> dict[str, str]:
        return {name: rng.choice(values) for name, values in self.domains.items()}

    def grid(self) -> Rows:
        return [dict(zip(self.domains, values)) for values in product(*self.domains.values())]

    def random_rows(self, rng: Draw, count: int) -> Rows:
        return [self.row(self.instance(rng), rng.choice(self.labels)) for _ in range(count)]


def draw_schema(rng: Draw, size: int, widths: list[int], classes: int = 0) -> Schema:
    """One attribute for each width, which is its number of values."""

    def pick(options: Any) -> Any:
        return options[0] if size == 1 else rng.choice(options)

    domains = {name: list(pick(VALUES)[:width]) for name, width in zip(pick(ATTRIBUTES), widths)}
    target = pick(TARGETS)
    labels = list(pick(LABELS)[: classes or rng.randint(2, 2 + size // 3)])
    columns = [*domains, target]
    if size > 2:
        rng.shuffle(columns)
    return Schema(domains, target, labels, columns)


def draw_tree(rng: Draw, schema: Schema, depth: int, used: tuple[str, ...] = ()) -> Any:
    """A ragged tree that has one path of `depth` tests, if there are attributes enough."""
    unused = [name for name in schema.domains if name not in used]
    if depth <= 0 or not unused:
        return rng.choice(schema.labels)
    attribute = rng.choice(unused)
    values = schema.domains[attribute]
    deepest = rng.choice(values)
    depths = {v: depth - 1 if v == deepest else rng.randint(0, min(depth - 1, 2)) for v in values}
    return {attribute: {v: draw_tree(rng, schema, depths[v], (*used, attribute)) for v in values}}


def clear_winner(values: list[str]) -> bool:
    """Whether one value is commoner than every other."""
    counts = [count for _, count in Counter(values).most_common(2)]
    return len(counts) == 1 or (len(counts) == 2 and counts[0] > counts[1])


def _shuffled(rng: Draw, items: list[Any]) -> list[Any]:
    return rng.sample(items, len(items))


def _votes(rng: Draw, schema: Schema, counts: list[int]) -> Case:
    labels = [label for label, n in zip(_shuffled(rng, schema.labels), counts) for _ in range(n)]
    rows = [schema.row(schema.instance(rng), label) for label in labels]
    return _shuffled(rng, rows), schema.target


def two_class_votes(rng: Draw, size: int) -> Case:
    fewer = rng.randint(0, 2 * size)
    return _votes(rng, draw_schema(rng, size, [2], 2), [fewer + rng.randint(1, 2), fewer])


def many_class_votes(rng: Draw, size: int) -> Case:
    schema = draw_schema(rng, size, [2], rng.randint(3, 3 + size // 4))
    others = [rng.randint(1, size) for _ in schema.labels[1:]]
    return _votes(rng, schema, [max(others) + 1, *others])


def tied_votes(rng: Draw, size: int) -> Case:
    top = rng.randint(2, size + 1)
    return _votes(rng, draw_schema(rng, size, [2], 3), [top, top, top - 1])


def _schema_and_tree(rng: Draw, size: int, depth: int) -> tuple[Schema, Any]:
    widths = [rng.randint(2, 2 + min(size // 3, 2 if depth < 3 else 1)) for _ in range(depth + 1)]
    schema = draw_schema(rng, size, widths)
    return schema, draw_tree(rng, schema, depth)


def _tree_and_example(rng: Draw, size: int, depth: int) -> Case:
    schema, tree = _schema_and_tree(rng, size, depth)
    paths = [path for path, node in tree_nodes(tree) if is_leaf(node)]
    path = max(rng.choice(paths), rng.choice(paths), key=len)
    return tree, dict(_shuffled(rng, list({**schema.instance(rng), **path}.items())))


def shallow_tree_and_example(rng: Draw, size: int) -> Case:
    return _tree_and_example(rng, size, rng.choice([1, 1, 0]))


def deep_tree_and_example(rng: Draw, size: int) -> Case:
    return _tree_and_example(rng, size, 2 + size // 2)


def shallow_tree(rng: Draw, size: int) -> Case:
    return (_schema_and_tree(rng, size, rng.choice([1, 1, 0]))[1],)


def deep_tree(rng: Draw, size: int) -> Case:
    return (_schema_and_tree(rng, size, 2 + size // 3)[1],)


def _grid_schema(rng: Draw, size: int) -> Schema:
    shapes = [[2, 2], [2, 3], [2, 2, 2], [3, 2, 2], [2, 4, 2], [3, 2, 3], [2, 2, 3, 2]]
    return draw_schema(rng, size, _shuffled(rng, rng.choice(shapes[:size])))


def complete_table(rng: Draw, size: int) -> Case:
    """Every combination of values, some repeated, so that no branch is empty."""
    schema = _grid_schema(rng, size)
    rows = [schema.row(values, rng.choice(schema.labels)) for values in schema.grid()]
    rows += [dict(rng.choice(rows)) for _ in range(rng.randint(0, 2 * size - 2))]
    return _shuffled(rng, rows), schema.domains, schema.target


def close_gains_table(rng: Draw, size: int) -> Case:
    """Two attributes whose gains differ by more than a tie, and by less than coarse rounding."""
    totals, *splits = CLOSE_GAINS[size % len(CLOSE_GAINS)]
    schema = draw_schema(rng, size, [2, 2], 2)
    tests = list(zip(schema.domains.items(), _shuffled(rng, splits)))
    rows = [
        schema.row({name: values[i >= split[c]] for (name, values), split in tests}, label)
        for c, label in enumerate(schema.labels)
        for i in range(totals[c])
    ]
    return rows, schema.domains, schema.target


def nearly_pure_table(rng: Draw, size: int) -> Case:
    """One row in up to a hundred has another label, and a test can tell it apart."""
    schema = draw_schema(rng, size, [2], 2)
    usual, odd = map(schema.row, schema.grid(), schema.labels)
    return [*(dict(usual) for _ in range(1 + size**2)), odd], schema.domains, schema.target


def sparse_table(rng: Draw, size: int) -> Case:
    """Few rows for the domains, one of which has a value that no row takes."""
    widths = [3] + [rng.randint(2, 2 + size // 3) for _ in range(size // 2)]
    schema = draw_schema(rng, size, widths)
    first = next(iter(schema.domains.values()))
    position = rng.randrange(len(first))
    unseen = first.pop(position)
    rows = schema.random_rows(rng, rng.randint(1 + size // 2, 3 * size))
    first.insert(position, unseen)
    return rows, schema.domains, schema.target


def noisy_table(rng: Draw, size: int) -> Case:
    """Rows that differ only in their labels, so that the attributes run out."""
    if size > 6 and rng.randrange(4) == 3:
        schema = draw_schema(rng, size, [2] * (size + 2))
        instances = [schema.instance(rng)]
    else:
        schema = draw_schema(rng, size, [2] + [rng.randint(2, 3) for _ in range(size // 4)])
        instances = schema.grid()
    rows = [schema.row(values, rng.choice(schema.labels)) for values in instances]
    for values in rng.sample(instances, min(len(instances), 1 + size // 3)):
        common, rare = rng.sample(schema.labels, 2)
        rows += [schema.row(values, label) for label in (rare, common, common)]
    return _shuffled(rng, rows), schema.domains, schema.target


def parity_table(rng: Draw, size: int) -> Case:
    """The label is the parity of two or more attributes, so no test gains anything at first."""
    schema = draw_schema(rng, size, [2] * rng.randint(2, 2 + size // 4), 2)
    relevant = rng.sample(list(schema.domains), rng.randint(2, len(schema.domains)))
    labels = _shuffled(rng, schema.labels)
    rows = [
        schema.row(values, labels[sum(schema.domains[a].index(values[a]) for a in relevant) % 2])
        for values in schema.grid()
    ]
    return _shuffled(rng, rows), schema.domains, schema.target


def _gappy_table(rng: Draw, size: int, by_class: bool, tied: bool) -> Case:
    """The commonest value in each class, and overall, is clear unless `tied`."""
    schema = draw_schema(rng, size, [rng.randint(2, 2 + size // 3)] * (1 + (size > 2)))
    attribute = rng.choice(list(schema.domains))
    cells: list[tuple[str, str]] = []
    for label in schema.labels:
        common, rare = rng.sample(schema.domains[attribute], 2)
        fewer = rng.randint(tied, 1 + size // 3) if size > 1 or tied else 0
        if not cells or rng.randrange(4) < 3:
            cells += [(common, label)] * (fewer + (not tied)) + [(rare, label)] * fewer
        cells += [(MISSING, label)] * rng.randint(1, 1 + size // 2)
    while not tied and not clear_winner(known := [v for v, _ in cells if v != MISSING]):
        cells.append((Counter(known).most_common(1)[0][0], "other"))
    rows = [schema.row({**schema.instance(rng), attribute: v}, label) for v, label in cells]
    for other in [name for name in schema.domains if name != attribute]:
        rng.choice(rows)[other] = MISSING
    return _shuffled(rng, rows), attribute, schema.target, by_class


def gaps_overall(rng: Draw, size: int) -> Case:
    return _gappy_table(rng, size, by_class=False, tied=False)


def gaps_by_class(rng: Draw, size: int) -> Case:
    return _gappy_table(rng, size, by_class=True, tied=False)


def gaps_with_ties(rng: Draw, size: int) -> Case:
    return _gappy_table(rng, size, by_class=rng.choice([False, True]), tied=True)


def _gappy_query(rng: Draw, size: int, depth: int, root_only: bool) -> Case:
    schema, tree = _schema_and_tree(rng, size, depth)
    rows = schema.random_rows(rng, rng.randint(2, 3 * size))
    tests = [(path, next(iter(node))) for path, node in tree_nodes(tree) if not is_leaf(node)]
    for path, _ in reversed(tests):
        if not matching_rows(rows, path):
            rows.append(schema.row({**schema.instance(rng), **path}, rng.choice(schema.labels)))
    query = schema.instance(rng)
    if root_only:
        if tests and rng.randrange(5) < 4:
            query[tests[0][1]] = MISSING
    else:
        path, attribute = rng.choice(tests[1:])
        query.update(path)
        for name in [attribute, *rng.sample(list(query), rng.randint(0, len(query)))]:
            query[name] = MISSING
    return tree, rows, query


def query_missing_at_root(rng: Draw, size: int) -> Case:
    return _gappy_query(rng, size, rng.choice([1, 2, 1, 2, 0][:size]), root_only=True)


def query_missing_below(rng: Draw, size: int) -> Case:
    return _gappy_query(rng, size, 2 + size // 5, root_only=False)
