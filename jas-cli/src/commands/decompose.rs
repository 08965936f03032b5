//! Radicals and decompositions.

use std::path::{Path, PathBuf};

use clap::Subcommand;
use jas_apps::{DynRing, Ideal, PolyRing, Polynomial, Submodule};
use serde_json::Value;

use crate::answer::{Answer, Json};
use crate::failure::Outcome;
use crate::listing::Listing;
use crate::operand::Operand;
use crate::session::{Session, polynomial};

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The radical; of a module, that of the annihilator of its cokernel
    #[command(after_help = "Example:\n  echo 'x^3*y, x*y^2' | jas radical -")]
    Radical {
        /// The ideal or module, or - for standard input
        file: PathBuf,
        /// Keep only the components of the greatest dimension
        #[arg(long)]
        unmixed: bool,
        /// Only make the elements of the basis squarefree, which may fall short of the radical
        #[arg(long, conflicts_with = "unmixed")]
        squarefree: bool,
    },
    /// The intersection of the primary components of the greatest dimension
    #[command(after_help = "Example:\n  echo 'x^2, x*y' | jas equidim -")]
    Equidim {
        /// The ideal or module, or - for standard input
        file: PathBuf,
    },
    /// The minimal primes
    #[command(after_help = "Example:\n  echo 'x*y, x*z' | jas primes -")]
    Primes {
        /// The ideal or module, or - for standard input
        file: PathBuf,
        /// All associated primes, the embedded ones too
        #[arg(long)]
        associated: bool,
    },
    /// An irredundant primary decomposition
    #[command(after_help = "Example:\n  echo 'x^2, x*y' | jas primary -")]
    Primary {
        /// The ideal or module, or - for standard input
        file: PathBuf,
        /// Only the components of the minimal primes
        #[arg(long)]
        isolated: bool,
    },
    /// Whether an ideal or module is prime
    #[command(after_help = "Example:\n  echo 'y - x^2, z - x^3' | jas is-prime -")]
    IsPrime {
        /// The ideal or module, or - for standard input
        file: PathBuf,
    },
    /// Whether an ideal or module is primary
    #[command(after_help = "Example:\n  echo 'x^2, y' | jas is-primary -")]
    IsPrimary {
        /// The ideal or module, or - for standard input
        file: PathBuf,
    },
    /// Whether an ideal is its own radical
    #[command(after_help = "Example:\n  echo 'x*y, x*z' | jas is-radical -")]
    IsRadical {
        /// The ideal, or - for standard input
        file: PathBuf,
    },
    /// The part of the N-th power that belongs to the minimal primes
    #[command(after_help = "Example:\n  echo 'x*y, x*z, y*z' | jas symbolic-power - 2")]
    SymbolicPower {
        /// The ideal, or - for standard input
        file: PathBuf,
        /// The exponent
        n: u64,
    },
    /// Split systems by factoring the elements of their bases
    #[command(after_help = "Example:\n  echo 'x*y, x^2 - x' | jas split - --nonzero x")]
    Split {
        /// Files of one or more systems, or - for standard input
        #[arg(required = true)]
        files: Vec<PathBuf>,
        /// Cover only the zeros at which this does not vanish; may be repeated
        #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
        nonzero: Vec<String>,
    },
    /// A triangular system, under lex, for each irreducible component
    #[command(after_help = "Example:\n  echo 'x^2 + y^2 = 3, x*y = 1' | jas triangular -")]
    Triangular {
        /// The ideal, or - for standard input
        file: PathBuf,
        /// Leave out the components on which this vanishes; may be repeated
        #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
        nonzero: Vec<String>,
    },
}

impl Command {
    pub fn run(self, session: &Session) -> Outcome<Answer> {
        match self {
            Self::Radical { file, squarefree: true, .. } => {
                Answer::ideal(&session.ideal(&file)?.squarefree()?)
            }
            Self::Radical { file, unmixed, .. } => {
                let input = session.operand(&file)?.submodule;
                Answer::ideal(&if unmixed { input.unmixed_radical() } else { input.radical() }?)
            }
            Self::Equidim { file } => {
                let operand = session.operand(&file)?;
                operand.answer(&operand.submodule.equidimensional_hull()?)
            }
            Self::Primes { file, associated } => {
                let input = session.operand(&file)?.submodule;
                let primes =
                    if associated { input.associated_primes() } else { input.minimal_primes() }?;
                ideals(&input, "prime", &primes)
            }
            Self::Primary { file, isolated } => primary(session, &file, isolated),
            Self::IsPrime { file } => {
                Ok(Answer::truth(session.operand(&file)?.submodule.is_prime()?))
            }
            Self::IsPrimary { file } => {
                Ok(Answer::truth(session.operand(&file)?.submodule.is_primary()?))
            }
            Self::IsRadical { file } => Ok(Answer::truth(session.ideal(&file)?.is_radical()?)),
            Self::SymbolicPower { file, n } => {
                Answer::ideal(&session.ideal(&file)?.symbolic_power(n)?)
            }
            Self::Split { files, nonzero } => {
                let documents = session.documents(&files, true)?.into_iter();
                let systems = documents.map(|document| Operand::of(document)?.ideal());
                let systems = systems.collect::<Outcome<Vec<_>>>()?;
                let ring = systems[0].ring();
                let pieces = Ideal::split_all(&systems, &polynomials(ring, &nonzero)?)?;
                ideals(&systems[0], "generators", &pieces)
            }
            Self::Triangular { file, nonzero } => triangular(&session.ideal(&file)?, &nonzero),
        }
    }
}

