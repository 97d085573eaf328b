format: 1
id: q_reads_rules
kind: question
title: Reading rules off a tree
points: 1
prompt: >-
  A tree says: skip a long article; read a short one in a new thread; read a short follow-up if its
  author is known, and otherwise skip it. Which formula is true of exactly the articles that are
  read?
choices:
  a:
    text: short and new and known
    hint: An article follows one path, not all. How should different paths be joined?
  b:
    text: "(short and new) or (short and follow-up and known)"
  c:
    text: "(short and new) or (follow-up and known)"
    hint: Try a long follow-up by a known author. A rule needs every test on its path.
  d:
    text: short or new or known
    hint: The tests along one path must all hold.
expect: b
