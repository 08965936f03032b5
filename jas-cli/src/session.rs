//! Reads a command's files and arguments under the flags.

use std::path::{Path, PathBuf};

use jas_apps::io::abbreviate;
use jas_apps::io::{Document, Reader, decode};
use jas_apps::{DynRing, Error, PolyRing, Polynomial, RingFactory, Submodule};

use crate::arguments::Flags;
use crate::failure::{Failure, Outcome};
use crate::problem::{self, is_standard_input, label};
use crate::watchdog::Watch;

pub struct Session<'a> {
    pub flags: Flags,
    reader: Reader,
    pub watch: &'a Watch,
}

impl<'a> Session<'a> {
    pub fn new(flags: Flags, watch: &'a Watch) -> Outcome<Self> {
        let within = |flag| move |error| Failure::within(flag, error);
        let mut reader = jas_apps::io::reader();
        if let Some(format) = flags.format {
            reader = reader.format(format);
        }
        if let Some(ring) = &flags.ring {
            reader = reader.ring(ring).map_err(within("--ring"))?;
        }
        if let Some(ring) = &flags.coefficients {
            reader =
                reader.coefficients(jas_apps::parse_ring(ring).map_err(within("--coefficients"))?);
        }
        if let Some(order) = &flags.order {
            reader = reader.order(order.parse().map_err(within("--order"))?);
        }
        if let Some(order) = &flags.module_order {
            reader = reader.module_order(order.clone());
        }
        Ok(Self { flags, reader, watch })
    }

    /// Tells the user something on stderr, unless asked to be quiet.
    pub fn note(&self, text: &str) {
        self.tell("note", text);
    }

    fn tell(&self, label: &str, text: &str) {
        if !self.flags.quiet {
            self.watch.display.note(&format!("{label}: {text}"));
        }
    }

    pub fn is_verbose(&self) -> bool {
        self.flags.verbose
    }

    /// The ring with this name, as far as no flag overrides it.
    pub fn ring(&self, name: &str) -> Outcome<PolyRing<DynRing>> {
        Ok(self.reader.read_ring(name)?)
    }

    /// The one document of a file, for a command that has no meaning over a quotient ring.
    pub fn document(&self, path: &Path) -> Outcome<Document> {
        let document = self.each(&[path], true)?.pop().ok_or_else(Failure::internal)?;
        if !document.modulus().is_empty() {
            let refusal =
                Error::unable("this command needs a polynomial ring, and no line `modulo:`");
            return Err(Failure::within(label(path), refusal));
        }
        Ok(document)
    }

    /// As [`document`](Self::document). A ring that is guessed has the names in `text` too.
    pub fn document_beside(&self, path: &Path, text: &str) -> Outcome<Document> {
        let reader = self.reader.clone().beside(text);
        Self { flags: self.flags.clone(), reader, watch: self.watch }.document(path)
    }

    /// The one document of a file, with denominators, roots and conditions.
    pub fn system_document(&self, path: &Path) -> Outcome<Document> {
        let reader = self.reader.clone().systems();
        let session = Self { flags: self.flags.clone(), reader, watch: self.watch };
        session.each(&[path], true)?.pop().ok_or_else(Failure::internal)
    }

    /// The one document of each file, as [`documents`](Self::documents) reads them.
    pub fn each(&self, paths: &[&Path], share_module: bool) -> Outcome<Vec<Document>> {
        let files = self.files(paths, share_module)?;
        if let Some((path, documents)) =
            paths.iter().zip(&files).find(|(_, documents)| documents.len() > 1)
        {
            let message =
                format!("{}: expected one document, found {}", label(path), documents.len());
            return Err(Failure::input(message));
        }
        Ok(files.into_iter().flatten().collect())
    }

    /// All documents of all files, in the ring of the first.
    /// With `share_module`, those of its rank also take its degrees and its module order.
    pub fn documents(&self, paths: &[PathBuf], share_module: bool) -> Outcome<Vec<Document>> {
        let paths: Vec<_> = paths.iter().map(PathBuf::as_path).collect();
        Ok(self.files(&paths, share_module)?.into_iter().flatten().collect())
    }

    /// The documents of a file, each in its own ring.
    pub fn unmoved(&self, path: &Path) -> Outcome<Vec<Document>> {
        self.read(&self.reader, path, &load(path)?)
    }

