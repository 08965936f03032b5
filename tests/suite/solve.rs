//! Changes of order against the generic engine, and solutions against the points that they came from.

use jas_apps::Coordinate;
use jas_apps::prelude::*;

type Ring = PolyRing<DynRing>;

fn ring(text: &str, order: &str) -> Result<Ring> {
    jas_apps::io::reader().read_ring(text)?.with_order(order.parse()?)
}

fn ideal(name: &str, order: &str, generators: &str) -> Result<Ideal<DynRing>> {
    Ideal::parse(&ring(name, order)?, generators)
}

fn by(algorithm: Algorithm, ideal: &Ideal<DynRing>) -> Result<Basis<DynRing>> {
    Basis::of_polynomials(ideal.ring(), &ideal.generators(), &Options::new().algorithm(algorithm))
}

fn rational(text: &str) -> Rational {
    QQ.parse(text).unwrap()
}

fn table(name: &str, generators: &str, options: &SolveOptions) -> Result<Vec<String>> {
    let text = ideal(name, "degrevlex", generators)?.solve_with(options)?.to_string();
    Ok(text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect())
}

#[test]
fn every_route_gives_the_same_basis() -> Result<()> {
    let mut random = Random::new(7);
    let fields = ["GF(2)", "GF(32003)", "GF(2305843009213693951)", "QQ", "GF(3^2)"];
    let orders = ["lex", "lex(z,x,y)", "lex(x) * degrevlex(y,z)", "weights(0,3,1) * lex"];
    let mut finite = 0;
    for round in 0..120 {
        let ring = ring(&format!("{}[x,y,z]", fields[round % 5]), orders[round % 4])?;
        let monomials = [[0, 0, 0], [1, 0, 1]].map(|e| Monomial::from(e.to_vec())).to_vec();
        let module = match round % 7 {
            0 => FreeModule::new(&ring, 2)?,
            1 => FreeModule::new(&ring, 2)?.with_order(ModuleOrder::PositionOverTerm)?,
            2 => FreeModule::new(&ring, 2)?.with_order(ModuleOrder::Schreyer(monomials))?,
            _ => FreeModule::from(&ring),
        };
        let (rank, mut generators) = (module.rank(), Vec::new());
        let count = if round % 3 == 0 { 2 } else { 3 * rank };
        for i in 0..count {
            let entry = |component: usize| {
                let power = ring.variables()[i % 3].pow(2)?;
                let power = if component == i / 3 { power } else { ring.zero() };
                power.try_add(&ring.random_polynomial(3, 4 / rank, 1, 0.4, &mut random)?)
            };
            generators.push(module.vector((0..rank).map(entry).collect::<Result<Vec<_>>>()?)?);
        }
        let by = |algorithm| {
            Basis::of_vectors(&module, &generators, &Options::new().algorithm(algorithm))
        };
        // The direct route is out of reach on some of these, but not in the small prime fields.
        let is_direct = rank == 1 && round % 5 < 2;
        let wanted = by(if is_direct { Algorithm::Buchberger } else { Algorithm::Hilbert })?;
        for generator in &generators {
            assert_eq!(wanted.vector_normal_form(generator)?, module.zero());
        }
        let wanted = wanted.vectors();
        for algorithm in
            [Algorithm::Automatic, Algorithm::Walk, Algorithm::Hilbert, Algorithm::Fglm]
        {
            let found = match Context::new().certify(round % 2 == 0).run(|| by(algorithm)) {
                Err(error) if algorithm == Algorithm::Fglm => {
                    assert_eq!(error.kind(), ErrorKind::Undefined);
                    assert_eq!(Submodule::new(&module, wanted.clone())?.colength()?, None);
                    continue;
                }
                found => found?,
            };
            finite += usize::from(algorithm == Algorithm::Fglm);
            assert_eq!(found.vectors(), wanted, "{algorithm:?} on {generators:?} in {module:?}");
            assert!(found.is_proved() || round % 2 == 1);
        }
    }
    assert!(finite > 40);
    Ok(())
}

