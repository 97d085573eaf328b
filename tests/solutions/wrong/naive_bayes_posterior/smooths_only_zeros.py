"""Synthetic: smooths a count only when it is zero."""


def naive_bayes_posterior(examples, domains, target, query, pseudo_count):
    scores = {}
    for label in {row[target] for row in examples}:
        rows = [row for row in examples if row[target] == label]
        scores[label] = len(rows) / len(examples)
        for name, value in query.items():
            count = sum(row[name] == value for row in rows)
            k = 0 if count else pseudo_count
            scores[label] *= (count + k) / (len(rows) + k * len(domains[name]))
    return {label: score / sum(scores.values()) for label, score in scores.items()}
