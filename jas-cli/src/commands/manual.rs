//! Shell completions and the man page.

use std::io;

use clap::{CommandFactory, Subcommand};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use crate::answer::Answer;
use crate::arguments::Arguments;
use crate::failure::Outcome;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Print the script that completes commands and flags in a shell
    #[command(after_help = "Example:\n  jas completions bash > jas.bash")]
    Completions {
        /// The shell
        shell: Shell,
    },
    /// Print the man page
    #[command(after_help = "Example:\n  jas man > jas.1")]
    Man,
}

impl Command {
    pub fn run(self) -> Outcome<Answer> {
        let mut bytes = Vec::new();
        match self {
            Self::Completions { shell } => {
                clap_complete::generate(shell, &mut Arguments::command(), "jas", &mut bytes);
            }
            Self::Man => write_man_page(&mut bytes)?,
        }
        Ok(Answer::new().text(String::from_utf8_lossy(&bytes)))
    }
}

/// One page, with each command's help in it; clap_mangen alone would make one for each.
fn write_man_page(out: &mut Vec<u8>) -> io::Result<()> {
    let jas = Arguments::command();
    let man = Man::new(jas.clone());
    man.render_title(out)?;
    man.render_name_section(out)?;
    man.render_synopsis_section(out)?;
    let mut roff = Roff::new();
    verbatim(roff.control("SH", ["DESCRIPTION"]), jas.get_after_help().map(ToString::to_string));
    roff.to_writer(out)?;
    man.render_options_section(out)?;
    let mut roff = Roff::new();
    roff.control("SH", ["COMMANDS"]);
    for command in jas.get_subcommands() {
        let mut command = command.clone().disable_help_flag(true);
        let usage = command.render_usage().to_string().replace("Usage:", "jas");
        let about = command.get_about().map(ToString::to_string).unwrap_or_default();
        roff.control("SS", [usage.as_str()]).text([roman(about)]);
        for argument in command.get_arguments() {
            let help = argument.get_help().map(ToString::to_string).unwrap_or_default();
            let values = argument.get_possible_values();
            let words: Vec<_> = values.iter().map(|value| value.get_name()).collect();
            let words =
                if words.is_empty() { String::new() } else { format!(" ({})", words.join(", ")) };
            roff.control("TP", []).text([bold(argument.to_string())]).text([roman(help + &words)]);
        }
        verbatim(&mut roff, command.get_after_help().map(ToString::to_string));
    }
    roff.to_writer(out)
}

fn verbatim(roff: &mut Roff, text: Option<String>) {
    roff.control("PP", [])
        .control("nf", [])
        .text([roman(text.unwrap_or_default())])
        .control("fi", []);
}
