import math


def pac_sample_size(hypothesis_count, epsilon, delta):
    return math.ceil((math.log(hypothesis_count) + math.log(2 / epsilon)) / epsilon)
