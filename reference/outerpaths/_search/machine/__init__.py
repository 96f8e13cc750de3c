"""The hot loops, and their machine code."""
