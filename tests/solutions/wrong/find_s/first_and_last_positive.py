def find_s(examples):
    positives = [x for x, label in examples if label]
    if not positives:
        return (None,) * len(examples[0][0])
    return tuple(a if a == b else "?" for a, b in zip(positives[0], positives[-1]))
