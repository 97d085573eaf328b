format: 1
id: neighborhood_edge
title: The curse of dimensionality
formula: 'l = r^{1/D}'
working: edge_working
checks:
  - name: 1% of the data on a line
    points: 0.25
    example: {fraction: 0.01, dimensions: 1}
    expect: 0.01
  - name: 1% of the data in 10 dimensions
    points: 0.25
    example: {fraction: 0.01, dimensions: 10}
    expect: 0.6310
  - name: 1% of the data in 100 dimensions
    points: 0.5
    example: {fraction: 0.01, dimensions: 100}
    expect: 0.9550
    hint: The notes round this edge to 0.96. To three places it is 0.955.
  - name: Any fraction, in a few dimensions
    points: 2
    generate: fraction_of_cube
  - name: None or all of the data, and very many dimensions
    points: 2
    generate: extreme_fraction_of_cube
mistakes:
  power_not_root:
    code: edge_to_the_power
    hint: You raise the fraction to the power D, which turns an edge into a volume. How do you go from the volume back to the edge?
  divides_by_dimensions:
    code: edge_without_brackets
    hint: You divide the fraction by D. Python reads `r ** 1 / D` as `(r ** 1) / D`, so check your brackets.
