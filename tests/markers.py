"""Marks the cases of a parametrized test that `make test` leaves to `make test-exhaustive`."""

import pytest


def exhaustive(*values):
    return pytest.param(*values, marks=pytest.mark.exhaustive)
