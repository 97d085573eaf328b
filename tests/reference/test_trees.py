from copy import deepcopy
from functools import partial
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises import datasets
from reference import trees
from reference.information import cost_sensitive_gain, gain_ratio, information_gain

DOMAINS = {"A": ["0", "1"], "B": ["0", "1", "2"], "C": ["0", "1"]}
GRID = [dict(zip(DOMAINS, values)) for values in product(*DOMAINS.values())]
TENNIS = datasets.playtennis()
TENNIS_DOMAINS = datasets.domains_of(TENNIS, "PlayTennis")
TENNIS_TREE = {
    "Outlook": {
        "Sunny": {"Humidity": {"High": "No", "Normal": "Yes"}},
        "Overcast": "Yes",
        "Rain": {"Wind": {"Weak": "Yes", "Strong": "No"}},
    }
}
THAI = {"FriSat": {"No": "No", "Yes": "Yes"}}
TYPE = {"Type": {"French": "Yes", "Italian": "No", "Thai": THAI, "Burger": "Yes"}}
BOOK_TREE = {
    "Patrons": {"None": "No", "Some": "Yes", "Full": {"Hungry": {"No": "No", "Yes": TYPE}}}
}
AUTHOR = {"Author": {"known": "reads", "unknown": "skips"}}
READING_TREE = {
    "Length": {"long": "skips", "short": {"Thread": {"new": "reads", "follow_up": AUTHOR}}}
}

few = settings(derandomize=True, deadline=None, max_examples=25)
consistent_tables = st.dictionaries(st.integers(0, 11), st.sampled_from("abc"), min_size=1).map(
    lambda labels: [{**GRID[index], "y": label} for index, label in labels.items()]
)
learn_tennis = partial(trees.learn_decision_tree, TENNIS, TENNIS_DOMAINS, "PlayTennis")


def table(*rows):
    return [dict(zip("ABy", row)) for row in rows]


def test_playtennis_gives_the_textbook_tree():
    assert learn_tennis() == TENNIS_TREE


def test_restaurant_starts_with_patrons_and_then_five_attributes_tie():
    rows = datasets.restaurant()
    domains = datasets.domains_of(rows, "WillWait")
    tree = trees.learn_decision_tree(rows, domains, "WillWait")
    full = trees.matching_rows(rows, {"Patrons": "Full"})
    tied = {a for a in domains if round(information_gain(full, a, "WillWait"), 4) == 0.2516}
    assert tied == {"Hungry", "Price", "Reservation", "Type", "WaitEstimate"}
    assert trees.root_test(tree["Patrons"]["Full"])[0] in tied


@few
@given(consistent_tables)
def test_every_learner_fits_consistent_rows(rows):
    before = deepcopy(rows)
    greedy = trees.learn_decision_tree(rows, DOMAINS, "y")
    shortest = trees.shortest_consistent_tree(rows, DOMAINS, "y")
    fractional = trees.learn_fractional_tree(rows, DOMAINS, "y")
    two_way = trees.learn_two_way_tree(rows, DOMAINS, "y")
    for row in rows:
        assert {trees.tree_classify(t, row) for t in (greedy, shortest, fractional)} == {row["y"]}
        assert trees.two_way_classify(two_way, row) == row["y"]
    assert trees.tree_depth(shortest) <= trees.tree_depth(greedy)
    assert rows == before


@few
@given(consistent_tables)
def test_exactly_one_rule_fits_each_instance(rows):
    tree = trees.learn_decision_tree(rows, DOMAINS, "y")
    for x in GRID:
        labels = [label for path, label in trees.tree_to_rules(tree) if path.items() <= x.items()]
        assert labels == [trees.tree_classify(tree, x)]


def test_search_beats_greed_on_xor_with_a_distractor():
    rows = [{**x, "y": str(x["A"] != x["C"])} for x in GRID][1:]
    assert trees.tree_depth(trees.shortest_consistent_tree(rows, DOMAINS, "y")) == 2
    assert trees.tree_depth(trees.learn_decision_tree(rows, DOMAINS, "y")) == 3


def test_other_measures_of_importance():
    rows = table("00a", "10a", "21b", "31b")
    learn = partial(trees.learn_decision_tree, rows, {"A": "0123", "B": "01"}, "y")
    costs = {"A": 5, "B": 1}
    assert "A" in learn()
    assert "B" in learn(importance=gain_ratio)
    assert "B" in learn(importance=lambda r, a, t: cost_sensitive_gain(r, a, t, costs[a]))
    assert trees.error_reduction(TENNIS, "Outlook", "PlayTennis") == pytest.approx(1 / 14)
    assert trees.error_reduction(TENNIS, "Wind", "PlayTennis") == 0


