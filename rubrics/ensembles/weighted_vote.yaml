format: 1
id: weighted_vote
title: Weighted vote
formula: '\arg\max_c \sum_{k : h_k(x) = c} z_k'
judge: wins_the_vote
working: vote_working
checks:
  - name: Two classes
    points: 2
    generate: votes_with_a_winner
    cases: 30
  - name: Many classes
    points: 2
    generate: votes_among_many_classes
    cases: 30
  - name: Ties, tiny votes and votes of zero
    points: 1
    generate: tied_small_and_zero_votes
mistakes:
  unweighted_vote:
    slip: false
    code: commonest_prediction
    judge: fits_head_count
    hint: >-
      You count the voters and ignore their weights. One accurate hypothesis should be able to
      outvote two poor ones.
  strongest_voter:
    slip: false
    code: strongest_voter
    judge: fits_strongest_voter
    hint: >-
      You follow the single heaviest voter. Several lighter ones that agree can outweigh it
      together.
  overwrites_total:
    code: best_last_vote
    judge: fits_last_vote
    hint: >-
      Only the last vote for each label counts in your tally. Does a new vote add to the label's
      total, or replace it?
  mean_vote:
    code: best_mean_vote
    judge: fits_mean_vote
    hint: >-
      You compare the labels' mean votes, so gaining a light voter can hurt a label. Compare the
      sums.
