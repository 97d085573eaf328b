"""Running an instructor's imported tests, inside the sandbox and on the student's live objects."""
