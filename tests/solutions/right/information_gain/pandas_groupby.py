import numpy as np
import pandas as pd


def bits(labels):
    p = labels.value_counts(normalize=True)
    return -(p * np.log2(p)).sum()


def information_gain(examples, attribute, target):
    table = pd.DataFrame(examples)
    groups = table.groupby(attribute)[target]
    print(groups.size())
    return bits(table[target]) - (groups.apply(bits) * groups.size()).sum() / len(table)
