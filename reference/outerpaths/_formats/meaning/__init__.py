"""The one step that gives meaning to fields, for files and for Python's objects alike."""
