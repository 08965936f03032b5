//! Finitely presented modules, each the quotient by the generators of a file, and their maps.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use jas_apps::{DynRing, ModuleMap, Submodule};
use serde_json::json;

use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::listing::Listing;
use crate::session::Session;

type Module = Submodule<DynRing>;
type Map = ModuleMap<DynRing>;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The module of all maps from the quotient by A to that by B
    #[command(
        after_help = "Example:\n  echo 'x^2, x*y' > a.txt; echo 'x, y' | jas hom - a.txt --ring 'QQ[x,y]'"
    )]
    Hom(Pair),
    /// Ext^K of the quotients by A and by B
    #[command(after_help = "Example:\n  echo 'x, y' > a.txt; echo 0 | jas ext a.txt - 2")]
    Ext(Derived),
    /// Tor_K of the quotients by A and by B
    #[command(after_help = "Example:\n  echo 'x, y' > a.txt; jas tor a.txt a.txt 1")]
    Tor(Derived),
    /// The tensor product of the quotients by A and by B
    #[command(after_help = "Example:\n  echo '[x, y], [y, x]' > a.txt; jas tensor a.txt a.txt")]
    Tensor(Pair),
    /// The module (A + B) / A
    #[command(
        after_help = "Example:\n  echo 'x^2, y^2' > a.txt; echo 'x, y' | jas subquotient a.txt -"
    )]
    Subquotient(Pair),
    /// The same quotient with as few generators and relations as will do
    #[command(after_help = "Example:\n  echo '[x, 1], [0, y]' | jas minimal-presentation -")]
    MinimalPresentation(Single),
    /// The kernel of a map of modules
    #[command(
        after_help = "Example:\n  echo 'x*y' > a.txt; echo 'x' | jas module-kernel - --source a.txt --target a.txt"
    )]
    ModuleKernel(Inclusion),
    /// The image of a map of modules
    #[command(
        after_help = "Example:\n  echo 'x*y' > a.txt; echo 'x' | jas module-image - --target a.txt"
    )]
    ModuleImage(Inclusion),
    /// The cokernel of a map of modules
    #[command(
        after_help = "Example:\n  echo 'x*y' > a.txt; echo 'x' | jas cokernel - --target a.txt"
    )]
    Cokernel(Arrow),
    /// The kernel of the second map modulo the image of the first
    #[command(
        after_help = "Example:\n  echo 'x, y' > g.txt; printf '[y^2, -x*y],\\n[0, 0]' | jas homology - g.txt"
    )]
    Homology {
        /// The rows that generate the image
        first: PathBuf,
        /// A row for the image of each basis vector of the module in the middle
        second: PathBuf,
        /// The relations of the module in the middle [default: none]
        #[arg(long, value_name = "FILE")]
        middle: Option<PathBuf>,
        /// The relations of the last module [default: none]
        #[arg(long, value_name = "FILE")]
        target: Option<PathBuf>,
    },
    /// The depth of the quotient at the origin, and whether it is Cohen-Macaulay
    #[command(after_help = "Example:\n  echo 'w*y, w*z, x*y, x*z' | jas depth -")]
    Depth(Single),
    /// The length of a minimal resolution of the quotient
    #[command(after_help = "Example:\n  echo 'w*y, w*z, x*y, x*z' | jas projective-dimension -")]
    ProjectiveDimension(Single),
    /// The Castelnuovo-Mumford regularity of the quotient
    #[command(after_help = "Example:\n  echo 'x^2, y^3' | jas regularity -")]
    Regularity(Single),
    /// The ideal of the points at which the quotient needs more than K generators
    #[command(after_help = "Example:\n  echo '[x, y], [y, x]' | jas fitting - 0")]
    Fitting {
        /// The relations
        file: PathBuf,
        /// The index
        k: usize,
    },
}

#[derive(Args, Debug)]
pub struct Single {
    /// The ideal or module
    file: PathBuf,
}

#[derive(Args, Debug)]
pub struct Pair {
    /// An ideal or module, whose ring and order the answer has
    a: PathBuf,
    /// Another, with the same coefficients and no further variables
    b: PathBuf,
}

#[derive(Args, Debug)]
pub struct Derived {
    #[command(flatten)]
    pair: Pair,
    /// The index
    k: usize,
}

#[derive(Args, Debug)]
pub struct Arrow {
    /// A row for the image of each basis vector of the source
    map: PathBuf,
    /// The relations of the source [default: none]
    #[arg(long, value_name = "FILE")]
    source: Option<PathBuf>,
    /// The relations of the target [default: none]
    #[arg(long, value_name = "FILE")]
    target: Option<PathBuf>,
}

#[derive(Args, Debug)]
pub struct Inclusion {
    #[command(flatten)]
    arrow: Arrow,
    /// Print the vectors that generate it, and not their relations
    #[arg(long)]
    generators: bool,
}

