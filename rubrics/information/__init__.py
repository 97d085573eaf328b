"""Rubrics for information and entropy."""
