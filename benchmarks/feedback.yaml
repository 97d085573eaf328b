# Synthetic solutions to the fourteen core exercises, written from the statements.
# Each `code` is right. Each of its `faults` makes it wrong, by replacing one piece with another.
# `mistake` is the listed mistake that a fault is a form of, if any.
entropy:
  - code: |
      def entropy(probabilities):
          h = 0
          for p in probabilities:
              if p != 0:
                  h += p * math.log(1 / p, 2)
          return h
    faults:
      - {change: ["math.log(1 / p, 2)", "math.log(1 / p)"], mistake: natural_log}
      - {change: ["if p != 0:", "if True:"], mistake: zero_probability}
      - {change: ["h += ", "h = "]}
      - {change: ["if p != 0:", "if p > 0.01:"]}
  - code: |
      def entropy(probabilities):
          p = np.ma.masked_equal(probabilities, 0)
          return float(-(p * np.ma.log2(p)).sum())
    faults:
      - {change: ["-(p", "(p"], mistake: missing_minus}
      - {change: [".sum()", ".mean()"]}
  - code: |
      def entropy(probabilities):
          return -math.log2(math.prod(p**p for p in probabilities))
    faults:
      - {change: ["in probabilities", "in set(probabilities)"]}
information_gain:
  - code: |
      def information_gain(examples, attribute, target):
          def h(rows):
              counts = Counter(row[target] for row in rows)
              return -sum(c / len(rows) * math.log2(c / len(rows)) for c in counts.values())
          groups = defaultdict(list)
          for row in examples:
              groups[row[attribute]].append(row)
          rest = sum(len(g) / len(examples) * h(g) for g in groups.values())
          return h(examples) - rest
    faults:
      - {change: ["len(g) / len(examples)", "1 / len(groups)"], mistake: unweighted_remainder}
      - {change: ["h(examples) - rest", "1 - rest"], mistake: parent_entropy_one}
      - {change: ["groups[row[attribute]].append(row)", "groups[row[attribute]] = [row]"]}
      - {change: ["in groups.values())", "in list(groups.values())[:3])"]}
  - code: |
      def information_gain(examples, attribute, target):
          n = len(examples)
          a, t = (Counter(row[name] for row in examples) for name in (attribute, target))
          both = Counter((row[attribute], row[target]) for row in examples)
          return sum(c / n * np.log2(c * n / (a[v] * t[y])) for (v, y), c in both.items())
    faults:
      - {change: ["np.log2", "np.log"], mistake: natural_log}
      - {change: ["c * n / (a[v] * t[y])", "c * n / a[v] * t[y]"]}
  - code: |
      def information_gain(examples, attribute, target):
          table = pd.DataFrame(examples)
          def h(column):
              p = column.value_counts(normalize=True)
              return -(p * np.log2(p)).sum()
          parts = [part for _, part in table.groupby(attribute)[target]]
          return h(table[target]) - np.average([h(p) for p in parts], weights=[len(p) for p in parts])
    faults:
      - {change: ["h(table[target])", "h(table[attribute])"]}
chi_squared_deviation:
  - code: |
      def chi_squared_deviation(counts):
          total, delta = sum(map(sum, counts)), 0.0
          for row in counts:
              for c, seen in enumerate(row):
                  expected = sum(row) * sum(other[c] for other in counts) / total
                  if expected > 0:
                      delta += (seen - expected) ** 2 / expected
          return delta
    faults:
      - {change: ["enumerate(row)", "enumerate(row[:1])"], mistake: first_class_only}
      - {change: ["sum(other[c] for other in counts) / total", "1 / len(row)"], mistake: even_split_expected}
      - {change: ["if expected > 0", "if seen > 0"]}
      - {change: [") / total", ") // total"]}
  - code: |
      def chi_squared_deviation(counts):
          o = np.array(counts, dtype=float)
          e = o.sum(1)[:, None] * o.sum(0) / o.sum()
          return np.nansum((o - e) ** 2 / e)
    faults:
      - {change: ["(o - e) ** 2", "abs(o - e)"]}
      - {change: ["dtype=float", "dtype=np.float"], mistake: outdated_code}
  - code: |
      def chi_squared_deviation(counts):
          rows, columns = [sum(r) for r in counts], [sum(c) for c in zip(*counts)]
          cells = [(n, rows[i] * columns[j]) for i, r in enumerate(counts) for j, n in enumerate(r)]
          return sum(rows) * (sum(Fraction(n * n, m) for n, m in cells if m) - 1)
    faults:
      - {change: ["if m) - 1)", "if m))"]}
