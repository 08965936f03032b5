//! Puts a file's header, the overrides and its generators together.

use std::collections::BTreeSet;
use std::str::FromStr;

use jas_core::internal::text::Dialect;
use jas_core::{Error, QQ, Result, RingFactory};

use super::header::{Coefficients, Header, Pasted};
use super::list::{self, Generators};
use super::script::{self, System};
use super::source::Span;
use super::statements;
use super::tex::{self, Translation};
use super::{Document, Format, bare, doubts, jas, layout, modulo, msolve, native};
use crate::{Completion, DynRing, FreeModule, ModuleOrder, Order, PolyRing};

/// `top` or `pot`.
impl FromStr for ModuleOrder {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        Span::new(text).parse(native::module_order)
    }
}

/// Reads text into [`Document`]s. What is set here overrides what the text says.
///
/// ```
/// use jas_poly::{Order, io::Reader};
///
/// let reader = Reader::new().coefficients("GF(5)".parse()?).order(Order::lex());
/// let document = reader.read_one("y^3 + 6x, x*y")?;
/// assert_eq!(document.polynomials()?[0].to_string(), "x + y^3");
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    format: Option<Format>,
    coefficients: Option<DynRing>,
    variables: Option<Vec<String>>,
    order: Option<Order>,
    module_order: Option<ModuleOrder>,
    default_ring: Option<PolyRing<DynRing>>,
    other_names: BTreeSet<String>,
    completion: Option<Completion>,
    reads_systems: bool,
}

impl Reader {
    /// A reader that overrides nothing. Residue rings that need a Gröbner basis are left to
    /// `jas_apps::io::reader`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format, whatever the text looks like.
    #[must_use]
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Replaces coefficients and variables by those of a text such as `GF(7)[x,y]`.
    pub fn ring(self, text: &str) -> Result<Self> {
        let (coefficients, variables) = native::ring(Span::new(text))?;
        let coefficients = Some(self.resolve(&coefficients)?);
        Ok(Self { variables: Some(variables), coefficients, ..self })
    }

    /// Replaces the coefficients.
    #[must_use]
    pub fn coefficients(self, coefficients: DynRing) -> Self {
        Self { coefficients: Some(coefficients), ..self }
    }

    /// Replaces the monomial order.
    #[must_use]
    pub fn order(self, order: Order) -> Self {
        Self { order: Some(order), ..self }
    }

    /// Replaces the module order.
    #[must_use]
    pub fn module_order(self, order: ModuleOrder) -> Self {
        Self { module_order: Some(order), ..self }
    }

    /// Reads text that declares no ring in this one.
    #[must_use]
    pub fn default_ring(self, ring: &PolyRing<DynRing>) -> Self {
        Self { default_ring: Some(ring.clone()), ..self }
    }

    /// Also reads denominators, roots and conditions such as `x > 0`, for `System::from_document`
    /// in jas-apps. The generators of a document are then only some of its equations. A list over
    /// the integers is read over the rationals.
    #[must_use]
    pub fn systems(self) -> Self {
        Self { reads_systems: true, ..self }
    }

    /// Lets residue rings have several relations, given a way to compute their basis.
    #[must_use]
    pub(crate) fn completion(self, completion: Completion) -> Self {
        Self { completion: Some(completion), ..self }
    }

    /// Gives a ring that must be guessed the variables of this further text too.
    #[must_use]
    pub fn beside(mut self, text: &str) -> Self {
        let headers = self.headers(text).map(|(_, headers)| headers).unwrap_or_default();
        collect_names(&headers, &mut self.other_names);
        self
    }

    /// All documents of a text; there is at least one. A document that declares no ring has
    /// that of the one before it.
    pub fn read(&self, text: &str) -> Result<Vec<Document>> {
        let (format, headers) = self.headers(text)?;
        let mut documents: Vec<Document> = Vec::new();
        for header in &headers {
            let inherited = documents.last().map(Document::ring).or(self.default_ring.as_ref());
            let (ring, is_guessed) = self.ring_of(format, header, inherited, &headers)?;
            let mut origin = header.origin.clone();
            if origin.description.is_empty() {
                origin.description = format.description().to_owned();
            }
            if matches!(format, Format::Native | Format::Bare) {
                layout::check(header.body)?;
            }
            if is_guessed && System::of(format).is_none() {
                let warnings = header.read_list(|list| doubts::judge_guess(list, &ring))?;
                origin.warnings.extend(warnings);
            }
            if is_guessed {
                origin.warnings.extend(doubts::of_names(ring.variable_names()));
            }

            let mut document = self.document(format, header, &ring)?;
            document.modulus = match (modulo::read(&ring, header)?, documents.last()) {
                (None, Some(last)) if header.variables.is_none() => last.modulus_in(&ring)?,
                (declared, _) => declared.unwrap_or_default(),
            };
            document.is_ring_guessed = is_guessed;
            document.origin = origin;
            documents.push(document);
        }
        Ok(documents)
    }

