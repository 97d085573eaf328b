format: 1
id: q_agent_critic
kind: question
title: "The parts of a learning agent: judging"
points: 1
prompt: >-
  Which part of a learning agent compares the agent's behaviour with a fixed standard and reports
  how well it is doing?
choices:
  a:
    text: The performance element
    hint: That part chooses the actions. Something else judges them.
  b:
    text: The critic
  c:
    text: The learning element
    hint: That part makes improvements once it has been told how things are going.
  d:
    text: The problem generator
    hint: That part proposes things to try.
expect: b
