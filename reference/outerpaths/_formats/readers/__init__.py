"""One reader for each format, from its text to a listing of what it says."""
