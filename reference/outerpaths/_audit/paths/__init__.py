"""The faults of paths, and what the paths earn."""