fn polynomials(ring: &PolyRing<DynRing>, texts: &[String]) -> Outcome<Vec<Polynomial<DynRing>>> {
    texts.iter().map(|text| polynomial(ring, text)).collect()
}

/// One component: its document, the comment that follows it, and its JSON.
struct Piece {
    listing: Listing,
    comment: String,
    fields: Vec<(&'static str, Json)>,
}

/// The pieces as documents and as `components`. No pieces read as the `whole` ring or module.
fn components(whole: Listing, pieces: Vec<Piece>) -> Answer {
    let mut answer = Answer::new()
        .field("ring", Value::from(whole.ring().to_string()))
        .field("order", Value::from(whole.ring().order().to_string()));
    if let Some(modulus) = whole.modulus() {
        answer = answer.field("modulo", modulus);
    }
    if pieces.is_empty() {
        answer = answer.document(whole);
    }
    let mut objects = Vec::new();
    for Piece { listing, comment, fields } in pieces {
        answer = answer.document(listing).text(comment);
        objects.push(Json::Object(fields));
    }
    answer.field("components", Json::Array(objects))
}

/// The unit ideal over the ring of the input.
fn unit(input: &Submodule<DynRing>) -> Outcome<Listing> {
    whole(&Ideal::zero(input.ring()), input, false)
}

/// The free module of `model`, over the ring of the input.
fn whole(
    model: &Submodule<DynRing>,
    input: &Submodule<DynRing>,
    has_vectors: bool,
) -> Outcome<Listing> {
    let mut whole = Submodule::whole(model.module())?;
    if let Some(modulus) = input.modulus() {
        whole = whole.modulo(modulus)?;
    }
    Ok(Listing::of_submodule(&whole, has_vectors)?)
}

fn joined(items: &[impl ToString]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

fn ideals(
    input: &Submodule<DynRing>,
    key: &'static str,
    all: &[Ideal<DynRing>],
) -> Outcome<Answer> {
    let mut pieces = Vec::new();
    for ideal in all {
        let listing = Listing::of_submodule(ideal, false)?;
        let dimension = Value::from(ideal.dimension()?);
        let fields = vec![(key, listing.clone().into()), ("dimension", dimension.into())];
        pieces.push(Piece { listing, comment: String::new(), fields });
    }
    Ok(components(unit(input)?, pieces))
}

fn primary(session: &Session, file: &Path, isolated: bool) -> Outcome<Answer> {
    let operand = session.operand(file)?;
    let input = &operand.submodule;
    let mut pieces = Vec::new();
    for component in
        if isolated { input.isolated_components() } else { input.primary_decomposition() }?
    {
        let prime = component.prime();
        let is_embedded = component.is_embedded();
        let listing = Listing::of_submodule(component.primary(), operand.has_vectors)?;
        let kind = if is_embedded { "embedded" } else { "isolated" };
        let by_basis = prime.by_basis()?;
        let comment = format!("# {kind} prime: {by_basis}\n");
        let fields = vec![
            ("prime", Listing::of_submodule(prime, false)?.into()),
            ("primary", listing.clone().into()),
            ("dimension", Value::from(prime.dimension()?).into()),
            ("embedded", Value::from(is_embedded).into()),
        ];
        pieces.push(Piece { listing, comment, fields });
    }
    Ok(components(whole(input, input, operand.has_vectors)?, pieces))
}

fn triangular(ideal: &Ideal<DynRing>, nonzero: &[String]) -> Outcome<Answer> {
    let systems = ideal.triangular_systems_where(&polynomials(ideal.ring(), nonzero)?)?;
    let model = systems.first().map_or(ideal, |system| system.prime());
    let ring = model.ring();
    let mut pieces = Vec::new();
    for system in &systems {
        let listing = Listing::of_submodule(system.prime(), false)?;
        let free = system.free_variables();
        let mut comment = String::new();
        if !free.is_empty() {
            comment = format!(
                "# free variables: {}\n# triangular set: {}\n# initials: {}\n",
                joined(free),
                joined(system.polynomials()),
                joined(system.initials())
            );
        }
        let fields = vec![
            ("generators", listing.clone().into()),
            ("triangular", Listing::of_polynomials(ring, system.polynomials())?.into()),
            ("initials", Listing::of_polynomials(ring, system.initials())?.into()),
            ("free", Value::from(free).into()),
        ];
        pieces.push(Piece { listing, comment, fields });
    }
    Ok(components(unit(model)?, pieces))
}
