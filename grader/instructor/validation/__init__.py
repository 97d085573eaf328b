"""Proving a course's rubrics: right work passes them, and wrong work does not."""
