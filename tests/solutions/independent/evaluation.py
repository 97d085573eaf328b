"""A synthetic submission, written from the statements alone. It seeds the global generators."""

import random
import statistics
from fractions import Fraction
from functools import partial

import numpy as np


def error_rate(hypothesis, examples):
    return Fraction(len([x for x, y in examples if hypothesis(x) != y]), len(examples))


def empirical_loss(hypothesis, examples, loss):
    return statistics.fmean(loss(y, hypothesis(x)) for x, y in reversed(examples))


def generalization_loss(hypothesis, distribution, loss):
    return sum(p * loss(y, hypothesis(x)) for x, y, p in distribution if p)


def regularized_cost(hypothesis, examples, loss, complexity, strength):
    return np.dot([1, strength], [empirical_loss(hypothesis, examples, loss), complexity])


def holdout_split(n, test_fraction, seed):
    random.seed(f"split {seed}")
    test = set(random.sample(range(n), int(n * test_fraction + 0.5)))
    return [np.array([i for i in reversed(range(n)) if i not in test]), sorted(test)]


def k_fold_indices(n, k):
    return tuple(np.array_split(np.random.default_rng().permutation(n), k)[::-1])


def stratified_folds(labels, k):
    order = sorted(range(len(labels)), key=lambda i: (str(labels[i]), random.random()))
    return [tuple(order[start::k]) for start in reversed(range(k))]


def cross_validation(learner, examples, folds):
    rates = []
    for held in reversed(range(len(folds))):
        training = [examples[i] for f, fold in enumerate(folds) if f != held for i in fold][::-1]
        hypothesis = learner(training)
        validation = [examples[i] for i in folds[held]]
        rates.append([float(error_rate(hypothesis, rows)) for rows in (training, validation)])
    return np.mean(rates, axis=0)


def select_model_size(learner, sizes, examples, folds):
    sizes.sort(reverse=True)
    best = min(sizes, key=lambda s: cross_validation(partial(learner, s), examples, folds)[1])
    hypothesis = learner(best, examples[::-1])
    return best, lambda x: hypothesis(x)


def learning_curve(learner, examples, sizes, trials, seed):
    np.random.seed(seed)
    curve = np.zeros(len(sizes))
    for _ in range(trials):
        shuffled = [examples[i] for i in np.random.permutation(len(examples))]
        for place, size in enumerate(sizes):
            curve[place] += 1 - float(error_rate(learner(shuffled[:size]), shuffled[size:]))
    return curve / trials


def polynomial_fit(x, y, degree):
    return np.linalg.pinv(np.stack([x**power for power in range(degree + 1)], axis=1)) @ y


def bias_variance(predictions, targets):
    variance = predictions.var(axis=0).mean()
    return [np.square(predictions - targets).mean() - variance, variance]
