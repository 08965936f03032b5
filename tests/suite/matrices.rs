//! Rank, kernel, inverse and linear systems.

use jas_apps::prelude::*;

use crate::own_rings::Million;

fn draw<R: RingFactory>(
    ring: &R,
    rows: usize,
    columns: usize,
    random: &mut Random,
) -> Result<Matrix<R>> {
    let mut row = |_| (0..columns).map(|_| ring.random(2, random)).collect::<Vec<_>>();
    Matrix::new(ring, (0..rows).map(&mut row))
}

fn identities_hold<R: RingFactory>(ring: &R) -> Result<()> {
    let mut random = Random::new(18);
    for [rows, inner, columns] in [[1, 1, 1], [3, 2, 4], [4, 3, 3], [3, 3, 3], [2, 1, 3]] {
        let m = draw(ring, rows, inner, &mut random)?.try_mul(&draw(
            ring,
            inner,
            columns,
            &mut random,
        )?)?;
        let rank = m.rank()?;
        assert!(!m.minors(rank)?.is_zero() && m.minors(rank + 1)?.is_zero(), "{m} over {ring}");

        let kernel = m.kernel()?;
        assert!(m.try_mul(&kernel)?.is_zero());
        assert_eq!((kernel.column_count(), kernel.rank()?), (columns - rank, columns - rank));

        let right = m.try_mul(&draw(ring, columns, 2, &mut random)?)?;
        if ring.is_field() || rank == columns {
            assert_eq!(m.try_mul(&m.solve(&right)?.unwrap())?, right);
        }
        if rank < rows {
            assert_eq!(m.solve(&Matrix::identity(ring, rows)?)?, None);
        }

        match m.inverse() {
            Ok(inverse) => assert_eq!(m.try_mul(&inverse)?, Matrix::identity(ring, rows)?),
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::Undefined);
                assert!(rows != columns || !m.determinant()?.is_unit()?);
            }
        }
    }
    Ok(())
}

#[test]
fn the_defining_identities_hold() -> Result<()> {
    for name in
        ["QQ", "GF(2)", "GF(32003)", "GF(2^127 - 1)", "GF(3^2)", "ZZ", "GF(5)[x]", "Gaussian(ZZ)"]
    {
        identities_hold(&name.parse::<DynRing>()?)?;
    }
    identities_hold(&Million::default())
}

#[test]
fn solutions_over_a_domain_lie_in_it() -> Result<()> {
    let matrix = |text| Matrix::parse(&ZZ, text);
    assert_eq!(matrix("[2, 1], [1, 1]")?.inverse()?, matrix("[1, -1], [-1, 2]")?);
    assert_eq!(matrix("[2]")?.solve(&matrix("[3]")?)?, None);
    assert_eq!(matrix("[2, 3]")?.solve(&matrix("[1]")?).unwrap_err().kind(), ErrorKind::Unable);

    let ring = PolyRing::new(DynRing::from(QQ), ["x", "y"])?;
    let kernel = Matrix::parse(&DynRing::from(ring), "[x^2 y, x y^2]")?.kernel()?;
    assert_eq!(kernel.transpose().to_string(), "[-y, x]");
    Ok(())
}

#[test]
fn edges_and_refusals() -> Result<()> {
    let ring = DynRing::from(QQ);
    let empty = Matrix::zero(&ring, 0, 2)?;
    assert_eq!((empty.rank()?, empty.kernel()?), (0, Matrix::identity(&ring, 2)?));
    assert_eq!(Matrix::zero(&ring, 0, 0)?.inverse()?.row_count(), 0);
    assert_eq!(empty.solve(&Matrix::identity(&ring, 1)?).unwrap_err().kind(), ErrorKind::Input);

    for (name, kind) in [("ZZ/6", ErrorKind::Unable), ("Quaternions(QQ)", ErrorKind::Undefined)] {
        assert_eq!(
            Matrix::identity(&name.parse::<DynRing>()?, 2)?.rank().unwrap_err().kind(),
            kind
        );
    }
    Ok(())
}
