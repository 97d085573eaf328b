"""Deciding whether a solution is right, and if not, why."""
