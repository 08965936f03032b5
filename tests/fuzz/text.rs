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

const FILES: [&str; 13] = [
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
    fuzz("files", &files, |bytes| {
        let text = io::decode(bytes.to_vec())?;
        _ = io::reader().read_ring(&text);
        for document in io::reader().read(&text)? {
            let native = document.to_string();
            assert_eq!(reread(io::reader().read_one(&native))?.to_string(), native);
            Syntax::ALL.iter().for_each(|&(_, syntax)| _ = document.export(syntax));
        }
        Ok(())
    });
}
