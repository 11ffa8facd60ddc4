import matplotlib
import numpy as np
import pytest
from hypothesis import settings

from tests.oracles import REFERENCE

matplotlib.use("Agg")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture
def rng():
    return np.random.default_rng(20)


@pytest.fixture
def reference():
    if not REFERENCE.is_dir():
        pytest.skip("the outside reference data are not in ../shared/reference")
    return REFERENCE
