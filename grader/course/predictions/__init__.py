"""Exercises whose answer is a file of predictions, scored against labels that stay private."""
