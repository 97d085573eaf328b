"""What every package needs: errors, safe files, text and tables, and worker processes."""
