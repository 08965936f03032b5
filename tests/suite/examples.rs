//! Every program in `examples` prints what the file of its name in `expected` holds.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

#[test]
fn programs_print_what_is_expected() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    let mut wrong = Vec::new();
    for entry in fs::read_dir(root.join("examples")).unwrap() {
        let source = entry.unwrap().path();
        let name = source.file_stem().unwrap().to_str().unwrap();
        let file = format!("../examples/{name}{}", env::consts::EXE_SUFFIX);
        let program = env::current_exe().unwrap().parent().unwrap().join(file);
        let run = Command::new(program).output().expect("a plain `cargo test` builds the examples");
        let [printed, errors] = [run.stdout, run.stderr].map(|s| String::from_utf8(s).unwrap());
        let expected = fs::read_to_string(root.join(format!("expected/{name}.txt")));
        if !run.status.success() || !expected.is_ok_and(|text| text.lines().eq(printed.lines())) {
            wrong.push(format!("{name} printed:\n{printed}{errors}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
