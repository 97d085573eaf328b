"""Grading a class into an output folder, and keeping that folder up to date."""
