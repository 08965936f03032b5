//! Every program in `src/bin` prints what the file of its name in `expected` holds.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

#[test]
fn programs_print_what_is_expected() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut wrong = Vec::new();
    for entry in fs::read_dir(root.join("src/bin")).unwrap() {
        let source = entry.unwrap().path();
        let name = source.file_stem().unwrap().to_str().unwrap();
        let program = Path::new(env!("CARGO_BIN_EXE_chebyshev"))
            .with_file_name(format!("{name}{}", env::consts::EXE_SUFFIX));
        let run = Command::new(program).output().unwrap();
        let [printed, errors] = [run.stdout, run.stderr].map(|s| String::from_utf8(s).unwrap());
        let expected = fs::read_to_string(root.join(format!("expected/{name}.txt")));
        if !run.status.success() || !expected.is_ok_and(|text| text.lines().eq(printed.lines())) {
            wrong.push(format!("{name} printed:\n{printed}{errors}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
