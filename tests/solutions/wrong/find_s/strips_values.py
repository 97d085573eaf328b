"""Synthetic: takes "a" and "a " for the same value."""


def find_s(examples):
    columns = zip(*([value.strip() for value in x] for x, positive in examples if positive))
    return tuple(c[0] if len(set(c)) == 1 else "?" for c in columns) or (None,) * len(
        examples[0][0]
    )
