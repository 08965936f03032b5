//! The text of every command reads back as the object that the library computes.

use jas_apps::io;
use jas_apps::prelude::*;

use crate::{shell, text};

type Module = Submodule<DynRing>;
type Oracle = fn(&Module) -> Result<Vec<Module>>;

/// Each has the variables x and y.
const INPUTS: [&str; 18] = [
    "ring: QQ[x,y,z]\nmodulo: x*y - z^2\nx^2, x*y, y^3",
    "ring: GF(7)[x,y]\nmodulo: x^2*y\nrank: 2\n[x, y], [y^2, x^2]",
    "ring: QQ[x,y,z]\nrelations: exterior\nx*y + y*z",
    "ring: QQ[x,y,z]\nx^2, y^3, x*y*z",
    "ring: QQ[x,y]\norder: lex(y,x)\nx^2 - 1/4, -2(y - x)^2",
    "ring: QQ[x,y]\n[]",
    "ring: GF(7)[x,y]\n1",
    "ring: GF(3^2)[x,y]\norder: wdegrevlex(x:2,y:3)\n(a + 1)*x^3 - y^2, x*y",
    "ring: QQ(t)[x,y]\norder: weights(1,0) * deglex\n(x^2 - t)/(t + 1), -x*y/t",
    "ring: ZZ/12[x,y]\n4x^2 - y, 3y",
    "ring: Product(QQ, GF(5))[x,y]\n<1, -2>*x^2 + y",
    "ring: QQ[x,y]\norder: negdegrevlex\nx^2 - y^3, x*y - x^4",
    "ring: QQ[x,y]\norder: lex(x) * neglex(y)\nx*y - y^2",
    "ring: QQ[x,y,D]\nrelations: D*y = y*D + 1\nx - y*D, D^2",
    "ring: QQ[x,y]\ndegrees: -3\n[x^2], [y]",
    "ring: QQ[x,y]\ndegrees: 1, 2\nmodule-order: pot\n[x^2, y], [0, x], [y^2, 0]",
    "ring: QQ[x,y]\nmodule-order: schreyer(y, x^2)\n[x^2, y], [y, 1]",
    "ring: ZZ[x,y]\n[0, 2x], [-2x, 0]",
];

/// The commands whose text is no list of generators.
const OTHERS: &str = "is-gb contains equal is-prime is-primary is-radical dim hilbert \
    depth projective-dimension regularity analytic-spread solve rur varopt save completions man help";

