//! Input that is pasted from other systems.

use jas_apps::io::{Format, Reader, Syntax, reader};
use jas_apps::{ErrorKind, RingFactory};

/// The ring, the order and the generators on one line.
fn read_with(reader: Reader, text: &str) -> String {
    let document = reader.read_one(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    let native = document.to_string();
    assert_eq!(jas_apps::io::reader().read_one(&native).unwrap().to_string(), native);
    native.replace("ring: ", "").replace("order: ", "").trim_end().replace('\n', " ")
}

fn assert_reads(cases: &[(&str, &str)]) {
    for (text, wanted) in cases {
        assert_eq!(read_with(reader(), text), *wanted, "{text}");
    }
}

/// Each text is refused at a place, with a message that holds a word.
fn assert_refuses(cases: &[(&str, &str, &str)]) {
    for (text, place, word) in cases {
        let error = reader().read(text).expect_err(text);
        assert_eq!(
            error.location().map(|at| at.to_string()).as_deref(),
            Some(*place),
            "{text}: {error}"
        );
        assert!(error.message().contains(word), "{text}: {error}");
    }
}

fn warnings(text: &str) -> String {
    reader().read_one(text).unwrap().warnings().join("\n")
}

#[test]
fn each_system_has_its_default_order() {
    for (format, script, order) in [
        (Format::Singular, "ring r = QQ[x,y]; ideal i = x - y2;", "degrevlex"),
        (Format::Macaulay2, "R = QQ[x,y]\nI = ideal(x - y^2)", "degrevlex"),
        (Format::Sage, "R.<x,y>=QQ[]\nI = R.ideal(x - y^2)", "degrevlex"),
        (
            Format::Magma,
            "P<x,y> := PolynomialRing(Rationals(), 2); I := ideal<P | x - y^2>;",
            "lex",
        ),
        (Format::Oscar, "R, (x, y) = QQ[:x, :y]\nI = ideal(R, [x - y^2])", "degrevlex"),
    ] {
        assert_eq!(Format::of(script), format);
        let generator = if order == "lex" { "x - y^2" } else { "-y^2 + x" };
        assert_reads(&[(script, &format!("QQ[x,y] {order} {generator}"))]);
    }
}

#[test]
fn singular_scripts() {
    assert_reads(&[
        ("ring r; ideal i = x2y - 32004z;", "GF(32003)[x,y,z] degrevlex x^2*y - z"),
        (
            "ring r = 0,(x(1..2),y(2..1)),(dp(2),lp); int n = 2; ideal i = x(1..n), y(n)^(n+1);",
            "QQ[x_1,x_2,y_2,y_1] degrevlex(x_1,x_2) * lex(y_2,y_1) x_1, x_2, y_2^3",
        ),
        (
            "ring r = (0,a),(x,y),wp(1,2); minpoly = a2+1; ideal i = a3x - 1/2y;",
            "QQ[a]/(a^2 + 1)[x,y] wdegrevlex(x:1,y:2) -1/2*y - a*x",
        ),
        ("ring r = (integer,2,3),x,ds; ideal i = 9x;", "ZZ/8[x] negdegrevlex x"),
        (
            "ring r = 0,(x,y),rp; ideal i; i[2] = x; i = i, y; i = i + xy;",
            "QQ[x,y] lex(y,x) 0, x, y, x*y",
        ),
        ("ring r = 0,(a,e),dp; ideal i = 2e2 - 3e-1;", "QQ[a,e] degrevlex 2*e^2 - 3*e - 1"),
        ("ring r = 0,(x,x2),dp; /* x2; */ ideal i = x2; // ideal j = x;", "QQ[x,x2] degrevlex x2"),
        (
            "ring r = 0,(x,y),dp; ideal i = x2-y; ring s = 7,(y,x),lp; ideal i = imap(r,i);",
            "GF(7)[y,x] lex -y + x^2",
        ),
        (
            "ring r = 0,x,dp; poly f = x; ring s = 5,y,dp; setring r; ideal i = f;",
            "QQ[x] degrevlex x",
        ),
        ("ring r = 0,x,dp;\nideal i = x;\ni[1]=x2\n+1;", "QQ[x] degrevlex x^2 + 1"),
        ("ideal I = x^2 - y1, y1;", "QQ[x,y1] degrevlex x^2 - y1, y1"),
    ]);
}

/// The values are those that Singular 4.3.1 prints.
#[test]
fn a_singular_monomial_is_one_token() {
    let script = "ring r = 0,(x,y),dp;\nideal i = 2x^2, xy^2, 1/2x2, y/2/3, 3/2^2;";
    assert_reads(&[(script, "QQ[x,y] degrevlex 4*x^2, x^2*y^2, 1/2*x^2, 3/2*y, 9/4")]);
    assert!(
        warnings(script)
            .starts_with("line 2: as in Singular, the exponent applies to all of `2*x`")
    );
    assert_eq!(warnings("ring r = 0,(x,y),dp; ideal i = 2*x^2, x2^3, (xy)^2;"), "");
}

#[test]
fn macaulay2_scripts() {
    assert_reads(&[
        (
            "kk = ZZ/101\nS = kk[a..c, MonomialOrder => Lex]\nf = a^2 -\n b -- one\nideal(f, S_2)",
            "GF(101)[a,b,c] lex a^2 - b, c",
        ),
        (
            "R = QQ[u_(1,1)..u_(2,2)]; I = ideal(u_(1,2)*u_(2,1)); betti res I",
            "QQ[u_1_1,u_1_2,u_2_1,u_2_2] degrevlex u_1_2*u_2_1",
        ),
        (
            "R = QQ[x,y,z, MonomialOrder => {1,2}, Degrees => {1,2,3}]; I = ideal vars R",
            "QQ[x,y,z] degrevlex(x) * wdegrevlex(y:2,z:3) x, y, z",
        ),
        (
            "R = QQ[x,y, MonomialOrder => Eliminate 1]; ideal x",
            "QQ[x,y] weights(1,0) * degrevlex x",
        ),
        ("R = frac(QQ[a])[x]; I = ideal{x/a}", "QQ(a)[x] degrevlex 1/a*x"),
        ("R = ZZ[x,y]; I = ideal\"x2y-3(x+y),y\"", "ZZ[x,y] degrevlex x^2*y - 3*x - 3*y, y"),
        ("R = QQ[x]; I = ideal x; S = ZZ/3[x]; dim I", "QQ[x] degrevlex x"),
        ("R = QQ[x]; S = ZZ/3[x]; use R; I = ideal(4*x)", "QQ[x] degrevlex 4*x"),
        ("f = x^2\nI = ideal(f, y)", "QQ[x,y] degrevlex x^2, y"),
        ("o6 = ideal(a^2-(1/2)*b,b)", "QQ[a,b] degrevlex a^2 - 1/2*b, b"),
    ]);
}

#[test]
fn sage_magma_and_oscar_scripts() {
    assert_reads(&[
        (
            "R = PolynomialRing(GF(7), 2, 'x', order='deglex')\nx = R.gens()\nI = (x[0]**2, x[1])*R",
            "GF(7)[x0,x1] deglex x0^2, x1",
        ),
        (
            "K.<a> = NumberField(x^2 - 2)\nT = TermOrder('lex', 1) + TermOrder('wdeglex', (1, 2))\n\
             R.<u,v,w> = PolynomialRing(K, order=T)\nI = Ideal([a^2*u])",
            "QQ[a]/(a^2 - 2)[u,v,w] lex(u) * wdeglex(v:1,w:2) 2*u",
        ),
        (
            "K<t> := FunctionField(Rationals()); P<[x]> := PolynomialRing(K, 2, \"glex\");\n\
             B := [P | x[1]/t, P.2]; GroebnerBasis(B);",
            "QQ(t)[x[1],x[2]] deglex 1/t*x[1], x[2]",
        ),
        (
            "using Oscar\nR, x = polynomial_ring(QQ, :x => 0:1)\nI = ideal([2x[1]^2 - 1//2*x[2]])",
            "QQ[x[0],x[1]] degrevlex 2*x[0]^2 - 1/2*x[1]",
        ),
        (
            "R, (b, a) = graded_polynomial_ring(GF(5), [\"a\", \"b\"], [1, 2]); I = ideal(R, [b])",
            "GF(5)[a,b] wdegrevlex(a:1,b:2) a",
        ),
    ]);
}

/// The moduli are those of FLINT's table.
#[test]
fn finite_fields_have_the_generator_of_the_systems() {
    for (size, modulus) in [
        ("2^6", "GF(2)[a]/(a^6 + a^4 + a^3 + a + 1)"),
        ("256", "GF(2)[a]/(a^8 + a^4 + a^3 + a^2 + 1)"),
        ("81", "GF(3)[a]/(a^4 + 2*a^3 + 2)"),
        ("7^3", "GF(7)[a]/(a^3 + 6*a^2 + 4)"),
    ] {
        let document = reader().read_one(&format!("R = GF({size})[x]; ideal x")).unwrap();
        assert_eq!(*document.ring().coefficients(), jas_apps::parse_ring(modulus).unwrap());
    }
}

#[test]
fn prompts_and_results_are_passed_over() {
    let wanted = "QQ[x,y] degrevlex x^2 - y, y^3";
    for transcript in [
        "   SINGULAR  /\n> ring r = 0,(x,y),dp;\n> ideal i = x2-y,\n. y3;\n> std(i);\n_[1]=x\n> f;\n   ? in `f;`\n> ",
        "ring r = 0,(x,y),dp;\n> ideal i = x2-y, y3;\n> typeof(i);\nideal\n",
        "ring r = 0,(x,y),dp;\nideal i = x2-y,\ny3;\ndim(std(i));\n0\ni;\n==> i[1]=x2-y\n",
        "i1 : R = QQ[x,y]\n\no1 = R\n\ni2 : I = ideal(x^2-y,\n     y^3)\n\n   2\no2 = ideal (x  - y)\n",
        "sage: R.<x,y> = QQ[]\nsage: I = R.ideal(x^2-y,\n....: y^3)\nsage: I.variety(QQbar)\n[{y: 0}]",
        "> P<x,y> := PolynomialRing(Rationals(), 2, \"grevlex\");\n> I := ideal<P | x^2-y,\n> y^3>;\n> I;\nOrder: (",
        "julia> R, (x, y) = QQ[:x, :y]\n(Multivariate\n\njulia> I = ideal([x^2-y,\n   y^3])\nwith respect to\n  x",
    ] {
        assert_reads(&[(transcript, wanted)]);
    }
}

#[test]
fn what_must_be_run_is_refused() {
    assert_refuses(&[
        ("ring r; ideal i = x;\nwhile (1) { i = i, y; }", "2:1", "`while`"),
        ("ring r; ideal i = x;\nexecute(\"i = y;\");", "2:1", "`execute`"),
        ("ring r; ideal i = x;\nideal j = radical(i);", "2:11", "`radical`"),
        ("ring r; ideal i = x;\nideal j = std(i); ideal k = j[1];", "2:29", "basis"),
        ("ring r; ideal i = x;\nqring q = std(i);", "2:1", "`qring`"),
        ("ring r; ideal i = x;\nmodule m = [x,y];", "2:1", "`module`"),
        ("ring r; ideal i = x;\ndegBound = 2;", "2:1", "`degBound`"),
        ("ring r; ideal i = x;\nring s = 0,(y,x),dp; ideal j = fetch(r,i);", "2:38", "`fetch`"),
        ("ring r; poly f = x;\nring s; ideal i = f;", "2:19", "`f`"),
        ("ring r;\nideal i = (1+2)/2*x;", "2:17", "rounds"),
        ("ring r = real,x,dp; ideal i = x;", "1:10", "`real`"),
        ("ring r; poly f = x; poly g = y;", "1:1", "no ideal"),
        ("R = QQ[x,y]; I = ideal x\nJ = I^2", "2:5", "`^`"),
        ("R = QQ[x,y]\nI = ideal(x**2)", "2:11", "`**`"),
        ("R = QQ[x,y]\nI = ideal(x^2^3)", "2:15", "brackets"),
        ("R = QQ[x,y]/(x^2)\nI = ideal y", "2:1", "polynomial ring"),
        ("R = QQ[x,D, WeylAlgebra => {x => D}]; ideal x", "1:13", "`WeylAlgebra`"),
        ("R = QQ[x]; f = x; S = ZZ/3[y]\nI = ideal(f + y)", "2:15", "mixes"),
        ("      2\no3 = ideal(x  - y)\n\no3 : Ideal of R", "1:1", "toString"),
        ("R.<x,y> = QQ[]\nL = [x]\nL.append(y)", "3:1", "`append`"),
        ("R.<x,y> = QQ[]\nI = R.ideal([x^i for i in L])", "2:18", "`for`"),
        ("sage: I = R.ideal(x, y)", "1:11", "not declared"),
        ("F.<a> = GF(2^32); R.<x> = F[]; R.ideal(a*x)", "1:9", "minimal polynomial"),
        ("P<x> := PolynomialRing(Rationals());\nQ := quo<P | x>;", "2:6", "`quo`"),
    ]);
}

#[test]
fn the_choice_of_an_ideal_is_told() {
    let two = "ring r; ideal i = x;\nideal j = y;\ndim(std(i));";
    let document = reader().read_one(two).unwrap();
    assert_eq!(document.origin(), Some("Singular input, the ideal `j` of line 2"));
    assert!(warnings(two).contains("several ideals"));
    assert!(warnings("ring r; ideal i = x; ideal j = std(i);").contains("computed from"));
    assert!(warnings("R = QQ[x,y]\nf = x^2\n - y\nI = ideal f").starts_with("line 3"));
    assert!(
        warnings("R, x = polynomial_ring(QQ, 2)\ngroebner_basis(ideal(x), ordering = lex(R))")
            .contains("order")
    );
    assert_eq!(warnings("ring r; ideal i = x; i = i, y; list l = primdecGTZ(i);"), "");
}

#[test]
fn overrides_apply_to_scripts() {
    let script = "ring r = 0,(x,y),lp; ideal i = x - 8y2;";
    let over_seven = reader().coefficients("GF(7)".parse().unwrap());
    assert_eq!(read_with(over_seven, script), "GF(7)[x,y] lex x - y^2");
    let in_ring = reader().ring("ZZ[y,x]").unwrap();
    assert_eq!(read_with(in_ring, "_[1]=x2y\n_[2]=2y"), "ZZ[y,x] degrevlex y*x^2, 2*y");
}

#[test]
fn printed_bases() {
    let header =
        "#Reduced Groebner basis data\n#---\n#field characteristic: 11\n#variable order: y, x\n";
    let order =
        "#monomial order: eliminating first variable, blocks: graded reverse lexicographical";
    assert_reads(&[
        (
            &format!("{header}{order}\n[1*x^2+10,\n1*y^1+1*x^1]:\n"),
            "GF(11)[y,x] degrevlex(y) * degrevlex(x) x^2 - 1, y + x",
        ),
        ("_[1]=x2*x3-1\n_[2]=x3^2", "QQ[x2,x3] degrevlex x2*x3 - 1, x3^2"),
        ("j[1]=x(1)^2\nj[2]=x(2)", "QQ[x_1,x_2] degrevlex x_1^2, x_2"),
        ("ring: GF(7)[x,y]\n_[1]=x2-8y", "GF(7)[x,y] degrevlex x^2 - y"),
        ("x[1]=t\nx[2]=t", "QQ[t,x[1],x[2]] degrevlex -t + x[1], -t + x[2]"),
    ]);
    assert_refuses(&[
        ("_[1]=y\n_[2]=x2-y", "2:6", "short form"),
        ("ideal i = xy-2;", "1:11", "short form"),
        ("_[1]=x\n_[1]=y", "2:1", "one printed ideal"),
        ("_[1]=x\n+y", "2:1", "`_[2]=`"),
        ("[1]:\n   _[1]=x", "1:1", "list"),
        ("_[1]=x*gen(2)", "1:8", "`gen`"),
    ]);
}

#[test]
fn lists_in_other_spellings() {
    for text in [
        "x(1)^2 - x(1)(2)/2",
        "x_{1}^2 = x_(1,2)*1//2",
        "I = ideal(x_1^2 - x(1,2)/2);",
        "Ideal([x_1**2 - x_1_2/2])",
        "F = [Eq(x_1**2, x_1_2/2)]",
        "[x_1^2 ~ (1//2)*x_1_2]",
    ] {
        assert_reads(&[(text, "QQ[x_1,x_1_2] degrevlex x_1^2 - 1/2*x_1_2")]);
    }
    assert_reads(&[
        (
            "ring: QQ[x,y[1],z2,w(3)]\nx(2), y(1), z_{2}, w(3)",
            "QQ[x,y[1],z2,w_3] degrevlex 2*x, y[1], z2, w_3",
        ),
        ("x\n-y\nz", "QQ[x,y,z] degrevlex x, -y, z"),
        ("ideal((x + 1)*(x - 1), x(x + 1))", "QQ[x] degrevlex x^2 - 1, x^2 + x"),
    ]);
}

#[test]
fn a_guessed_ring_takes_no_words() {
    assert_refuses(&[
        ("x + x(2)", "1:5", "may be a name"),
        ("f(x) = x^2", "1:1", "`f`"),
        ("y + expand((x + 1)^2)", "1:5", "`expand`"),
        ("S(1)/2*x", "1:1", "`S`"),
        ("Rational(1,2)*x", "1:1", "`Rational`"),
        ("x + y and x - y", "1:7", "`and`"),
        ("x - 1 -- first", "1:7", "comment"),
        ("x - 1 // 2 roots", "1:8", "`/`"),
        (" 2    2\nx  + y", "1:1", "exponents"),
        ("x\n- + y\n3", "1:1", "fractions"),
        ("x  - y\n 1", "1:1", "indices"),
        ("x = 1  (1)\ny = 2  (2)", "1:1", "numbered"),
    ]);
    assert!(warnings("xy - 1, x + y").contains("`xy` is read as one variable"));
    assert!(warnings("f1 = x^2").contains("`f1`"));
    assert_eq!(warnings("ring: QQ[x,y]\nxy - 1") + &warnings("x1 + x12 + lam, x = 1"), "");
}

#[test]
fn latex() {
    assert_reads(&[
        (
            r"\frac{xy^{12}}{2} - \tfrac13 \cdot \left(\alpha_1 + 3\right)",
            "QQ[x,y,α_1] degrevlex 1/2*x*y^12 - 1/3*α_1 - 1",
        ),
        (r"a_{1}b_{1,2} = 2e-1", "QQ[a_1,b_1_2,e] degrevlex a_1*b_1_2 - 2*e + 1"),
        (r"$x^2_1 = 1$ and $y = 2$.", "QQ[x_1,y] degrevlex x_1^2 - 1, y - 2"),
        (r"I = \langle x^2, y \rangle", "QQ[x,y] degrevlex x^2, y"),
        (r"x = 1 \quad y = 2 \qquad (2)", "QQ[x,y] degrevlex x - 1, y - 2"),
        (
            "\\begin{align*}\n x &= y % one\n \\\\ &\\quad - 1 \\label{a} \\\\[2pt]\n -y &= 2.\n\\end{align*}",
            "QQ[x,y] degrevlex x - y + 1, -y - 2",
        ),
        (r"\left\{\begin{array}{l} x \\ -y \end{array}\right.", "QQ[x,y] degrevlex x, -y"),
        (
            "ring: ZZ[alpha,x1,lam]\n\\alpha x_1 \\cdot lam",
            "ZZ[alpha,x1,lam] degrevlex alpha*x1*lam",
        ),
    ]);
    assert_refuses(&[
        ("x \\cdot y,\n \\sqrt{2}", "2:2", "`sqrt`"),
        ("ring: QQ[x]\nx \\cdot z", "2:9", "`z`"),
        (r"x^12 \cdot y", "1:3", "first digit"),
        (r"2\frac{1}{2}", "1:2", "mixed number"),
        (r"x = 1 \\ -y \\ + 1 = 0", "1:10", "row"),
        (r"Solve $x = 1$", "1:1", "`Solve`"),
        (r"\begin{pmatrix} x \end{pmatrix}", "1:1", "`pmatrix`"),
    ]);
}

#[test]
fn exports_read_back() {
    for text in [
        "ring: GF(7)[x,y]\norder: lex\nx^2 - 3y, y^40000",
        "ring: QQ(a,b)[x,y]\n(a + 1)/(2b) x^2 - y/a^2",
        "ring: QQ[s]/(s^2 - 2)[x,y,z]\norder: lex(z) * wdegrevlex(x:1,y:3)\ns x/3 - y z",
        "ring: QQ[x1,x2]\norder: negdegrevlex\n[]",
    ] {
        let document = reader().read_one(text).unwrap();
        for syntax in [Syntax::Singular, Syntax::Macaulay2, Syntax::Latex] {
            let order = document.ring().order().clone();
            let reader = if syntax == Syntax::Latex { reader().order(order) } else { reader() };
            let again = reader.read_one(&document.export(syntax).unwrap()).unwrap();
            assert_eq!(again.ring(), document.ring(), "{syntax:?}");
            let mut polynomials = again.polynomials().unwrap();
            polynomials.retain(|f| *f != again.ring().zero());
            assert_eq!(polynomials, document.polynomials().unwrap(), "{syntax:?}");
        }
    }
}

#[test]
fn exports_refuse_what_the_program_would_get_wrong() {
    let export = |text: &str, syntax| reader().read_one(text).unwrap().export(syntax);
    for (text, syntax) in [
        ("ring: GF(4294967311)[x]\nx", Syntax::Macaulay2),
        ("ring: GF(536870923)(a)[x]\nx", Syntax::Macaulay2),
        ("ring: GF(2147483647^2)[x]\nx", Syntax::Macaulay2),
        ("ring: GF(3^2)(t)[x]\nx", Syntax::Macaulay2),
        ("ring: ZZ[x]\norder: neglex\nx", Syntax::Macaulay2),
        ("x^2147483648", Syntax::Macaulay2),
        ("order: weights(2000000000,1) * lex\nx^2 + y", Syntax::Macaulay2),
        ("ring: GF(536870923)(a)[x]\nx", Syntax::Singular),
        ("x^2147483648", Syntax::Singular),
        ("x^65536", Syntax::Msolve),
    ] {
        assert_eq!(export(text, syntax).expect_err(text).kind(), ErrorKind::Unable);
    }

    let macaulay2 = |ring| export(&format!("ring: {ring}[x]\nx"), Syntax::Macaulay2).unwrap();
    assert!(macaulay2("GF(4294967291)").starts_with("K = ZZ/4294967291;"));
    assert_eq!(macaulay2("QQ(a)(b)"), macaulay2("QQ(a,b)"));
    assert_eq!(macaulay2("QQ[s]/(s^2 - 2)[t]/(t^2 - s)").matches("toField").count(), 1);
}

#[test]
fn scripts_have_the_limits_of_lists() {
    let nested = |depth| format!("{}x{}", "1+x*(".repeat(depth), ")^1".repeat(depth));
    assert!(reader().read(&format!("ring r; ideal i = {};", nested(200))).is_ok());
    for text in [
        format!("ring r; ideal i = {};", nested(201)),
        format!("ring r; ideal i = {}x;", "-".repeat(5000)),
        format!("R = QQ[x]; I = ideal({}x)", "dim ".repeat(5000)),
        format!("ring r; ideal i = x; {}", "i = i, i;".repeat(64)),
        "ring r = 0,x(1..99999999999),dp; ideal i = 1;".to_owned(),
        r"\frac{".repeat(5000),
    ] {
        assert_eq!(reader().read(&text).unwrap_err().kind(), ErrorKind::Limit, "{:.40}", text);
    }

    // Names refer to their values, so a long chain of them is neither deep nor large.
    let chain =
        format!("ring r = 2,x,dp; poly f = x; {} ideal i = f;", "f = f + f + f;".repeat(2000));
    assert_reads(&[(&chain, "GF(2)[x] degrevlex x")]);
}
