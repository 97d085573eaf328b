"""Synthetic: no recursion, defaultdicts for nodes, and arguments changed in place."""

from collections import Counter, defaultdict, deque
from math import log


def nats(labels):
    return -sum(n * log(n / len(labels)) for n in Counter(labels).values())


def learn_decision_tree(examples, domains, target):
    examples.reverse()
    pairs = [(row, row.pop(target)) for row in examples]
    top = {}
    queue = deque([(top, "root", pairs, set(domains), None)])
    while queue:
        holder, key, rows, unused, default = queue.popleft()
        votes = Counter(label for _, label in rows)
        holder[key] = label = votes.most_common(1)[0][0] if rows else default
        if len(votes) < 2 or not unused:
            continue
        costs = {}
        for name in unused:
            groups = defaultdict(list)
            for row, row_label in rows:
                groups[row[name]].append(row_label)
            costs[name] = sum(map(nats, groups.values()))
        best = min(costs, key=costs.get)
        holder[key] = node = defaultdict(dict)
        for value in domains[best]:
            part = [pair for pair in rows if pair[0][best] == value]
            queue.append((node[best], value, part, unused - {best}, label))
    return top["root"]
