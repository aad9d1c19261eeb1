"""Users' own code: a generator that each node runs, and invariants as plain functions."""
