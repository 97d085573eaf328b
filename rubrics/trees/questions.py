"""The numbers, answers and wrong answers of the written questions on decision trees."""

from typing import Any

from grader.authoring import Draw
from reference import trees
from rubrics.information import questions as gains


def _drawn_prices(rng: Draw) -> dict[str, Any]:
    return {
        name: sorted(rng.sample(range(5, 60), rng.randint(4, 8))) for name in ("waited", "left")
    }


def _price_sides(waited: list[int], left: list[int], threshold: float) -> gains.Counts:
    low = [sum(price <= threshold for price in prices) for prices in (waited, left)]
    return [low, [len(waited) - low[0], len(left) - low[1]]]


def _price_remainders(waited: list[int], left: list[int]) -> dict[float, float]:
    return trees.threshold_remainders(waited + left, [1] * len(waited) + [0] * len(left))


def ask_price_test(rng: Draw) -> dict[str, Any] | None:
    given: dict[str, Any] = _drawn_prices(rng) | {"threshold": rng.randint(15, 45) + 0.5}
    return given if all(map(sum, _price_sides(**given))) else None


def price_remainder(waited: list[int], left: list[int], threshold: float) -> float:
    return gains.branch_remainder(_price_sides(waited, left, threshold))


def price_plain_mean(waited: list[int], left: list[int], threshold: float) -> float:
    return gains.branch_plain_mean(_price_sides(waited, left, threshold))


def price_gain(waited: list[int], left: list[int], threshold: float) -> float:
    return gains.branch_gain(_price_sides(waited, left, threshold))


def ask_price_search(rng: Draw) -> dict[str, Any] | None:
    """Only prices with one clearly best threshold."""
    given = _drawn_prices(rng)
    best, second = sorted(_price_remainders(**given).values())[:2]
    return given if second - best > 0.005 else None


def best_price(waited: list[int], left: list[int]) -> list[float]:
    threshold = trees.best_threshold(waited + left, [1] * len(waited) + [0] * len(left))
    return [threshold, price_remainder(waited, left, threshold)]


def best_price_at_a_value(waited: list[int], left: list[int]) -> list[float]:
    threshold, remainder = best_price(waited, left)
    return [max(price for price in waited + left if price < threshold), remainder]


def best_price_with_gain(waited: list[int], left: list[int]) -> list[float]:
    threshold = best_price(waited, left)[0]
    return [threshold, price_gain(waited, left, threshold)]


def ask_descent_counts(rng: Draw) -> dict[str, Any]:
    weekday, weekend = rng.randint(1, 12), rng.randint(1, 12)
    hungry = weekday + weekend + rng.randint(1, 9)
    return {"fed": rng.randint(1, 15), "hungry": hungry, "weekday": weekday, "weekend": weekend}


def weight_on_no(fed: int, hungry: int, weekday: int, weekend: int) -> float:
    by_type = {"Type": {"Thai": {"FriSat": {"No": "No", "Yes": "Yes"}}, "Other": "Yes"}}
    groups = [
        (fed, "No", "Other", "No"),
        (hungry - weekday - weekend, "Yes", "Other", "No"),
        (weekday, "Yes", "Thai", "No"),
        (weekend, "Yes", "Thai", "Yes"),
    ]
    names = ("Hungry", "Type", "FriSat")
    rows = [dict(zip(names, values)) for count, *values in groups for _ in range(count)]
    tree = {"Hungry": {"No": "No", "Yes": by_type}}
    return trees.classify_with_missing(tree, rows, {"Type": "Thai"})["No"]


def weight_in_halves(fed: int, hungry: int, weekday: int, weekend: int) -> float:
    return weight_on_no(2, 2, 1, 1)


def weight_on_yes(fed: int, hungry: int, weekday: int, weekend: int) -> float:
    return 1 - weight_on_no(fed, hungry, weekday, weekend)
