"""Rubrics for neighbours and clustering."""
