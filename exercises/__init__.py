"""Problem statements, as stubs, and the small data sets that students may import."""
