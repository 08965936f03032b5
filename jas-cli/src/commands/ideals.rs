//! Arithmetic on ideals and modules.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use jas_apps::{DynRing, ModuleMap, RingFactory, Side, Submodule};

use crate::answer::Answer;
use crate::arguments::choice;
use crate::failure::{Failure, Outcome};
use crate::listing::Listing;
use crate::operand::Operand;
use crate::output::Output;
use crate::session::{Session, polynomial};

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Whether A contains B
    #[command(after_help = "Example:\n  echo 'x, y' > a.txt; echo 'x*y' | jas contains a.txt -")]
    Contains {
        #[command(flatten)]
        pair: Pair,
        /// Ask instead whether the radical of A contains B
        #[arg(long)]
        radical: bool,
    },
    /// Whether A and B are the same ideal or module
    #[command(
        after_help = "Example:\n  echo 'x, y' > a.txt; echo 'x + y, x - y' | jas equal a.txt -"
    )]
    Equal(Pair),
    /// The sum of all documents in all files
    #[command(after_help = "Example:\n  echo 'x^2 - y' > a.txt; echo 'y^2' | jas sum a.txt -")]
    Sum(Several),
    /// The product of all documents in all files; one of them may be a module
    #[command(after_help = "Example:\n  echo 'x, y' > a.txt; jas product a.txt a.txt")]
    Product(Several),
    /// The intersection of all documents in all files
    #[command(after_help = "Example:\n  printf 'x, y\\n---\\nx - 1, y - 2\\n' | jas intersect -")]
    Intersect(Several),
    /// The direct sum of all documents in all files
    #[command(after_help = "Example:\n  echo 'x, y' > a.txt; jas direct-sum a.txt a.txt")]
    DirectSum(Several),
    /// The quotient A : B; of two modules, an ideal. In a solvable algebra B is taken as two-sided
    #[command(
        after_help = "Example:\n  echo 'x^2*y, x*y^2' > a.txt; echo 'x' | jas quotient a.txt -"
    )]
    Quotient {
        #[command(flatten)]
        pair: Pair,
        /// In a solvable algebra, ask only that a*b lie in A for each generator b of B
        #[arg(long)]
        by_generators: bool,
    },
    /// The saturation of A by the ideal B
    #[command(
        after_help = "Example:\n  echo 'x^2*y, x*y^2' > a.txt; echo 'x' | jas saturate a.txt -"
    )]
    Saturate(Pair),
    /// A power of an ideal
    #[command(after_help = "Example:\n  echo 'x, y' | jas power - 3")]
    Power {
        /// The ideal
        file: PathBuf,
        /// The exponent
        n: u64,
    },
    /// The annihilator of the quotient by a module
    #[command(after_help = "Example:\n  echo '[x, y], [y, x]' | jas annihilator -")]
    Annihilator {
        /// The module
        file: PathBuf,
    },
    /// The elements that are free of some variables, in the ring of the others
    #[command(after_help = "Example:\n  echo 'x - t^2, y - t^3' | jas eliminate - t")]
    Eliminate {
        /// The ideal or module
        file: PathBuf,
        /// The variables to eliminate, between commas
        #[arg(required = true)]
        variables: Vec<String>,
        /// Give the answer in the ring of the input
        #[arg(long)]
        keep_ring: bool,
    },
    /// The inverse of a polynomial modulo an ideal
    #[command(after_help = "Example:\n  echo 'x^2 - 2' | jas inverse - 'x + 1'")]
    Inverse {
        /// The ideal
        file: PathBuf,
        /// The polynomial to invert
        polynomial: String,
    },
    /// The syzygies of the generators as given
    #[command(after_help = "Example:\n  echo 'x*y, y*z, x*z' | jas syz -")]
    Syz {
        /// The generators
        file: PathBuf,
        /// In a solvable algebra, the side on which the factors stand
        #[arg(long, ignore_case = true, default_value = "left",
              value_parser = choice(&[("left", Side::Left), ("right", Side::Right)]))]
        side: Side,
    },
    /// Generators of which none can be left out
    #[command(after_help = "Example:\n  echo 'x, y, x*z + y^2' | jas minimal-generators -")]
    MinimalGenerators {
        /// The ideal or module
        file: PathBuf,
    },
    /// The lowest forms of all elements
    #[command(after_help = "Example:\n  echo 'y^2 - x^2 - x^3' | jas tangent-cone -")]
    TangentCone {
        /// The ideal or module
        file: PathBuf,
        /// Take the forms that lead by the order's first weights: the lowest under a local degree
        /// order, the highest under a global one
        #[arg(long)]
        by_order: bool,
    },
    /// The homogenisation of all elements, with a new variable
    #[command(after_help = "Example:\n  echo 'y - x^2, z - x^3' | jas homogenize - h")]
    Homogenize {
        /// The ideal
        file: PathBuf,
        /// The name of the new variable
        variable: String,
    },
    /// Store an ideal or module with its basis, in a file that every command reads
    #[command(
        after_help = "Example:\n  echo 'x^2 - y, y^2 - 1' | jas save - a.json; jas dim a.json"
    )]
    Save {
        /// The ideal or module
        file: PathBuf,
        /// The file to write
        target: PathBuf,
    },
}

#[derive(Args, Debug)]
pub struct Pair {
    /// An ideal or module, whose ring and order the answer has
    a: PathBuf,
    /// Another, with the same coefficients and no further variables
    b: PathBuf,
}

#[derive(Args, Debug)]
pub struct Several {
    /// Ideals or modules; the answer has the ring and order of the first
    #[arg(required = true)]
    files: Vec<PathBuf>,
}

type Module = Submodule<DynRing>;

