"""Other graders, set up to do the same work as ours."""
