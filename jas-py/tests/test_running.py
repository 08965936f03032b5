"""Long work: the GIL, progress, limits and interruption."""

import multiprocessing
import pickle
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


def test_limits_may_be_floats():
    with jas.settings(max_memory=8e9, timeout=float("inf"), kernel="portable"):
        assert cyclic(4).dimension() == 1
    with pytest.raises(jas.InputError, match="kernel"), jas.settings(kernel="gpu"):
        cyclic(4)


def test_a_basis_tells_of_its_computation():
    notes = []
    with jas.settings(verbose=notes.append):
        basis = cyclic(5).basis()
    assert "F4" in basis.route and basis.is_reduced and not basis.is_truncated
    assert any(basis.route in note for note in notes) and len(notes) > len(basis.steps) > 3
    assert all(step.new <= step.rank <= min(step.rows, step.columns) for step in basis.steps)

    copy = pickle.loads(pickle.dumps(basis))
    assert (copy, copy.steps) == (list(basis), basis.steps)


def test_a_truncated_basis_says_so():
    ideal = cyclic(5).homogenization("h")
    whole, part = ideal.basis(), ideal.basis(max_degree=5)
    assert part.is_truncated and part == [f for f in whole if f.degree() <= 5] != whole
    assert not ideal.basis(max_degree=100).is_truncated


def test_a_checkpoint_keeps_the_steps_of_stopped_work(tmp_path):
    path, notes = tmp_path / "run.ckpt", []
    expected = cyclic(6).basis()

    # The first steps of a truncated run are those of the whole one.
    with pytest.raises(KeyboardInterrupt), jas.settings(checkpoint=path, checkpoint_interval=60):
        done = cyclic(6).basis(max_degree=7).steps
        raise KeyboardInterrupt
    with jas.settings(checkpoint=path, verbose=notes.append):
        resumed = cyclic(6).basis()
        with pytest.raises(jas.InputError, match="using it"), jas.settings(checkpoint=path):
            pass
    assert resumed == expected and "resuming" in notes[0]
    assert done and len(resumed.steps) < len(expected.steps)


def test_a_foreign_file_is_no_checkpoint(tmp_path):
    path = tmp_path / "thesis.tex"
    path.write_text("three years of work\n" * 10)
    with pytest.raises(jas.InputError, match="checkpoint"), jas.settings(checkpoint=path):
        pass
    assert path.read_text() == "three years of work\n" * 10


def test_a_trace_is_replayed_modulo_another_prime():
    trace = jas.Trace(jas.Ring("GF(65521)[x,y]").ideal("x^2 + y^2 - 1234, x y - 3"))
    other = jas.Ring("GF(32003)[x,y]").ideal("x^2 + y^2 - 10, x y - 5")
    replayed = trace.replay(other)
    assert replayed == other.basis() and "Replay" in replayed.route and not replayed.is_proved
    with pytest.raises(jas.UnableError, match="prime field"):
        jas.Trace(jas.Ring("QQ[x]").ideal("x"))
