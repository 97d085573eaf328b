"""Synthetic solutions that each make one listed mistake, named `<mistake>__<n>`."""

import itertools

import numpy as np


def covers(h, x):
    return all(a == "?" or a == b for a, b in zip(h, x))


def most_specific(examples):
    positives = [row for row, label in examples if label]
    return tuple(column[0] if len(set(column)) == 1 else "?" for column in zip(*positives))


def fits(h, examples):
    return all(covers(h, row) == label for row, label in examples)


def maximal(hypotheses):
    return {h for h in hypotheses if not any(g != h and covers(g, h) for g in hypotheses)}


def narrower(g, row, domains):
    return [
        (*g[:i], v, *g[i + 1 :])
        for i in range(len(g))
        if g[i] == "?"
        for v in domains[i]
        if v != row[i]
    ]


def single_constraint_g__1(examples, domains):
    n = len(domains)
    specific = list(next(row for row, label in examples if label))
    general = [["?"] * n for _ in range(n)]
    for row, label in examples:
        for i in range(n):
            if label and row[i] != specific[i]:
                specific[i] = general[i][i] = "?"
            if not label:
                general[i][i] = specific[i] if row[i] != specific[i] else "?"
    return [tuple(specific)], [tuple(g) for g in general if g != ["?"] * n]


def single_constraint_g__2(examples, domains):
    s = most_specific(examples)
    if not fits(s, examples):
        return [], []
    top = ("?",) * len(s)
    if fits(top, examples):
        return [s], [top]
    singles = [(*top[:i], v, *top[i + 1 :]) for i, v in enumerate(s) if v != "?"]
    return [s], [g for g in singles if fits(g, examples)]


def single_constraint_g__3(examples, domains):
    s = np.array(most_specific(examples), dtype=object)
    if not fits(s, examples):
        return set(), set()
    general = set()
    for row, label in examples:
        if not label:
            for i in np.flatnonzero((s != "?") & (s != np.array(row, dtype=object))):
                general.add(tuple(s[j] if j == i else "?" for j in range(len(s))))
    return {tuple(s)}, general or {("?",) * len(s)}


def g_not_checked_against_s__1(examples, domains):
    general = {("?",) * len(domains)}
    for row, label in examples:
        if label:
            general = {g for g in general if covers(g, row)}
        else:
            general = maximal(
                {h for g in general for h in (narrower(g, row, domains) if covers(g, row) else [g])}
            )
    s = most_specific(examples)
    return ([s] if fits(s, examples) else []), list(general)


def g_not_checked_against_s__2(examples, domains):
    s = most_specific(examples)
    if not fits(s, examples):
        return [], []
    general = [("?",) * len(domains)]
    for row in [row for row, label in examples if not label]:
        for g in [g for g in general if covers(g, row)]:
            general.remove(g)
            general += narrower(g, row, domains)
        general = sorted(maximal(general))
    return [s], general


def g_not_checked_against_s__3(examples, domains):
    s, general = None, {("?",) * len(domains)}
    for row, label in examples:
        if label:
            s = row if s is None else tuple(a if a == b else "?" for a, b in zip(s, row))
            general = {g for g in general if covers(g, row)}
            continue
        for g in [g for g in general if covers(g, row)]:
            general.discard(g)
            general.update(narrower(g, row, domains))
        general = maximal(general)
    return ({s}, general) if fits(s, examples) else (set(), set())


def non_maximal_g__1(examples, domains):
    s = most_specific(examples)
    if not fits(s, examples):
        return [], []
    general = {("?",) * len(domains)}
    for row, label in examples:
        if not label:
            general = {
                h
                for g in general
                for h in (narrower(g, row, domains) if covers(g, row) else [g])
                if covers(h, s)
            }
    return [s], list(general)


def non_maximal_g__2(examples, domains):
    s, general = None, [("?",) * len(domains)]
    for row, label in examples:
        if label:
            s = row if s is None else tuple(a if a == b else "?" for a, b in zip(s, row))
            general = [g for g in general if covers(g, row)]
            continue
        updated = []
        for g in general:
            for h in narrower(g, row, domains) if covers(g, row) else [g]:
                if (s is None or covers(h, s)) and h not in updated:
                    updated.append(h)
        general = updated
    return ([s], general) if general else ([], [])


def non_maximal_g__3(examples, domains):
    s = most_specific(examples)
    space = {h for h in itertools.product(*[(v, "?") for v in s]) if fits(h, examples)}
    return ({s} if space else set()), space
