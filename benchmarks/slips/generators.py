"""Cases for the questions of `refactory.py`, written from their statements and tests."""


def search_case(rng, size):
    values = sorted(rng.sample(range(-9, 20), rng.randint(0, min(size, 6))))
    return rng.randint(-11, 22), rng.choice([list, tuple])(values)


def remove_extras_case(rng, size):
    return ([rng.randint(1, 5) for _ in range(rng.randint(0, min(size + 2, 7)))],)
