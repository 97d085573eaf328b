format: 1
id: stratified_folds
title: Stratified folds
uses: [k_fold_indices]
judge: is_stratified
checks:
  - name: k divides the size of every class
    points: 3.75
    generate: classes_that_divide
  - name: Classes with rows left over
    points: 4
    generate: classes_with_leftovers
  - name: Classes with fewer rows than folds
    points: 2
    generate: rare_classes
  - name: Labels that differ only in case are different classes
    points: 0.25
    example: {labels: [a, A, a, A, b, b, B, B], k: 2}
mistakes:
  ignores_labels:
    slip: false
    code: folds_blind_to_labels
    judge: fits_blind_to_labels
    hint: >-
      Your folds depend only on the rows' positions, so one fold can get most of a class. Try
      grouping the rows by class first.
  restarts_for_each_class:
    code: folds_dealt_afresh
    judge: fits_dealt_afresh
    hint: >-
      Each class is spread well, but its leftover rows always go to the first folds, which grow
      too big. Where should the next class start?
  drops_leftovers:
    code: folds_without_class_leftovers
    judge: fits_dropped_class_leftovers
    hint: >-
      When k does not divide the size of a class, its remaining rows are in none of your folds.
      Every row must be in one.
equivalent:
  - line: return [sorted(line[place] for place in fold) for fold in k_fold_indices(len(line), k)]
    becomes: return [(line[place] for place in fold) for fold in k_fold_indices(len(line), k)]
    reason: The statement leaves the order of the indices free.
