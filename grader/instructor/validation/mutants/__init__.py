"""Small changes to a reference, to find the wrong solutions that its rubric would pass."""
