"""Running a submission apart from the course, the key and the scores."""
