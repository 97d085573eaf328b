"""Cases for sigmoid units and networks, with weights small enough that no unit saturates."""

from typing import Any

import numpy as np

from grader.authoring import Draw
from rubrics.linear.cases import draw_features, draw_odd_features, draw_weights, with_repeated_rows

Case = tuple[Any, ...]


def _network(rng: Draw, size: int, depth: int) -> list[np.ndarray]:
    """Draw `depth` layers. At every third size all are equally wide, which hides a transpose."""
    widths = [rng.randint(1, 1 + (size + 1) // 3) for _ in range(depth + 1)]
    if size % 3 == 0:
        widths = [max(widths)] * len(widths)
    places = 0 if size == 1 else 1
    return [rng.array((n, m + 1), -2, 2, places=places) for m, n in zip(widths, widths[1:])]


def _unusual_depth(size: int) -> int:
    return [1, 3, 4][(size - 1) % 3]


def _targets(rng: Draw, shape: tuple[int, ...]) -> np.ndarray:
    """Draw targets that are all 0 or 1, or anywhere between."""
    return rng.array(shape, 0, 1, places=rng.randint(0, 1))


def _examples(rng: Draw, network: list[np.ndarray], count: int) -> Case:
    X = rng.array((count, network[0].shape[1] - 1), -2, 2)
    return network, X, _targets(rng, (count, len(network[-1])))


def _one_example(rng: Draw, size: int, depth: int) -> Case:
    network, X, targets = _examples(rng, _network(rng, size, depth), 1)
    return network, X[0], targets[0], rng.choice([1.0, 0.5, 2.0])


def unit_rows(rng: Draw, size: int) -> Case:
    X = draw_features(rng, size, limit=2)
    return X, _targets(rng, (len(X),)), draw_weights(rng, X, limit=1)


def odd_unit_rows(rng: Draw, size: int) -> Case:
    X = draw_odd_features(rng, size)[:12]
    return X, _targets(rng, (len(X),)), draw_weights(rng, X, limit=1)


def repeated_unit_rows(rng: Draw, size: int) -> Case:
    return with_repeated_rows(rng, *unit_rows(rng, size))


def input_to_two_layers(rng: Draw, size: int) -> Case:
    return _one_example(rng, size, 2)[:2]


def input_to_any_depth(rng: Draw, size: int) -> Case:
    return _one_example(rng, size, _unusual_depth(size))[:2]


def examples_with_one_output(rng: Draw, size: int) -> Case:
    hidden, output = _network(rng, size, 2)
    return _examples(rng, [hidden, output[:1]], rng.randint(1, size + 1))


def examples_with_many_outputs(rng: Draw, size: int) -> Case:
    *hidden, output = _network(rng, size, rng.randint(1, 1 + size // 3))
    output = np.vstack([output, rng.array((1, output.shape[1]), -2, 2)])
    return _examples(rng, [*hidden, output], rng.randint(1, size))


def step_on_one_layer(rng: Draw, size: int) -> Case:
    return _one_example(rng, size, 1)


def step_on_two_layers(rng: Draw, size: int) -> Case:
    return _one_example(rng, size, 2)


def step_on_deep_network(rng: Draw, size: int) -> Case:
    return _one_example(rng, size, 3 + size // 7)


def training_without_momentum(rng: Draw, size: int) -> Case:
    examples = _examples(rng, _network(rng, size, 2), rng.randint(1, 2 + size // 5))
    return *examples, rng.choice([1.0, 0.5]), rng.randint(1, 1 + size // 4), 0.0


def _with_momentum(rng: Draw, examples: Case, epochs: int) -> Case:
    """Pair a high momentum with a low rate, so that rounding errors do not build up."""
    rate, momentum = rng.choice([(0.5, 0.5), (1.0, 0.2), (0.2, 0.9), (0.3, 0.7)])
    return *examples, rate, epochs, momentum


def one_epoch_with_momentum(rng: Draw, size: int) -> Case:
    network = _network(rng, size, 1 if size == 1 else 2)
    return _with_momentum(rng, _examples(rng, network, rng.randint(2, 2 + size // 2)), 1)


def epochs_with_momentum(rng: Draw, size: int) -> Case:
    examples = _examples(rng, _network(rng, size, _unusual_depth(size)), rng.randint(1, 3))
    return _with_momentum(rng, examples, 0 if size == 4 else rng.randint(2, 2 + size // 5))


def many_epochs(rng: Draw, size: int) -> Case:
    """A tiny network on a repeated example, with a rate so low that the last epochs still count."""
    network, X, targets = _examples(rng, _network(rng, 2, 2), 2)
    return network, X[[0, 1, 0]], targets[[0, 1, 0]], 0.1, 3 * size, 0.5
