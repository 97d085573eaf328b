id: Windows
title: A data set
call: data = Windows(series, width); [data[i] for i in range(len(data))]
checks:
  - name: Every item
    generate: {series: {list: [4, 8]}, width: {integer: [1, 3]}}
