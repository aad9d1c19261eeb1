import gc
import os

from hypothesis import settings

# The workers already fill the cores, and idle BLAS threads spin in every process that imports NumPy.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# Python's default looks for garbage so often that it takes about a tenth of the tests' time.
gc.set_threshold(50_000)

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Spare the garbage collector from going through the imported libraries again and again."""
    gc.collect()
    gc.freeze()
