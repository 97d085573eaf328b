format: 1
id: q_neighborhood_edge
kind: question
title: The curse of dimensionality
points: 2
prompt: >-
  Points are spread evenly through a unit cube. How long is the edge of a smaller cube that holds
  {percent}% of them, in each of these numbers of dimensions: {dimensions}?
given: {percent: 1, dimensions: [1, 10, 100]}
generate: ask_cube
answer: cube_edges
places: 3
expect: [0.01, 0.6310, 0.9550]
mistakes:
  percent_not_fraction:
    code: cube_edges_from_percent
    hint: You have used the percentage as it stands. What fraction of the volume is it?
  power_not_root:
    code: cube_edges_raised
    hint: The volume is the edge to the power D. You are given the volume, and want the edge.
  rounded_as_in_notes:
    value: [0.01, 0.63, 0.96]
    hint: >-
      Those are the figures in the notes, whose last is rounded the wrong way. Work them out to
      three places.
