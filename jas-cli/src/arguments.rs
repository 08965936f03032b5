//! The command line, and the flags that every command takes.

use std::ffi::{OsStr, OsString};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, FromArgMatches, Parser};
use jas_apps::io::{Format, Syntax};
use jas_apps::{Context, Kernel, ModuleOrder};

use crate::commands::Command;
use crate::help;
use crate::problem::Problem;

const OVERVIEW: &str = "\
A file is native, JAS, msolve or a bare list of polynomials; `-` is standard input.
Polynomials in quotes may stand in its place, and it may be left out where they are piped in.
Text output is a native file, so commands pipe into each other.

Examples:
  jas factor 'x^2 - 1'
  jas solve 'x^2 + y^2 = 5, x*y = 2'
  echo 'y - x^2, z - x^3' | jas gb --order lex

Exit status: 0 for an answer; 2 for bad input or a question with no answer; 3 for a limit
or a ring that the job does not support.";

/// Gröbner bases and commutative algebra
#[derive(Debug, Parser)]
#[command(name = "jas", version, after_help = OVERVIEW, args_override_self = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub flags: Flags,
    #[arg(skip)]
    pub problem: Problem,
}

#[derive(Args, Clone, Debug)]
pub struct Flags {
    /// The format of the input, where the guess is wrong
    #[arg(long, global = true, help_heading = "Input", ignore_case = true,
          value_parser = choice(Format::ALL))]
    pub format: Option<Format>,
    /// Coefficients and variables, such as 'GF(7)[x,y]'
    #[arg(long, global = true, help_heading = "Input")]
    pub ring: Option<String>,
    /// The coefficients alone, such as QQ, ZZ, 'GF(32003)' or 'QQ(a,b)'
    #[arg(long, global = true, help_heading = "Input", value_name = "RING")]
    pub coefficients: Option<String>,
    /// The monomial order, such as lex, degrevlex or 'lex(t) * degrevlex(x,y)'
    #[arg(long, global = true, help_heading = "Input")]
    pub order: Option<String>,
    /// Term over position, or position over term
    #[arg(long, global = true, help_heading = "Input", value_name = "ORDER", ignore_case = true,
          value_parser = choice(&[("top", ModuleOrder::TermOverPosition),
                                  ("pot", ModuleOrder::PositionOverTerm)]))]
    pub module_order: Option<ModuleOrder>,

    /// Print one JSON object
    #[arg(long, global = true, help_heading = "Output")]
    pub json: bool,
    /// Print ideals and modules for another program
    #[arg(long, global = true, help_heading = "Output", value_name = "SYNTAX", ignore_case = true,
          conflicts_with = "json", value_parser = choice(Syntax::ALL))]
    pub to: Option<Syntax>,
    /// Print vectors by their non-zero entries, as [2: x, 40: y]; in JSON, as objects
    #[arg(long, global = true, help_heading = "Output")]
    pub sparse: bool,
    /// Write to a file, which changes only once the answer is complete
    #[arg(short, long, global = true, help_heading = "Output", value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Show no notes and no progress
    #[arg(short, long, global = true, help_heading = "Output")]
    pub quiet: bool,
    /// Say what was read, which route is taken, each step of F4, and how long it all took
    #[arg(short, long, global = true, help_heading = "Output")]
    pub verbose: bool,

    /// Prove results that would otherwise be only probable
    #[arg(long, global = true, help_heading = "Running")]
    certify: bool,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, help_heading = "Running", value_name = "N",
          value_parser = clap::value_parser!(u16).range(..=4096))]
    threads: Option<u16>,
    /// The seed of random choices; results do not depend on it
    #[arg(long, global = true, help_heading = "Running", value_name = "N")]
    seed: Option<u64>,
    /// Give up after this time
    #[arg(long, global = true, help_heading = "Running", value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Give up past this much memory, such as 500M or 8G
    #[arg(long, global = true, help_heading = "Running", value_name = "SIZE", value_parser = size)]
    max_memory: Option<u64>,
    /// Keep finished steps in this file, so that the same command goes on where it stopped
    #[arg(long, global = true, help_heading = "Running", value_name = "FILE")]
    pub checkpoint: Option<PathBuf>,
    /// Save the checkpoint this often [default: 5]
    #[arg(long, global = true, help_heading = "Running", value_name = "SECONDS", value_parser = seconds)]
    pub checkpoint_interval: Option<Duration>,
    /// The instruction set for linear algebra [default: the best at hand]
    #[arg(long, global = true, help_heading = "Running", ignore_case = true,
          value_parser = choice(Kernel::ALL))]
    kernel: Option<Kernel>,
}

