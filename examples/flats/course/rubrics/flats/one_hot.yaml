id: one_hot
title: One-hot rows
checks:
  - name: Any labels
    generate:
      labels: {list: [2, 6], of: {integer: [0, 3]}}
      count: {integer: [4, 6]}
