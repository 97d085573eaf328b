"""`grader import`: reading an Otter, nbgrader, pytest or unittest assignment into a course."""
