format: 1
id: is_epsilon_exhausted
title: An ε-exhausted version space
formula: '\forall h \in VS_{H,D}: \mathrm{error}(h) < \epsilon'
uses: [true_error]
checks:
  - name: A bad hypothesis that the sample has not ruled out
    points: 1
    example:
      hypotheses: !python "[{1}, {1, 2}]"
      concept: !python "{1}"
      distribution: !python "{1: 0.5, 2: 0.5}"
      sample: [1]
      epsilon: 0.25
    expect: false
  - name: Errors on either side of ε
    points: 2.5
    generate: epsilon_near_worst_error
    cases: 40
  - name: An error of exactly ε, no survivors and no sample
    points: 1.5
    generate: exhaustion_edges
    cases: 30
mistakes:
  allows_equality:
    code: exhausted_at_equality
    hint: You accept an error of exactly ε. The notes allow that for "approximately correct", but ε-exhausted asks for strictly less.
  ignores_sample:
    code: exhausted_without_sample
    hint: You test every hypothesis. Those that the sample has already ruled out are not in the version space.
  one_good_hypothesis:
    code: exhausted_by_one_good
    hint: One good hypothesis is enough for your code. The learner might pick any that fits the sample, so how many must be good?
equivalent:
  - line: return all(true_error(h, concept, distribution) < epsilon for h in version_space)
    becomes: return all(true_error(concept, h, distribution) < epsilon for h in version_space)
    reason: Disagreement is symmetric.
