"""Shortest paths under the master's prices: new routes, and exact bounds."""
