"""Bayesian learning: posteriors over hypotheses, naive Bayes and expectation maximisation."""

import numpy as np


def bayes_posterior(priors: list[float], likelihoods: list[float]) -> list[float]:
    """Return the posterior probability of every hypothesis, in the given order.

    `priors[h]` is P(h), and the priors sum to 1. `likelihoods[h]` is P(D | h), the
    probability of the data under hypothesis h. By Bayes' theorem,

        P(h | D) = P(D | h) P(h) / P(D),   where P(D) = sum over h of P(D | h) P(h)

    There are one or more hypotheses. Priors and likelihoods may be 0 or very small,
    but P(D) is never 0.

    >>> [round(p, 4) for p in bayes_posterior([0.2, 0.8], [0.9, 0.1])]
    [0.6923, 0.3077]
    """
    raise NotImplementedError


def map_hypothesis(priors: list[float], likelihoods: list[float]) -> int:
    """Return the index, from 0, of the maximum a posteriori (MAP) hypothesis.

    `priors[h]` is P(h), and the priors sum to 1. `likelihoods[h]` is P(D | h). The MAP
    hypothesis is the one with the largest P(D | h) P(h). If several tie, return any one.

    There are one or more hypotheses. Priors and likelihoods may be 0 or very small, but
    at least one product is above 0. You may call `bayes_posterior`.

    >>> map_hypothesis([0.6, 0.3, 0.1], [0.2, 0.5, 0.9])
    1
    """
    raise NotImplementedError


def ml_hypothesis(likelihoods: list[list[float]]) -> int:
    """Return the index, from 0, of the maximum likelihood hypothesis.

    The data D is one or more independent observations. `likelihoods[h][d]` is the
    probability of observation d under hypothesis h, so

        P(D | h) = product over d of likelihoods[h][d]

    Return the h with the largest P(D | h). If several tie, return any one.

    A probability may be 0, which rules its hypothesis out; at least one hypothesis is
    not ruled out. There may be a thousand observations or more. Their product is then
    too small for a float, so compare sums of logarithms.

    >>> ml_hypothesis([[0.9, 0.9, 0.1], [0.5, 0.5, 0.5]])
    1
    """
    raise NotImplementedError


def mdl_hypothesis(hypothesis_bits: list[float], errors: list[int], bits_per_error: float) -> int:
    """Return the index, from 0, of the hypothesis with the minimum description length.

    Describing hypothesis h takes `hypothesis_bits[h]` bits. It misclassifies `errors[h]`
    training examples, and describing each of those takes `bits_per_error` more:

        length(h) = hypothesis_bits[h] + errors[h] * bits_per_error

    There are one or more hypotheses, and no number is negative. If several tie for the
    shortest length, return any one.

    >>> mdl_hypothesis([10, 25, 60], [8, 2, 0], 4)
    1
    """
    raise NotImplementedError


def bayes_optimal_classify(posteriors: list[float], predictions: list[dict[str, float]]) -> str:
    """Return the most probable label of a new instance, given all the hypotheses.

    `posteriors[h]` is P(h | D), and they sum to 1. `predictions[h]` maps each label t to
    P(t | h), the probability that hypothesis h gives it. A label that is missing from
    one of these dicts has probability 0 under that hypothesis. Return the label with
    the largest

        P(t | D) = sum over h of P(t | h) P(h | D)

    There may be any number of labels. If several tie, return any one.

    >>> bayes_optimal_classify([0.4, 0.3, 0.3], [{"+": 1.0}, {"-": 1.0}, {"+": 0.1, "-": 0.9}])
    '-'
    """
    raise NotImplementedError


def gibbs_classify(posteriors: list[float], labels: list[str], seed: int) -> str:
    """Draw one hypothesis at random from the posterior, and return the label that it gives.

    `posteriors[h]` is P(h | D). They sum to 1 and may hold zeros. `labels[h]` is the label
    that hypothesis h gives the new instance; several hypotheses may give the same one.
    Choose h with probability `posteriors[h]`, and return `labels[h]`.

    Take your randomness from `seed`, an int of 0 or more, in any way you like:
    `random.Random(seed)` and `np.random.default_rng(seed)` both work. The same arguments
    must always give the same label. Over many seeds, each label must come up about as
    often as its probability says.

    >>> gibbs_classify([0.0, 1.0], ["+", "-"], 7)
    '-'
    """
    raise NotImplementedError


