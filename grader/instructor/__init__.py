"""What an instructor uses to write, prove and release a course."""
