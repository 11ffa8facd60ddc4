"""Run a Monte Carlo experiment in batches, here or on any executor, with the same numbers."""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Experiment = Callable[["np.random.Generator", int], Any]
Batch = tuple["np.random.SeedSequence", int]
IN_FLIGHT = 256  # Batches handed out at once: enough for a cluster, few enough for memory.


def simulate(
    experiment: Experiment,
    replications: int,
    seed: int = 0,
    executor: "Executor | None" = None,
    *,
    batch_size: int = 1000,
) -> np.ndarray:
    """Join the rows of `experiment(rng, size)`, which returns one row per replication.

    Each batch has a random stream of its own, so the result depends on `seed` and `batch_size`
    but not on the executor or its number of workers. A long run shows a progress bar.
    """
    from tqdm.auto import tqdm

    for name, count in (("replications", replications), ("batch_size", batch_size)):
        if not isinstance(count, Integral) or count < 1:
            raise ValueError(f"{name} must be a positive integer, such as 10_000, not {count!r}.")
    entropy = np.random.SeedSequence(seed).entropy
    batches = (
        (np.random.SeedSequence(entropy, spawn_key=(i,)), min(batch_size, replications - start))
        for i, start in enumerate(range(0, replications, batch_size))
    )
    done = 0
    bar = tqdm(total=replications, unit=" replications", unit_scale=True, delay=3)
    with bar, closing(_in_order(experiment, batches, executor)) as results:
        for rows in results:
            if done == 0:
                joined = np.empty((replications, *rows.shape[1:]), rows.dtype)
            if rows.shape[1:] != joined.shape[1:]:
                raise ValueError(f"Rows changed shape from {joined.shape[1:]} to {rows.shape[1:]}.")
            joined = joined.astype(np.result_type(joined, rows), copy=False)
            joined[done : done + len(rows)] = rows
            done += len(rows)
            bar.update(len(rows))
    return joined


def _run(experiment: Experiment, seed: "np.random.SeedSequence", size: int) -> np.ndarray:
    rows = np.asarray(experiment(np.random.default_rng(seed), size))
    if rows.shape[:1] != (size,):
        raise ValueError(
            f"experiment(rng, {size}) must return {size} rows, one per replication, "
            f"but its result has shape {rows.shape}."
        )
    return rows


def _in_order(
    experiment: Experiment, batches: Iterable[Batch], executor: "Executor | None"
) -> Generator[np.ndarray, None, None]:
    if executor is None:
        yield from (_run(experiment, *batch) for batch in batches)
        return
    pending: deque[Future] = deque()
    portable = _Portable(experiment)
    try:
        for batch in batches:
            pending.append(executor.submit(_run, portable, *batch))
            if len(pending) == IN_FLIGHT:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


class _Portable:
    """Lets a lambda, or a function from a notebook cell, travel to another process."""

    def __init__(self, experiment: Experiment) -> None:
        self.experiment = experiment

    def __call__(self, rng: "np.random.Generator", size: int) -> Any:
        return self.experiment(rng, size)

    def __reduce__(self) -> tuple[Any, ...]:
        import cloudpickle

        return cloudpickle.loads, (cloudpickle.dumps(self.experiment),)
