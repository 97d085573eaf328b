"""An automatic grader and exercise checker for machine-learning coursework."""

__version__ = "0.1.0"