impl Pair {
    fn read(&self, session: &Session) -> Outcome<[Operand; 2]> {
        session.operands([&self.a, &self.b])
    }
}

impl Several {
    fn fold(
        &self,
        session: &Session,
        share_module: bool,
        join: fn(&Module, &Module) -> jas_apps::Result<Module>,
    ) -> Outcome<Answer> {
        let documents = session.documents(&self.files, share_module)?.into_iter();
        let operands = documents.map(Operand::of).collect::<Outcome<Vec<_>>>()?;
        let first = operands.first().ok_or_else(Failure::internal)?;
        first.answer(&joined(&operands, join)?)
    }
}

/// Joins halves, so that many operands do not take quadratic time.
fn joined(
    operands: &[Operand],
    join: fn(&Module, &Module) -> jas_apps::Result<Module>,
) -> jas_apps::Result<Module> {
    match operands.split_at(operands.len() / 2) {
        ([], only) => Ok(only[0].submodule.clone()),
        (left, right) => join(&joined(left, join)?, &joined(right, join)?),
    }
}

fn product(a: &Module, b: &Module) -> jas_apps::Result<Module> {
    let has_degrees = |module: &Module| module.module().degrees() != [0];
    match (a.as_ideal(), b.as_ideal()) {
        (Some(_), Some(ideal)) if has_degrees(a) => a.product(&ideal),
        (Some(ideal), _) => b.product(&ideal),
        (None, Some(ideal)) => a.product(&ideal),
        (None, None) => Err(jas_apps::Error::input("two modules have no product")),
    }
}

impl Command {
    pub fn run(self, session: &Session) -> Outcome<Answer> {
        let change = |file: &PathBuf, change: &dyn Fn(&Module) -> jas_apps::Result<Module>| {
            let operand = session.operand(file)?;
            operand.answer(&change(&operand.submodule)?)
        };
        match self {
            Self::Contains { pair, radical } => {
                let [a, b] = pair.read(session)?;
                if !radical {
                    return Ok(Answer::truth(a.submodule.includes(&b.submodule)?));
                }
                let a = a.ideal()?;
                let generators = b.ideal()?.generators();
                let mut answers = generators.iter().map(|f| a.radical_contains(f));
                Ok(Answer::truth(answers.find(|answer| *answer != Ok(true)).unwrap_or(Ok(true))?))
            }
            Self::Equal(pair) => {
                let [a, b] = pair.read(session)?;
                Ok(Answer::truth(a.submodule.equals(&b.submodule)?))
            }
            Self::Sum(all) => all.fold(session, true, Module::sum),
            Self::Product(all) => all.fold(session, false, product),
            Self::Intersect(all) => all.fold(session, true, Module::intersection),
            Self::DirectSum(all) => all.fold(session, false, Module::direct_sum),
            Self::Quotient { pair, by_generators: true } => {
                let [a, b] = pair.read(session)?;
                let ideal = a.ideal()?;
                let mut meet = ideal.quotient_by(&ideal.ring().zero())?;
                for generator in b.ideal()?.generators() {
                    meet = meet.intersection(&ideal.quotient_by(&generator)?)?;
                }
                Answer::ideal(&meet)
            }
            Self::Quotient { pair, .. } => match pair.read(session)? {
                [a, b] if b.has_vectors => {
                    Answer::ideal(&a.submodule.module_quotient(&b.submodule)?)
                }
                [a, b] => a.answer(&a.submodule.quotient(&b.ideal()?)?),
            },
            Self::Saturate(pair) => {
                let [a, b] = pair.read(session)?;
                a.answer(&a.submodule.saturation(&b.ideal()?)?)
            }
            Self::Power { file, n } => Answer::ideal(&session.ideal(&file)?.power(n)?),
            Self::Annihilator { file } => {
                Answer::ideal(&session.operand(&file)?.submodule.annihilator()?)
            }
            Self::Eliminate { file, variables, keep_ring } => {
                let names = super::names(&variables)?;
                change(&file, &|m| {
                    if keep_ring { m.eliminate_in_ring(&names) } else { m.eliminate(&names) }
                })
            }
            Self::Inverse { file, polynomial: text } => {
                let input = session.operand(&file)?;
                let ideal = input.ideal()?;
                let inverse = ideal.inverse(&polynomial(ideal.ring(), &text)?)?;
                Ok(Answer::generators(input.polynomials(&[inverse])?))
            }
            Self::Syz { file, side: Side::Right } => {
                let input = session.operand(&file)?;
                let free = ModuleMap::from_free(&input.submodule, &input.submodule.matrix()?)?;
                let rows =
                    Submodule::new(free.source().module(), input.submodule.right_syzygies()?)?;
                Ok(Answer::generators(input.within_ring(&rows)?.to_document(true)?.into()))
            }
            Self::Syz { file, .. } => {
                let syzygies = session.operand(&file)?.submodule.syzygies()?;
                Ok(Answer::generators(Listing::of_submodule(&syzygies, true)?))
            }
            Self::MinimalGenerators { file } => {
                let operand = session.operand(&file)?;
                operand.answer_as_given(&operand.submodule.minimal_generators()?)
            }
            Self::Save { file, target } => {
                let output = Output::open(Some(&target), &session.flags, session.watch)?;
                let submodule = session.operand(&file)?.submodule;
                submodule.basis()?;
                let text = submodule.to_saved()?;
                output.deliver(|out| Ok(out.write_all(text.as_bytes())?))?;
                Ok(Answer::new())
            }
            Self::TangentCone { file, by_order: false } => change(&file, &Module::tangent_cone),
            Self::TangentCone { file, by_order: true } => change(&file, &Module::initial_forms),
            Self::Homogenize { file, variable } => {
                Answer::ideal(&session.ideal(&file)?.homogenization(&variable)?)
            }
        }
    }
}
