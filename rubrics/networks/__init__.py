"""Rubrics for neural networks."""
