//! The `jas` command.

fn main() {}