def m_estimate(count: int, total: int, prior: float, m: float) -> float:
    """Return the m-estimate of a probability.

    A value was seen in `count` of `total` examples. Before any were seen, its probability
    was thought to be `prior`, and that belief weighs as much as `m` examples:

        (count + m * prior) / (total + m)

    `m` is 0 or more and need not be whole. `total` may be 0, but then `m` is not.

    >>> m_estimate(0, 6, 0.5, 2)
    0.125
    """
    raise NotImplementedError


def naive_bayes_posterior(
    examples: list[dict[str, str]],
    domains: dict[str, list[str]],
    target: str,
    query: dict[str, str],
    pseudo_count: float,
) -> dict[str, float]:
    """Return the naive Bayes probability of each class for the query, as {label: probability}.

    `examples` is a non-empty list of rows, each a dict of strings, and `target` is the key
    of the label. There may be any number of classes, with any names. `domains` maps each
    input attribute to the list of all its values, whether or not they occur in the rows.
    `query` maps each input attribute to one of its values.

    For each class c that occurs in `examples`:

        P(c)     = class size / number of rows
        P(v | c) = (count + pseudo_count) / (class size + pseudo_count * domain size)
        score(c) = P(c) * product of P(v | c) over the query's values v

    The class size is the number of rows of class c, and count is how many of those have
    value v for that attribute. The domain size is the length of the attribute's list in
    `domains`. Divide the scores by their sum, so that they sum to 1.

    `pseudo_count` is 0 or more and need not be whole. A class whose score is 0 stays in
    the result, with probability 0. At least one score is above 0.

    >>> rows = [{"Sky": "sun", "Play": "yes"}, {"Sky": "rain", "Play": "no"}]
    >>> result = naive_bayes_posterior(rows, {"Sky": ["sun", "rain"]}, "Play", {"Sky": "sun"}, 1)
    >>> round(result["yes"], 4), round(result["no"], 4)
    (0.6667, 0.3333)
    """
    raise NotImplementedError


def naive_bayes_text(
    documents: list[tuple[list[str], str]], query: list[str], pseudo_count: float
) -> dict[str, float]:
    """Return the probability that each help page answers a query, as {page: probability}.

    `documents` is a non-empty list of (words, page) pairs: the words of a past question,
    and the page that answered it. A page may occur in many pairs. `query` is the words of
    a new question. The vocabulary is the set of different words in all the documents.
    For each page that occurs in `documents`:

        P(page)        = the page's documents / all documents
        P(word | page) = (count + pseudo_count) / (total + pseudo_count * vocabulary size)
        score(page)    = P(page) * product of P(word | page) over the query's words

    Here count is how often the word occurs in the page's documents, and total is the
    number of words in those documents. A repeated word counts every time, in a document
    and in the query. Skip query words that are not in the vocabulary. If that leaves no
    words, the product is 1. Divide the scores by their sum, so that they sum to 1.

    `pseudo_count` is above 0 and need not be whole. A query may have many hundreds of
    words, and then the scores are too small for a float. Add logarithms instead, and
    subtract the largest sum from every sum before you take `exp`.

    >>> documents = [(["print", "jam"], "printer"), (["reset", "password"], "login")]
    >>> result = naive_bayes_text(documents, ["jam", "help"], 1)
    >>> round(result["printer"], 4), round(result["login"], 4)
    (0.6667, 0.3333)
    """
    raise NotImplementedError