impl Arguments {
    /// Reads the words. Where they lack the first file, and input is piped in, that is the file.
    pub fn read(words: impl Iterator<Item = OsString>) -> clap::error::Result<Self> {
        let words: Vec<_> = words.collect();
        let error = match Self::read_as_given(&words) {
            Err(error) if error.kind() == ErrorKind::MissingRequiredArgument => error,
            complete => return complete,
        };
        if io::stdin().is_terminal() {
            return Err(error);
        }
        with_standard_input(words).and_then(|words| Self::read_as_given(&words).ok()).ok_or(error)
    }

    /// A word like `-x^2 + 1` is a polynomial: a blank in front tells clap so.
    fn read_as_given(words: &[OsString]) -> clap::error::Result<Self> {
        let whole = Self::command();
        // clap copies every flag into every command, which takes longer than a small basis does.
        let mut command = match words.get(1).and_then(|word| whole.find_subcommand(word)) {
            Some(named) => {
                let bare = clap::Command::new("jas").args_override_self(true);
                Flags::augment_args(bare).subcommand(named.clone())
            }
            None => help::grouped(whole),
        };

        let mut past_flags = false;
        let matches = command.try_get_matches_from_mut(words.iter().map(|word| {
            past_flags |= word == "--";
            match word.to_str() {
                Some(text) if !past_flags && is_negative_value(text) => format!(" {text}").into(),
                _ => word.clone(),
            }
        }))?;
        Ok(Self { problem: Problem::of(&matches, &command), ..Self::from_arg_matches(&matches)? })
    }
}

/// The words with `-` as the command's first argument, if that is a file and none is given.
fn with_standard_input(mut words: Vec<OsString>) -> Option<Vec<OsString>> {
    let lenient = Arguments::command().ignore_errors(true);
    let at = (1..words.len()).find(|&at| lenient.find_subcommand(&words[at]).is_some())?;
    let first = lenient.find_subcommand(&words[at])?.get_positionals().next()?.clone();
    if first.get_value_parser().type_id() != clap::value_parser!(PathBuf).type_id() {
        return None;
    }

    // In `jas eliminate a.txt` it is the variables that are missing.
    let matches = lenient.try_get_matches_from(&words).ok()?;
    let given = matches.subcommand()?.1.get_raw(first.get_id().as_str());
    let is_file = |word: &OsStr| word == "-" || Path::new(word).exists();
    if given.into_iter().flatten().any(is_file) {
        return None;
    }
    words.insert(at + 1, "-".into());
    Some(words)
}

fn is_negative_value(word: &str) -> bool {
    word.strip_prefix('-').is_some_and(|rest| {
        let rest = rest.trim_start_matches(['q', 'v', 'h', 'V']);
        !rest.is_empty() && !rest.starts_with('o') && !word.starts_with("--")
    })
}

impl Flags {
    /// Whether there is a limit on time or memory.
    pub fn is_limited(&self) -> bool {
        self.timeout.is_some() || self.max_memory.is_some()
    }

    /// The context that these flags ask for. Its clock starts now.
    pub fn context(&self) -> Context {
        let mut context = Context::new()
            .certify(self.certify)
            .threads(self.threads.map_or(0, usize::from))
            .seed(self.seed.unwrap_or(0))
            .kernel(self.kernel.unwrap_or_default());
        if let Some(limit) = self.timeout {
            context = context.timeout(limit);
        }
        if let Some(limit) = self.max_memory {
            context = context.max_memory(limit);
        }
        context
    }
}

/// The parser of a flag that takes one of these words.
pub fn choice<T: Clone + Send + Sync>(
    table: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(table.iter().map(|entry| entry.0)).try_map(|word| {
        let entry = table.iter().find(|entry| entry.0.eq_ignore_ascii_case(&word));
        entry.map(|entry| entry.1.clone()).ok_or("unknown word")
    })
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.trim_end_matches('s').parse().ok().filter(|&seconds| seconds > 0.0);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a positive number of seconds")
}

/// Suffixes count in powers of 1024, as `ulimit` and Slurm do.
fn size(text: &str) -> Result<u64, &'static str> {
    let text = text.to_uppercase();
    let (number, suffix) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let suffix = suffix.trim_end_matches('B').trim_end_matches('I');
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == suffix);
    match (number.trim().parse::<f64>(), power) {
        (Ok(number), Some(power)) if number > 0.0 => {
            Ok((number * 1024f64.powi(power as i32)) as u64)
        }
        _ => Err("expected a size such as 500M or 8G"),
    }
}
