import gc
import os

from hypothesis import HealthCheck, settings

_COMMON = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", derandomize=True, max_examples=100, **_COMMON)
settings.register_profile("long", max_examples=3000, **_COMMON)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))

# This halves the collector's time. A much larger first number lets garbage outgrow the CPU's cache.
gc.set_threshold(3000, 10, 100)
# Else each process that loads numpy starts threads, which spin and get no work.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

_LONGEST = {"test_docs.py", "test_zoo.py"}


def pytest_collection_modifyitems(items):
    """Start with the longest tests, so that no worker is left to end on one alone."""
    items.sort(key=lambda item: item.path.name not in _LONGEST)


def pytest_unconfigure():
    """Spare the passes over every loaded module that pytest and Python make as they exit."""
    gc.freeze()
