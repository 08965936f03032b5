//! The `jas` command as a shell runs it.
#![cfg(unix)]

mod allocator;
mod long_runs;
mod read_back;

use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use serde_json::{Value, json};

const JAS: &str = env!("CARGO_BIN_EXE_jas");

/// Work that outlasts any test.
fn cyclic(n: usize) -> String {
    let product = |start, length| {
        (0..length).map(|k| format!("x{}", (start + k) % n)).collect::<Vec<_>>().join("*")
    };
    let sums = (1..n)
        .map(|length| (0..n).map(|start| product(start, length)).collect::<Vec<_>>().join("+"));
    format!("{},{}-1", sums.collect::<Vec<_>>().join(","), product(0, n))
}

/// The status, stdout and stderr of a script that runs in an empty folder.
fn shell(script: &str) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    let path =
        format!("{}:{}", Path::new(JAS).parent().unwrap().display(), env::var("PATH").unwrap());
    let run = Command::new("sh")
        .args(["-ec", script])
        .env("PATH", path)
        .current_dir(&folder)
        .output()
        .unwrap();
    let [out, errors] = [run.stdout, run.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (run.status.code().unwrap(), out, errors)
}

fn text(script: &str) -> String {
    let (status, out, errors) = shell(script);
    assert_eq!(status, 0, "{script}: {errors}");
    out
}

fn answer(script: &str) -> Value {
    serde_json::from_str(&text(&format!("{script} --json"))).unwrap()
}

#[test]
fn every_help_has_an_example_that_runs() {
    let help = text("jas --help");
    let lines = help.lines().take_while(|line| *line != "Options:");
    let names = lines.filter_map(|line| line.strip_prefix("  ")?.split_whitespace().next());
    assert!(names.clone().count() > 30);
    for name in names {
        let help = text(&format!("jas {name} --help"));
        let (_, example) = help.split_once("Example:").unwrap_or_else(|| panic!("{name} has none"));
        assert!(example.contains(&format!("jas {name}")));
        text(example);
    }
}

#[test]
fn polynomials_stand_in_place_of_a_file_or_come_by_pipe() {
    let wanted = answer("echo 'x^2-1' | jas factor -");
    for script in ["jas factor 'x^2-1'", "echo 'x^2-1' | jas factor", "echo x^2-1 | jas -q factor"]
    {
        assert_eq!(answer(script), wanted, "{script}");
    }
    assert_eq!(answer("echo 'x - t, y - t' | jas eliminate t")["generators"], json!(["x - y"]));
    assert_eq!(answer("jas expand -x+1")["generators"], json!(["-x + 1"]));
    assert_eq!(answer("echo y > x-1; jas expand x-1")["generators"], json!(["y"]));

    for name in ["katsura-9", "a", "a+b.txt", "in/x"] {
        let (status, _, errors) = shell(&format!("jas gb {name}"));
        assert!(status == 2 && errors.contains(&format!("cannot read {name}")), "{errors}");
    }
    assert!(shell("jas gb 'x^2 +'").2.contains("'x^2 +':1:6"));
    assert!(shell("echo x > a; jas eliminate a").2.contains("required arguments"));
}

#[test]
fn the_manual_s_sessions_are_true() {
    let manual = concat!(
        include_str!("../../../docs/command-line.md"),
        include_str!("../../../docs/parameters.md"),
        include_str!("../../../docs/solving.md"),
    );
    for block in manual.split("```console\n").skip(1) {
        let lines = block.lines().take_while(|line| *line != "```");
        let (commands, printed): (Vec<_>, Vec<_>) = lines.partition(|line| line.starts_with("$ "));
        let script: Vec<_> = commands.iter().map(|line| &line[2..]).collect();
        assert_eq!(text(&script.join("\n")).lines().collect::<Vec<_>>(), printed);
    }
}

