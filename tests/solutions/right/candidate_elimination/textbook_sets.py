def covers(h, x):
    return all(c == "?" or c == value for c, value in zip(h, x))


def at_least_as_general(a, b):
    return None in b or covers(a, b)


def candidate_elimination(examples, domains):
    S, G = {(None,) * len(domains)}, {("?",) * len(domains)}
    for x, label in examples:
        if label:
            G = {g for g in G if covers(g, x)}
            S = {tuple(v if c in (None, v) else "?" for c, v in zip(s, x)) for s in S}
            S = {s for s in S if any(at_least_as_general(g, s) for g in G)}
            continue
        S = {s for s in S if not covers(s, x)}
        for g in [g for g in G if covers(g, x)]:
            G.remove(g)
            for i, values in enumerate(domains):
                for value in values:
                    h = g[:i] + (value,) + g[i + 1 :]
                    if g[i] == "?" and value != x[i] and any(at_least_as_general(h, s) for s in S):
                        G.add(h)
        G = {g for g in G if not any(h != g and at_least_as_general(h, g) for h in G)}
        print(S, G)
    return S, G