/// The modules of those files that are given, in one ring and over one modulus. Each keeps its degrees.
fn read<const N: usize>(
    session: &Session,
    paths: [Option<&PathBuf>; N],
) -> Outcome<[Option<Module>; N]> {
    let given: Vec<&Path> = paths.iter().flatten().map(|path| path.as_path()).collect();
    let mut modules = session.submodules(&given)?.into_iter();
    Ok(paths.map(|path| path.and_then(|_| modules.next())))
}

impl Pair {
    fn read(&self, session: &Session) -> Outcome<[Module; 2]> {
        let modules = session.submodules(&[&self.a, &self.b])?;
        modules.try_into().map_err(|_| Failure::internal())
    }
}

/// The map with these rows. A source or target that is not given is free.
fn map(rows: Option<Module>, source: Option<Module>, target: Option<Module>) -> Outcome<Map> {
    let rows = rows.ok_or_else(Failure::internal)?;
    let target = match target {
        Some(target) => target,
        None => rows.zero_submodule()?,
    };
    let matrix = rows.matrix()?;
    Ok(match source {
        Some(source) => Map::new(&source, &target, &matrix)?,
        None => Map::from_free(&target, &matrix)?,
    })
}

impl Arrow {
    fn read(&self, session: &Session) -> Outcome<Map> {
        let [rows, source, target] =
            read(session, [Some(&self.map), self.source.as_ref(), self.target.as_ref()])?;
        map(rows, source, target)
    }
}

impl Inclusion {
    fn answer(&self, inclusion: &Map) -> Outcome<Answer> {
        presentation(if self.generators { inclusion.images() } else { inclusion.source() })
    }
}

/// The generators as they stand: a basis would be no minimal presentation.
fn presentation(relations: &Module) -> Outcome<Answer> {
    Ok(Answer::generators(Listing::from(relations.to_document(true)?)))
}

/// A number that may be infinite, and is `null` then.
fn number(key: &'static str, value: Option<i64>, otherwise: &str) -> Answer {
    let text = value.map_or_else(|| otherwise.to_owned(), |value| value.to_string());
    Answer::new().fact(key, text, json!(value))
}

impl Command {
    pub fn run(self, session: &Session) -> Outcome<Answer> {
        let single = |file: &Path| session.operand(file).map(|operand| operand.submodule);
        match self {
            Self::Hom(pair) => {
                let [a, b] = pair.read(session)?;
                presentation(&a.hom(&b)?)
            }
            Self::Ext(Derived { pair, k }) => {
                let [a, b] = pair.read(session)?;
                presentation(&a.ext(&b, k)?)
            }
            Self::Tor(Derived { pair, k }) => {
                let [a, b] = pair.read(session)?;
                presentation(&a.tor(&b, k)?)
            }
            Self::Tensor(pair) => {
                let [a, b] = pair.read(session)?;
                presentation(&a.tensor_product(&b)?)
            }
            Self::Subquotient(Pair { a, b }) => {
                let [a, b] = session.operands([&a, &b])?;
                presentation(a.submodule.subquotient(&b.submodule)?.source())
            }
            Self::MinimalPresentation(Single { file }) => {
                presentation(&single(&file)?.minimal_presentation()?)
            }
            Self::ModuleKernel(given) => given.answer(&given.arrow.read(session)?.kernel()?),
            Self::ModuleImage(given) => given.answer(&given.arrow.read(session)?.image()?),
            Self::Cokernel(arrow) => presentation(&arrow.read(session)?.cokernel()?),
            Self::Homology { first, second, middle, target } => {
                let paths = [Some(&first), Some(&second), middle.as_ref(), target.as_ref()];
                let [first, second, middle, target] = read(session, paths)?;
                let has_degrees = first
                    .iter()
                    .any(|rows| rows.module().degrees().iter().any(|&degree| degree != 0));
                let middle = match &first {
                    Some(rows) if middle.is_none() && has_degrees => Some(rows.zero_submodule()?),
                    _ => middle,
                };

                let second = map(second, middle, target)?;
                let first = map(first, None, Some(second.source().clone()))?;
                presentation(&first.homology(&second)?)
            }
            Self::Depth(Single { file }) => {
                let module = single(&file)?;
                let depth = module.depth()?;
                let is_cohen_macaulay = depth == module.dimension()?;
                let answer = number("depth", depth.map(|depth| depth as i64), "infinite");
                Ok(answer.fact("cohen_macaulay", is_cohen_macaulay, json!(is_cohen_macaulay)))
            }
            Self::ProjectiveDimension(Single { file }) => {
                let length = single(&file)?.projective_dimension()?;
                Ok(number("projective_dimension", length.map(|length| length as i64), "infinite"))
            }
            Self::Regularity(Single { file }) => {
                Ok(number("regularity", single(&file)?.regularity()?, "none"))
            }
            Self::Fitting { file, k } => Answer::ideal(&single(&file)?.fitting_ideal(k)?),
        }
    }
}
