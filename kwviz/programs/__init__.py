"""Runs a user's code: the generator `node(me)` that each node runs, and invariants as plain functions."""
