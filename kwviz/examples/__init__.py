"""Programs for students to read and copy. Each file's `node` is what one node runs."""