#[test]
fn fglm_agrees_with_the_walk_beyond_one_panel() -> Result<()> {
    let cyclic =
        "a+b+c+d+e, ab+bc+cd+de+ea, abc+bcd+cde+dea+eab, abcd+bcde+cdea+deab+eabc, abcde-1";
    let shaped = "a^3+bc-1, b^3+cd+a, c^2+ae+2, d^2+a+b+e, e^2+ab+c-d";
    for (field, system) in [("GF(3)", cyclic), ("GF(2147483647)", cyclic), ("GF(32003)", shaped)] {
        let ideal = ideal(&format!("{field}[a,b,c,d,e]"), "lex", system)?;
        let found = by(Algorithm::Fglm, &ideal)?.polynomials();
        assert_eq!(found, by(Algorithm::Walk, &ideal)?.polynomials());
    }
    Ok(())
}

#[test]
fn the_walk_takes_weights_near_the_limit() -> Result<()> {
    let order = "weights(4611686018427387904,4611686018427387903,0) * lex";
    let ideal = ideal("GF(101)[x,y,z]", order, "x y - z^3, y^3 - x z^2 - 1")?;
    let wanted = by(Algorithm::Buchberger, &ideal)?.polynomials();
    assert_eq!(by(Algorithm::Walk, &ideal)?.polynomials(), wanted);
    Ok(())
}

#[test]
fn the_conversions_of_the_oscar_manual() -> Result<()> {
    let system = "a+b+c+d+e, ab+bc+cd+ae+de, abc+bcd+abe+ade+cde, bcd+abce+abde+acde+bcde, abcde-1";
    let basis = by(Algorithm::Fglm, &ideal("QQ[a,b,c,d,e]", "lex", system)?)?;
    assert_eq!(basis.len(), 8);
    assert!(basis.polynomials()[0].to_string().starts_with("e^61"));

    let system = "-3a^2+2fb+3fd, (3gb+3ge)a-3fcb, -3g^2 a^2-c b^2 a-g^2 fe-g^4, ea-fb-dc";
    let blocks = "degrevlex(a,b,c) * degrevlex(d,e,f,g)";
    let wide = ideal("GF(32003)[a,b,c,d,e,f,g]", blocks, system)?;
    assert_eq!(by(Algorithm::Hilbert, &wide)?.len(), 296);

    let system = "x^2 y+169y^21+151x y z^10, 6x^2 y^4+x z^14+3z^24, \
                  11x^3+5x y^10 z^10+2y^20 z^10+y^10 z^20";
    let weighted = ideal("GF(32003)[x,y,z]", "lex", system)?;
    let basis = by(Algorithm::Hilbert, &weighted)?;
    assert_eq!(basis.len(), 40);
    let numerator = [(75, -1), (54, 1), (51, 1), (45, 1), (30, -1), (24, -1), (21, -1), (0, 1)];
    let told = Options::new().algorithm(Algorithm::Hilbert).ecart([10, 1, 1]);
    let told = told.hilbert_numerator(numerator);
    let same = Basis::of_polynomials(weighted.ring(), &weighted.generators(), &told)?;
    assert_eq!(same.polynomials(), basis.polynomials());
    Ok(())
}

#[test]
fn what_does_not_apply_says_why() -> Result<()> {
    let message = |result: Result<_>| result.map(|_: Basis<_>| ()).unwrap_err().to_string();
    assert!(message(by(Algorithm::Fglm, &ideal("QQ[x,y]", "lex", "xy - 1")?)).contains("is 1"));
    assert!(message(by(Algorithm::Walk, &ideal("ZZ[x,y]", "lex", "2x")?)).contains("field"));
    assert!(message(by(Algorithm::Hilbert, &ideal("QQ[x]", "neglex", "x")?)).contains("global"));
    for name in ["QQ[x,y,z]", "GF(5)[x,y,z]"] {
        let error = ideal(name, "lex", "xy - 1")?.solve().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Undefined);
        assert!(error.to_string().contains("dimension 2"));
        assert_eq!(ideal(name, "lex", "xy - 1, x")?.solve()?.to_string(), "no solutions");
    }
    Ok(())
}

