"""Long work: the GIL, progress, limits and interruption."""

import multiprocessing
import signal
import sys
import threading
from math import prod

import pytest

import jas


def cyclic(n):
    ring = jas.Ring(f"GF(32003)[{','.join(f'x{i}' for i in range(n))}]")
    x = ring.gens * 2
    sums = [sum(prod(x[i : i + k]) for i in range(n)) for k in range(1, n)]
    return ring.ideal(sums, prod(ring.gens) - 1)


def test_ctrl_c_from_another_thread_stops_the_work():
    # A job in the background inherits an ignored SIGINT.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    ideal, working = cyclic(12), threading.Event()

    def interrupt():
        working.wait()
        signal.raise_signal(signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt), jas.settings(progress=lambda *_: working.set()):
        ideal.basis()
    assert ideal.ring.ideal(ideal.generators[:2]).dimension() == 10


def test_limits_leave_the_ideal_usable(capsys):
    ideal = cyclic(12)
    with pytest.raises(jas.LimitError, match="time"), jas.settings(timeout=0.5, progress=True):
        ideal.basis()
    assert ": " in capsys.readouterr().err
    with pytest.raises(jas.LimitError, match="memory"), jas.settings(max_memory=1000):
        ideal.basis()
    assert len(ideal) == 12


def test_an_exception_in_the_listener_stops_the_work():
    with pytest.raises(ZeroDivisionError), jas.settings(progress=lambda *_: 1 / 0):
        cyclic(12).basis()


def test_results_depend_on_neither_threads_nor_seed():
    with jas.settings(threads=3, seed=7):
        basis = cyclic(6).basis()
    assert basis == cyclic(6).basis() and len(basis) == 45


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
def test_work_goes_on_after_a_fork():
    degree = cyclic(7).degree()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(jas.Ideal.degree, [cyclic(7)]).get(120) == degree == 924
