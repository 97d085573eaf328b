import math


def pac_sample_size(hypothesis_count, epsilon, delta):
    return int((math.log(hypothesis_count) - math.log(delta)) / epsilon + 0.5)
