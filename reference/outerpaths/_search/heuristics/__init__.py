"""Ways to good solutions. They only propose: a `Packing` takes no more than fits."""
