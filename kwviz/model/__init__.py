"""What an algorithm is made of: steps, variables, message exchange, listing and invariants."""
