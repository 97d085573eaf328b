"""A public door. Questions live in `grader.course.questions`."""
