from collections import Counter
from math import prod

import pytest

from exercises import datasets


@pytest.mark.parametrize(
    ("name", "target", "attributes", "labels"),
    [
        ("restaurant", "WillWait", 10, {"Yes": 6, "No": 6}),
        ("restaurant_prices", "WillWait", 1, {"Yes": 6, "No": 6}),
        ("enjoysport", "EnjoySport", 6, {"Yes": 3, "No": 1}),
        ("playtennis", "PlayTennis", 4, {"Yes": 9, "No": 5}),
        ("animals", "Class", 2, {"Mammal": 6, "Bird": 5}),
        ("reading", "Action", 3, {"reads": 3, "skips": 5}),
    ],
)
def test_shape_and_labels(name, target, attributes, labels):
    table = getattr(datasets, name)()
    assert Counter(row[target] for row in table) == labels
    assert list(table[0])[-1] == target
    assert len(datasets.domains_of(table, target)) == attributes
    assert all(isinstance(value, str) and value for row in table for value in row.values())


def test_restaurant_matches_the_notes():
    table = datasets.restaurant()
    assert table[3]["Raining"] == "Yes"
    assert Counter((row["Patrons"], row["WillWait"]) for row in table) == {
        ("None", "No"): 2,
        ("Some", "Yes"): 4,
        ("Full", "Yes"): 2,
        ("Full", "No"): 4,
    }


def test_prices_line_up_with_the_restaurant_rows():
    prices = datasets.restaurant_prices()
    assert [row["WillWait"] for row in prices] == [row["WillWait"] for row in datasets.restaurant()]
    assert Counter(row["WillWait"] for row in prices if int(row["Price"]) < 30) == {
        "Yes": 5,
        "No": 4,
    }


def test_two_mammals_and_four_birds_fly():
    flying = [row["Class"] for row in datasets.animals() if row["Flies"] == "Yes"]
    assert Counter(flying) == {"Mammal": 2, "Bird": 4}


def test_enjoysport_has_96_instances():
    assert prod(map(len, datasets.enjoysport_domains().values())) == 96


def test_tables_are_fresh():
    datasets.restaurant()[0]["Patrons"] = "changed"
    assert datasets.restaurant()[0]["Patrons"] == "Some"


@pytest.mark.parametrize("name", ["iris", "../data/restaurant", ""])
def test_unknown_name_lists_the_choices(name):
    with pytest.raises(ValueError, match="choose from animals, enjoysport"):
        datasets.load(name)


def test_domains_need_the_target():
    with pytest.raises(ValueError, match="'Label'"):
        datasets.domains_of(datasets.animals(), "Label")