    /// The document of a text that has only one.
    pub fn read_one(&self, text: &str) -> Result<Document> {
        let [document] = self.read(text)?.try_into().map_err(|all: Vec<_>| {
            Error::input(format!("expected one document, found {}", all.len()))
        })?;
        Ok(document)
    }

    /// The ring of a text that ends before the generators: `QQ[x,y]`, native header lines, or a
    /// JAS header such as `Rat(x,y) L`.
    pub fn read_ring(&self, text: &str) -> Result<PolyRing<DynRing>> {
        let format =
            if text.trim_start().starts_with('(') { Format::Jas } else { Format::of(text) };
        if matches!(format, Format::Native | Format::Jas) {
            let (format, headers) = self.clone().format(format).headers(text)?;
            headers[0].body.parse(|_| Ok(()))?;
            if headers[0].modulo.is_some() || modulo::is_exterior(&headers[0].relations) {
                return Err(Error::input(
                    "a quotient ring is no polynomial ring: read it as a document",
                ));
            }
            return Ok(self.ring_of(format, &headers[0], None, &[])?.0);
        }
        let (coefficients, variables) = native::ring(Span::new(text))?;
        let header = Header {
            coefficients: Some(coefficients),
            variables: Some((variables, Span::new(text))),
            ..Header::before(Span::new(""))
        };
        Ok(self.ring_of(Format::Native, &header, None, &[])?.0)
    }