def test_limits_and_distributions():
    stump = {"Outlook": {"Sunny": "No", "Overcast": "Yes", "Rain": "Yes"}}
    assert learn_tennis(max_depth=1) == learn_tennis(min_rows=6) == stump
    assert learn_tennis(min_rows=5) == TENNIS_TREE
    assert trees.truncate_tree(TENNIS_TREE, TENNIS, "PlayTennis", 1) == stump
    assert trees.tree_size(trees.truncate_tree(TENNIS_TREE, TENNIS, "PlayTennis", 2)) == 6
    soft = learn_tennis(max_depth=1, leaf=trees.label_distribution)
    assert trees.tree_classify(soft, {"Outlook": "Sunny"}) == {"No": 0.6, "Yes": 0.4}


def test_two_way_split_sets_overcast_apart():
    group, gain = trees.best_two_way_split(TENNIS, "Outlook", "PlayTennis")
    assert group == ("Overcast",)
    assert gain == pytest.approx(0.9403 - 10 / 14, abs=1e-4)


def test_reads_and_skips_as_logic():
    assert all(trees.tree_classify(READING_TREE, r) == r["Action"] for r in datasets.reading())
    assert trees.tree_to_logic_program(READING_TREE) == [
        "skips ← Length=long.",
        "reads ← Length=short ∧ Thread=new.",
        "reads ← Length=short ∧ Thread=follow_up ∧ Author=known.",
        "skips ← Length=short ∧ Thread=follow_up ∧ Author=unknown.",
    ]
    assert len(trees.tree_to_logic_program(READING_TREE, default="skips")) == 2
    assert trees.tree_to_logic_program("reads") == ["reads."]


def test_xor_from_its_truth_table():
    tree = trees.tree_from_truth_table(lambda x: str(x["A"] != x["B"]), {"A": "01", "B": "01"})
    assert trees.tree_to_dnf(tree, "True") == [{"A": "0", "B": "1"}, {"A": "1", "B": "0"}]


def test_full_thai_restaurant_is_classified_false():
    query = {"Patrons": "Full", "Type": "Thai"}
    weights = trees.classify_with_missing(BOOK_TREE, datasets.restaurant(), query)
    assert weights == pytest.approx({"No": 2 / 3, "Yes": 1 / 3})


@few
@given(consistent_tables)
def test_a_blank_query_gets_the_training_frequencies(rows):
    tree = trees.learn_decision_tree(rows, DOMAINS, "y")
    weights = trees.classify_with_missing(tree, rows, dict.fromkeys(DOMAINS, "?"))
    assert weights == pytest.approx(trees.label_distribution(rows, "y"))


@pytest.mark.parametrize(("by_class", "filled"), [(False, "ppqpp"), (True, "ppqqp")])
def test_imputation(by_class, filled):
    rows = table("p?a", "p0a", "q0b", "?0b", "?0c")
    result = trees.impute_missing(rows, "A", "y", by_class)
    assert "".join(row["A"] for row in result) == filled
    assert result[0]["B"] == rows[3]["A"] == "?"


def test_missing_as_a_value():
    domains = trees.domains_with_missing({"A": ["p"]})
    tree = trees.learn_decision_tree(table("p0a", "?0b"), domains, "y")
    assert tree == {"A": {"p": "a", "?": "b"}}


def test_fractional_rows_vote_by_their_share():
    # Branch p gets 1/4 of each gap: three gaps lose to its own row, and five win.
    known = table("p0a", "q0b", "q0b", "q0b")
    learn = partial(trees.learn_fractional_tree, domains={"A": "pq"}, target="y")
    assert learn(known + table("?0c") * 3) == {"A": {"p": "a", "q": "b"}}
    assert learn(known + table("?0c") * 5) == {"A": {"p": "c", "q": "c"}}


def test_one_tree_per_pattern():
    classify = trees.learn_tree_per_pattern(TENNIS, TENNIS_DOMAINS, "PlayTennis")
    assert [classify(row) for row in TENNIS] == [row["PlayTennis"] for row in TENNIS]
    assert classify({"Humidity": "High", "Outlook": "?"}) == "No"
    assert classify({}) == "Yes"


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (trees.plurality_value, ([], "y"), "at least one row"),
        (trees.learn_decision_tree, (table("30a"), {"A": "01"}, "y"), "not in the domain"),
        (trees.learn_decision_tree, (table("00a"), {"y": "a"}, "y"), "not the target"),
        (trees.tree_classify, (TENNIS_TREE, {"Outlook": "Fog"}), "no branch"),
        (trees.tree_to_rules, ({"A": {"0": {"A": {"1": "a"}}}},), "tested twice"),
        (trees.shortest_consistent_tree, (table("00a", "00b"), {"A": "01"}, "y"), "no tree"),
        (trees.impute_missing, (table("?0a"), "A", "y", False), "known value"),
        (trees.classify_with_missing, (TENNIS_TREE, [], {}), "no way on"),
    ],
)
def test_bad_input_is_named(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
