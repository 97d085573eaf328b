"""The numbers, answers and wrong answers of the written questions on neighbours."""

from typing import Any

from grader.authoring import Draw
from reference import neighbours


def ask_cube(rng: Draw) -> dict[str, Any]:
    dimensions = [rng.randint(1, 3), rng.randint(5, 20), rng.randint(50, 200)]
    return {"percent": rng.randint(1, 20), "dimensions": dimensions}


def cube_edges(percent: float, dimensions: list[int]) -> list[float]:
    return [neighbours.neighborhood_edge(percent / 100, count) for count in dimensions]


def cube_edges_from_percent(percent: float, dimensions: list[int]) -> list[float]:
    return [percent ** (1 / count) for count in dimensions]


def cube_edges_raised(percent: float, dimensions: list[int]) -> list[float]:
    return [(percent / 100) ** count for count in dimensions]


def ask_two_points(rng: Draw) -> dict[str, Any]:
    return {name: [rng.randint(-9, 9) for _ in range(3)] for name in "ab"}


def both_distances(a: list[int], b: list[int]) -> list[float]:
    return [neighbours.minkowski_distance(a, b, p) for p in (1, 2)]


def both_distances_unrooted(a: list[int], b: list[int]) -> list[float]:
    return [both_distances(a, b)[0], neighbours.squared_distortion(a, b)]


def both_distances_signed(a: list[int], b: list[int]) -> list[float]:
    return [sum(a) - sum(b), both_distances(a, b)[1]]
