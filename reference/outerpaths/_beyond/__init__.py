"""What we add to the paper, in exact numbers too. proofs/beyond-the-paper.md has the arguments."""
