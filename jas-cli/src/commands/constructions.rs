//! Ideals made from matrices, maps and other ideals.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use jas_apps::io::Document;
use jas_apps::{DynRing, Ideal, Matrix, PolyRing, RingMap};
use serde_json::json;

use super::names;
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::listing::Listing;
use crate::operand::Operand;
use crate::session::Session;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The determinant of the matrix whose rows are the generators
    #[command(after_help = "Example:\n  echo '[a, b], [c, d]' | jas determinant -")]
    Determinant {
        /// The rows
        file: PathBuf,
    },
    /// The ideal of a matrix's minors
    #[command(after_help = "Example:\n  echo '[w, x, y], [x, y, z]' | jas minors - 2")]
    Minors(Submatrices),
    /// The ideal of a skew-symmetric matrix's Pfaffians
    #[command(
        after_help = "Example:\n  echo '[0,a,b,c], [-a,0,d,e], [-b,-d,0,f], [-c,-e,-f,0]' | jas pfaffians - 4"
    )]
    Pfaffians {
        /// The rows of the matrix
        file: PathBuf,
        /// The even size of the submatrices
        #[arg(required_unless_present = "degree")]
        size: Option<usize>,
        /// The degree of the Pfaffians in the entries instead, which is half the size
        #[arg(long, value_name = "K", conflicts_with = "size")]
        degree: Option<usize>,
    },
    /// The Jacobian matrix, with a row for each generator
    #[command(after_help = "Example:\n  echo 'y^2 - x^3, x*y' | jas jacobian -")]
    Jacobian {
        /// The polynomials
        file: PathBuf,
    },
    /// An ideal of the points that are not smooth
    #[command(after_help = "Example:\n  echo 'y^2 - x^3' | jas singular-locus -")]
    SingularLocus {
        /// The ideal
        file: PathBuf,
        /// Add the Jacobian's minors of this size, whatever the components are
        #[arg(long, value_name = "C")]
        codimension: Option<usize>,
    },
    /// The kernel of a ring map, or the preimage of an ideal: implicitisation
    #[command(
        after_help = "Example:\n  echo '[1 - t^2, 1 + t^2], [2t, 1 + t^2]' | jas kernel - --variables x,y"
    )]
    Kernel {
        /// The images of the variables: polynomials, or pairs `[numerator, denominator]`
        map: PathBuf,
        /// An ideal in the ring of the images, whose preimage is wanted
        modulo: Option<PathBuf>,
        /// One variable for each image [default: x1, x2, ...]
        #[arg(long, value_name = "X,Y,...")]
        variables: Vec<String>,
    },
    /// The ideal of the curve (t^a1, ..., t^an); --ring may name its ring
    #[command(after_help = "Example:\n  jas monomial-curve 3,4,5 --ring 'QQ[x,y,z]'")]
    MonomialCurve {
        /// One exponent for each variable
        #[arg(required = true, value_delimiter = ',')]
        exponents: Vec<u64>,
        /// Take the projective curve, with exponents such as 0,1,3,4
        #[arg(long)]
        projective: bool,
    },
    /// The ideal that presents the Rees algebra
    #[command(after_help = "Example:\n  echo 'x, y' | jas blow-up - --variables u,v")]
    BlowUp(Rees),
    /// The ideal that presents the associated graded ring
    #[command(after_help = "Example:\n  echo 'x^2, x*y, y^2' | jas associated-graded -")]
    AssociatedGraded(Rees),
    /// The ideal that presents the symmetric algebra
    #[command(after_help = "Example:\n  echo 'x^2, x*y, y^2' | jas symmetric-algebra -")]
    SymmetricAlgebra {
        /// The ideal
        file: PathBuf,
        /// One new variable for each generator [default: T1, T2, ...]
        #[arg(long, value_name = "U,V,...")]
        variables: Vec<String>,
    },
    /// The dimension of the blow-up's fibre over the origin
    #[command(after_help = "Example:\n  echo 'x^2, x*y, y^2' | jas analytic-spread -")]
    AnalyticSpread {
        /// The ideal
        file: PathBuf,
    },
}

#[derive(Args, Debug)]
pub struct Submatrices {
    /// The rows of the matrix
    file: PathBuf,
    /// The size of the submatrices
    size: usize,
}

#[derive(Args, Debug)]
pub struct Rees {
    /// The ideal
    file: PathBuf,
    /// An ideal to work modulo
    modulo: Option<PathBuf>,
    /// One new variable for each generator [default: T1, T2, ...]
    #[arg(long, value_name = "U,V,...")]
    variables: Vec<String>,
}

