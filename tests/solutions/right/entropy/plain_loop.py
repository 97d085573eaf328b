import math


def entropy(probabilities):
    total = 0
    while probabilities:  # Empties its argument.
        p = probabilities.pop()
        if p != 0:
            total -= p * math.log(p, 2)
    print("entropy is", total)
    return round(total, 5)
