"""From bytes to text, JSON, XML and exact numbers."""