impl Command {
    pub fn run(self, session: &Session) -> Outcome<Answer> {
        let ideal = match &self {
            Self::Determinant { file } => {
                let input = session.operand(file)?;
                let determinant = input.submodule.matrix()?.determinant()?;
                return Ok(Answer::generators(input.polynomials(&[determinant])?));
            }
            Self::Minors(Submatrices { file, size }) => {
                return of_matrix(session, file, &|matrix| Ideal::of_minors(matrix, *size));
            }
            Self::Pfaffians { file, size: Some(size), .. } => {
                return of_matrix(session, file, &|matrix| Ideal::of_pfaffians(matrix, *size));
            }
            Self::Pfaffians { file, degree, .. } => {
                let degree = degree.ok_or_else(Failure::internal)?;
                return of_matrix(session, file, &|matrix| {
                    Ideal::of_pfaffians_of_degree(matrix, degree)
                });
            }
            Self::Jacobian { file } => {
                let input = session.operand(file)?;
                let ideal = input.ideal()?;
                let rows = Matrix::jacobian(ideal.ring(), &ideal.generators())?.row_module()?;
                return Ok(Answer::generators(input.within_ring(&rows)?.to_document(true)?.into()));
            }
            Self::SingularLocus { file, codimension: None } => {
                session.ideal(file)?.singular_locus()
            }
            Self::SingularLocus { file, codimension: Some(codimension) } => {
                session.ideal(file)?.singular_locus_in_codimension(*codimension)
            }
            Self::Kernel { map, modulo, variables } => {
                let (images, modulo) = with_modulus(session, map, modulo.as_deref())?;
                ring_map(&images, variables)?.preimage(&modulo)
            }
            Self::MonomialCurve { exponents, projective } => {
                let variables: Vec<_> = (1..=exponents.len()).map(|i| format!("x{i}")).collect();
                let ring = session.ring(&format!("QQ[{}]", variables.join(",")))?;
                match projective {
                    true => Ideal::projective_monomial_curve(&ring, exponents),
                    false => Ideal::affine_monomial_curve(&ring, exponents),
                }
            }
            Self::BlowUp(rees) | Self::AssociatedGraded(rees) => {
                let (input, modulo) = with_modulus(session, &rees.file, rees.modulo.as_deref())?;
                let names = new_variables(&input, &rees.variables, "T")?;
                let ideal = Operand::of(input)?.ideal()?;
                match self {
                    Self::BlowUp(_) => ideal.blow_up(&modulo, names),
                    _ => ideal.associated_graded(&modulo, names),
                }
            }
            Self::SymmetricAlgebra { file, variables } => {
                let (input, _) = with_modulus(session, file, None)?;
                let names = new_variables(&input, variables, "T")?;
                Operand::of(input)?.ideal()?.symmetric_algebra(names)
            }
            Self::AnalyticSpread { file } => {
                let spread = session.ideal(file)?.analytic_spread()?;
                return Ok(Answer::new().fact("analytic_spread", spread, json!(spread)));
            }
        };
        Answer::ideal(&ideal?)
    }
}

type Polynomials = Matrix<PolyRing<DynRing>>;

/// An ideal that is made of the matrix of a file, over the ring of that.
fn of_matrix(
    session: &Session,
    file: &Path,
    make: &dyn Fn(&Polynomials) -> jas_apps::Result<Ideal<DynRing>>,
) -> Outcome<Answer> {
    let input = session.operand(file)?;
    let ideal = input.within_ring(&make(&input.submodule.matrix()?)?.into())?;
    Ok(Answer::generators(Listing::of_submodule(&ideal, false)?))
}

/// A document, and an ideal over its ring that is zero unless a file is given.
fn with_modulus(
    session: &Session,
    file: &Path,
    modulo: Option<&Path>,
) -> Outcome<(Document, Ideal<DynRing>)> {
    let paths: Vec<&Path> = [file].into_iter().chain(modulo).collect();
    let mut documents = session.each(&paths, true)?.into_iter();
    let document = documents.next().ok_or_else(Failure::internal)?;

    let zero = || Document::of_polynomials(document.ring(), &[])?.modulo(&document.modulus());
    let ideal = Operand::of(documents.next().map_or_else(zero, Ok)?)?.ideal()?;
    Ok((document, ideal))
}

/// The given names, or else unused ones, one for each generator.
fn new_variables(input: &Document, given: &[String], stem: &str) -> Outcome<Vec<String>> {
    if !given.is_empty() {
        return names(given);
    }
    let count = input.len();
    let fresh = input.ring().fresh_names(stem, count + 1).into_iter();
    Ok(fresh.filter(|name| *name != format!("{stem}0")).take(count).collect())
}

fn ring_map(images: &Document, variables: &[String]) -> Outcome<RingMap<DynRing>> {
    let target = images.ring();
    let source =
        PolyRing::new(target.coefficients().clone(), new_variables(images, variables, "x")?)?;
    if images.module().rank() != 2 {
        return Ok(RingMap::new(&source, target, images.polynomials()?)?);
    }
    let pairs = images.vectors().into_iter().map(|pair| pair.entries());
    Ok(RingMap::rational(&source, target, pairs.map(|pair| (pair[0].clone(), pair[1].clone())))?)
}
