"""One hand-in, read into memory and parsed. Nothing here runs any of it."""
