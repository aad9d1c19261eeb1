"""Measures how sound the grader is: solutions with a bug must fail, and right ones pass."""
