"""`distGB`, on real processes where `jas-mpi` is on the PATH."""

import shutil

import pytest

import jas

SYSTEM = "(x + 2y + 3)^4 - z, (y - 5z + 1)^4 - x, (7x + z - 2)^3 - y"
LAUNCHER = (
    "mpirun --allow-run-as-root --oversubscribe --mca btl self,vader --mca oob_tcp_if_include lo"
)


def test_it_says_what_to_install(monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(jas.UnableError, match="cargo install"):
        jas.parse(SYSTEM).distGB(2)


@pytest.mark.skipif(not shutil.which("jas-mpi"), reason="jas-mpi is not installed")
def test_it_gives_the_basis(monkeypatch):
    monkeypatch.setenv("JAS_MPIRUN", LAUNCHER)
    assert list(jas.parse(SYSTEM).distGB(2)) == list(jas.parse(SYSTEM).GB())
    hard = jas.parse(
        "(x + y + z + w + 1)^9 - x, (x - 2y + w)^9 - z^8, (y + 3z)^9 - w^7, x^9 - y z w"
    )
    with jas.settings(timeout=0.2), pytest.raises(jas.LimitError, match="time limit"):
        hard.distGB(2)
