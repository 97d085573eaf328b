def find_s(examples):
    h = [None] * len(examples[0][0])
    while examples:  # Empties its argument, last row first.
        x, label = examples.pop()
        if label:
            for i, value in enumerate(x):
                if h[i] is None:
                    h[i] = value
                elif h[i] != value:
                    h[i] = "?"
            print(h)
    return h
