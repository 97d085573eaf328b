format: 1
id: expected_value
title: Expected value
formula: 'E[X] = \sum_i x_i \, P(x_i)'
working: expectation_working
checks:
  - name: A pick from 1 to 10, with 7 three times as likely
    points: 1
    example:
      values: [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0]
      probabilities: !python "[1 / 12] * 6 + [3 / 12] + [1 / 12] * 3"
    expect: 5.75
  - name: Ordinary lotteries
    points: 2.5
    generate: lottery
  - name: Negative, repeated and impossible values
    points: 1.5
    generate: awkward_lottery
mistakes:
  plain_mean:
    slip: false
    code: plain_mean
    hint: You return the plain mean of the values. Should an unlikely value count as much as a likely one?
  divides_by_count:
    code: mean_of_products
    hint: You divide by the number of values. The probabilities already sum to 1, so is there anything left to divide by?
  commonest_value:
    slip: false
    code: [likeliest_value, last_likeliest_value, largest_likeliest_value]
    hint: You return the likeliest value. The notes describe expectation in those words, but their formula is the right one, a mean in which every value takes part.
equivalent:
  - line: return math.fsum(x * p for x, p in zip(values, probabilities))
    becomes: return math.fsum(x * p for x, p in zip(probabilities, values))
    reason: The two are treated alike, so their order cannot matter.
