//! Comprehensive Gröbner systems, against bases computed for each value of the parameters.

use jas_apps::Branch;
use jas_apps::prelude::*;

use crate::tuning::also_eagerly;

type Ring = PolyRing<DynRing>;
type Poly = Polynomial<DynRing>;

fn ring(text: &str) -> Result<Ring> {
    jas_apps::io::reader().read_ring(text)
}

fn branches(name: &str, generators: &str) -> Result<Vec<Branch<DynRing>>> {
    Ideal::parse(&ring(name)?, generators)?.comprehensive_system()
}

fn summaries(name: &str, generators: &str) -> Result<Vec<String>> {
    Ok(branches(name, generators)?.iter().map(ToString::to_string).collect())
}

/// Polynomials of any ring, by way of their text.
fn read(ring: &Ring, all: &[impl ToString]) -> Result<Vec<Poly>> {
    all.iter().map(|f| ring.parse(&f.to_string())).collect()
}

/// A system in x and y with the parameters a and b.
struct Problem {
    /// All four names as variables.
    flat: Ring,
    special: Ring,
    generators: Vec<Poly>,
    branches: Vec<Branch<DynRing>>,
}

impl Problem {
    fn draw(field: &str, order: &str, random: &mut Random) -> Result<Self> {
        let flat = ring(&format!("{field}[x,y,a,b]"))?;
        let mut pick =
            |options: &[&'static str]| options[random.below(options.len() as u64) as usize];
        let mut term = || {
            let coefficient = pick(&["1", "-1", "2", "a", "b", "(a - 1)", "(a + b)", "a*b"]);
            format!("{coefficient}*{}", pick(&["1", "x", "y", "x*y", "x^2", "y^2"]))
        };
        let mut sum = || format!("{} + {} + {}", term(), term(), term());
        let mut texts = vec![sum(), sum(), sum()];
        texts.truncate(1 + random.below(3) as usize);

        let nested = ring(&format!("{field}[a,b][x,y]"))?.with_order(order.parse()?)?;
        let branches = Ideal::new(&nested, read(&nested, &texts)?)?.comprehensive_system()?;
        let special = ring(&format!("{field}[x,y]"))?.with_order(order.parse()?)?;
        Ok(Self { generators: read(&flat, &texts)?, flat, special, branches })
    }

    fn at(&self, all: &[impl ToString], point: &[Poly; 2]) -> Result<Vec<Poly>> {
        let values = [("a", point[0].clone()), ("b", point[1].clone())];
        let special = |f: Poly| f.substitute(&values)?.to_ring(&self.special);
        read(&self.flat, all)?.into_iter().map(special).collect()
    }

    /// Small numbers, and points where the equations of a branch hold.
    fn points(&self) -> Result<Vec<[Poly; 2]>> {
        let grid = (-2..=2).flat_map(|a| (-2..=2).map(move |b| [a, b]));
        let mut points: Vec<_> = grid.map(|point| point.map(|n| self.flat.integer(n))).collect();
        for branch in &self.branches {
            for cut in ["0", "a - 3", "b - 4"] {
                let mut equations = read(&self.flat, branch.zero())?;
                equations.extend(self.flat.parse_each(["x", "y", cut])?);
                let Ok(found) = Ideal::new(&self.flat, equations)?.solve() else { continue };
                for point in found.points() {
                    if let [Some(a), Some(b)] = [2, 3].map(|i| point.coordinates()[i].exact()) {
                        points.push([self.flat.constant(a)?, self.flat.constant(b)?]);
                    }
                }
            }
        }
        Ok(points)
    }

    fn check_at(&self, point: &[Poly; 2]) -> Result<()> {
        let place = format!("{:?} at {point:?} in {:?}", self.generators, self.special);
        let mut holding = Vec::new();
        for branch in &self.branches {
            let vanish = |all: &[_]| Ok::<_, Error>(self.at(all, point)?.iter().all(Poly::is_zero));
            if vanish(branch.zero())? && !vanish(&branch.nonzero()?)? {
                holding.push(branch);
            }
        }
        let [branch] = holding[..] else { panic!("{} branches hold for {place}", holding.len()) };

        let direct = Ideal::new(&self.special, self.at(&self.generators, point)?)?;
        let claimed = self.at(branch.generators(), point)?;
        let leading = |all: &[Poly]| all.iter().map(Poly::leading_monomial).collect::<Vec<_>>();
        assert_eq!(leading(&claimed), leading(branch.generators()), "{place}");
        assert_eq!(leading(&claimed), leading(&direct.basis()?.polynomials()), "{place}");
        assert!(direct.includes(&*Ideal::new(&self.special, claimed)?)?, "{place}");
        assert_eq!(branch.dimension(), direct.dimension()?, "{place}");
        assert_eq!(branch.count_with_multiplicities(), direct.colength()?.as_ref(), "{place}");
        Ok(())
    }

    fn is_empty(&self, branch: &Branch<DynRing>) -> Result<bool> {
        let equations = Ideal::new(&self.flat, read(&self.flat, branch.zero())?)?;
        for f in read(&self.flat, &branch.nonzero()?)? {
            if !equations.radical_contains(&f)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

#[test]
fn a_branch_specialises_to_the_basis_computed_directly() -> Result<()> {
    let mut random = Random::new(23);
    let mut special_branches = 0;
    for round in 0..36 {
        let field = ["QQ", "GF(5)", "GF(2)"][round % 3];
        let order = ["degrevlex", "lex", "lex(y,x)", "weights(1,3) * lex"][round % 4];
        let problem = Problem::draw(field, order, &mut random)?;

        for point in problem.points()? {
            problem.check_at(&point)?;
        }
        for branch in &problem.branches {
            assert!(!problem.is_empty(branch)?, "{branch} for {:?}", problem.generators);
            special_branches += usize::from(!branch.zero().is_empty());
        }
    }
    assert!(special_branches > 100, "only {special_branches}");
    Ok(())
}

#[test]
fn the_quadratic_has_its_four_cases() -> Result<()> {
    for name in ["QQ[a,b,c][x]", "ZZ[a,b,c][x]", "QQ(t)[a][b,c][x]", "QQ[s]/(s^2 - 2)[a,b,c][x]"] {
        let counts: Vec<_> = summaries(name, "a x^2 + b x + c")?;
        let [general, linear, none, all] = &counts[..] else { panic!("{counts:?} in {name}") };
        assert_eq!(general, "where a != 0: 2 solutions");
        assert_eq!(linear, "where a = 0, b != 0: 1 solution");
        assert!(none.ends_with("c != 0: no solutions"), "{none}");
        assert!(all.ends_with("solutions of dimension 1"), "{all}");
    }
    Ok(())
}

#[test]
fn parameters_may_have_relations() -> Result<()> {
    let on_circle = summaries("QQ[c,s]/(c^2 + s^2 - 1)[x]", "c x, s x")?;
    assert!(on_circle.iter().all(|branch| branch.ends_with("1 solution")), "{on_circle:?}");

    let tower = "QQ[s]/(s^2 - 2)[t]/(t^2 - s)[a][x]";
    let [general, special] = &branches(tower, "(a - t^3) x - s")?[..] else { panic!("two") };
    assert_eq!((general.dimension(), special.dimension()), (Some(0), None));
    let a_minus_cube = ring(tower)?.coefficients().parse("a - t^3")?;
    assert!(special.zero().iter().all(|f| f.try_div(&a_minus_cube).is_ok()));
    Ok(())
}

#[test]
fn trivial_systems_have_one_branch() -> Result<()> {
    assert_eq!(summaries("QQ[a][x]", "0")?, ["everywhere: solutions of dimension 1"]);
    assert_eq!(summaries("QQ[a][x]", "a, a - 1")?, ["everywhere: no solutions"]);
    assert_eq!(branches("QQ[a][x]", "x^2 - a")?[0].nonzero()?[0].to_string(), "1");
    Ok(())
}

#[test]
fn rings_without_parameters_are_refused() {
    for name in ["QQ[x]", "QQ(a)[x]", "ZZ[x]", "ZZ/6[a][x]", "QQ[s]/(s^2 - 2)[x]"] {
        assert_eq!(branches(name, "x").unwrap_err().kind(), ErrorKind::Unable, "{name}");
    }
}

also_eagerly!(a_branch_specialises_to_the_basis_computed_directly);
