def find_s(examples):
    negatives = [x for x, label in examples if not label]
    h = (None,) * len(examples[0][0])
    for x, label in examples:
        wider = tuple(value if old in (None, value) else "?" for old, value in zip(h, x))
        covers = (all(c in ("?", value) for c, value in zip(wider, n)) for n in negatives)
        if label and not any(covers):
            h = wider
    return h
