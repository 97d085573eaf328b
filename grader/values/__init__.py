"""What a value is, and how each kind is sent, compared, shown and stored."""
