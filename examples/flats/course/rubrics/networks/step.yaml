id: step
title: A step in place
call: step(w, gradient, rate); w
checks:
  - name: Any weights
    generate:
      with: {d: [1, 4]}
      w: {array: [d]}
      gradient: {array: [d]}
      rate: {choice: [0.1, 0.5]}
