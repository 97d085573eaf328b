"""Small edits of a program, and the search for one that makes a wrong solution pass."""
