import matplotlib
import numpy as np
import pytest
from hypothesis import HealthCheck, settings
from playwright.sync_api import expect

from tests.oracles import REFERENCE
from tests.waiting import PATIENCE_MS

matplotlib.use("Agg")
expect.set_options(timeout=PATIENCE_MS)
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=60,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture
def rng():
    return np.random.default_rng(20)


@pytest.fixture
def reference():
    if not REFERENCE.is_dir():
        pytest.skip("the outside reference data are not in ../shared/reference")
    return REFERENCE
