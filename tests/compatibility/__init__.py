"""Today's code beside each release: see docs/compatibility.md."""