pac_sample_size:
  - code: |
      def pac_sample_size(hypothesis_count, epsilon, delta):
          bound = (math.log(hypothesis_count) - math.log(delta)) / epsilon
          return math.ceil(bound)
    faults:
      - {change: ["math.ceil", "int"], mistake: rounds_down}
      - {change: [") - math", ") + math"], mistake: log_delta_sign}
      - {change: ["math.log(hypothesis_count)", "np.log(float(hypothesis_count))"], mistake: count_overflows}
      - {change: ["/ epsilon", "/ epsilon**2"]}
      - {change: ["math.log(delta)", "math.log(1 - delta)"]}
  - code: |
      def pac_sample_size(hypothesis_count, epsilon, delta):
          nats = (math.log2(hypothesis_count) + math.log2(1 / delta)) * math.log(2)
          return np.ceil(nats / epsilon)
    faults:
      - {change: [" * math.log(2)", ""], mistake: log_base_two}
  - code: |
      def pac_sample_size(hypothesis_count, epsilon, delta):
          return int(-((Decimal(delta).ln() - Decimal(hypothesis_count).ln()) / Decimal(epsilon)).__floor__())
    faults:
      - {change: ["Decimal(hypothesis_count).ln()", "Decimal(hypothesis_count).log10()"]}
learn_decision_tree:
  - code: |
      def learn_decision_tree(examples, domains, target):
          def bits(rows):
              return -sum(c * math.log2(c / len(rows)) for c in Counter(r[target] for r in rows).values())
          def grow(rows, names, default):
              if not rows:
                  return default
              top = Counter(r[target] for r in rows).most_common(1)[0][0]
              if all(r[target] == top for r in rows) or not names:
                  return top
              def part(a, v):
                  return [r for r in rows if r[a] == v]
              best = min(names, key=lambda a: sum(bits(part(a, v)) for v in domains[a]))
              rest = [a for a in names if a != best]
              return {best: {v: grow(part(best, v), rest, top) for v in domains[best]}}
          return grow(examples, sorted(domains, reverse=True), None)
    faults:
      - {change: ["best = min", "best = max"], mistake: lowest_gain}
      - {change: ["for v in domains[best]}", "for v in {r[best] for r in rows}}"], mistake: missing_branches}
      - {change: ["rest = [a for a in names if a != best]", "names.remove(best); rest = names"], mistake: shared_attribute_list}
      - {change: ["or not names", "or len(names) < 2"]}
      - {change: ["c * math.log2", "c / len(rows) * math.log2"]}
  - code: |
      def learn_decision_tree(examples, domains, target):
          labels = [row[target] for row in examples]
          if len(set(labels)) == 1 or not domains:
              return statistics.mode(labels)
          def left(name):
              sizes, cells = Counter(r[name] for r in examples), Counter((r[name], r[target]) for r in examples)
              return sum(n * np.log(sizes[v] / n) for (v, _), n in cells.items())
          name = sorted(domains, key=left)[0]
          others = {a: domains[a] for a in domains if a != name}
          tree = defaultdict(dict)
          for value in domains[name]:
              rows = [r for r in examples if r[name] == value]
              tree[name][value] = learn_decision_tree(rows, others, target) if rows else statistics.mode(labels)
          return tree
    faults:
      - {change: ["if rows else statistics.mode(labels)", "if rows else None"], mistake: fallback_not_plurality}
      - {change: ["    return tree", "    return tree[name]"]}
