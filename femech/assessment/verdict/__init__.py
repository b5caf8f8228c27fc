"""What the analyses mean for the whole building."""
