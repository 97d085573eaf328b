"""Comparing the grader with real Python and a real Jupyter kernel."""
