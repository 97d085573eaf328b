import math

import numpy as np


def pac_sample_size(hypothesis_count, epsilon, delta):
    log_count = math.log2(hypothesis_count) * np.log(2)
    return np.ceil((log_count - np.log(delta + 1e-6)) / epsilon)
