//! Saving and loading, as JSON with a format version and a checksum.
//!
//! A stored basis is trusted, so the checksum is what keeps a damaged file from giving wrong
//! answers.

use std::io::Write;
use std::path::Path;

use jas_core::{Error, OutputFile, Result, RingFactory};
use jas_gb::Basis;
use jas_gb::internal::prelude::*;
use jas_poly::{DynRing, FreeModule, ModuleOrder, PolyRing};
use serde::{Deserialize, Serialize};

use super::{Submodule, Value};
use crate::Ideal;

const FORMAT: &str = "jas-submodule";
/// Version 2 adds the modulus. A file without one has version 1, which all releases read.
const VERSION: u64 = 2;

/// What every version of the format starts with.
#[derive(Deserialize, Serialize)]
struct Label {
    format: String,
    version: u64,
}

#[derive(Deserialize, Serialize)]
struct File {
    #[serde(flatten)]
    label: Label,
    checksum: String,
    contents: Contents,
}

#[derive(Deserialize, Serialize)]
struct Contents {
    coefficients: String,
    variables: Vec<String>,
    order: String,
    relations: Vec<[String; 3]>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    modulo: Vec<String>,
    degrees: Vec<i64>,
    module_order: StoredOrder,
    generators: Vec<String>,
    basis: Option<Vec<String>>,
    proved: bool,
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
enum StoredOrder {
    Top,
    Pot,
    Schreyer(Vec<Vec<u64>>),
}

impl Contents {
    /// The 64-bit FNV-1a hash of the compact JSON.
    fn checksum(&self) -> String {
        let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        let bytes = serde_json::to_vec(self).unwrap_or_default();
        format!("{:016x}", bytes.into_iter().fold(0xcbf2_9ce4_8422_2325, step))
    }

    fn of<R: RingFactory>(submodule: &Submodule<R>) -> Result<Self> {
        let ring = submodule.ring();
        let module = submodule.module();
        let basis = submodule.known_basis();
        let texts = |values: &[Value<R>]| {
            values.iter().map(|value| module.element(value.clone()).to_string()).collect()
        };
        let relation =
            |(b, a, product): (&str, &str, _)| [b.into(), a.into(), format!("{product}")];
        let module_order = match module.order() {
            ModuleOrder::TermOverPosition => StoredOrder::Top,
            ModuleOrder::PositionOverTerm => StoredOrder::Pot,
            ModuleOrder::Schreyer(monomials) => {
                StoredOrder::Schreyer(monomials.iter().map(|m| m.exponents().to_vec()).collect())
            }
            other => {
                return Err(Error::unable(format!("the module order {other:?} cannot be saved")));
            }
        };
        let modulus = submodule.modulus().map(Ideal::generators).unwrap_or_default();
        Ok(Self {
            coefficients: ring.coefficients().to_string(),
            variables: ring.variable_names().to_vec(),
            order: ring.order().to_string(),
            relations: ring.relations().into_iter().map(relation).collect(),
            modulo: modulus.iter().map(ToString::to_string).collect(),
            degrees: module.degrees().to_vec(),
            module_order,
            generators: texts(submodule.own_values()),
            basis: basis.map(|basis| texts(basis.values())),
            proved: basis.is_some_and(Basis::is_proved),
        })
    }

    fn read(path: &Path) -> Result<Self> {
        let name = path.display();
        let bytes =
            std::fs::read(path).map_err(|e| Error::input(format!("cannot read {name}: {e}")))?;
        Self::decode(bytes, &name)
    }

    fn decode(bytes: Vec<u8>, name: &dyn std::fmt::Display) -> Result<Self> {
        let damaged = |why: String| {
            Error::input(format!("{name} is damaged, or no saved ideal or module: {why}"))
        };
        let text = jas_poly::io::decode(bytes).map_err(|e| damaged(e.to_string()))?;
        let label: Label = serde_json::from_str(&text).map_err(|e| damaged(e.to_string()))?;
        if label.format != FORMAT {
            return Err(damaged(format!("its format is not `{FORMAT}`")));
        }
        if label.version > VERSION {
            return Err(Error::input(format!(
                "{name} has the newer format version {}; this jas reads up to {VERSION}",
                label.version
            )));
        }
        let file: File = serde_json::from_str(&text).map_err(|e| damaged(e.to_string()))?;
        if file.checksum != file.contents.checksum() {
            return Err(damaged("its checksum does not match".into()));
        }
        Ok(file.contents)
    }

