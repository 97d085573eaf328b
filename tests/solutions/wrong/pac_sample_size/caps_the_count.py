import math


def pac_sample_size(hypothesis_count, epsilon, delta):
    return math.ceil((math.log(min(hypothesis_count, 1e300)) - math.log(delta)) / epsilon)
