"""Synthetic: leaves out a class whose score is zero."""


def naive_bayes_posterior(examples, domains, target, query, pseudo_count):
    scores = {}
    for label in {row[target] for row in examples}:
        rows = [row for row in examples if row[target] == label]
        scores[label] = len(rows) / len(examples)
        for name, value in query.items():
            count = sum(row[name] == value for row in rows)
            scores[label] *= (count + pseudo_count) / (
                len(rows) + pseudo_count * len(domains[name])
            )
    return {label: score / sum(scores.values()) for label, score in scores.items() if score}
