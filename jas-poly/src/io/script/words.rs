//! What the keywords and functions of the five systems do.
//!
//! Functions are listed in lower case and without `_`, which makes most of them the same in all
//! systems. One that is not listed might change what a name means, and is refused.

use super::tokens::{Kind, Token};
use super::{Fault, Outcome};
use crate::io::source::lists;

/// They start statements that must be run to know their effect.
const KEYWORDS: &str = "break case catch continue def del delete do elif else elseif end \
    export exportto for function if import importfrom keepring kill lambda load procedure proc \
    repeat return then try until when while with";

/// They give other generators of the same ideal.
const SAME_IDEAL: &str = "gb groebner groebnerbasis groebnerbasisf4 interred interreducedbasis \
    mingens minimalbasis minimalgeneratingset modstd slimgb standardbasis std stdfglm stdhilb trim";

/// They compute another ideal.
const OTHER_IDEAL: &str = "ann annihilator colon colonideal eliminate eliminationideal elim \
    elim1 equidimensionalhull fglm intersect intersection jacob jacobianideal kbase ker kernel \
    leadingideal leadingmonomialideal minbase minor minors modulo monomialideal pfaffians \
    preimage quotient radical sat saturate saturation singularlocus slocus tangentcone top \
    transformedbasis";

/// They compute a polynomial from a polynomial, and may compute an ideal from anything else.
const LIKE_ARGUMENT: &str = "changering cleardenom diff homog homogenization homogenize jet lead \
    leadterm nf normalform normalize promote simplify sub subs subst substitute";

/// They compute or print something that is no ideal, or set how that is done.
const NO_IDEAL: &str = "absprimdecgtz algebraicclosure ass associatedprimes assprimes basis \
    betti bettitable char characteristic charpoly class codim coef coefficient coefficientring \
    coefficients coeffs coker cokernel collect completeprimarydecomposition complexfield cputime \
    decompose defaultordering deg deglex degree degrees degrevlex denominator derivative \
    describe det determinant dim dimension discriminant display divide division divrem \
    eigenvalues elapsedtime entries evaluate expand exponents facstd factor factorisation \
    factorization factorize freeresolution fres gcd genus getchangematrix gradedfreeresolution \
    hilb hilbertfunction hilbertnumerator hilbertpolynomial hilbertseries hilbpoly \
    idealmembership independentsets indepset invlex jacobian jacobianmatrix latex lc lcm \
    leadcoef leadcoefficient leadexp leadingcoefficient leadingexponent leadingmonomial \
    leadingterm leadmonom leadmonomial len length lex lift liftstd listvar lm lres lt \
    matrixordering memory milnor minasschar minassgtz minimalassociatedprimes minimalbetti \
    minimalprimes minprimes minres monomialbasis monomials mres mstd mult multiplicity ncols \
    negdeglex negdegrevlex neglex negwdegrevlex net netlist ngens normal normalbasis npars nres \
    nrows numcols numerator numgens numrows nvars option ordstr parent pdim peek poincare \
    prettyprint primarydecomposition primdecgtz primdecsy print printf println prune quorem \
    quotientdimension radicaldecomposition radicalmembership rank rationalsolutions realfield \
    realsolutions realtime reduce reducehilbert reducewithquotients reducewithquotientsandunit \
    regularity repr res resolution resultant ringlist roots setnthreads setseed setverbose show \
    size solve sres str string support syz syzygies syzygygenerators syzygymatrix syzygymodule \
    tail terms tex texmath time timing tjurina toexternalstring tostring totaldegree transpose \
    triangl trianglfak triangm triangmh triangulardecomposition type typeof univariatepolynomial \
    variables variety varietysizeoveralgebraicclosure varstr vdim vectorspacedimension wdeglex \
    wdegrevlex weightordering";

/// What a function that only computes gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effect {
    SameIdeal,
    OtherIdeal,
    LikeArgument,
    NoIdeal,
}

pub(super) fn is_keyword(word: &str) -> bool {
    // Every name of a script is asked, and most are short variables.
    word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_lowercase()) && lists(KEYWORDS, word)
}

/// Refuses a statement by its first word. Singular's `def` is a type.
pub(super) fn refuse_keyword(system: super::System, token: Token<'_>) -> Outcome<()> {
    let is_type = system == super::System::Singular && token.text == "def";
    if token.kind == Kind::Name && is_keyword(token.text) && !is_type {
        return Err(Fault::not_read(token.start, token.text));
    }
    Ok(())
}

/// The name of a function as the tables have it.
pub(super) fn normalised(name: &str) -> String {
    name.chars().filter(|&c| c != '_').flat_map(char::to_lowercase).collect()
}

pub(super) fn effect(name: &str) -> Option<Effect> {
    let word = normalised(name);
    if lists(SAME_IDEAL, &word) {
        Some(Effect::SameIdeal)
    } else if lists(OTHER_IDEAL, &word) {
        Some(Effect::OtherIdeal)
    } else if lists(LIKE_ARGUMENT, &word) {
        Some(Effect::LikeArgument)
    } else {
        (lists(NO_IDEAL, &word) || is_question(name)).then_some(Effect::NoIdeal)
    }
}

/// Such as `isPrime`, `is_prime` and `HasFiniteQuotient`.
fn is_question(name: &str) -> bool {
    let rest = ["is", "Is", "has", "Has"].iter().find_map(|verb| name.strip_prefix(verb));
    rest.is_some_and(|rest| rest.starts_with(|c: char| c == '_' || c.is_uppercase()))
}
