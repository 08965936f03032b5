//! Rings, orders, expressions and files. What is accepted must print as text that reads back.

use jas_apps::io::{self, Syntax};
use jas_apps::prelude::*;

use crate::{fuzz, reread};

const RINGS: [&str; 9] = [
    "QQ[s]/(s^2 - 2)(t)[x,y]",
    "GF(2^4, w)[x]",
    "GF(2^61 - 1)(a, b)",
    "ZZ/2^6[x_1, x[2]]",
    "Product(ZZ/(3*4), GF(7), QQ)",
    "Quaternions(QQ, u, v, w)",
    "Fractions(Gaussian(ZZ))",
    "Octonions(GF(3))[x]",
    "ZZ[a,b]/(a^2, b^2 - 3a)[x]",
];

const FILES: [&str; 15] = [
    "ring: QQ[x,y]\nmodulo: x*y - 1, y^3\nrank: 3\n[1: x, 3: 2y^2], [0, 1, x]",
    "relations: exterior\nmodulo: a*b\n(a + b)*(c - a)\n---\nc",
    "ring: QQ[x,y]\nmodule-order: schreyer(x^2*y, 1)\n[x, 2y^2], [0, 1]",
    "# A comment\nring: QQ[x,y,z]\norder: lex\ny - x^2,\nz = x**3/2",
    "ring: GF(7)[x,D]\norder: deglex\nrelations: D*x = x*D + 1\nD^2*x^3 - 2\n---\nx",
    "ring: ZZ[x,y]\nrank: 2\ndegrees: 0, -1\nmodule-order: pot\n[x, 2y^2], [0, 1]",
    "ring: QQ(a)[x,y]\norder: weights(2,0) * negdegrevlex\n{x/(a + 1) - y², 0.25 xy}",
    "ring: GF(3^2)[x,y]\norder: wdegrevlex(x:1,y:3)\n(a x + y)^3",
    "x2 - 1e-3\n(x10 + α)(x2 − 1)",
    "x,y\n65521\nx^2+3*y,\n2/3*x*y-1",
    "Rat (x,y) G|1| ( ( 3/4 x^2 - y ), ( x y + 1 ) )",
    "Mod 19 (x,d) W((1,2),(0,1)) RelationTable ( (d), (x), (x d + 1) ) ( (d^2 x) )",
    "AN[ (i) (i^2 + 1) ] (x,y) L ( ( ( {i} x ), (y) ), ( (1), (x^2) ) )",
    "Quat (x) L ( (1i2j3k4 x^2 + 1i-2) )",
    "IntFunc(a,b) (x) ( ( {a + 2b} x^3 ) )",
];