/// The file `a` is the input.
const COMMANDS: &[(&str, Oracle)] = &[
    ("expand a", |m| Ok(vec![m.clone()])),
    ("factor a", |m| one(ideal(m)?)),
    ("gb a", |m| one(m.clone())),
    ("gb a --cofactors", |m| one(m.clone())),
    ("gb a --leading", leading_monomials),
    ("interreduce a", |m| one(m.clone())),
    ("minimal-generators a", |m| one(m.clone())),
    ("nf a 'x*y - 1'", |m| element(m, ideal(m)?.normal_form(&m.ring().parse("x*y - 1")?)?)),
    ("divide a 0", |m| element(m, m.ring().zero())),
    ("sum a a", |m| one(m.clone())),
    ("intersect a a", |m| one(m.clone())),
    ("product a x", |m| one(m.product(&x(m)?)?)),
    ("product x a", |m| one(m.product(&x(m)?)?)),
    ("direct-sum a a", |m| one(m.direct_sum(m)?)),
    ("direct-sum x a", |m| one(x(m)?.direct_sum(m)?)),
    ("quotient a x", |m| one(m.quotient(&x(m)?)?)),
    ("saturate a x", |m| one(m.saturation(&x(m)?)?)),
    ("power a 2", |m| one(ideal(m)?.power(2)?)),
    ("annihilator a", |m| one(m.annihilator()?)),
    ("eliminate a x", |m| one(m.eliminate(["x"])?)),
    ("eliminate a x,y", |m| one(m.eliminate(["x", "y"])?)),
    ("eliminate a x --keep-ring", |m| one(m.eliminate_in_ring(["x"])?)),
    ("inverse a 'x + 1'", |m| principal(ideal(m)?.inverse(&m.ring().parse("x + 1")?)?)),
    ("syz a", |m| one(m.syzygies()?)),
    ("tangent-cone a", |m| one(m.tangent_cone()?)),
    ("tangent-cone a --by-order", |m| one(m.initial_forms()?)),
    ("homogenize a h", |m| one(ideal(m)?.homogenization("h")?)),
    ("resolve a --length 3", resolution),
    ("monomial-basis a", |m| one(Module::new(m.module(), m.monomial_basis()?)?)),
    ("border-basis a", |m| one(Module::new(m.module(), m.border_basis()?)?)),
    ("minimal-polynomial a x", |m| {
        principal(ideal(m)?.minimal_polynomial(&m.ring().variable("x")?, "T")?)
    }),
    ("gcd a", |m| {
        principal(ideal(m)?.generators().iter().try_fold(m.ring().zero(), |g, f| g.gcd(f))?)
    }),
    ("radical a", |m| one(m.radical()?)),
    ("equidim a", |m| one(m.equidimensional_hull()?)),
    ("symbolic-power a 2", |m| one(ideal(m)?.symbolic_power(2)?)),
    ("primes a", |m| components(m.minimal_primes()?, &m.ring().into())),
    ("split a", |m| components(ideal(m)?.split()?, &m.ring().into())),
    ("primary a", |m| {
        components(m.primary_decomposition()?.iter().map(|c| c.primary().clone()), m.module())
    }),
    ("triangular a", |m| {
        let systems = ideal(m)?.triangular_systems()?;
        components(systems.iter().map(|system| system.prime().clone()), &m.ring().into())
    }),
    ("determinant a", |m| principal(m.matrix()?.determinant()?)),
    ("minors a 1", |m| one(Ideal::of_minors(&m.matrix()?, 1)?)),
    ("pfaffians a --degree 1", |m| one(Ideal::of_pfaffians(&m.matrix()?, 2)?)),
    ("jacobian a", |m| one(Matrix::jacobian(m.ring(), &ideal(m)?.generators())?.row_module()?)),
    ("singular-locus a", |m| one(ideal(m)?.singular_locus()?)),
    ("singular-locus a --codimension 1", |m| one(ideal(m)?.singular_locus_in_codimension(1)?)),
    ("blow-up x --variables u", |m| one(x(m)?.blow_up(&Ideal::zero(m.ring()), ["u"])?)),
    ("associated-graded x a --variables u", |m| one(x(m)?.associated_graded(&ideal(m)?, ["u"])?)),
    ("symmetric-algebra x --variables u", |m| one(x(m)?.symmetric_algebra(["u"])?)),
    ("kernel x a --variables u", |m| {
        let line = PolyRing::new(m.ring().coefficients().clone(), ["u"])?;
        one(RingMap::new(&line, m.ring(), x(m)?.generators())?.preimage(&ideal(m)?)?)
    }),
    ("hom x a", |m| one(x(m)?.hom(m)?)),
    ("ext a x 1", |m| one(m.ext(&x(m)?.into(), 1)?)),
    ("tor a a 1 --sparse", |m| one(m.tor(m, 1)?)),
    ("tensor a a", |m| one(m.tensor_product(m)?)),
    ("subquotient x a", |m| one(x(m)?.subquotient(&ideal(m)?.into())?.source().clone())),
    ("minimal-presentation a", |m| one(m.minimal_presentation()?)),
    ("fitting a 0", |m| one(m.fitting_ideal(0)?)),
    ("monomial-basis a --degree 2", |m| one(Module::new(m.module(), m.graded_piece(2)?)?)),
    ("module-kernel a --generators", |m| one(rows(m)?.kernel()?.images().clone())),
    ("module-image a", |m| one(rows(m)?.image()?.source().clone())),
    ("cokernel a", |m| one(m.clone())),
    ("homology x x --middle a --target x", |m| {
        let next = ModuleMap::new(m, &x(m)?.into(), &x(m)?.matrix()?)?;
        one(ModuleMap::from_free(m, &x(m)?.matrix()?)?.homology(&next)?)
    }),
    ("monomial-curve 2,3", |_| one(Ideal::parse(&plane()?, "x1^3 - x2^2")?)),
    ("points 0,1 1/2,1", |_| one(Ideal::parse(&plane()?, "x2 - 1, 2 x1^2 - x1")?)),
];