    fn headers<'a>(&self, text: &'a str) -> Result<(Format, Vec<Header<'a>>)> {
        let span = Span::new(text);
        let format = self.format.unwrap_or_else(|| Format::of(text));
        let headers = match format {
            _ if span.is_blank() => Vec::new(),
            Format::Msolve if msolve::is_output(span) => vec![msolve::output_header(span)?],
            Format::Jas => vec![jas::header(span)?],
            Format::Msolve => vec![msolve::header(span).ok_or_else(|| {
                let message = "expected a line of variables, then a line with the characteristic";
                span.locate(Error::input(message))
            })?],
            Format::Native | Format::Bare => {
                span.documents().into_iter().map(native::header).collect::<Result<_>>()?
            }
            _ => vec![self.pasted_header(format, span)?],
        };
        if headers.is_empty() {
            return Err(Error::input("the input is empty: it holds no ring and no polynomials"));
        }
        Ok((format, headers))
    }

    /// LaTeX or a script, before which native header lines may stand.
    fn pasted_header<'a>(&self, format: Format, span: Span<'a>) -> Result<Header<'a>> {
        let mut header = native::known_header(span)?;
        if let Some(system) = System::of(format) {
            let names = self.declared_names(&header);
            script::read(system, &mut header, names.as_deref(), self.completer())?;
            return Ok(header);
        }

        tex::read_ring_comment(&mut header, self.completer());
        let names = self.declared_names(&header).unwrap_or_default();
        header.pasted = Some(Pasted::Latex(Translation::of(header.body, &names)?));
        Ok(header)
    }

    /// The names in the ring of a header, unless that must be guessed.
    fn declared_names(&self, header: &Header<'_>) -> Option<Vec<String>> {
        let declared = header.variables.as_ref().map(|(names, _)| names);
        let Some(variables) = self.variables.as_ref().or(declared) else {
            return self.default_ring.as_ref().map(RingFactory::names);
        };
        // Faulty coefficients are reported when the ring is built.
        let written = || header.coefficients.as_ref().and_then(|name| self.resolve(name).ok());
        let parameters = self.coefficients.clone().or_else(written).map(|ring| ring.names());
        Some([parameters.unwrap_or_default(), variables.clone()].concat())
    }

    /// The ring of one of `all` headers, and whether it is a guess.
    fn ring_of(
        &self,
        format: Format,
        header: &Header<'_>,
        inherited: Option<&PolyRing<DynRing>>,
        all: &[Header<'_>],
    ) -> Result<(PolyRing<DynRing>, bool)> {
        let declared = header.variables.as_ref().filter(|_| self.variables.is_none());
        let variables = self.variables.as_ref().or(declared.map(|(names, _)| names));
        let inherited = inherited.filter(|_| header.variables.is_none());
        let mut ring = match inherited {
            Some(ring) => ring.clone(),
            None => {
                let coefficients = match (&self.coefficients, &header.coefficients) {
                    (Some(ring), _) => ring.clone(),
                    (None, Some(name)) => self.resolve(name)?,
                    (None, None) => QQ.into(),
                };
                let names = variables.cloned().unwrap_or_else(|| self.guess(all, &coefficients));
                PolyRing::new(coefficients, names).map_err(|error| place(declared, error))?
            }
        };
        let declared = header.order.as_ref().filter(|_| self.order.is_none());
        if let Some(order) = self.order.as_ref().or(declared.map(|(order, _)| order)) {
            ring = ring.with_order(order.clone()).map_err(|error| place(declared, error))?;
        }
        if modulo::is_exterior(&header.relations) {
            ring = ring.anticommuting().map_err(|error| header.relations[0].locate(error))?;
        } else if !header.relations.is_empty() {
            let algebra = if format == Format::Jas { jas::algebra } else { native::algebra };
            ring = algebra(&ring.without_relations(), &header.relations)?;
        }
        Ok((ring, variables.is_none() && inherited.is_none()))
    }

    fn resolve(&self, name: &Coefficients<'_>) -> Result<DynRing> {
        name.read(self.completer())
    }

    fn completer(&self) -> Completion {
        self.completion.unwrap_or(DynRing::WITHOUT_BASES)
    }

    fn guess(&self, headers: &[Header<'_>], coefficients: &DynRing) -> Vec<String> {
        let mut names = self.other_names.clone();
        collect_names(headers, &mut names);
        let mut names: Vec<_> =
            names.into_iter().filter(|name| coefficients.named_value(name).is_none()).collect();
        bare::sort_naturally(&mut names);
        names
    }

    fn document(
        &self,
        format: Format,
        header: &Header<'_>,
        ring: &PolyRing<DynRing>,
    ) -> Result<Document> {
        let rank = header.rank.or(header.degrees.as_ref().map(|(degrees, _)| degrees.len()));
        if self.reads_systems
            && rank.is_none()
            && matches!(format, Format::Native | Format::Bare | Format::Latex)
            && let Some(document) = statements::document(header, ring)?
        {
            return Ok(document);
        }

        let generators = match (format, &header.pasted) {
            (_, Some(Pasted::Script(_))) if rank.is_some() => {
                return Err(header.body.locate(Error::input("a script declares no vectors")));
            }
            (_, Some(Pasted::Script(script))) => {
                Generators::Polynomials(script.generators(ring, header.body)?)
            }
            (Format::Jas, _) if header.coefficients.as_ref().is_some_and(jas::is_imaginary) => {
                let text = jas::spell_out_imaginary(header.body, &ring.coefficients().names());
                jas::generators(ring, Span::new(&text).from(header.body.start))?
            }
            (Format::Jas, _) => jas::generators(ring, header.body)?,
            (Format::Msolve, _) => list::read(ring, header.body, None, Dialect::Commas)?,
            _ => header.read_list(|list| list::read(ring, list, rank, Dialect::Lines))?,
        };
        let found = match &generators {
            Generators::Vectors(rows) => rank.or(rows.first().map(Vec::len)),
            Generators::Polynomials(_) | Generators::Sparse(_) => rank,
        };
        let mut module =
            found.map_or_else(|| Ok(ring.into()), |rank| FreeModule::new(ring, rank))?;
        if let Some(span) = header.schreyer {
            module = super::schreyer::read(&module, span)?;
        }
        if let Some((degrees, span)) = &header.degrees {
            module = module.with_degrees(degrees.clone()).map_err(|error| span.locate(error))?;
        }
        if let Some(order) = self.module_order.as_ref().or(header.module_order.as_ref())
            && found.is_some()
        {
            module = module.with_order(order.clone())?;
        }
        let values = match generators {
            Generators::Polynomials(values) => values,
            Generators::Sparse(rows) => rows
                .into_iter()
                .map(|row| module.join(row.iter().map(|(component, entry)| (*component, entry))))
                .collect::<Result<_>>()?,
            Generators::Vectors(rows) => rows
                .into_iter()
                .map(|row| module.join(row.iter().enumerate()))
                .collect::<Result<_>>()?,
        };
        Ok(Document::of_values(&module, values, found.is_some()))
    }
}

fn collect_names(headers: &[Header<'_>], names: &mut BTreeSet<String>) {
    for header in headers.iter().filter(|header| header.variables.is_none()) {
        header.modulo.iter().for_each(|&span| bare::collect_names(span, names));
        header
            .relations
            .iter()
            .filter(|_| !modulo::is_exterior(&header.relations))
            .for_each(|&span| bare::collect_names(span, names));
        match &header.pasted {
            Some(Pasted::Script(script)) => script.collect_names(names),
            Some(Pasted::Latex(translation)) => bare::collect_names(translation.span(), names),
            None => bare::collect_names(header.body, names),
        }
    }
}

/// Places an error at a header's value, unless an override was used in its stead.
fn place<T>(declared: Option<&(T, Span<'_>)>, error: Error) -> Error {
    match declared {
        Some((_, span)) => span.locate(error),
        None => error,
    }
}
