import math


def pac_sample_size(hypothesis_count, epsilon, delta):
    return math.ceil(int(1 / epsilon) * (math.log(hypothesis_count) + math.log(int(1 / delta))))
