import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from sklearn.naive_bayes import CategoricalNB, MultinomialNB

from exercises.datasets import domains_of, playtennis
from reference import bayes

few = settings(derandomize=True, deadline=None, max_examples=30)
weights = st.lists(st.integers(1, 20), min_size=1, max_size=6)
numbers = st.lists(st.floats(-20, 20), min_size=1, max_size=6)

TENNIS = playtennis()
DOMAINS = domains_of(TENNIS, "PlayTennis")
DAY = {"Outlook": "Sunny", "Temperature": "Cool", "Humidity": "High", "Wind": "Strong"}


def test_probability_rules_agree_with_counting_outcomes():
    events = {n: {i for i in range(30) if i % int(n) == 0} for n in "235"}
    groups = [tuple(group) for group in ("2", "3", "5", "23", "25", "35", "235")]
    together = {g: len(set.intersection(*(events[n] for n in g))) / 30 for g in groups}
    assert bayes.inclusion_exclusion(together) == pytest.approx(22 / 30)
    assert bayes.chain_rule_probability([4 / 52, 3 / 51]) == pytest.approx(6 / math.comb(52, 2))
    assert bayes.marginal_probability([0.008, 0.992], [0.98, 0.03]) == pytest.approx(0.0376)


def test_posterior_survives_products_that_underflow():
    posterior = bayes.bayes_posterior([1e-200, 3e-200, 1], [1e-200, 1e-200, 0])
    assert posterior == pytest.approx([0.25, 0.75, 0])
    assert bayes.ml_hypothesis([[0.1] * 2000, [0.2] * 2000, [0.9, 0] * 1000]) == 1


@few
@given(weights, st.data())
def test_map_has_the_shortest_two_part_code(counts, data):
    priors = [count / sum(counts) for count in counts]
    likelihoods = [data.draw(st.floats(0.01, 1)) for _ in priors]
    lengths = list(map(bayes.two_part_code_length, priors, likelihoods))
    assert lengths[bayes.map_hypothesis(priors, likelihoods)] == pytest.approx(min(lengths))


def test_mdl_follows_the_price_of_an_error():
    chosen = [bayes.mdl_hypothesis([10, 25, 60], [8, 2, 0], price) for price in (1, 4, 20)]
    assert chosen == [0, 1, 2]


def test_consistent_concepts_share_the_posterior():
    concepts = [lambda x, t=t: x >= t for t in range(5)]
    examples = [(0, False), (3, True)]
    assert bayes.concept_posterior(concepts, examples) == pytest.approx([0, *[1 / 3] * 3, 0])
    assert bayes.brute_force_map(concepts, examples, [0.5, 0.1, 0.2, 0.1, 0.1]) == 2


@pytest.mark.parametrize("sigma", [0.3, 4])
def test_least_squares_is_maximum_likelihood_under_gaussian_noise(sigma):
    x, t = np.array([1, 2, 3]), np.array([1.2, 2.9, 4.4])
    lines = [lambda x, w=w: w * x for w in (0.5, 1, 1.5, 2)]
    logs = [bayes.gaussian_noise_log_likelihood(t, line(x), sigma) for line in lines]
    assert logs == pytest.approx([stats.norm.logpdf(t, line(x), sigma).sum() for line in lines])
    assert bayes.least_squares_hypothesis(lines, list(zip(x, t))) == np.argmax(logs) == 2


def test_optimal_label_need_not_be_any_hypothesis_first_choice():
    predictions = [{"a": 0.6, "c": 0.4}, {"b": 0.6, "c": 0.4}]
    assert bayes.bayes_optimal_classify([0.5, 0.5], predictions) == "c"


def test_gibbs_draws_from_the_posterior():
    draws = Counter(bayes.gibbs_classify([0.5, 0.3, 0.2, 0], "abac", seed) for seed in range(3000))
    assert {k: n / 3000 for k, n in draws.items()} == pytest.approx({"a": 0.7, "b": 0.3}, abs=0.03)


@few
@given(weights, st.data())
def test_gibbs_errs_at_most_twice_as_often_as_the_optimum(counts, data):
    pairs = [(count / sum(counts), data.draw(st.sampled_from("abc"))) for count in counts]
    disagree = sum(p * q for p, drawn in pairs for q, true in pairs if drawn != true)
    optimum = bayes.bayes_optimal_error(*zip(*pairs))
    assert bayes.gibbs_expected_error(*zip(*pairs)) == pytest.approx(disagree, abs=1e-9)
    assert optimum - 1e-9 <= disagree <= 2 * optimum + 1e-9


def test_m_estimate_is_the_mean_of_a_beta_posterior():
    assert bayes.m_estimate(3, 10, 0.25, 8) == pytest.approx(stats.beta.mean(3 + 2, 7 + 6))


def test_naive_bayes_on_playtennis():
    no, yes = 5 / 14 * 3 * 1 * 4 * 3 / 5**4, 9 / 14 * 2 * 3 * 3 * 3 / 9**4
    posterior = bayes.naive_bayes_posterior(TENNIS, DOMAINS, "PlayTennis", DAY, 0)
    assert posterior == pytest.approx({"No": no / (no + yes), "Yes": yes / (no + yes)})
    assert bayes.naive_bayes_classify(TENNIS, DOMAINS, "PlayTennis", DAY, 0) == "No"


