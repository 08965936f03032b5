//! Rank, kernel, inverse and linear systems, from the reduced echelon form. Over a domain that is
//! no field it is taken in the field of fractions.

use jas_core::internal::{Accumulator, Exact, Field, SparseEchelon, SparseRow, Word};
use jas_core::{Error, Kind, Result, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::{Fraction, Fractions};

use super::{Matrix, Row};

/// The non-zero entries of a row with their columns, ascending.
type Entries<V> = Vec<(usize, V)>;

/// The echelon form of rows of this width, and for each whether it is independent of those before it.
#[inline(never)]
fn echelon<F: Field>(
    field: &F,
    rows: Vec<Entries<F::Elem>>,
    width: usize,
) -> Result<(SparseEchelon<F>, Vec<bool>)> {
    let mut echelon = SparseEchelon::new(field);
    let mut workspace = Accumulator::new(field, width);
    let mut is_independent = Vec::new();

    for entries in rows {
        let mut row = SparseRow::default();
        for (column, value) in entries {
            row.push(column, value);
        }
        let rest = echelon.remainder(row, &mut workspace);
        is_independent.push(echelon.insert(rest)?);
    }
    Ok((echelon, is_independent))
}

/// The non-zero rows of the reduced echelon form, by ascending pivot.
fn reduced<F: Field>(
    field: &F,
    rows: Vec<Entries<F::Elem>>,
    width: usize,
) -> Result<Vec<Entries<F::Elem>>> {
    let rows = echelon(field, rows, width)?.0.into_reduced(&mut Accumulator::new(field, width))?;
    Ok(rows.into_iter().map(|row| row.into_entries().collect()).collect())
}

fn mapped<V, W>(rows: &[Entries<V>], map: impl Fn(&V) -> Result<W>) -> Result<Vec<Entries<W>>> {
    let mut images = Vec::with_capacity(rows.len());
    for row in rows {
        let mut image = Vec::with_capacity(row.len());
        for (column, value) in row {
            image.push((*column, map(value)?));
        }
        images.push(image);
    }
    Ok(images)
}

impl<R: RingFactory> Matrix<R> {
    /// The non-zero rows of the reduced echelon form. Over a field no entry has a denominator.
    #[inline(never)]
    fn reduced_rows(&self, job: &str) -> Result<Vec<Entries<Fraction<R::Value>>>> {
        let ring = &self.ring;
        self.require_commutative(job)?;

        if let Kind::WordPrime(prime) = ring.kind() {
            let residue = |c: &_| ring.to_rational(c).and_then(|c| c.residue(prime));
            let rows = mapped(&self.rows, |c| residue(c).ok_or_else(Error::division_by_zero))?;
            let rows = reduced(&Word::new(prime), rows, self.columns)?;
            return mapped(&rows, |&c| Ok(Fraction::whole(ring.integer_value(&c.into()))));
        }
        if ring.is_field() {
            let rows = Exact::with(ring, |field| reduced(field, self.rows.clone(), self.columns))?;
            return mapped(&rows, |c| Ok(Fraction::whole(c.clone())));
        }

        let fractions = Fractions::new(ring.clone()).map_err(|_| {
            Error::unable(format!(
                "{job} needs a field or a domain with gcds, and {ring} is neither"
            ))
        })?;
        let rows = mapped(&self.rows, |c| Ok(Fraction::whole(c.clone())))?;
        Exact::with(&fractions, |field| reduced(field, rows, self.columns))
    }

    /// The rank, over a field or a domain with greatest common divisors.
    pub fn rank(&self) -> Result<usize> {
        Ok(self.reduced_rows("a rank")?.len())
    }

    /// The matrix K with `self` · K = 0 whose columns are a basis of the kernel.
    ///
    /// Over a domain with greatest common divisors they are a basis over its fractions, each free of
    /// denominators and content. They need not generate the kernel as a module;
    /// [`Submodule::syzygies`](crate::Submodule::syzygies) does.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let m = Matrix::parse(&ZZ, "[1, 2, 3], [4, 6, 9]")?;
    /// assert_eq!(m.rank()?, 2);
    /// assert_eq!(m.kernel()?.transpose().to_string(), "[0, -3, 2]");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn kernel(&self) -> Result<Self> {
        let ring = &self.ring;

        // A column without a pivot is the combination of the pivot columns that its entries give.
        let mut vectors = vec![Vec::new(); self.columns];
        let mut is_pivot = vec![false; self.columns];
        for row in self.reduced_rows("a kernel")? {
            let pivot = row[0].0;
            is_pivot[pivot] = true;
            for (column, value) in row.into_iter().skip(1) {
                vectors[column].push((pivot, value));
            }
        }

        let mut basis = Vec::new();
        for free in (0..self.columns).filter(|&column| !is_pivot[column]) {
            let denominator = common_denominator(ring, &vectors[free])?;
            let mut vector: Row<R> = Vec::new();
            for (pivot, value) in &vectors[free] {
                let mut entry = ring.neg(&ring.mul(value.numerator(), &denominator)?);
                if let Some(own) = value.denominator() {
                    entry = ring.divide(&entry, own)?;
                }
                vector.push((*pivot, entry));
            }
            vector.push((free, denominator));
            basis.push(vector);
        }
        Ok(Self::from_sparse_rows(ring, self.columns, basis).transpose())
    }

    /// A matrix X with `self` · X = `right`, if there is one. Unknowns that are free are 0.
    ///
    /// Over a domain with greatest common divisors X must have its entries in the domain. If the
    /// solution that is found has not, and there are others, that is an error of kind `Unable`.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let m = Matrix::parse(&QQ, "[1, 2], [3, 4]")?;
    /// let x = m.solve(&Matrix::parse(&QQ, "[1], [0]")?)?;
    /// assert_eq!(x, Some(Matrix::parse(&QQ, "[-2], [3/2]")?));
    /// assert_eq!(m.inverse()?.try_mul(&m)?, Matrix::identity(&QQ, 2)?);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn solve(&self, right: &Self) -> Result<Option<Self>> {
        self.require_fit(right, self.rows.len() == right.rows.len(), "solve a system with")?;
        let (solution, rank) = match self.solve_in_fractions(right, "a linear system")? {
            Some(found) => found,
            None => return Ok(None),
        };

        if solution.is_none() && rank < self.columns {
            return Err(Error::unable(format!(
                "this system has many solutions in fractions, and jas cannot search them for one over {}",
                self.ring
            )));
        }
        Ok(solution)
    }

    /// The inverse of a square matrix, over a field or a domain with greatest common divisors.
    pub fn inverse(&self) -> Result<Self> {
        let size = self.rows.len();
        if size != self.columns {
            return Err(Error::undefined(format!(
                "a {size}×{} matrix has no inverse",
                self.columns
            )));
        }

        match self.solve_in_fractions(&Self::identity(&self.ring, size)?, "an inverse")? {
            Some((Some(inverse), _)) => Ok(inverse),
            Some((None, _)) => Err(Error::undefined(format!(
                "this matrix has no inverse over {}: its determinant is no unit",
                self.ring
            ))),
            None => Err(Error::undefined("this matrix has no inverse: its determinant is 0")),
        }
    }

    /// Where there is a solution in fractions: it, if it has no denominators, and the rank.
    fn solve_in_fractions(&self, right: &Self, job: &str) -> Result<Option<(Option<Self>, usize)>> {
        let unknowns = self.columns;
        let mut augmented = Self { columns: unknowns + right.columns, ..self.clone() };
        for (row, extension) in augmented.rows.iter_mut().zip(&right.rows) {
            row.extend(extension.iter().map(|(column, value)| (unknowns + column, value.clone())));
        }

        let rows = augmented.reduced_rows(job)?;
        let rank = rows.len();
        if rows.last().is_some_and(|row| row[0].0 >= unknowns) {
            return Ok(None);
        }

        let mut solution = Self::zero(&self.ring, unknowns, right.columns)?;
        for row in &rows {
            for (column, value) in row.iter().filter(|entry| entry.0 >= unknowns) {
                if value.denominator().is_some() {
                    return Ok(Some((None, rank)));
                }
                solution.rows[row[0].0].push((column - unknowns, value.numerator().clone()));
            }
        }
        Ok(Some((Some(solution), rank)))
    }
}

/// The least common multiple of the denominators.
fn common_denominator<R: RingFactory>(
    ring: &R,
    entries: &Entries<Fraction<R::Value>>,
) -> Result<R::Value> {
    let mut common = ring.one_value();
    for (_, value) in entries {
        if let Some((denominator, divisors)) = value.denominator().zip(ring.as_gcd()) {
            let missing = ring.divide(denominator, &divisors.gcd(&common, denominator)?)?;
            common = ring.mul(&common, &missing)?;
        }
    }
    Ok(common)
}
