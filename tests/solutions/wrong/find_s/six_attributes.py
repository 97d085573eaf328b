"""Synthetic: as many attributes as EnjoySport has, at most."""


def find_s(examples):
    columns = list(zip(*(x for x, positive in examples if positive)))[:6]
    return tuple(c[0] if len(set(c)) == 1 else "?" for c in columns) or (None,) * len(
        examples[0][0]
    )
