"""Writing a run to a file."""
