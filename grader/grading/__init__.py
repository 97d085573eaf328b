"""One submission and a ready assignment in, one result out."""