#[test]
fn commands_give_the_known_answers() {
    for (script, key, expected) in [
        ("jas gb 'x + y^2' --order grevlex", "order", json!("degrevlex")),
        ("jas gb 'x + y^2' --order 'GRLEX(y,x)'", "order", json!("deglex(y,x)")),
        ("jas roots '(x^2 + 1)^2*x'", "degree", json!(5)),
        ("jas solve 'x*y = 1' --coefficients 'GF(3^2)' --in-field", "count", json!(8)),
        ("jas resultant 'x^2 - 2, x - 3'", "generators", json!(["7"])),
        ("jas discriminant 'a*x^2 + b*x + c' x", "generators", json!(["b^2 - 4*a*c"])),
        (
            "jas substitute 'x - y^2' 'x = y, y = t + 1'",
            "generators",
            json!(["-t^2 - 2*t + y - 1"]),
        ),
        (
            "echo 'y-x^2, z-x^3' | jas gb - --order lex --leading",
            "generators",
            json!(["y^3", "x*z", "x*y", "x^2"]),
        ),
        ("echo 'x, x+y' | jas gb - --cofactors", "cofactors", json!([["-1", "1"], ["1", "0"]])),
        ("echo 'x^2-y' | jas nf - -x^3 -1 x -q", "generators", json!(["-x*y", "-1", "x"])),
        ("echo '[x,1],[0,y]' | jas nf - '[x*y, 1]'", "generators", json!([["0", "1"]])),
        ("echo 'x-1' | jas divide - x^2", "quotients", json!(["x + 1"])),
        ("echo 'x^2-y, x*y-1' | jas is-gb -", "answer", json!(false)),
        ("echo x > a; echo y > b; jas intersect a b", "generators", json!(["x*y"])),
        (
            "echo x > a; echo '[x,0],[0,y]' > b; jas product a b",
            "generators",
            json!([["0", "x*y"], ["x^2", "0"]]),
        ),
        ("echo 'x^3' > a; echo x | jas contains a - --radical", "answer", json!(true)),
        (
            "echo '2x^3 - 2x^2' | jas factor - | jas expand -",
            "generators",
            json!(["2*x^3 - 2*x^2"]),
        ),
        (
            "echo '-3(x+1)^2' | jas factor -",
            "factorizations",
            json!([{"unit": "-3", "factors": [["x + 1", 2]]}]),
        ),
        ("echo '2x^2 - 2, 4x + 4' | jas gcd -", "generators", json!(["x + 1"])),
        ("echo 'x*y' | jas dim - --order 'lex(x) * neglex(y)'", "dimension", json!(1)),
        ("echo 'x*y' | jas dim - --order 'lex(x) * neglex(y)'", "degree", json!(null)),
        ("echo 'x - y^2' | jas hilbert - --leading --order lex", "numerator", json!("-t1 + 1")),
        ("echo 'x^2 - y^3, x^3' | jas resolve - --order neglex", "ranks", json!([1, 2, 1])),
        ("echo 'x^2 - y^3' | jas resolve - --order neglex --betti", "minimal", json!(true)),
        ("echo '[x^2, y], [0, 0]' | jas resolve -", "degrees", json!([[0, 1], [2]])),
        ("echo 'x, y^2' | jas syz -", "degrees", json!([1, 2])),
        ("echo 'x^2' | jas syz -", "generators", json!([])),
        ("echo 1 | jas dim - --ring QQ[x]", "dimension", json!(-1)),
        ("echo 'x^4000000000, y^4000000000' | jas dim -", "degree", json!("16000000000000000000")),
        ("echo 'x*y' | jas hilbert - --at -1,0,5", "function", json!([0, 1, 2])),
        ("echo 'x, y' | jas resolve -", "betti", json!([[0, 0, 1], [1, 1, 2], [2, 2, 1]])),
        (
            "echo '[1-t^2, 1+t^2], [2t, 1+t^2]' | jas kernel -",
            "generators",
            json!(["x1^2 + x2^2 - 1"]),
        ),
        (
            "echo 'x^2-y, y^2' | jas save - s; jas gb s --order lex",
            "generators",
            json!(["y^2", "x^2 - y"]),
        ),
        (
            "echo '(x) L ((1i2 x + 1))' | sed 's/^/C /' | jas expand -",
            "generators",
            json!(["(1 + 2*i)*x + 1"]),
        ),
    ] {
        assert_eq!(answer(script)[key], expected, "{script}");
    }
}

#[test]
fn long_output_is_the_same_on_any_number_of_threads() {
    let script = |threads| {
        format!("echo 'a^6,b^6,c^6,d^6,e^6,f^6' | jas monomial-basis - --threads {threads}")
    };
    let one = text(&script(1));
    assert_eq!(one.lines().count(), 2 + 46_656);
    assert_eq!(text(&script(3)), one);
}

