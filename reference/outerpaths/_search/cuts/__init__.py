"""Inequalities that every solution meets, and the searches for violated ones."""