find_s:
  - code: |
      def find_s(examples):
          h = [None] * len(examples[0][0])
          for x, positive in examples:
              if not positive:
                  continue
              for i in range(len(x)):
                  if h[i] is None:
                      h[i] = x[i]
                  elif h[i] != x[i]:
                      h[i] = "?"
          return tuple(h)
    faults:
      - {change: ["[None] * len(examples[0][0])", "list(examples[0][0])"], mistake: starts_from_first_row}
      - {change: ["if not positive", "if False"], mistake: uses_negatives}
      - {change: ["continue", "break"]}
      - {change: ["range(len(x))", "xrange(len(x))"], mistake: outdated_code}
      - {change: ["if h[i] is None", "if h[i] in (None, '?')"]}
  - code: |
      def find_s(examples):
          columns = [{x[i] for x, label in examples if label} for i in range(len(examples[0][0]))]
          return ["?" if len(seen) > 1 else next(iter(seen), None) for seen in columns]
    faults:
      - {change: ["len(seen) > 1", "len(seen) == 2"]}
      - {change: ["iter(seen), None", "iter(seen), '?'"]}
candidate_elimination:
  - code: |
      def candidate_elimination(examples, domains):
          def covers(h, x):
              return all(a in ("?", b) for a, b in zip(h, x))
          s = tuple(c[0] if len(set(c)) == 1 else "?" for c in zip(*[x for x, y in examples if y]))
          negatives = [x for x, y in examples if not y]
          if any(covers(s, x) for x in negatives):
              return [], []
          G = {("?",) * len(domains)}
          for x in negatives:
              new = {g for g in G if not covers(g, x)}
              for g in G - new:
                  new |= {g[:i] + (v,) + g[i + 1:] for i, v in enumerate(s) if v not in ("?", x[i])}
              G = {g for g in new if not any(o != g and covers(o, g) for o in new)}
          return {s}, G
    faults:
      - {change: ["G = {g for g in new if not any(o != g and covers(o, g) for o in new)}", "G = new"], mistake: non_maximal_g}
      - {change: ["covers(o, g)", "covers(g, o)"]}
      - {change: ["return [], []", "return [s], []"]}
      - {change: ["for x in negatives:\n", "for x in negatives[-1:]:\n"]}
      - {change: ["return {s}, G", "return s, G"]}
  - code: |
      def candidate_elimination(examples, domains):
          first = next(x for x, y in examples if y)
          def above(h, x):
              return all(a == "?" or a == b for a, b in zip(h, x))
          space = [h for h in itertools.product(*[(v, "?") for v in first]) if all(above(h, x) == y for x, y in examples)]
          S = [h for h in space if sum(above(h, o) for o in space) == 1]
          G = [h for h in space if sum(above(o, h) for o in space) == 1]
          return [S, G]
    faults:
      - {change: ["[S, G]", "[G, S]"]}
perceptron_train:
  - code: |
      def perceptron_train(X, y, weights, learning_rate, epochs):
          b, w = weights[0], weights[1:].copy()
          for _ in range(epochs):
              for i in range(len(X)):
                  error = y[i] - (1 if b + np.dot(w, X[i]) >= 0 else 0)
                  w = w + learning_rate * error * X[i]
                  b = b + learning_rate * error
          return np.r_[b, w]
    faults:
      - {change: [">= 0", "> 0"], mistake: strict_threshold}
      - {change: ["b = b + learning_rate * error", "pass"], mistake: bias_not_learned}
      - {change: ["b = b + learning_rate * error", "b = b + error"]}
      - {change: ["np.r_[b, w]", "np.r_[w, b]"]}
      - {change: ["range(len(X))", "range(1, len(X))"]}
  - code: |
      def perceptron_train(X, y, weights, learning_rate, epochs):
          w = list(weights)
          for row, label in list(zip(X.tolist(), y)) * epochs:
              x = [1] + row
              out = np.heaviside(sum(a * b for a, b in zip(w, x)), 1)
              w = [a + learning_rate * (label - out) * b for a, b in zip(w, x)]
          return w
    faults:
      - {change: ["np.heaviside(sum(a * b for a, b in zip(w, x)), 1)", "sum(a * b for a, b in zip(w, x))"], mistake: error_before_threshold}
      - {change: ["[1] + row", "[-1] + row"]}
