"""Rubrics for learning theory."""
