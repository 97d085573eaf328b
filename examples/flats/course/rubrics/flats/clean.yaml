id: clean
title: Cleaning the data
read_at: question
checks:
  - name: The right rows, and no gaps
    call: clean.shape, int(clean.isna().sum().sum())
  - name: Every value
    points: 2
