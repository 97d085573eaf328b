"""Written questions: their numbers, the answers that students give, and the marks."""