    fn encode(self) -> Result<String> {
        let version = if self.modulo.is_empty() { 1 } else { VERSION };
        let label = Label { format: FORMAT.into(), version };
        let file = File { label, checksum: self.checksum(), contents: self };
        let text = serde_json::to_string_pretty(&file).map_err(|e| Error::input(e.to_string()))?;
        Ok(text + "\n")
    }

    fn build_any(self) -> Result<Submodule<DynRing>> {
        let coefficients = crate::parse_ring(&self.coefficients)?;
        self.build(coefficients)
    }

    fn build<R: RingFactory>(self, coefficients: R) -> Result<Submodule<R>> {
        let order =
            if self.variables.is_empty() { Default::default() } else { self.order.parse()? };
        let mut ring = PolyRing::ordered(coefficients, self.variables, order)?;
        if !self.relations.is_empty() {
            let relations =
                self.relations.iter().map(|[b, a, product]| Ok((b, a, ring.parse(product)?)));
            ring = ring.with_relations(relations.collect::<Result<Vec<_>>>()?)?;
        }
        let module = FreeModule::new(&ring, self.degrees.len())?.with_degrees(self.degrees)?;
        let module = module.with_order(match self.module_order {
            StoredOrder::Top => ModuleOrder::TermOverPosition,
            StoredOrder::Pot => ModuleOrder::PositionOverTerm,
            StoredOrder::Schreyer(all) => {
                ModuleOrder::Schreyer(all.into_iter().map(Into::into).collect())
            }
        })?;

        let values = |texts: Vec<String>| -> Result<Vec<Value<R>>> {
            texts.iter().map(|text| Ok(module.parse(text)?.value().clone())).collect()
        };
        let basis = self.basis.map(values).transpose()?;
        if basis.iter().flatten().any(|value| value.is_empty()) {
            return Err(Error::input("the saved basis is damaged: it holds zero"));
        }
        let basis = basis.map(|values| Basis::assume(&module, values, self.proved));

        let modulus =
            self.modulo.iter().map(|text| ring.parse(text)).collect::<Result<Vec<_>>>()?;
        let loaded = Submodule::from_values(&module, values(self.generators)?);
        let loaded = loaded.modulo(&Ideal::new(&ring, modulus)?)?;
        if let Some(basis) = basis {
            loaded.lift().0.basis.get_or_init(|| basis);
        }
        Ok(loaded)
    }
}

impl<R: RingFactory> Submodule<R> {
    /// Writes the generators, the ring, the orders, the degrees and the basis, if that has been
    /// computed. The file is written as an [`OutputFile`] is: wholly, or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let text = self.to_saved()?;
        let write = || {
            let mut file = OutputFile::open(path)?;
            file.write_all(text.as_bytes())?;
            file.commit()
        };
        write().map_err(|e| Error::input(format!("cannot write {}: {e}", path.display())))
    }

    /// The text that [`save`](Self::save) writes.
    pub fn to_saved(&self) -> Result<String> {
        Contents::of(self)?.encode()
    }

    /// Reads what [`save`](Self::save) wrote, which must be over these coefficients.
    pub fn load(path: impl AsRef<Path>, coefficients: R) -> Result<Self> {
        let contents = Contents::read(path.as_ref())?;
        if contents.coefficients != coefficients.to_string() {
            let name = path.as_ref().display();
            let stored = contents.coefficients;
            let message = format!("{name} has coefficients in {stored}, not in {coefficients}");
            return Err(Error::new(jas_core::ErrorKind::Mismatch, message));
        }
        contents.build(coefficients)
    }
}

impl Submodule<DynRing> {
    /// Reads what [`save`](Self::save) wrote, over the coefficients that the file names.
    pub fn load_any(path: impl AsRef<Path>) -> Result<Self> {
        Contents::read(path.as_ref())?.build_any()
    }

    /// As [`load_any`](Self::load_any), from the contents of a file or a stream.
    pub fn from_saved(contents: impl Into<Vec<u8>>) -> Result<Self> {
        Contents::decode(contents.into(), &"this")?.build_any()
    }
}

impl<R: RingFactory> Ideal<R> {
    /// Reads an ideal that [`save`](Submodule::save) wrote, which must be over these coefficients.
    pub fn load(path: impl AsRef<Path>, coefficients: R) -> Result<Self> {
        let loaded = Submodule::load(&path, coefficients)?;
        loaded.as_ideal().ok_or_else(|| {
            let name = path.as_ref().display();
            let rank = loaded.module().rank();
            Error::input(format!("{name} holds a module of rank {rank}, not an ideal"))
        })
    }
}
