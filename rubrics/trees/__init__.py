"""Rubrics for decision trees."""
