import multiprocessing
import random
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import nbformat
import numpy as np
import pytest
import tqdm.auto
from nbclient import NotebookClient
from numpy.testing import assert_array_equal

import gsreg
from tests.waiting import PATIENCE


def draws(rng, size):
    return rng.standard_normal((size, 2))


def test_batches_are_bounded_and_independent():
    sizes = []
    rows = gsreg.simulate(lambda rng, size: sizes.append(size) or draws(rng, size), 2500)
    assert sizes == [1000, 1000, 500]
    assert rows.shape == (2500, 2) and len(np.unique(rows)) == 5000
    assert not np.isin(gsreg.simulate(draws, 2500, seed=1), rows).any()


def test_streams_are_numpys_spawned_ones():
    # Stored notebooks depend on these numbers, so the rule that makes them may never change.
    expected = [draws(rng, 1000) for rng in np.random.default_rng(7).spawn(2)]
    assert_array_equal(gsreg.simulate(draws, 2000, seed=7), np.vstack(expected))


SPAWNED = partial(ProcessPoolExecutor, mp_context=multiprocessing.get_context("spawn"))


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, SPAWNED])
@pytest.mark.parametrize("workers", [1, 3])
def test_executors_give_the_serial_numbers(pool, workers):
    run = partial(gsreg.simulate, lambda rng, size: rng.random(size), 3001, 5, batch_size=10)
    with pool(workers) as executor:
        assert_array_equal(run(executor=executor), run())


def test_dask_cluster_runs_an_experiment_from_a_notebook_cell():
    pytest.importorskip("distributed", reason="the dask extra is not installed")
    cell = """
import warnings, numpy as np, gsreg
from dask.distributed import Client, LocalCluster

def slopes(rng, size):
    return gsreg.coefficients(rng.random((size, n, 2)), rng.random((size, n)))

options = dict(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
with LocalCluster(**options) as cluster, Client(cluster) as client:
    for n in (10, 20):
        remote = gsreg.simulate(slopes, 5500, seed=3, executor=client.get_executor())
        print(np.array_equal(remote, gsreg.simulate(slopes, 5500, seed=3)))
    other = np.random.default_rng(1)
    with warnings.catch_warnings(record=True) as caught:
        gsreg.simulate(lambda _, size: other.random(size), 3000, executor=client.get_executor())
    print("other than its rng" in str(caught[0].message))
"""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell)])
    outputs = NotebookClient(notebook, timeout=PATIENCE).execute().cells[0].outputs
    printed = "".join(output.text for output in outputs if output.get("name") == "stdout")
    assert printed.split() == ["True"] * 3


def test_progress_shows_on_long_runs_only(monkeypatch, capsys):
    monkeypatch.setattr("gsreg.simulation.QUIET_SECONDS", PATIENCE)
    gsreg.simulate(draws, 10)
    assert capsys.readouterr().err == ""
    bar = tqdm.auto.tqdm
    monkeypatch.setattr(tqdm.auto, "tqdm", lambda **options: bar(**options | {"delay": 0}))
    gsreg.simulate(draws, 3000)
    assert "100%" in capsys.readouterr().err


def test_a_later_batch_is_not_truncated_to_the_first_ones_type():
    values = iter([1, 0.5])
    assert gsreg.simulate(lambda rng, size: [next(values)], 2, batch_size=1).tolist() == [1, 0.5]


@pytest.mark.parametrize("container", [lambda rows: rows, list], ids=["array", "list"])
@pytest.mark.parametrize("shape", [(4,), (2, 2)])
def test_a_masked_entry_becomes_nan(container, shape):
    rows = np.ma.masked_equal(np.reshape([1, -99, 3, 4], shape), -99)
    result = gsreg.simulate(lambda rng, size: container(rows), len(rows))
    assert type(result) is np.ndarray
    assert_array_equal(result, np.reshape([1, np.nan, 3, 4], shape))


def test_mistakes_are_explained():
    with pytest.raises(ValueError, match="must return 5 rows"):
        gsreg.simulate(lambda rng, size: rng.random((2, size)), 5)
    with pytest.raises(ValueError, match="changed shape"):
        gsreg.simulate(lambda rng, size: np.ones((size, size)), 3, batch_size=2)
    with pytest.raises(ValueError, match="replications must be a positive integer"):
        gsreg.simulate(draws, 0)
    with ThreadPoolExecutor(2) as executor, pytest.raises(ZeroDivisionError):
        gsreg.simulate(lambda rng, size: 1 / 0, 10**6, executor=executor)


@pytest.mark.parametrize("size", [2, 5])
def test_a_tuple_of_results_is_not_taken_for_rows(size):
    with pytest.raises(ValueError, match="column_stack"):
        gsreg.simulate(lambda rng, size: (rng.random(size), rng.random(size)), size)


@pytest.fixture(scope="module")
def processes():
    with SPAWNED(2) as executor:
        yield executor


def test_randomness_from_elsewhere_is_pointed_out(processes):
    other = np.random.default_rng(1)
    for experiment in (
        lambda rng, size: other.random(size),
        lambda rng, size: rng.random(size) + other.random(size) > 1,
        lambda rng, size: np.random.random(size),  # noqa: NPY002
        lambda rng, size: [random.random() for _ in range(size)],
    ):
        with pytest.warns(UserWarning, match="generator other than its rng"):
            gsreg.simulate(experiment, 3000, executor=processes)


def test_a_generator_seeded_inside_the_experiment_is_pointed_out():
    with pytest.warns(UserWarning, match="generator other than its rng"):
        gsreg.simulate(lambda rng, size: np.random.default_rng(0).random(size), 2000)


@pytest.mark.filterwarnings("error")
def test_sound_experiments_get_no_warning(processes):
    for experiment in (
        lambda rng, size: np.ones(size),
        lambda rng, size: np.arange(size) / 2,
        lambda rng, size: np.full(size, np.nan),
        lambda rng, size: rng.spawn(1)[0].random(size),
        lambda rng, size: rng.choice(["heads", "tails"], size),
    ):
        serial = gsreg.simulate(experiment, 2000)
        assert_array_equal(gsreg.simulate(experiment, 2000, executor=processes), serial)


def test_more_batches_than_are_handed_out_at_once():
    with ThreadPoolExecutor(2) as executor:
        rows = gsreg.simulate(draws, 2100, executor=executor, batch_size=1)
    assert_array_equal(
        rows, [rng.standard_normal(2) for rng in np.random.default_rng(0).spawn(2100)]
    )
