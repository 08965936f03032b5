//! Reading and writing files.

use jas_core::internal::text::parse_value;
use jas_core::{ErrorKind, QQ, Random, RingElem};
use jas_poly::io::{Document, Format, Reader, decode};
use jas_poly::{Order, PolyRing};

fn native(text: &str) -> String {
    let document = Reader::new().read_one(text).unwrap_or_else(|e| panic!("{text}: {e}"));
    let written = document.to_string();
    assert_eq!(Reader::new().read_one(&written).unwrap().to_string(), written);
    written
}

fn generators(text: &str) -> String {
    let written = native(text);
    written.lines().filter(|line| !line.contains(':')).collect::<Vec<_>>().join(" ")
}

#[test]
fn encodings_and_line_ends_read_alike() {
    let text = "# Gröbner\nx²·y\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{FEFF}{text}");
    let files: [Vec<u8>; 9] = [
        marked.clone().into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        text.chars().map(|c| c as u8).collect(),
        [b"# Gr\xF6bner\n", "x²·y\n".as_bytes()].concat(),
    ];
    for file in files {
        assert_eq!(decode(file).unwrap(), text);
    }
    assert!(decode(b"\x7fELF\x02\x01\x01\0\x03".to_vec()).is_err());
}

#[test]
fn formats_are_recognised() {
    for (text, format) in [
        ("# c\n Ring : QQ[x]\nx", Format::Native),
        ("x, y,\n7,\nx", Format::Msolve),
        ("x\n0\nx", Format::Msolve),
        ("(x) L (x)", Format::Jas),
        ("Mod[7] (x) (x)", Format::Jas),
        ("(x,y) (x)", Format::Jas),
        ("(x)(x + 1)", Format::Bare),
        ("(x, y)", Format::Bare),
        ("x,\n1", Format::Bare),
        ("x\n2*y\nz", Format::Bare),
    ] {
        assert_eq!(Format::of(text), format, "{text}");
    }
}

#[test]
fn lists_take_many_shapes() {
    for text in [
        "x^2 - y, y",
        "x^2 - y; y;",
        "x^2 -\n y\ny",
        "x^2\n - y,\ny,",
        "[x**2 - y, y]",
        "{x^2 = y, y = 0}",
        "(x^2\n - y, y);",
        "(x^2\n - y)\n(y)",
        "(x,y) L ((x^2 - y) (y),, ) ignored",
    ] {
        assert!(["x^2 - y, y", "-y + x^2, y"].contains(&generators(text).as_str()), "{text}");
    }
    assert_eq!(generators("x^2\n-y"), "x^2, -y");
    assert_eq!(generators("ring: QQ[x]"), "[]");
}

#[test]
fn vectors_are_told_from_lists() {
    for text in
        ["[x, 0], [1, y]", "[x, 0]\n[1, y]", "[[x, 0], [1, y]]", "(x,y) G (((x)), ((1),(y)))"]
    {
        assert_eq!(generators(text), "[x, 0], [1, y]");
    }
    assert_eq!(generators("rank: 2\n[x, y]"), "[x, y]");
    assert_eq!(generators("rank: 1\nx, y"), "[x], [y]");
    let full = "ring: QQ[x]\norder: lex\nrank: 2\ndegrees: 0, -1\nmodule-order: pot\n[]\n";
    assert_eq!(native(full), full);
}

#[test]
fn bare_variables_come_in_natural_order() {
    let document = Reader::new().read_one("x10 + x2 + b + x_1 + a").unwrap();
    assert!(document.is_ring_guessed());
    assert_eq!(document.ring().to_string(), "QQ[a,b,x2,x10,x_1]");
    let over_parameters = Reader::new().coefficients("QQ[a]".parse().unwrap());
    assert_eq!(over_parameters.read_one("a*x").unwrap().ring().to_string(), "QQ[a][x]");
}

#[test]
fn jas_orders_put_the_last_variable_first() {
    for (word, order) in [
        ("", "deglex(c,b,a)"),
        ("IL", "lex(c,b,a)"),
        ("G|1|", "deglex(c) * deglex(b,a)"),
        ("G[0,2]", "deglex(c,b) * deglex(a)"),
        ("G|3", "deglex(c,b,a)"),
        ("W(1,2,3)", "weights(1,2,3) * lex(c,b,a)"),
        ("W((1,2,3),(0,1,0))", "matrix([1,2,3],[0,1,0]) * lex(c,b,a)"),
        ("GRLEX", "weights(-1,-1,-1) * neglex(c,b,a)"),
        ("REVITDG", "deglex"),
    ] {
        let ring = Reader::new().read_ring(&format!("Rat (a b c) {word}")).unwrap();
        assert_eq!(ring.order().to_string(), order);
    }
}

