"""What a student uses: starters, and checks from a terminal, a notebook or pytest."""
