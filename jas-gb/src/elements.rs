//! The elements of a basis, in whichever form the last step left them.

use std::sync::OnceLock;

use hashbrown::{HashMap, HashSet};
use jas_core::{Kind, Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, PolyRing, Terms};

use crate::Options;
use crate::digits::DigitField;
use crate::f4::Compact;
use crate::problem::Values;
use crate::skeleton::{Exponents, leads};

/// None is zero, and they ascend by leading monomial.
#[derive(Clone, Debug)]
pub(crate) enum Elements<V> {
    Values(Vec<Terms<V>>),
    /// Over a prime field.
    Residues(Box<Compact>),
    /// Over another finite field.
    Compact(Box<(Compact, Palette<V>)>),
}

/// The values of the distinct coefficients. Making one may fail, and costs more than finding it.
#[derive(Clone, Debug)]
pub(crate) struct Palette<V> {
    numbers: HashMap<Vec<u32>, usize>,
    values: Vec<V>,
    texts: OnceLock<Vec<String>>,
}

impl<V: Clone + Send + Sync> Elements<V> {
    /// A basis over a ring that is its field.
    pub(crate) fn of<R: RingFactory<Value = V>>(ring: &R, compact: Compact) -> Result<Self> {
        if compact.field.is_prime_field() {
            return Ok(Self::Residues(compact.into()));
        }

        let all = compact.tails.iter().flat_map(|tail| tail.chunks_exact(compact.field.width()));
        let mut distinct = HashSet::new();
        all.for_each(|element| _ = distinct.insert(element));
        let distinct: Vec<Vec<u32>> = distinct.into_iter().map(<[u32]>::to_vec).collect();

        let values = compact.field.decode(ring, &distinct.concat())?;
        let palette = Palette {
            numbers: distinct.into_iter().zip(0..).collect(),
            values,
            texts: OnceLock::new(),
        };
        Ok(Self::Compact((compact, palette).into()))
    }

    pub(crate) fn as_compact(&self) -> Option<&Compact> {
        match self {
            Self::Values(_) => None,
            Self::Residues(compact) => Some(compact),
            Self::Compact(parts) => Some(&parts.0),
        }
    }

    pub(crate) fn as_values(&self) -> Option<&[Terms<V>]> {
        if let Self::Values(values) = self { Some(values) } else { None }
    }

    pub(crate) fn len(&self) -> usize {
        self.as_compact().map_or_else(|| self.as_values().map_or(0, <[_]>::len), Compact::len)
    }

    pub(crate) fn leads<R: RingFactory<Value = V>>(
        &self,
        module: &FreeModule<R>,
    ) -> Vec<Exponents> {
        match self.as_compact() {
            Some(compact) => compact.structure.leads(),
            None => leads(module, self.as_values().unwrap_or_default()),
        }
    }

    pub(crate) fn leading_term<R: RingFactory<Value = V>>(
        &self,
        module: &FreeModule<R>,
        index: usize,
    ) -> Terms<V> {
        let flat = module.flat();
        match self.as_compact() {
            Some(compact) => {
                compact.structure.leading_term(flat, index, flat.coefficients().one_value())
            }
            None => flat.slice(&self.as_values().unwrap_or_default()[index], 0..1),
        }
    }

    #[inline(never)]
    pub(crate) fn value<R: RingFactory<Value = V>>(
        &self,
        module: &FreeModule<R>,
        index: usize,
    ) -> Terms<V> {
        let flat = module.flat();
        match self {
            Self::Values(values) => values[index].clone(),
            Self::Residues(compact) => compact.value(flat, index, &|element| {
                flat.coefficients().integer_value(&compact.field.residue(element))
            }),
            Self::Compact(parts) => {
                let (compact, palette) = &**parts;
                compact
                    .value(flat, index, &|element| palette.values[palette.numbers[element]].clone())
            }
        }
    }

    /// Appends the text of an element of an ideal.
    pub(crate) fn write<R: RingFactory<Value = V>>(
        &self,
        ring: &PolyRing<R>,
        index: usize,
        out: &mut String,
    ) {
        let field = ring.coefficients();
        let names = ring.variable_names();
        match self {
            Self::Values(values) => ring.write(&values[index], out),
            Self::Residues(compact) if matches!(field.kind(), Kind::WordPrime(_)) => {
                compact.write(names, index, None, out)
            }
            Self::Residues(compact) => {
                let write = |element: &[u32], out: &mut String| {
                    field.write(&field.integer_value(&compact.field.residue(element)), out)
                };
                compact.write(names, index, Some(&write), out);
            }
            Self::Compact(parts) => {
                let (compact, palette) = &**parts;
                let texts = palette
                    .texts
                    .get_or_init(|| palette.values.iter().map(|c| field.text(c)).collect());
                compact.write(
                    names,
                    index,
                    Some(&|element, out| out.push_str(&texts[palette.numbers[element]])),
                    out,
                );
            }
        }
    }

    pub(crate) fn to_values<R: RingFactory<Value = V>>(&self, module: &FreeModule<R>) -> Values<R> {
        (0..self.len()).map(|index| self.value(module, index)).collect()
    }

    pub(crate) fn into_values<R: RingFactory<Value = V>>(
        self,
        module: &FreeModule<R>,
    ) -> Values<R> {
        if let Self::Values(values) = self { values } else { self.to_values(module) }
    }

    /// For monic elements over a finite field.
    pub(crate) fn into_compact<R: RingFactory<Value = V>>(
        self,
        module: &FreeModule<R>,
    ) -> Result<Compact> {
        match self {
            Self::Values(values) => {
                Compact::of_values(module, &DigitField::of(module.ring().coefficients())?, &values)
            }
            Self::Residues(compact) => Ok(*compact),
            Self::Compact(parts) => Ok(parts.0),
        }
    }

    /// Keeps those that the options want.
    pub(crate) fn retain_wanted<R: RingFactory<Value = V>>(
        &mut self,
        module: &FreeModule<R>,
        options: &Options,
    ) {
        if !options.wants_all() {
            let is_wanted = |lead: &Exponents| options.wants(module.component(lead), lead);
            self.retain(&self.leads(module).iter().map(is_wanted).collect::<Vec<_>>());
        }
    }

    /// Keeps those with these marks.
    pub(crate) fn retain(&mut self, marks: &[bool]) {
        let mut marks = marks.iter();
        let mut is_marked = || marks.next() == Some(&true);
        match self {
            Self::Values(values) => values.retain(|_| is_marked()),
            Self::Residues(compact) => compact.structure.elements.retain(|_| is_marked()),
            Self::Compact(parts) => parts.0.structure.elements.retain(|_| is_marked()),
        }
    }
}
