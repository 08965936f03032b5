//! Systems whose answer depends on the values of their parameters.

use std::path::PathBuf;

use clap::Subcommand;
use jas_apps::{Branch, DynRing, PolyRing};
use serde_json::{Value, json};

use super::{count, texts};
use crate::answer::{Answer, Json};
use crate::failure::Outcome;
use crate::listing::Listing;
use crate::session::Session;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// A Gröbner basis, and the number of solutions, for every value of the parameters
    #[command(after_help = "Example:\n  jas comprehensive 'a*x^2 + b*x + c' --ring 'QQ[a,b,c][x]'")]
    Comprehensive {
        #[arg(
            help = "The generators, in a ring such as QQ[a,b][x,y] whose parameters are a and b"
        )]
        file: PathBuf,
    },
}

impl Command {
    pub fn run(self, session: &Session) -> Outcome<Answer> {
        let Self::Comprehensive { file } = self;
        let ideal = session.ideal(&file)?;
        branches(ideal.ring(), &ideal.comprehensive_system()?, session.flags.json)
    }
}

/// As text, a document for each branch under a comment with its condition.
fn branches(ring: &PolyRing<DynRing>, all: &[Branch<DynRing>], as_json: bool) -> Outcome<Answer> {
    let mut answer = Answer::new();
    let mut objects = Vec::new();
    for branch in all {
        let listing = Listing::of_polynomials(ring, branch.generators())?;
        if !as_json {
            answer = answer.commented_document(format!("# {branch}\n"), listing);
            continue;
        }

        let dimension = branch.dimension().map_or(json!(-1), Value::from);
        let degree = branch.count_with_multiplicities().map_or(Value::Null, count);
        objects.push(Json::Object(vec![
            ("zero", texts(branch.zero()).into()),
            ("nonzero", texts(&branch.nonzero()?).into()),
            ("generators", listing.into()),
            ("dimension", dimension.into()),
            ("degree", degree.into()),
        ]));
    }

    Ok(answer
        .field("ring", json!(ring.to_string()))
        .field("order", json!(ring.order().to_string()))
        .field("branches", objects))
}
