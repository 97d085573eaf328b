"""Grading with the tests that `grader import` brought in, by the rules of their own tool."""