#[test]
fn ideals_of_points_are_intersections() -> Result<()> {
    let mut random = Random::new(1);
    for round in 0..24 {
        let name = ["QQ[x,y,z]", "GF(3)[x,y,z]", "QQ(a)[x,y,z]"][round % 3];
        let ring = ring(name, ["lex", "degrevlex"][round % 2])?;
        let field = ring.coefficients();
        let last = field.parse("a").unwrap_or(field.one());
        let mut draw = || field.integer(random.below(4));
        let points: Vec<_> = (0..round / 4).map(|_| [draw(), draw(), last.clone()]).collect();
        let (mut affine, mut projective) = (Ideal::unit(&ring), Ideal::unit(&ring));
        for [x, y, z] in &points {
            affine = affine.intersection(&Ideal::parse(&ring, &format!("x={x}, y={y}, z={z}"))?)?;
            let line = format!("({z})*x = ({x})*z, ({z})*y = ({y})*z");
            projective = projective.intersection(&Ideal::parse(&ring, &line)?)?;
        }
        let found = Ideal::of_affine_points(&ring, points.clone())?;
        assert_eq!(found.generators(), affine.basis()?.polynomials());
        let found = Ideal::of_projective_points(&ring, points)?;
        assert_eq!(found.generators(), projective.basis()?.polynomials());
    }
    Ok(())
}

#[test]
fn known_points_come_back() -> Result<()> {
    let mut random = Random::new(2);
    for round in 0..30 {
        let name = ["QQ[x,y]", "QQ[x,y]", "GF(7)[x,y]"][round % 3];
        let ring = ring(name, "degrevlex")?;
        let (mut system, mut wanted) = (Ideal::unit(&ring), Vec::new());
        for _ in 0..=round / 6 {
            let mut draw = || {
                let text = format!("{}/3 + {}/10^30", random.below(3) as i64 - 1, random.below(2));
                ring.coefficients().parse(&text)
            };
            let point = vec![draw()?, draw()?];
            if wanted.iter().all(|(other, _)| *other != point) {
                let maximal = Ideal::of_affine_points(&ring, [point.clone()])?;
                let power = [1, 1, 2, 3][random.below(4) as usize];
                system = system.intersection(&maximal.power(power)?)?;
                wanted.push((point, Integer::from(power * (power + 1) / 2)));
            }
        }
        let certify = round % 2 == 0;
        let solutions = Context::new().certify(certify).run(|| system.solve())?;
        assert_eq!(solutions.is_proved(), certify);
        assert_eq!(*solutions.count(), Integer::from(wanted.len()));
        assert_eq!(solutions.points().len(), wanted.len());
        for (point, multiplicity) in &wanted {
            let matches = |found: &Solution<_>| {
                let exact = found.coordinates().iter().map(Coordinate::exact);
                exact.eq(point.iter().map(Some)) && found.multiplicity() == multiplicity
            };
            assert!(solutions.points().iter().any(matches), "{point:?} is not among {solutions}");
        }
    }
    Ok(())
}

#[test]
fn intervals_hold_close_irrational_roots() -> Result<()> {
    // The squares are 2, 2 + 10^-30, 10^-41, 2 · 10^40 and 3 to 20.
    let mut squares = ["2", "2 + 1e-30", "1e-41", "2e40"].map(rational).to_vec();
    squares.extend((3..=20).map(Rational::from));
    let factors: Vec<_> = squares.iter().map(|q| format!("(x^2 - {q})")).collect();
    squares.sort();
    let system = ideal("QQ[x]", "lex", &factors.join("*"))?;
    let solutions = system.solve_with(&SolveOptions::new().digits(50))?;
    assert_eq!(solutions.points().len(), 2 * squares.len());
    for (solution, square) in solutions.points()[squares.len()..].iter().zip(&squares) {
        let x = &solution.coordinates()[0];
        let (lower, upper) = x.real_part().map(|part| (part.lower(), part.upper())).unwrap();
        assert!(lower * lower <= *square && *square <= upper * upper);
        assert!((upper - lower) * rational("1e50") < *lower);
        assert_eq!(x.exact().is_some(), [4, 9, 16].map(Rational::from).contains(square));
    }
    Ok(())
}

