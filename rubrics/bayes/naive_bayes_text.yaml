format: 1
id: naive_bayes_text
title: Naive Bayes for text
formula: 'P(c \mid w_1, \ldots, w_n) \propto P(c) \prod_i \frac{n_{c,w_i} + k}{n_c + k\,|V|}'
seconds: 6
checks:
  - name: One telling word and one unknown word
    points: 1
    example:
      documents: [!tuple [[print, jam], printer], !tuple [[reset, password], login]]
      query: [jam, help]
      pseudo_count: 1
    expect: {printer: 0.66667, login: 0.33333}
  - name: Any pages, with repeated words
    points: 5
    generate: known_words
  - name: Unknown words and empty queries
    points: 2
    generate: unknown_words
  - name: Queries of hundreds of words
    points: 2
    generate: long_query
    cases: 5
mistakes:
  underflow:
    code: text_by_products
    hint: You are right on short queries, but on a long one every score rounds to 0. Can you stay in logarithms until the scores are near 1?
  unknown_words_counted:
    code: text_with_unknown_words
    hint: A word that is in no document still changes your answer, in favour of pages with few words. What should happen to it?
  repeats_ignored:
    code: [text_with_query_as_set, text_with_documents_as_sets, text_with_all_as_sets]
    hint: A repeated word counts only once in your code. Is a set dropping the repeats?
  uniform_prior:
    code: text_with_uniform_prior
    hint: Your answer treats all pages as equally common. Where does P(page) enter your score?
equivalent:
  - line: return math.log(probability) if probability > 0 else -math.inf
    becomes:
      - return math.log(probability)
      - return math.log(probability) if probability >= 0 else -math.inf
      - return math.log(probability) if probability > -1 else -math.inf
      - return math.log(probability) if probability > 0 else math.inf
    reason: The pseudo-count is above 0, so no probability is 0.
  - line: 'def normalize_logs(logs: ArrayLike, axis: int = 0) -> np.ndarray:'
    becomes: 'def normalize_logs(logs: ArrayLike, axis: int = -1) -> np.ndarray:'
    reason: The array has one axis.
  - line: largest = logs.max(axis=axis, keepdims=True)
    becomes: largest = logs.max(axis=axis, keepdims=False)
    reason: Along the first axis, broadcasting restores the dimension.
  - line: return scores / scores.sum(axis=axis, keepdims=True)
    becomes: return scores / scores.sum(axis=axis, keepdims=False)
    reason: Along the first axis, broadcasting restores the dimension.
  - line: factors = _value_factors(conditionals, query)
    becomes: factors = _value_factors(query, conditionals)
    reason: A query here is a list of words, so this line never runs.
  - line: 'return {label: count / sum(counts.values()) for label, count in counts.items()}'
    becomes: 'return {label: count * sum(counts.values()) for label, count in counts.items()}'
    reason: The scores are divided by their sum.
