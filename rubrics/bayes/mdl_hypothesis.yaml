format: 1
id: mdl_hypothesis
title: Minimum description length
formula: 'h_{\mathrm{MDL}} = \arg\min_h L(h) + L(D \mid h)'
judge: is_mdl_index
working: mdl_working
checks:
  - name: A middling tree beats a stump and a perfect fit
    points: 1
    example: {hypothesis_bits: [10, 25, 60], errors: [8, 2, 0], bits_per_error: 4}
    expect: 1
  - name: Size traded against errors
    points: 2
    generate: growing_hypotheses
  - name: Close calls, ties and fractions of a bit
    points: 2
    generate: close_description_lengths
    cases: 30
mistakes:
  fewest_errors:
    slip: false
    code: mdl_by_errors
    judge: fits_mdl_by_errors
    hint: You pick the hypothesis with the fewest errors, however long it is. What else has to be described?
  one_bit_per_error:
    code: mdl_at_one_bit
    judge: fits_mdl_at_one_bit
    hint: You add a count of errors to a length in bits. How many bits does each error cost?
  longest_description:
    code: mdl_longest
    judge: fits_mdl_longest
    hint: You pick the longest description. A more probable hypothesis has a shorter code, so which way should the comparison go?
