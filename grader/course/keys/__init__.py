"""From a rubric to its key: the cases, and what the reference makes of them."""
