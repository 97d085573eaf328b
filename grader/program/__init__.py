"""Reading the Python in a submission, without running any of it."""