def em_responsibilities(x: np.ndarray, means: np.ndarray, sigma: float) -> np.ndarray:
    """Return the E step of EM: the probability that each Gaussian produced each point.

    `x` is a 1-D array of n points. `means` is a 1-D array with the means of M equally
    likely Gaussians, all with standard deviation `sigma`. n and M are 1 or more. Return
    an array r of shape (n, M), with a row for each point:

        density[d, m] = exp(-(x[d] - means[m])**2 / (2 * sigma**2))
        r[d, m]       = density[d, m] / sum over l of density[d, l]

    No point is so far from the means that its densities underflow to 0.

    >>> em_responsibilities(np.array([0.0, 1.0]), np.array([0.0, 2.0]), 1.0).round(4).tolist()
    [[0.8808, 0.1192], [0.5, 0.5]]
    """
    raise NotImplementedError


def em_step(x: np.ndarray, means: np.ndarray, sigma: float) -> np.ndarray:
    """Return the means of a mixture of Gaussians after one E step and one M step.

    `x` is a 1-D array of points. `means` is a 1-D array with the means of any number of
    equally likely Gaussians, all with standard deviation `sigma`.

    The E step shares each point d among the Gaussians m:

        density[d, m] = exp(-(x[d] - means[m])**2 / (2 * sigma**2))
        r[d, m]       = density[d, m] / sum over l of density[d, l]

    The M step moves each mean to a weighted average of the points:

        new_means[m] = (sum over d of r[d, m] * x[d]) / (sum over d of r[d, m])

    Return the new means in the given order. No density underflows to 0.
    You may call `em_responsibilities`.

    >>> em_step(np.array([0.0, 2.0]), np.array([0.0, 2.0]), 1.0).round(4).tolist()
    [0.2384, 1.7616]
    """
    raise NotImplementedError


def em_gaussian_means(
    x: np.ndarray, means: np.ndarray, sigma: float, max_steps: int, tolerance: float
) -> np.ndarray:
    """Run EM until the means settle, and return them in the given order.

    `x` is a 1-D array of points. `means` is a 1-D array with the starting means of any
    number of equally likely Gaussians, all with standard deviation `sigma`. One step is

        density[d, m] = exp(-(x[d] - means[m])**2 / (2 * sigma**2))
        r[d, m]       = density[d, m] / sum over l of density[d, l]
        new_means[m]  = (sum over d of r[d, m] * x[d]) / (sum over d of r[d, m])

    Stop after the first step in which no mean moves, up or down, by more than `tolerance`,
    or after `max_steps` steps if that comes first. Return the means that the last step
    produced. With `max_steps` = 0, return the starting means.

    No density underflows to 0. You may call `em_step` and `em_responsibilities`.

    >>> x = np.array([0.0, 1.0, 9.0, 10.0])
    >>> em_gaussian_means(x, np.array([4.0, 5.0]), 1.0, 50, 0.001).round(4).tolist()
    [0.5, 9.5]
    """
    raise NotImplementedError


def learn_naive_bayes(
    examples: list[dict[str, str]], domains: dict[str, list[str]], target: str, pseudo_count: float
) -> tuple[dict[str, float], dict[str, dict[str, dict[str, float]]]]:
    """Estimate all of naive Bayes's probabilities once, and return `(priors, conditionals)`.

    `examples` is a non-empty list of rows, each a dict of strings, and `row[target]` is a row's
    class. `domains` maps each input attribute to the list of all its values, seen or not.
    `pseudo_count` is 0 or more.

    `priors[c]` is the share of the rows that have class c, for each class that occurs.
    `conditionals[attribute][v][c]` is P(v | c), for each of those classes and every value v in the
    attribute's domain:

        P(v | c) = (rows of class c with value v + pseudo_count)
                   / (rows of class c + pseudo_count * number of values in the domain)

    With these tables, a query no longer needs the examples.

    >>> rows = [{"Sky": "sun", "Play": "yes"}] * 3 + [{"Sky": "rain", "Play": "no"}]
    >>> priors, conditionals = learn_naive_bayes(rows, {"Sky": ["sun", "rain"]}, "Play", 1)
    >>> priors["yes"], conditionals["Sky"]["rain"]["yes"]
    (0.75, 0.2)
    """
    raise NotImplementedError
