"""Synthetic solutions that each make one listed mistake, named `<mistake>__<n>`."""

import math
import random
from collections import Counter

import pandas as pd


def bits(rows, target):
    counts = Counter(row[target] for row in rows)
    return -sum(n / len(rows) * math.log2(n / len(rows)) for n in counts.values())


def having(rows, name, value):
    return [row for row in rows if row[name] == value]


def gain(rows, name, target):
    parts = [having(rows, name, value) for value in sorted({row[name] for row in rows})]
    return bits(rows, target) - sum(len(part) / len(rows) * bits(part, target) for part in parts)


def commonest(rows, target):
    return Counter(row[target] for row in rows).most_common(1)[0][0]


def any_commonest(rows, target):
    counts = Counter(row[target] for row in rows)
    return random.choice([label for label in counts if counts[label] == max(counts.values())])


def any_best(rows, names, target, pick=max):
    gains = {name: gain(rows, name, target) for name in names}
    return random.choice([name for name in names if abs(gains[name] - pick(gains.values())) < 1e-9])


def last_best(rows, names, target):
    return sorted(names, key=lambda name: gain(rows, name, target))[-1]


def without(domains, name):
    return {other: values for other, values in domains.items() if other != name}


def pure(rows, target):
    return len({row[target] for row in rows}) == 1


def missing_branches__1(examples, domains, target):
    if pure(examples, target) or not domains:
        return commonest(examples, target)
    best = max(domains, key=lambda name: gain(examples, name, target))
    rest = without(domains, best)
    seen = {row[best] for row in examples}
    return {best: {v: missing_branches__1(having(examples, best, v), rest, target) for v in seen}}


def missing_branches__2(examples, domains, target):
    def grow(frame, names):
        if frame[target].nunique() == 1 or not names:
            return frame[target].mode()[0]
        best = last_best(frame.to_dict("records"), names, target)
        rest = [name for name in names if name != best]
        return {best: {value: grow(part, rest) for value, part in frame.groupby(best)}}

    return grow(pd.DataFrame(examples), list(domains))


def missing_branches__3(examples, domains, target):
    if pure(examples, target) or not domains:
        return any_commonest(examples, target)
    best = any_best(examples, list(domains), target)
    tree = {best: {}}
    for value in domains[best]:
        if rows := having(examples, best, value):
            tree[best][value] = missing_branches__3(rows, without(domains, best), target)
    return tree


def shared_attribute_list__1(examples, domains, target):
    names = list(domains)

    def grow(rows, parent):
        if not rows:
            return commonest(parent, target)
        if pure(rows, target) or not names:
            return commonest(rows, target)
        best = max(names, key=lambda name: gain(rows, name, target))
        names.remove(best)
        return {best: {value: grow(having(rows, best, value), rows) for value in domains[best]}}

    return grow(examples, examples)


def shared_attribute_list__2(examples, domains, target):
    if pure(examples, target) or not domains:
        return any_commonest(examples, target)
    best = any_best(examples, list(domains), target)
    children = {}
    for value in domains.pop(best):
        rows = having(examples, best, value)
        children[value] = (
            shared_attribute_list__2(rows, domains, target)
            if rows
            else any_commonest(examples, target)
        )
    return {best: children}


def shared_attribute_list__3(examples, domains, target):
    used = set()

    def grow(rows, default):
        free = [name for name in domains if name not in used]
        if not rows:
            return default
        if pure(rows, target) or not free:
            return commonest(rows[::-1], target)
        best = last_best(rows, free, target)
        used.add(best)
        default = commonest(rows, target)
        return {
            best: {
                v: grow(having(rows, best, v), default) for v in sorted(domains[best], reverse=True)
            }
        }

    return grow(examples, None)


def fallback_not_plurality__1(examples, domains, target):
    if pure(examples, target) or not domains:
        return examples[0][target]
    best = max(domains, key=lambda name: gain(examples, name, target))
    children = {}
    for value in domains[best]:
        rows = having(examples, best, value)
        children[value] = (
            fallback_not_plurality__1(rows, without(domains, best), target)
            if rows
            else examples[0][target]
        )
    return {best: children}


def fallback_not_plurality__2(examples, domains, target):
    def grow(rows, left):
        if not rows:
            return None
        if pure(rows, target) or not left:
            return commonest(rows, target)
        best = any_best(rows, list(left), target)
        return {best: {v: grow(having(rows, best, v), without(left, best)) for v in left[best]}}

    return grow(examples, domains)


def fallback_not_plurality__3(examples, domains, target):
    def grow(rows, left, parent):
        if not rows or not left or pure(rows, target):
            return max(Counter(row[target] for row in rows or parent))
        best = last_best(rows, left, target)
        return {
            best: {v: grow(having(rows, best, v), without(left, best), rows) for v in left[best]}
        }

    return grow(examples, domains, [])


def zero_gain_stops__1(examples, domains, target):
    best, best_gain = None, 0
    for name in domains:
        if gain(examples, name, target) > best_gain:
            best, best_gain = name, gain(examples, name, target)
    if best is None:
        return commonest(examples, target)
    children = {}
    for value in domains[best]:
        rows = having(examples, best, value)
        children[value] = (
            zero_gain_stops__1(rows, without(domains, best), target)
            if rows
            else commonest(examples, target)
        )
    return {best: children}


def zero_gain_stops__2(examples, domains, target):
    def grow(rows, left, parent):
        if not rows or not left:
            return any_commonest(rows or parent, target)
        best = any_best(rows, list(left), target)
        if gain(rows, best, target) < 1e-9:
            return any_commonest(rows, target)
        return {
            best: {v: grow(having(rows, best, v), without(left, best), rows) for v in left[best]}
        }

    return grow(examples, domains, [])


def zero_gain_stops__3(examples, domains, target):
    label = pd.Series([row[target] for row in examples]).mode().iloc[-1]
    gains = pd.Series(
        {name: round(gain(examples, name, target), 5) for name in domains}, dtype=float
    )
    if gains.empty or gains.max() == 0:
        return label
    best = gains.idxmax()
    parts = {value: having(examples, best, value) for value in domains[best]}
    rest = without(domains, best)
    return {
        best: {
            v: zero_gain_stops__3(rows, rest, target) if rows else label
            for v, rows in parts.items()
        }
    }


def grow_with(choose, vote, rows, left, target, parent=None):
    if not rows or not left or pure(rows, target):
        return vote(rows or parent, target)
    best = choose(rows, list(left), target)
    rest = without(left, best)
    return {
        best: {
            v: grow_with(choose, vote, having(rows, best, v), rest, target, rows)
            for v in left[best]
        }
    }


def lowest_gain__1(examples, domains, target):
    def choose(rows, names, target):
        return min(names, key=lambda name: gain(rows, name, target))

    return grow_with(choose, commonest, examples, domains, target)


def lowest_gain__2(examples, domains, target):
    def choose(rows, names, target):
        return any_best(rows, names, target, pick=min)

    return grow_with(choose, any_commonest, examples, domains, target)


def lowest_gain__3(examples, domains, target):
    def highest_remainder(rows, names, target):
        return max((bits(rows, target) - gain(rows, name, target), name) for name in names)[1]

    return grow_with(highest_remainder, commonest, examples[::-1], domains, target)