batch_gradient_descent:
  - code: |
      def batch_gradient_descent(X, y, weights, learning_rate, steps):
          A = np.c_[np.ones(len(X)), X]
          w = weights.reshape(-1, 1)
          for _ in range(steps):
              w = w - learning_rate * A.T.dot(A.dot(w) - y[:, None])
          return w
    faults:
      - {change: ["- learning_rate *", "- learning_rate / len(X) *"], mistake: mean_gradient}
      - {change: ["weights.reshape(-1, 1)", "np.zeros((len(weights), 1))"], mistake: ignores_start}
      - {change: ["- learning_rate *", "- 2 * learning_rate *"]}
      - {change: ["y[:, None]", "y"]}
  - code: |
      def batch_gradient_descent(X, y, weights, learning_rate, steps):
          rows = [[1.0, *x] for x in X]
          w = list(weights)
          for _ in range(steps):
              old = w[:]
              for j in range(len(w)):
                  w[j] += learning_rate * sum((t - np.dot(old, x)) * x[j] for x, t in zip(rows, y))
          return w
    faults:
      - {change: ["old = w[:]", "old = w"], mistake: sequential_update}
      - {change: ["range(len(w))", "range(X.shape[1])"]}
      - {change: ["old = w[:]", "old = weights"]}
naive_bayes_posterior:
  - code: |
      def naive_bayes_posterior(examples, domains, target, query, pseudo_count):
          scores = {}
          for label in {row[target] for row in examples}:
              rows = [row for row in examples if row[target] == label]
              score = len(rows) / len(examples)
              for name, value in query.items():
                  count = len([row for row in rows if row[name] == value])
                  score *= (count + pseudo_count) / (len(rows) + pseudo_count * len(domains[name]))
              scores[label] = score
          return {label: score / sum(scores.values()) for label, score in scores.items()}
    faults:
      - {change: ["len(domains[name])", "len({row[name] for row in rows})"], mistake: values_counted_per_class}
      - {change: ["score = len(rows) / len(examples)", "score = 1"], mistake: uniform_prior}
      - {change: ["score / sum(scores.values())", "score"], mistake: not_normalized}
      - {change: ["len(domains[name])", "len(domains)"]}
      - {change: ["score *= ", "score += "]}
      - {change: ["query.items()", "query.iteritems()"], mistake: outdated_code}
  - code: |
      def naive_bayes_posterior(examples, domains, target, query, pseudo_count):
          table = pd.DataFrame(examples)
          sizes = table[target].value_counts()
          logs = np.log(sizes)
          for name in domains:
              hits = (table[name] == query[name]).groupby(table[target]).sum()
              logs += np.log((hits + pseudo_count) / (sizes + pseudo_count * len(domains[name])))
          odds = np.exp(logs - logs.max())
          return odds / odds.sum()
    faults:
      - {change: ["(hits + pseudo_count)", "(hits + 1)"]}
