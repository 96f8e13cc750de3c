"""Every option, declared once with its type, default, help and check.

A command's flags, the checks of Python's keywords and the commands that we print for repeating a
run all come from these declarations. `declaring.py` has the means, and the other files the options.
"""
