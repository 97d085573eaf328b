format: 1
id: q_agent_explorer
kind: question
title: "The parts of a learning agent: exploring"
points: 1
prompt: >-
  Which part of a learning agent suggests actions that may be worse for now, for the sake of what
  they will teach?
choices:
  a:
    text: The performance element
    hint: Left alone, that part always does what seems best already.
  b:
    text: The critic
    hint: That part only judges what has been done.
  c:
    text: The sensors
    hint: They report on the world, and suggest nothing.
  d:
    text: The problem generator
expect: d
