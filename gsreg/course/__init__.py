"""What the lessons need besides numerics."""
