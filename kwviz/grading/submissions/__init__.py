"""Finds what each student of a class handed in, however it was packed and named."""
