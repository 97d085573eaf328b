format: 1
id: q_sigmoid_errors
kind: question
title: Squared errors of a logistic model
points: 2
prompt: >-
  On three examples a logistic model has w·x = {z}. Their labels are {labels}. What is each
  example's squared error (y − σ(w·x))²?
given: {z: [0.4, -1.2, 0.9], labels: [0, 0, 1]}
generate: ask_activations
answer: squashed_errors
places: 3
expect: [0.3584, 0.0536, 0.0836]
mistakes:
  halved_loss:
    code: squashed_errors_halved
    hint: Some of the notes put ½ in front of the squared error, but there is none here.
  not_squared:
    code: squashed_errors_absolute
    hint: Those are the errors before they are squared.
