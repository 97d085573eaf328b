"""Cases for the questions of `refactory.py`, written from their statements and tests."""


def search_case(rng, size):
    values = sorted(rng.sample(range(-9, 20), rng.randint(0, min(size, 6))))
    return rng.randint(-11, 22), rng.choice([list, tuple])(values)


def remove_extras_case(rng, size):
    return ([rng.randint(1, 5) for _ in range(rng.randint(0, min(size + 2, 7)))],)


MONTHS = ["January", "February", "May", "June"]
DAYS = ["1", "2", "10", "14", "15", "16"]


def _birthdays(rng, size):
    dates = [(month, day) for month in MONTHS for day in DAYS]
    return tuple(sorted(rng.sample(dates, rng.randint(2, 2 + min(size, 6))), key=dates.index))


def unique_day_case(rng, size):
    return rng.choice(DAYS), _birthdays(rng, size)


def unique_month_case(rng, size):
    return rng.choice(MONTHS), _birthdays(rng, size)


def contains_unique_day_case(rng, size):
    birthdays = _birthdays(rng, size)
    return rng.choice(birthdays)[0], birthdays


def sort_age_case(rng, size):
    ages = rng.sample(range(17, 40), rng.randint(0, min(size + 1, 7)))
    return ([(rng.choice("MF"), age) for age in ages],)


def top_k_case(rng, size):
    values = [rng.randint(1, 9) for _ in range(rng.randint(1, min(size + 2, 9)))]
    return values, rng.randint(0, len(values))
