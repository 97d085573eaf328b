"""Rubrics for pruning."""
