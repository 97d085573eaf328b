format: 1
id: vc_dimension
title: VC dimension
formula: 'VC(H) = \max \{|S| : H \text{ shatters } S\}'
uses: [shatters]
seconds: 10
checks:
  - name: Intervals on a line
    points: 1
    example:
      hypotheses: !python "[set(), {1}, {2}, {3}, {1, 2}, {2, 3}, {1, 2, 3}]"
      instances: [1, 2, 3]
    expect: 2
  - name: Spaces that shatter only some sets of a size
    points: 4
    generate: space_with_planted_set
  - name: Thresholds, intervals, one hypothesis and all subsets
    points: 4
    generate: classic_space
  - name: Every subset of five instances
    points: 1
    example:
      hypotheses: !python "[{i for i in range(5) if bits >> i & 1} for bits in range(32)]"
      instances: [0, 1, 2, 3, 4]
    expect: 5
mistakes:
  returns_log_bound:
    slip: false
    code: [log_of_count, log_of_distinct_count]
    hint: You return log2 of the number of hypotheses. The VC dimension is at most that, and often less.
  every_set_required:
    code: size_with_every_set_shattered
    hint: You want every set of a size to be shattered. How many does the definition ask for?
  first_instances_only:
    code: longest_shattered_prefix
    hint: You try only the first few instances. The shattered set can be any of their subsets.
  one_too_many:
    code: [first_unshattered_size, first_unshattered_size_or_all]
    hint: You return the first size that cannot be shattered. The dimension is the last size that can.
  whole_set_skipped:
    code: whole_set_never_tried
    hint: You never try the set of all the instances. Where does your range of sizes stop?
equivalent:
  - line: distinct = set(points)
    becomes: distinct = points
    reason: The statement says that the points are different.
  - line: labellings = {frozenset(x for x in distinct if x in h) for h in hypotheses}
    becomes: labellings = {frozenset(x for x in distinct if x not in h) for h in hypotheses}
    reason: Complements of different labellings are different.
  - line: distinct = set(instances)
    becomes: distinct = instances
    reason: The statement lists each instance once.
  - line: dimension = 0
    becomes: dimension = -1
    reason: The empty set is always shattered, so the count reaches 0 anyway.