k_fold_indices:
  - code: |
      def k_fold_indices(n, k):
          size, extra = divmod(n, k)
          folds, start = [], 0
          for i in range(k):
              end = start + size + (i < extra)
              folds.append(list(range(start, end)))
              start = end
          return folds
    faults:
      - {change: [" + (i < extra)", ""], mistake: drops_leftovers}
      - {change: ["(i < extra)", "extra * (i == k - 1)"], mistake: leftovers_in_last_fold}
      - {change: ["i < extra", "i <= extra"]}
      - {change: ["folds.append", "folds.extend"]}
      - {change: ["return folds", "print(folds)"]}
  - code: |
      def k_fold_indices(n, k):
          return (range(n * i // k, n * (i + 1) // k) for i in range(k))
    faults:
      - {change: ["n * i // k, n * (i + 1) // k", "n * i / k, n * (i + 1) / k"], mistake: outdated_code}
  - code: |
      def k_fold_indices(n, k):
          order = random.sample(range(n), n)
          return [set(order[i::k]) for i in range(k)]
    faults:
      - {change: ["random.sample(range(n), n)", "random.choices(range(n), k=n)"]}
knn_classify:
  - code: |
      def knn_classify(X, y, query, k, p):
          d = (np.abs(X - query) ** p).sum(axis=1)
          labels, votes = np.unique(y[np.argpartition(d, k - 1)[:k]], return_counts=True)
          return labels[votes.argmax()]
    faults:
      - {change: ["** p", "** 2"], mistake: ignores_p}
      - {change: ["np.abs(X - query)", "(X - query)"], mistake: no_absolute_value}
      - {change: ["argpartition(d,", "argpartition(-d,"], mistake: farthest_first}
      - {change: ["labels[votes.argmax()]", "votes.argmax()"]}
      - {change: ["(np.abs(X - query) ** p).sum(axis=1)", "np.abs(X - query).sum(axis=1) ** p"]}
  - code: |
      def knn_classify(X, y, query, k, p):
          near = heapq.nsmallest(k, zip(X, y), key=lambda pair: np.linalg.norm(pair[0] - query, p))
          return random.choice(statistics.multimode(label for _, label in near))
    faults:
      - {change: ["nsmallest(k,", "nsmallest(k + 1,"]}
      - {change: ["random.choice(statistics.multimode(", "statistics.median_low(("]}
k_means:
  - code: |
      def k_means(X, centers, steps):
          centers = [list(c) for c in centers]
          for _ in range(steps):
              groups = [[] for _ in centers]
              for x in X:
                  d = [math.dist(x, c) for c in centers]
                  groups[d.index(min(d))].append(x)
              centers = [np.mean(g, axis=0) if g else c for g, c in zip(groups, centers)]
          return centers
    faults:
      - {change: [" if g else c", ""], mistake: empty_cluster}
      - {change: ["range(steps)", "range(min(steps, 1))"], mistake: one_step_only}
      - {change: ["[[] for _ in centers]", "[[]] * len(centers)"]}
      - {change: ["np.mean", "np.median"]}
      - {change: ["else c for", "else np.zeros(len(c)) for"]}
  - code: |
      def k_means(X, centers, steps):
          for _ in range(steps):
              owner = np.eye(len(centers))[((centers**2).sum(1) - 2 * X @ centers.T).argmin(1)]
              sizes = owner.sum(0)[:, None]
              centers = np.where(sizes > 0, owner.T @ X / np.maximum(sizes, 1), centers)
          return centers
    faults:
      - {change: ["- 2 * X", "- X"]}
      - {change: ["sizes > 0", "sizes > 1"]}
em_step:
  - code: |
      def em_step(x, means, sigma):
          r = np.exp(-0.5 * (np.subtract.outer(x, means) / sigma) ** 2)
          r /= r.sum(axis=1, keepdims=True)
          return [np.average(x, weights=column) for column in r.T]
    faults:
      - {change: [" / sigma", ""], mistake: missing_variance}
      - {change: ["axis=1", "axis=0"], mistake: normalized_over_points}
      - {change: ["-0.5 *", "0.5 *"]}
      - {change: ["(np.subtract.outer(x, means) / sigma) ** 2", "abs(np.subtract.outer(x, means) / sigma)"]}
  - code: |
      def em_step(x, means, sigma):
          tops, bottoms = [0] * len(means), [0] * len(means)
          for point in x:
              p = [statistics.NormalDist(mu, sigma).pdf(point) for mu in means]
              for m in range(len(means)):
                  share = p[m] / sum(p)
                  tops[m] += share * point
                  bottoms[m] += share
          return np.divide(tops, bottoms)
    faults:
      - {change: ["share = p[m] / sum(p)", "share = float(p[m] == max(p))"], mistake: hard_assignment}
      - {change: ["p[m] / sum(p)", "p[m] / max(p)"]}
      - {change: ["NormalDist(mu, sigma)", "NormalDist(mu, sigma**2)"]}
