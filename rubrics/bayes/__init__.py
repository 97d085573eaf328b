"""Rubrics for Bayesian learning."""
