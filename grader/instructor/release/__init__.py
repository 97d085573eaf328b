"""Writing a handout that gives no solution away."""
