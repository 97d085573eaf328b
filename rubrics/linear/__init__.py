"""Rubrics for linear models."""