#[test]
fn jas_text_is_commutative_and_native_text_is_not() {
    assert_eq!(generators("(x,D) L RelationTable ((D),(x),(x D + 1)) (D x)"), "x*D");
    assert_eq!(generators("ring: QQ[x,D]\nrelations: D*x = x*D + 1\nD*x"), "x*D + 1");
    assert_eq!(
        generators("(x) L ((x+1)*(x-1), (x+1)^2, 2/3^2 x)"),
        "x^2 - 1, x^2 + 2*x + 1, 4/9*x"
    );
}

#[test]
fn later_documents_inherit_the_ring() {
    let documents =
        Reader::new().read("ring: GF(5)[y,x]\norder: lex\nx\n---\n6x + y\n---\n").unwrap();
    assert_eq!(documents.len(), 2);
    assert_eq!(documents[1].to_string(), "ring: GF(5)[y,x]\norder: lex\ny + x\n");
}

#[test]
fn documents_move_by_the_names_of_variables() {
    let ring = Reader::new().order(Order::lex()).read_ring("QQ[y,z,x]").unwrap();
    let moved = |text| Reader::new().read_one(text).unwrap().moved_to(&ring);
    assert_eq!(moved("x^2 + y").unwrap().polynomials().unwrap()[0].to_string(), "y + x^2");
    assert_eq!(moved("w").unwrap_err().kind(), ErrorKind::Mismatch);
    assert_eq!(moved("x\n7\nx").unwrap_err().kind(), ErrorKind::Mismatch);
}

#[test]
fn faults_have_a_cause_and_a_place() {
    for (text, start) in [
        ("ring: QQ[x]\nx,\nx\nx", "4:1: a comma"),
        ("ring: QQ[x]\nx,,x", "2:3: expected"),
        ("ring: QQ[x]\nx\n---\nx + z", "4:5: unknown name `z`"),
        ("ring: QQ\nx", "1:7: a ring is"),
        ("ring: QQ[x]\nordre: lex\nx", "2:1: unknown header"),
        ("ring: QQ[x]\nring: QQ[y]\nx", "2:1: `ring` is given twice"),
        ("ring: QQ[x]\norder: lex(y)\nx", "2:8: "),
        ("[x, y]\n[x]", "2:1: this vector has 1 entries"),
        ("x\n15\nx", "2:1: "),
        ("(x,y) H (x)", "1:7: unknown JAS order `H`"),
        ("(x,y) L ((x+1)(y))", "1:15: this may be a factor"),
        ("(x,y) L (x, y", "1:9: this bracket"),
        ("ring: QQ[x,D,z]\nrelations: D*x = D*x + 1\nx", "2:18: write this side"),
        ("# nothing", "the input is empty"),
    ] {
        let error = Reader::new().read(text).unwrap_err().to_string();
        assert!(error.starts_with(start), "{text}: {error}");
    }
}

#[test]
fn the_quick_scanner_agrees_with_the_parser() {
    let ring = PolyRing::new(QQ, ["x", "y"]).unwrap();
    let pieces = ["x", "y", "2", "3", "0", "+", "-", "*", "*", "/", "^", " ", "xy", ".5", "²"];
    let (mut random, mut valid) = (Random::new(1), 0);
    for _ in 0..20_000 {
        let length = 1 + random.below(7);
        let text: String = (0..length).map(|_| pieces[random.below(15) as usize]).collect();
        let listed = ring.parse_list(&text).ok().and_then(|mut all| all.pop());
        assert_eq!(listed.map(RingElem::into_value), parse_value(&ring, &text).ok(), "{text}");
        valid += usize::from(parse_value(&ring, &text).is_ok());
    }
    assert!(valid > 2000);
}

#[test]
fn documents_of_static_rings_read_back() {
    let ring = PolyRing::new(QQ, ["x", "y"]).unwrap();
    let polynomial = ring.random_polynomial(80, 500, 300, 0.8, &mut Random::new(2)).unwrap();
    let text = Document::of_polynomials(&ring, &[polynomial]).unwrap().to_string();
    assert_eq!(native(&text), text);
}