const SCRIPTS: [&str; 12] = [
    "> ring r = (0,a),(x,y(1..2)),(a(1,2),dp(2),lp);\n> minpoly = a2+1;\n> ideal i = 1/2x2a, y(2)^3;\n\
     > std(i);\n_[1]=x2",
    "LIB \"a.lib\"; ring r = (9,a),(x,y),M(1,1,0,-1); int n = 4 / 2; poly f = x^n; ideal i = f, y;\n\
     i[3] = var(1); /* c */ ring s = (9,a),(y,x),wp(1,2); ideal j = imap(r,i) + maxideal(1);",
    "ring r = (integer,2,3),(x,y),ds;\n_[1]=x2-y\n_[2]=3xy",
    "i1 : R = ZZ/7[a..c, x_(1,1)..x_(1,2), MonomialOrder => {Lex => 2, Weights => {1,2}}]\n\n\
     o1 = R\n\ni2 : I = ideal(a^2 - x_(1,2), R_1) + ideal\"a2-3(b+c)2\" -- c\n\ni3 : gens gb I",
    "K = toField(QQ[s]/(s^2-2)); R = K[x,y, Degrees => {2:1}, MonomialOrder => Eliminate 1]\n\
     f_1 = s*x/2; L = {f_1, 1_R} | {y}; use R; J = trim ideal matrix {L}; #J_*",
    "sage: F.<a> = GF(2^4); R.<x,y> = PolynomialRing(F, 2, order='lex(1),deglex(1)')\n\
     sage: I = (a*x^2,\n....: R.1)*R\nsage: I.groebner_basis()\n[x^2, y]",
    "A = Frac(QQ['t']); T = TermOrder('wdegrevlex', (1,2)); R = PolynomialRing(A, 'x', 2, order=T)\n\
     u, v = R.gens()\nI = R.ideal([u**2/t] + [v - 0.5])",
    "K.<a> = NumberField(x^2 + 1); R.<u> = K[]; I = Ideal(R(a)*u)",
    "K<t> := FunctionField(GF(5)); P<[x]> := PolynomialRing(K, 3, \"elim\", 1);\n\
     B := [P | x[1]/t] cat [P.2]; I := ideal<P | B, x[3]^2>; time Dimension(I);",
    "> P<x,y> := PolynomialRing(Integers(12), [1..2]);\n> GroebnerBasis([x^2 - y]);\n[\n x\n]",
    "julia> R, x, y = polynomial_ring(QQ, :x => 1:2, \"y#\" => 0:1)\n(Multivariate)\n\n\
     julia> I = ideal(R, [2x[1]^2 - 1//2*y[2]]) #= c =#",
    "using Oscar\nF, o = finite_field(3, 2, \"o\"); R, _ = F[:a, :b]; S, (a, b) = grade(R, [1, 2])\n\
     groebner_basis(ideal([o*a^2 - b]); ordering = lex(S))",
];

const PASTED: [&str; 8] = [
    "I = ideal(x(1)^2 - x_(1,2), 1//2*x_{3} ~ y(1)(2));",
    "[Eq(x**2 + y, 5), Eq(x*y, xy)]",
    "j[1]=x(1)^2-y\nj[2]=1/2*y^3",
    "#field characteristic: 257\n#variable order: x, y\n#monomial order: eliminating first 1 \
     variables, blocks: graded reverse lexicographical\n[1*y^2+4,\n1*x^1]:",
    "\\begin{align*}\n \\frac{x^{12}}2 &= {\\alpha}_{1} \\\\[2pt] &\\quad - y^2_3, \\label{a} \\\\\n\
     \\left(x + 1\\right)^2 \\cdot y &= 0.5 \\quad (2)\n\\end{align*}",
    "$I = \\langle xy, \\mathit{lam} \\rangle$.",
    "% in GF(7)[x1,beta]\n\\left\\{\\begin{array}{l} x_{1}\\beta \\text{ and } 2 \\end{array}\\right.",
    "ring: QQ[x,y]\nideal i = x2y, 2;",
];

#[test]
fn rings() {
    fuzz("rings", &RINGS, |bytes| {
        let ring = parse_ring(&String::from_utf8_lossy(bytes))?;
        assert_eq!(reread(parse_ring(&ring.to_string()))?.to_string(), ring.to_string());
        Ok(())
    });
}

#[test]
fn orders() {
    let orders = [
        "lex(z) * degrevlex(x,y)",
        "negwdegrevlex(x:1, y:3, z:2)",
        "weights(2,0,1) * neglex",
        "matrix([1,1,1], [0,-1,3], [5,0,-1])",
    ];
    fuzz("orders", &orders, |bytes| {
        let order: Order = String::from_utf8_lossy(bytes).parse()?;
        assert_eq!(reread(order.to_string().parse::<Order>())?, order);
        let ring = PolyRing::new(DynRing::from(ZZ), ["x", "y", "z"])?.with_order(order)?;
        let terms: Vec<_> = ring.parse("(x + y^9 + z^300 + 1)^2")?.terms().collect();
        for pair in terms.windows(2) {
            assert!(ring.compare(&pair[0].1, &pair[1].1)?.is_gt());
        }
        Ok(())
    });
}

