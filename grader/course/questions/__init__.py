"""Written questions, and the numbers that each student gets."""