#[test]
fn chebyshev_polynomials_have_their_cosines() -> Result<()> {
    let ring = ring("QQ[x]", "lex")?;
    let (twice, mut pair) = (ring.parse("2x")?, [ring.one(), ring.parse("x")?]);
    for _ in 1..150 {
        pair = [pair[1].clone(), &twice * &pair[1] - &pair[0]];
    }
    let solutions = Ideal::new(&ring, [pair[1].clone()])?.solve()?;
    assert_eq!(solutions.points().len(), 150);
    for (k, solution) in solutions.points().iter().enumerate() {
        let found: f64 = solution.coordinates()[0].decimal().parse().unwrap();
        assert!((found + ((k as f64 + 0.5) * std::f64::consts::PI / 150.0).cos()).abs() < 1e-14);
    }
    Ok(())
}

#[test]
fn a_grid_needs_a_separating_form() -> Result<()> {
    let system = ideal("QQ[x,y,z]", "lex", "x^5 = 4x, y^4 = 1, (z - x)^4 = 3")?;
    let solutions = Context::new().certify(true).run(|| system.solve())?;
    assert_eq!((solutions.count(), solutions.points().len()), (&Integer::from(80), 12));
    let first = solutions.points()[0].coordinates().iter().map(Coordinate::decimal);
    assert!(first.eq(["-1.41421356237310", "-1", "-2.73028757532559"]));
    Ok(())
}

#[test]
fn complex_solutions_are_all_found() -> Result<()> {
    let options = SolveOptions::new().complex(true).digits(5);
    let wanted =
        ["3 solutions, 1 real", "x y", "1 2", "-0.50000 - 0.86603*i 2", "-0.50000 + 0.86603*i 2"];
    assert_eq!(table("QQ[x,y]", "x^3 = 1, y = 2", &options)?, wanted);

    let system = ideal("QQ[x,y]", "lex", "x (x^2 + 1) (x^2 + 1 + 1e-30) (x^41 - 2), y^2 = x + 3")?;
    let solutions = system.solve_with(&options.digits(40))?;
    assert_eq!(solutions.points().len(), 92);
    let mut texts = std::collections::HashSet::new();
    for solution in solutions.points() {
        let [[a, b], [c, d]] = [0, 1].map(|v| {
            let coordinate = &solution.coordinates()[v];
            [coordinate.real_part(), coordinate.imaginary_part()].map(|p| p.unwrap().midpoint())
        });
        let errors = [&c * &c - &d * &d - a - Rational::from(3), Rational::from(2) * c * d - b];
        assert!(errors.iter().all(|error| error.abs() < rational("1e-38")));
        let decimals: Vec<_> = solution.coordinates().iter().map(Coordinate::decimal).collect();
        assert!(texts.insert(decimals));
    }
    Ok(())
}

#[test]
fn tables_show_exact_values_and_multiplicities() -> Result<()> {
    let options = SolveOptions::new().digits(4);
    let found = table("QQ[x,y,z]", "x^2, (y^2 - 2e-20)(3y - 1e6)^2, z = x y", &options)?;
    let head = ["3 solutions (8 with multiplicities), 3 real", "x y z multiplicity"];
    assert_eq!(found[..2], head);
    assert_eq!(found[2..], ["0 -1.414e-10 0 2", "0 1.414e-10 0 2", "0 1000000/3 0 4"]);
    // No linear form over GF(2) tells these apart.
    let found = table("GF(2)[x,y]", "(x^2 + x)(x^2 + x + 1), y^4 + y^2", &options)?;
    assert_eq!(found[0], "8 solutions (16 with multiplicities), 4 in GF(2)");
    assert_eq!(found[2..], ["0 0 2", "0 1 2", "1 0 2", "1 1 2"]);
    assert_eq!(table("GF(2^2)[x]", "x^5 + x^2", &options)?.len(), 6);
    Ok(())
}

crate::tuning::also_eagerly!(
    every_route_gives_the_same_basis,
    known_points_come_back,
    a_grid_needs_a_separating_form
);
