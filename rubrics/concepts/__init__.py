"""Rubrics for concept learning."""
