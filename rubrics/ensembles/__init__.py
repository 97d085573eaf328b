"""Rubrics for margins and ensembles."""