@pytest.mark.parametrize("pseudo_count", [0.5, 1, 3])
def test_naive_bayes_matches_scikit_learn_with_counts_and_an_unseen_value(pseudo_count):
    domains = {**DOMAINS, "Wind": [*DOMAINS["Wind"], "Gale"]}
    *X, day = ([domains[name].index(row[name]) for name in domains] for row in [*TENNIS, DAY])
    y, counts = [row["PlayTennis"] for row in TENNIS], list(range(14))
    model = CategoricalNB(alpha=pseudo_count, min_categories=list(map(len, domains.values())))
    rest = domains, "PlayTennis", DAY, pseudo_count
    for weight, got in [
        (None, bayes.naive_bayes_posterior(TENNIS, *rest)),
        (counts, bayes.naive_bayes_from_counts(TENNIS, counts, *rest)),
    ]:
        expected = model.fit(X, y, sample_weight=weight).predict_proba([day])[0]
        assert got == pytest.approx(dict(zip(model.classes_, expected)))


@pytest.mark.parametrize("query", ["", "abz", "aacd", "abcd" * 400])
def test_text_matches_scikit_learn(query):
    documents = [(list("aab"), "p"), (list("bcd"), "q"), (list("ad"), "p"), (list("c"), "r")]
    X = [[words.count(word) for word in "abcd"] for words, _ in documents]
    model = MultinomialNB(alpha=0.5).fit(X, [page for _, page in documents])
    expected = model.predict_proba([[query.count(word) for word in "abcd"]])[0]
    got = bayes.naive_bayes_text(documents, list(query), 0.5)
    assert got == pytest.approx(dict(zip(model.classes_, expected)))


def test_em_matches_scipy_densities():
    x, means = np.array([-1, 0.5, 2, 6]), np.array([3, 0, 4.5])
    densities = stats.norm.pdf(x[:, None], means, 1.5)
    shares = densities / densities.sum(axis=1, keepdims=True)
    averages = [np.average(x, weights=column) for column in shares.T]
    assert bayes.em_responsibilities(x, means, 1.5) == pytest.approx(shares)
    assert bayes.em_step(x, means, 1.5) == pytest.approx(averages)
    assert bayes.mixture_log_likelihood(x, means, 1.5) == pytest.approx(
        np.log(densities.mean(axis=1)).sum()
    )


def test_em_survives_densities_that_underflow():
    assert bayes.em_step([0, 1], [0, 1000], 0.1) == pytest.approx([0.5, 1])


@few
@given(numbers, numbers, st.floats(0.5, 5))
def test_em_step_maximises_q_and_never_lowers_the_likelihood(x, means, sigma):
    new = bayes.em_step(x, means, sigma)
    before, after = (bayes.mixture_log_likelihood(x, each, sigma) for each in (means, new))
    assert after >= before - 1e-9
    for nudge in (-0.01, 0.01):
        nudged = bayes.em_q_function(x, new + nudge, means, sigma)
        assert nudged < bayes.em_q_function(x, new, means, sigma)


def test_general_loop_and_gaussian_loop_stop_at_the_same_step():
    x, start = np.array([0, 1, 2, 3.0]), np.array([1, 1.4])
    general = bayes.expectation_maximization(
        start,
        lambda means: bayes.em_responsibilities(x, means, 0.8),
        lambda shares: x @ shares / shares.sum(axis=0),
        lambda old, new: abs(new - old).max() <= 0.05,
    )
    assert bayes.em_gaussian_means(x, start, 0.8, 100, 0.05) == pytest.approx(general)
    assert bayes.em_gaussian_means(x, start, 0.8, 100, 0) != pytest.approx(general)
    assert bayes.em_gaussian_means(x, start, 0.8, 0, 0).tolist() == [1, 1.4]


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("bayes_posterior", ([0.5, 0.4], [1, 1]), "sum to 1"),
        ("bayes_posterior", ([1, 0], [0, 1]), "0/0"),
        ("map_hypothesis", ([1], [1, 1]), "one length"),
        ("ml_hypothesis", ([[-0.1]],), "at least 0"),
        ("inclusion_exclusion", ({("A", "B"): 0.1, ("B", "A"): 0.1},), "different"),
        ("gibbs_classify", ([1.5, -0.5], "ab", 0), "between 0 and 1"),
        ("m_estimate", (3, 2, 0.5, 1), "at least 0"),
        ("m_estimate", (0, 0, 0.5, 0), "above 0"),
        ("naive_bayes_posterior", (TENNIS, DOMAINS, "PlayTennis", {"Wind": "Gale"}, 1), "Gale"),
        ("naive_bayes_text", ([], ["a"], 1), "empty"),
        ("em_step", ([1], [1], 0), "sigma"),
        ("em_step", ([math.nan], [1], 1), "finite"),
    ],
)
def test_input_outside_the_domain_is_refused(name, arguments, message):
    with pytest.raises(ValueError, match=message):
        getattr(bayes, name)(*arguments)


def test_a_fitted_model_answers_as_counting_afresh_does():
    rows = playtennis()
    target = list(rows[0])[-1]
    domains = domains_of(rows, target)
    model = bayes.learn_naive_bayes(rows, domains, target, 0.5)
    for row in rows:
        query = {attribute: row[attribute] for attribute in domains}
        afresh = bayes.naive_bayes_posterior(rows, domains, target, query, 0.5)
        assert bayes.naive_bayes_probabilities(model, query) == pytest.approx(afresh)
        assert bayes.naive_bayes_predict(model, query) == max(afresh, key=afresh.get)
    with pytest.raises(ValueError, match="must be a dict"):
        bayes.naive_bayes_predict(model, ["Sunny"])
