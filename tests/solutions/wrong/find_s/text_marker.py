def find_s(examples):
    h = ["∅"] * len(examples[0][0])
    for x, label in examples:
        if label:
            h = [value if old in ("∅", value) else "?" for old, value in zip(h, x)]
    return tuple(None if value == "∅" else value for value in h)
