"""What notebooks show."""

from xml.etree import ElementTree

from jas import Ring, Staircase


def test_latex():
    ring = Ring("QQ(a)[x_1,alpha,my_name]")
    f = ring("(a + 1)/(2a) x_1^10 - alpha my_name/3")
    assert f.latex().endswith(r"x_{1}^{10} - \frac{1}{3} {\alpha} \mathit{my\_name}")
    assert f._repr_latex_().startswith(r"$\frac{")
    assert ring._repr_latex_() == r"$\mathbb{Q}(a)[x_{1},{\alpha},\mathit{my\_name}]$"
    assert ring.ideal()._repr_latex_() == r"$\left\langle 0\right\rangle$"


def test_huge_objects_are_abbreviated():
    ring = Ring("ZZ[x,y]")
    f = ring("(x + 3y)^300")
    ideal = ring.ideal([f] * 100)
    assert len(repr(f)) < 3000 < len(str(f))
    assert max(len(repr(ideal)), len(ideal._repr_latex_())) < 40_000
    assert repr(f).endswith(" + ...")


def test_betti_tables():
    table = Ring("QQ[x,y]").ideal("x^2, y^2").betti_table()
    rows = [[cell.text for cell in row] for row in ElementTree.fromstring(table._repr_html_())]
    assert rows[1] == ["total", "1", "2", "1"]
    assert rows[3] == ["1", "·", "2", "·"]


def test_staircases():
    picture = Ring("QQ[x,y]").ideal("x^3, x*y, y^1000000000").staircase()
    assert picture.corners == [(0, 10**9), (1, 1), (3, 0)]
    assert len(picture._repr_svg_()) < 3000
    drawn = ElementTree.fromstring(Staircase(("<a>", "&"), [(0, 0)]).svg())
    assert [element.text for element in drawn][-2:] == ["<a>", "&"]
