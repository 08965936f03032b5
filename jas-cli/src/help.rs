//! The list of commands in `jas --help`, grouped by task.

use std::fmt::Write;

use clap::Command;
use clap::builder::StyledStr;

/// Each heading with the names of its commands. A test fails for a command that has none.
const GROUPS: &[(&str, &str)] = &[
    ("Solve equations", "solve roots comprehensive triangular rur points"),
    ("Work with polynomials", "expand factor gcd substitute resultant discriminant"),
    ("Compute and use Gröbner bases", "gb nf divide is-gb interreduce varopt save"),
    (
        "Compare and combine ideals and modules",
        "contains equal sum product intersect direct-sum quotient saturate power eliminate inverse \
         homogenize minimal-generators",
    ),
    (
        "Measure a quotient",
        "dim hilbert monomial-basis border-basis minimal-polynomial analytic-spread depth \
         projective-dimension regularity",
    ),
    (
        "Decompose",
        "radical primes primary equidim split symbolic-power is-prime is-primary is-radical",
    ),
    ("Find syzygies and resolutions", "syz annihilator resolve"),
    (
        "Work with presented modules and their maps",
        "hom ext tor tensor subquotient minimal-presentation module-kernel module-image cokernel \
         homology fitting",
    ),
    (
        "Construct ideals",
        "kernel monomial-curve singular-locus tangent-cone blow-up associated-graded \
         symmetric-algebra",
    ),
    ("Work with matrices", "determinant minors pfaffians jacobian"),
    ("Set up a shell", "completions man"),
];

/// The command with a help that lists its subcommands under their headings.
pub fn grouped(command: Command) -> Command {
    let header = command.get_styles().get_header();
    let literal = command.get_styles().get_literal();
    let names = command.get_subcommands().map(Command::get_name);
    let width = names.map(str::len).max().unwrap_or(0);

    let mut template = StyledStr::from("{about-with-newline}\n{usage-heading} {usage}\n\n");
    for (heading, names) in GROUPS {
        let _ = writeln!(template, "{header}{heading}:{header:#}");
        for member in names.split(' ').filter_map(|name| command.find_subcommand(name)) {
            let name = member.get_name();
            let about = member.get_about().map(ToString::to_string).unwrap_or_default();
            let _ = writeln!(template, "  {literal}{name:width$}{literal:#}  {about}");
        }
        template.push_str("\n");
    }
    template.push_str("{all-args}{after-help}");

    // clap would list them once more, in one run.
    let command = command.mut_subcommands(|member| member.hide(true));
    command.override_usage("jas [OPTIONS] <COMMAND>").help_template(template)
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;
    use crate::arguments::Arguments;

    #[test]
    fn every_command_has_one_group() {
        for command in Arguments::command().get_subcommands() {
            let name = command.get_name();
            let listed = GROUPS.iter().flat_map(|group| group.1.split(' '));
            assert_eq!(listed.filter(|&word| word == name).count(), 1, "put `{name}` in GROUPS");
        }
    }
}
