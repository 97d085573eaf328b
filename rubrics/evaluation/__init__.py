"""Rubrics for evaluation and model selection."""