fn one(result: impl Into<Module>) -> Result<Vec<Module>> {
    Ok(vec![result.into()])
}

fn ideal(module: &Module) -> Result<Ideal<DynRing>> {
    module.as_ideal().ok_or_else(|| Error::input("no ideal"))
}

/// What the file `x` holds.
fn x(module: &Module) -> Result<Ideal<DynRing>> {
    let x = Ideal::parse(module.ring(), "x")?;
    module.modulus().map_or(Ok(x.clone()), |modulus| x.modulo(modulus))
}

/// The map of free modules whose rows are the generators.
fn rows(module: &Module) -> Result<ModuleMap<DynRing>> {
    ModuleMap::from_free(&module.zero_submodule()?, &module.matrix()?)
}

fn plane() -> Result<PolyRing<DynRing>> {
    io::reader().read_ring("QQ[x1,x2]")
}

fn principal(f: Polynomial<DynRing>) -> Result<Vec<Module>> {
    one(Ideal::new(f.ring(), [&f])?)
}

fn element(module: &Module, f: Polynomial<DynRing>) -> Result<Vec<Module>> {
    one(Module::new(module.module(), [module.module().vector([f])?])?)
}

fn components(
    all: impl IntoIterator<Item = impl Into<Module>>,
    whole: &FreeModule<DynRing>,
) -> Result<Vec<Module>> {
    let all: Vec<_> = all.into_iter().map(Into::into).collect();
    if all.is_empty() { one(Module::whole(whole)?) } else { Ok(all) }
}

fn leading_monomials(module: &Module) -> Result<Vec<Module>> {
    let leading = module.leading_submodule()?;
    let (ring, units) = (leading.ring(), leading.module().basis()?);
    let mut monomials = Vec::new();
    for (_, monomial, component) in leading.generators().iter().flat_map(Vector::terms) {
        let factor = ring.from_terms([(ring.coefficients().one(), monomial)])?;
        monomials.push(units[component].try_scale(&factor)?);
    }
    one(Module::new(leading.module(), monomials)?)
}

fn resolution(module: &Module) -> Result<Vec<Module>> {
    let resolution = module.resolution(Some(3))?;
    if !resolution.maps().is_empty() {
        return resolution.images();
    }
    one(Matrix::zero(module.ring(), 0, resolution.ranks()[0])?.row_module()?)
}

fn read(text: &str) -> Result<Vec<Module>> {
    io::reader().read(text)?.into_iter().map(Module::from_document).collect()
}

#[test]
fn every_text_is_the_object_that_was_computed() -> Result<()> {
    for (command, oracle) in COMMANDS {
        let mut answers = 0;
        for input in INPUTS {
            let module = read(input)?.remove(0);
            let x = x(&module)?.to_document(false)?;
            let (status, out, errors) =
                shell(&format!("echo '{input}' > a; echo '{x}' > x; jas {command}"));
            let case = format!("jas {command} on\n{input}\ngives\n{out}{errors}");
            if status != 0 {
                assert!(matches!(status, 2 | 3), "{case}");
                continue;
            }

            let found = read(&out).expect(&case);
            let expected = oracle(&module).expect(&case);
            assert_eq!(found.len(), expected.len(), "{case}");
            if found[0].ring() == module.ring() {
                assert_eq!(found[0].modulus().is_some(), module.modulus().is_some(), "{case}");
            }
            for (found, expected) in found.iter().zip(&expected) {
                assert_eq!(found.module(), expected.module(), "{case}");
                assert!(
                    found.generators() == expected.generators() || found.equals(expected)?,
                    "{case}"
                );
            }
            answers += 1;
        }
        assert!(answers > 0, "jas {command} answers nothing");
    }
    Ok(())
}

#[test]
fn no_command_is_left_out() {
    let tested = COMMANDS.iter().filter_map(|(command, _)| command.split(' ').next());
    let known: Vec<_> = tested.chain(OTHERS.split(' ')).collect();
    let help = text("jas --help");
    let lines = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    for name in lines.map_while(|line| line.split_whitespace().next()) {
        assert!(known.contains(&name), "{name} is in neither list");
    }
}
