"""Reading a handout: one assignment of a course, without its solutions."""
