"""Measurements of speed and of the rubrics. docs/benchmarks.md gives the method."""
