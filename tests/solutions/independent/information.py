"""A synthetic submission, written from the statements alone, with pandas and scipy."""

import numpy as np
import pandas as pd
from scipy import special


def self_information(probability):
    return -np.log10(probability) / np.log10(2)


def expected_value(values, probabilities):
    return np.average(values, weights=probabilities)


def entropy(probabilities):
    return special.entr(np.array(probabilities, dtype=float)).sum() / np.log(2)


def boolean_entropy(q):
    return 0 if q in (0, 1) else entropy((q, 1 - q))


def joint_entropy(examples, *columns):
    return entropy(pd.DataFrame(examples).value_counts(list(columns), normalize=True))


def remainder(examples, attribute, target):
    return joint_entropy(examples, attribute, target) - joint_entropy(examples, attribute)


def information_gain(examples, attribute, target):
    return round(joint_entropy(examples, target) - remainder(examples, attribute, target), 9)


def split_information(examples, attribute):
    return joint_entropy(examples, attribute)


def gain_ratio(examples, attribute, target):
    split = split_information(examples, attribute)
    return split and information_gain(examples, attribute, target) / split


def cost_sensitive_gain(examples, attribute, target, cost):
    return np.square(information_gain(examples, attribute, target)) / cost
