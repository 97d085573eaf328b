id: backward
title: A layer, backwards
uses: [forward]
call: out, cache = forward(x, w); backward(dout, cache)
checks:
  - name: Any layer
    generate:
      with: {n: [1, 3], d: [1, 3], m: [1, 3]}
      x: {array: [n, d]}
      w: {array: [d, m]}
      dout: {array: [n, m]}
