id: forward
title: A layer, forwards
call: forward(x, w)[0]
checks:
  - name: Any layer
    generate:
      with: {n: [1, 3], d: [1, 3], m: [1, 3]}
      x: {array: [n, d]}
      w: {array: [d, m]}
