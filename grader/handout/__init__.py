"""Handouts: one assignment of a course, without its solutions, for students to check work on."""
