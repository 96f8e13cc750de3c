"""The faults of a tree, and the shares of the cuts that it keeps."""
