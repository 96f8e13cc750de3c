"""`audit`: judging a table of instances and claims."""
