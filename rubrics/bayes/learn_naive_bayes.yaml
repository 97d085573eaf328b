format: 1
id: learn_naive_bayes
title: Fitting naive Bayes
formula: 'P(v \mid c) = \frac{n_{v,c} + k}{n_c + k \, |\mathrm{domain}|}'
checks:
  - name: Three sunny days and a wet one
    points: 1
    example:
      examples: [{Sky: sun, Play: "yes"}, {Sky: sun, Play: "yes"}, {Sky: sun, Play: "yes"}, {Sky: rain, Play: "no"}]
      domains: {Sky: [sun, rain]}
      target: Play
      pseudo_count: 1
    expect:
      - {"yes": 0.75, "no": 0.25}
      - {Sky: {sun: {"yes": 0.8, "no": 0.33333}, rain: {"yes": 0.2, "no": 0.66667}}}
  - name: Any table and pseudo-count
    points: 4
    generate: table_to_fit
  - name: Values that no row has
    points: 3
    generate: table_to_fit_with_unseen_values
  - name: A pseudo-count of 0
    points: 2
    generate: table_to_fit_unsmoothed
    cases: 15
mistakes:
  unseen_values_left_out:
    code: model_of_seen_values
    hint: >-
      Your tables hold only the values that occur in the rows. A query may bring any value of the
      domain, and that is what the pseudo-count is for.
  smoothed_priors:
    code: model_with_smoothed_priors
    hint: You add the pseudo-count to the classes as well. The priors here are plain frequencies.
  ignores_pseudo_count:
    code: model_without_smoothing
    hint: Your probabilities don't change with `pseudo_count`. Where does it enter the formula?
