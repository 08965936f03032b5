//! The serde forms of ideals, submodules and matrices: the ring or module, and the rest as text.
//!
//! A basis is not stored, since reading could not check it. [`Submodule::save`] keeps one.

use jas_core::internal::stored;
use jas_core::{Error, Result, RingFactory};
use jas_poly::{FreeModule, PolyRing};

use crate::{Ideal, Matrix, Submodule};

fn texts(all: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    all.into_iter().map(|one| one.to_string()).collect()
}

fn modulus_of<R: RingFactory>(submodule: &Submodule<R>) -> Vec<String> {
    texts(submodule.modulus().map(Ideal::generators).unwrap_or_default())
}

fn ideal_of<R: RingFactory>(ring: &PolyRing<R>, generators: &[String]) -> Result<Ideal<R>> {
    Ideal::new(ring, generators.iter().map(|text| ring.parse(text)).collect::<Result<Vec<_>>>()?)
}

stored!([R: RingFactory] Ideal<R>, |ideal| {
    ring: PolyRing<R> = ideal.ring(),
    generators: Vec<String> = texts(ideal.generators()),
    modulo: Vec<String> = modulus_of(ideal),
} => ideal_of(&ring, &generators)?.modulo(&ideal_of(&ring, &modulo)?));

stored!([R: RingFactory] Submodule<R>, |submodule| {
    module: FreeModule<R> = submodule.module(),
    generators: Vec<String> = texts(submodule.generators()),
    modulo: Vec<String> = modulus_of(submodule),
} => {
    let vectors = generators.iter().map(|text| module.parse(text)).collect::<Result<Vec<_>>>()?;
    Self::new(&module, vectors)?.modulo(&ideal_of(module.ring(), &modulo)?)
});

stored!([R: RingFactory] Matrix<R>, |matrix| {
    ring: R = matrix.ring(),
    columns: usize = matrix.column_count(),
    rows: Vec<Vec<String>> = Vec::from_iter(matrix.rows().map(texts)),
} => {
    let mut matrix = Self::zero(&ring, rows.len(), columns)?;
    for (index, row) in rows.iter().enumerate() {
        if row.len() != columns {
            return Err(Error::input(format!("row {} does not have {columns} entries", index + 1)));
        }
        let values = row.iter().map(|text| jas_core::internal::text::parse_value(&ring, text));
        matrix.set_row(index, values.collect::<Result<Vec<_>>>()?.into_iter().enumerate());
    }
    Ok(matrix)
});
