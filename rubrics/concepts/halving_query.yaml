format: 1
id: halving_query
title: The query that halves a version space
formula: '\arg\min_x \left| \, |\{h \in VS \mid h(x) = 1\}| - \frac{|VS|}{2} \right|'
uses: [satisfies]
judge: nearest_to_half
checks:
  - name: Sunny days, or every day
    points: 1
    example:
      version_space: [!tuple [Sunny], !tuple ["?"]]
      instances: [!tuple [Sunny], !tuple [Rainy]]
    expect: !tuple [Rainy]
  - name: An even number of hypotheses
    points: 1.5
    generate: even_version_space
  - name: An odd number of hypotheses
    points: 2
    generate: odd_version_space
    cases: 40
  - name: Counts just above and just below half
    points: 0.5
    generate: counts_around_half
    cases: 10
mistakes:
  most_hypotheses:
    code: most_satisfying_query
    judge: nearest_to_all
    hint: You pick the instance that satisfies the most hypotheses. If the teacher calls it positive, how many are ruled out?
  no_absolute_value:
    code: least_satisfying_query
    judge: nearest_to_none
    hint: You pick the instance that satisfies the fewest hypotheses. A count far below half is as bad as one far above. Is your distance ever negative?
  half_rounded_down:
    code: floored_half_query
    judge: nearest_to_floored_half
    hint: You round half of an odd count down. With 3 hypotheses, an instance that satisfies 2 is better than one that satisfies none.
  exact_half_only:
    code: exact_half_query
    hint: You return None unless some instance splits the hypotheses exactly. When none does, take the nearest.
equivalent:
  - line: return abs(sum(satisfies(x, h) for h in version_space) - len(version_space) / 2)
    becomes: return abs(len(version_space) / 2 - sum((satisfies(x, h) for h in version_space)))
    reason: The difference is squared, or its size taken, so its sign cannot matter.