#[test]
fn numbers() {
    fuzz("numbers", &["-12", "3/4", "123456789012345678901234567890/7"], |bytes| {
        let text = String::from_utf8_lossy(bytes);
        if let Ok(n) = text.parse::<Integer>() {
            assert_eq!(text.parse(), Ok(Rational::from(n)));
        }
        let q: Rational = text.parse()?;
        assert_eq!(q.to_string().parse(), Ok(q));
        Ok(())
    });
}

/// The first line names the ring.
#[test]
fn expressions() {
    let expressions = [
        "QQ[s]/(s^2 - 2)(t)[x,y]\n(s x + 1/t)^3 - 2xy/(s + t) = 1.5e2",
        "GF(2^4)\na^-3 + a⁷·(a + 1)**2",
        "Product(ZZ/12, QQ)[x]\n<5, 1/2>^2 x - <1, 3>",
        "Quaternions(ZZ)[x]\n(i x + j)^{2} * -k",
        "ZZ/8[x]\n1/(1 + 2x) + 3^5",
        "QQ[a,b]/(a^2, b^2 - a)\n(1 + b)^5/(a + 2)",
    ];
    fuzz("expressions", &expressions, |bytes| {
        let text = String::from_utf8_lossy(bytes);
        let (ring, text) = text.split_once('\n').unwrap_or(("QQ[x,y]", &text));
        let ring = parse_ring(ring)?;
        let element = ring.parse(text)?;
        assert_eq!(reread(ring.parse(&element.to_string()))?, element);
        Ok(())
    });
}

#[test]
fn matrices() {
    fuzz("matrices", &["[x, 2], [y^2, x - 1]", "[1, x/3]"], |bytes| {
        let ring = PolyRing::new(DynRing::from(QQ), ["x", "y"])?;
        let text = String::from_utf8_lossy(bytes);
        let module = FreeModule::new(&ring, 2)?;
        if let Ok(vector) = module.parse(&text) {
            assert_eq!(reread(module.parse(&vector.to_string()))?, vector);
        }
        let matrix = Matrix::parse(&ring, &text)?;
        assert_eq!(reread(Matrix::parse(&ring, &matrix.to_string()))?, matrix);
        Ok(())
    });
}

#[test]
fn files() {
    let mut files: Vec<Vec<u8>> = FILES.map(Vec::from).into();
    files.push("\u{FEFF}x² − y,\r\n2x".encode_utf16().flat_map(u16::to_le_bytes).collect());
    fuzz("files", &files, read_file);
}

#[test]
fn systems() {
    let systems = [
        "1/x + 1/y = sqrt(2), 0 < x <= y, x^2 != 1, x y = 4",
        "sqrt(x + 1) = 2^(1/3) - y\ny^2 = sqrt(5 + 2 sqrt(6))\ny ≥ 0",
        "ring: GF(7)[x,y]\nx^-2 = 2, (x - y)/(x + y) <> 1, y^3 = 1",
        "ring: QQ(a)[x,y]\na x^2 + sqrt(2) x y = 1/y",
        "ring: QQ[s]/(s^3 - 2)[x]\nx^2 = sqrt(s), x > 0",
        "\\sqrt{x} = \\frac{1}{x}, x \\neq 2",
    ];
    fuzz("systems", &systems, |bytes| {
        let document = io::reader().systems().read_one(&io::decode(bytes.to_vec())?)?;
        let system = jas_apps::System::from_document(document)?;
        let families = system.families();
        _ = system.solve_with(&SolveOptions::new().in_field(true).limit(100));
        system.solve().map(drop).or(families.map(drop))
    });
}

#[test]
fn scripts() {
    fuzz("scripts", &SCRIPTS, read_file);
}

#[test]
fn pasted_lists() {
    fuzz("pasted", &PASTED, read_file);
}

fn read_file(bytes: &[u8]) -> Result<()> {
    let text = io::decode(bytes.to_vec())?;
    _ = io::reader().read_ring(&text);
    for document in io::reader().read(&text)? {
        let native = document.to_string();
        assert_eq!(reread(io::reader().read_one(&native))?.to_string(), native);
        Syntax::ALL.iter().for_each(|&(_, syntax)| _ = document.export(syntax));
    }
    Ok(())
}
