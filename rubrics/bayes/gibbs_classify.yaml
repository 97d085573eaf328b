format: 1
id: gibbs_classify
title: The Gibbs classifier
formula: 'h \sim P(h \mid D)'
seconds: 10
checks:
  - name: Labels come up as often as the posterior says
    points: 2
    generate: uneven_posterior
    cases: 4
    call: "[gibbs_classify(posteriors, labels, seed + i) for i in range(1000)]"
    judge: follows_posterior
  - name: Shared labels, and hypotheses with no chance
    points: 2
    generate: shared_labels
    cases: 3
    call: "[gibbs_classify(posteriors, labels, seed + i) for i in range(1000)]"
    judge: follows_posterior
  - name: The same seed gives the same label
    points: 1
    generate: uneven_posterior
    cases: 3
    property: repeats_with_its_seed
mistakes:
  always_map:
    slip: false
    code: gibbs_always_map
    hint: You always use the most probable hypothesis. Gibbs draws one at random, so the others should get their turn.
  uniform_draw:
    slip: false
    code: gibbs_uniform
    judge: fits_uniform_draws
    hint: You draw every hypothesis equally often. How can the posterior weight the draw?
  ignores_seed:
    code: gibbs_unseeded
    test: varies_with_one_seed
    hint: The same seed gives different labels from call to call. Does your random generator ever see `seed`?
  first_of_equal_posteriors:
    code: gibbs_looked_up_by_probability
    judge: fits_first_of_equals
    hint: >-
      Of two hypotheses with the same posterior, only the first is ever used. Do you draw a
      probability and then look it up, where you could draw an index?
equivalent:
  - line: return random.Random(int(seed)).choices(labels, weights=posteriors)[0]
    becomes: return random.Random(int(seed)).choices(labels, weights=posteriors)[-1]
    reason: The list has one element.
