format: 1
id: plurality_value
title: Plurality value
formula: '\arg\max_c \; |\{ e : \mathrm{label}(e) = c \}|'
judge: is_a_plurality
working: label_counts_working
checks:
  - name: The PlayTennis data
    points: 1
    example: {examples: !dataset playtennis, target: PlayTennis}
    expect: "Yes"
  - name: One or two classes
    points: 1
    generate: two_class_votes
  - name: Many classes, with no majority
    points: 2
    generate: many_class_votes
  - name: Tied labels
    points: 1
    generate: tied_votes
mistakes:
  largest_label:
    slip: false
    code: alphabetically_last_label
    hint: You return the label that is last in the alphabet. Does your max compare the labels, or how often each occurs?
  returns_count:
    code: highest_count
    hint: You return how often the commonest label occurs. Return the label itself.
  first_label:
    slip: false
    code: first_label
    hint: You always return the first row's label. Count all the rows before you choose.
equivalent:
  - line: 'return {label: count / len(examples) for label, count in counts.items()}'
    becomes: 'return {label: count * len(examples) for label, count in counts.items()}'
    reason: It scales all the scores alike, so the same one is best.
