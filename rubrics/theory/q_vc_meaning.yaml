format: 1
id: q_vc_meaning
kind: question
title: What a VC dimension says
points: 1
prompt: A hypothesis space has VC dimension 3. What follows?
choices:
  a:
    text: Every set of 3 instances is shattered, and no set of 4 is
    hint: Lines in the plane have dimension 3. Can they shatter three points in a row?
  b:
    text: Some set of 3 instances is shattered, and no set of 4 is
  c:
    text: The space holds exactly 8 hypotheses
    hint: It needs at least that many. Can it have more?
  d:
    text: Any 3 examples are enough to identify the target
    hint: >-
      Shattering means that every labelling of them is possible, which says nothing about other
      instances.
expect: b
