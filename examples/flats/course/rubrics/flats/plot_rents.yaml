id: plot_rents
title: Rent against area
seconds: 10
checks:
  - name: The points
    plot: [kind, data]
    cases: 3
    generate:
      with: {n: [3, 8]}
      area: {array: [n], of: {integer: [20, 120]}}
      rent: {array: [n], of: {integer: [400, 1800]}}
  - name: The labels
    plot: [labels]
    example: {area: [30, 85], rent: [520, 1210]}