    /// What a saved file holds, with its basis, unless a flag changes its ring or order.
    pub fn saved(&self, path: &Path) -> Outcome<Option<Submodule<DynRing>>> {
        let Flags { ring, coefficients, order, module_order, .. } = &self.flags;
        let is_kept =
            [ring, coefficients, order].iter().all(|flag| flag.is_none()) && module_order.is_none();
        if !is_kept {
            return Ok(None);
        }
        let bytes = problem::read(path)?;
        is_saved(&bytes).then(|| read_saved(path, bytes)).transpose()
    }

    fn files(&self, paths: &[&Path], share_module: bool) -> Outcome<Vec<Vec<Document>>> {
        if paths.iter().filter(|path| is_standard_input(path)).count() > 1 {
            return Err(Failure::input("standard input can be read only once"));
        }
        let texts = paths.iter().map(|path| load(path)).collect::<Outcome<Vec<_>>>()?;
        let mut reader = texts.iter().skip(1).fold(self.reader.clone(), |r, text| r.beside(text));
        let mut files: Vec<Vec<Document>> = Vec::new();
        let mut first = None;
        for (path, text) in paths.iter().zip(texts) {
            let documents = self.read(&reader, path, &text)?;
            let module = first.get_or_insert_with(|| documents[0].module().clone());
            reader = reader.default_ring(module.ring());
            let moved = documents.into_iter().map(|document| match document.module().rank() {
                rank if share_module && rank == module.rank() => document.moved_into(module),
                _ => document.moved_to(module.ring()),
            });
            let moved: Result<_, _> = moved.collect();
            files.push(moved.map_err(|error| Failure::within(label(path), error))?);
        }

        // A document without a modulus takes the first one that another has.
        let mut moduli = files.iter().flatten().map(Document::modulus);
        let Some(modulus) = moduli.find(|modulus| !modulus.is_empty()) else { return Ok(files) };
        let over = |document: Document| match document.modulus().is_empty() {
            true => document.modulo(&modulus),
            false => Ok(document),
        };
        let file = |documents: Vec<Document>| documents.into_iter().map(over).collect();
        Ok(files.into_iter().map(file).collect::<Result<_, Error>>()?)
    }

    fn read(&self, reader: &Reader, path: &Path, text: &str) -> Outcome<Vec<Document>> {
        let name = label(path);
        let documents = reader.read(text).map_err(|error| Failure::within(&name, error))?;
        for document in &documents {
            let ring = document.ring();
            if document.is_ring_guessed() {
                self.note(&format!(
                    "{name} declares no ring, so it is {}",
                    abbreviate(&ring.to_string())
                ));
            }
            for warning in document.warnings() {
                self.tell("warning", &format!("{name}: {warning}"));
            }
            if self.flags.verbose {
                self.note(&format!("{name} is read as {}", document.origin().unwrap_or("text")));
                let count = document.len();
                self.note(&format!("{name} has {count} generators in {ring:?}"));
            }
        }
        Ok(documents)
    }
}

/// A polynomial given as an argument.
pub fn polynomial(ring: &PolyRing<DynRing>, text: &str) -> Outcome<Polynomial<DynRing>> {
    argument(text, |text| ring.parse(text))
}

/// Reads an argument, and names it in errors.
pub fn argument<T>(text: &str, read: impl FnOnce(&str) -> jas_apps::Result<T>) -> Outcome<T> {
    let text = text.trim_start();
    read(text).map_err(|error| Failure::within(format!("'{}'", abbreviate(text)), error))
}

/// No list of polynomials starts as a JSON object does.
fn is_saved(bytes: &[u8]) -> bool {
    // That leaves out blanks, a byte order mark, and the zeros of UTF-16.
    bytes.iter().filter(|byte| byte.is_ascii_graphic()).take(2).eq(b"{\"")
}

fn read_saved(path: &Path, bytes: Vec<u8>) -> Outcome<Submodule<DynRing>> {
    Submodule::from_saved(bytes).map_err(|error| Failure::within(label(path), error))
}

fn load(path: &Path) -> Outcome<String> {
    let bytes = problem::read(path)?;
    if is_saved(&bytes) {
        let saved = read_saved(path, bytes)?;
        return Ok(saved.to_document(false)?.to_string());
    }
    decode(bytes).map_err(|error| Failure::within(label(path), error))
}