#[test]
fn failures_have_a_status_a_cause_and_no_output() {
    let slow = format!("echo '{}' | jas gb - --coefficients 'GF(32003)'", cyclic(12));
    for (script, status, cause) in [
        ("printf 'ring: QQ[x]\\nx +\\n y' > a; jas gb a", 2, "a:3:2: unknown name `y`"),
        ("jas gb missing", 2, "cannot read missing"),
        ("echo x | jas gb - --order lexx", 2, "--order:1:1: unknown order"),
        ("echo x | jas nf - 'x +'", 2, "'x +':1:4:"),
        ("echo x | jas sum - -", 2, "only once"),
        ("printf 'x\\n---\\nx' | jas gb -", 2, "one document"),
        ("echo 'ring: GF(5)[x]' > a; echo 'ring: QQ[x]' > b; jas sum a b", 2, "b: cannot mix"),
        ("echo x | jas gb - -o no/such/file", 2, "no/such/file"),
        ("echo x | jas gb - --timeout -1", 2, "positive"),
        ("echo x | jas dim - --to singular", 2, "--to"),
        ("echo x | jas gb - --order lex --coefficients ZZ --to msolve", 3, "msolve"),
        ("echo '(x+y)^99999999999' | jas expand -", 3, "memory"),
        (&format!("{slow} --timeout 0.2"), 3, "time limit"),
        (&format!("{slow} --max-memory 1M"), 3, "memory limit"),
    ] {
        let (found, out, errors) = shell(script);
        assert_eq!((found, out.as_str()), (status, ""), "{script}: {errors}");
        assert!(errors.contains(cause), "{script}: {errors}");
    }
}

#[test]
fn an_output_file_is_replaced_only_by_an_answer() {
    let failing = "echo old > f; echo 'x/0' | jas gb - -o f || cat f; ls -A";
    assert_eq!(text(failing), "old\nf\n");
    let in_place = "echo '2x' > f; ln -s f link; jas gb f -o link; tail -1 f; ls -A";
    assert_eq!(text(in_place), "x\nf\nlink\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let (_, out, errors) =
        shell("echo 'a^200,b^200' | { jas monomial-basis - -q; echo $? >&2; } | head -1");
    assert_eq!((out.as_str(), errors.as_str()), ("ring: QQ[a,b]\n", "0\n"));
}

#[test]
fn an_interrupt_leaves_no_file_behind() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in"), cyclic(12)).unwrap();
    let mut jas = Command::new(JAS);
    let mut child = jas
        .args(["gb", "in", "-o", "out"])
        .current_dir(&folder)
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The note on the guessed ring shows that the work has begun.
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    text(&format!("kill -INT {}", child.id()));
    assert_eq!(child.wait().unwrap().signal(), Some(2));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn names_are_never_written_as_another_program_s_code() {
    let script = |syntax| text(&format!("echo 'quit*R - α' | jas expand - --to {syntax}"));
    let comments = "v1 stands for quit\n// v2 stands for \\u{3b1}\n";
    assert_eq!(
        script("singular"),
        format!("// {comments}ring jasR = 0, (R,v1,v2), (dp);\nideal I =\n  R*v1 - v2;\n")
    );
    assert!(script("macaulay2").ends_with("I = ideal matrix(jasR, {{\n  R*v1 - v2}});\n"));
    assert!(script("latex").contains("R \\mathit{quit} - {\\alpha}"));
}

#[test]
fn output_for_jas_and_msolve_reads_back() {
    for (order, syntax) in [
        ("degrevlex", "msolve"),
        ("degrevlex", "jas"),
        ("lex", "jas"),
        ("'lex(z)*wdegrevlex(x:2,y:5)'", "jas"),
    ] {
        let start = format!("echo 'x^2 - y/2, y*z^2 - x^3' > a; jas expand a --order {order}");
        let back = format!(
            "{start} --to {syntax} | jas gb - --leading > b; jas gb a --order {order} --leading | jas equal b -"
        );
        assert_eq!(text(&back), "true\n");
    }
}

#[test]
fn completions_and_the_man_page_know_the_commands() {
    assert!(text("jas completions bash").contains("tangent-cone"));
    assert!(text("jas man").contains("jas eliminate"));
}

#[test]
fn pasted_input_is_named_and_doubts_are_told() {
    let script = "echo 'ring r = 0,x(1..2),lp; ideal i = x(1)-x(2)^2;' | jas nf - 'x(1)' -v";
    let (_, out, errors) = shell(script);
    assert!(out.ends_with("x_2^2\n"), "{out}");
    assert!(errors.contains("read as Singular input, the ideal `i` of line 1"), "{errors}");

    let (status, _, errors) = shell("echo 'xy - x - y' | jas gb -");
    assert!(status == 0 && errors.contains("warning") && errors.contains("--ring"), "{errors}");
    assert_eq!(shell("echo 'xy - x - y' | jas gb - -q").2, "");
}
