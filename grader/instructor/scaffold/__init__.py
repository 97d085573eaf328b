"""`grader new`: courses and exercises that validate as they are written."""
