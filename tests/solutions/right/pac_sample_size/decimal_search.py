from decimal import Decimal
from fractions import Fraction


def pac_sample_size(hypothesis_count, epsilon, delta):
    needed = (Decimal(hypothesis_count) / Decimal(delta)).ln()
    n = 0
    while n * Decimal(epsilon) < needed:
        n += 1
    print(f"{n} examples")
    return Fraction(n)
