"""How well a set of components predicts visits that it has not seen, beside the alternatives."""
