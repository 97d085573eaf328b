"""Finding a student's written answers, reading them, and marking them."""
