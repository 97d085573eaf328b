format: 1
title: Machine learning
topics:
  - information
  - concepts
  - trees
  - pruning
  - evaluation
  - linear
  - networks
  - bayes
  - theory
  - neighbours
  - ensembles
mutant_threshold: 95
partial_credit: true
imports: {forbid: [sklearn]}
