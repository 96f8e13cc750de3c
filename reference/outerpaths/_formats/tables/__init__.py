"""Cutting tables and workbooks into rows of cells."""
