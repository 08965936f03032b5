//! Checkpoints and limits, as a batch system meets them.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use jas_apps::Random;

use crate::{JAS, cyclic};

fn folder_with(input: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("input"), input).unwrap();
    folder
}

fn shell(folder: &Path, script: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", &script.replace("JAS", JAS)]).current_dir(folder);
    command
}

fn run(folder: &Path, script: &str) -> Output {
    shell(folder, script).output().unwrap()
}

fn fails(output: &Output, status: i32, message: &str) {
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.code() == Some(status) && errors.contains(message),
        "{}: {errors}",
        output.status
    );
    assert!(output.stdout.is_empty());
}

fn size(path: &Path) -> u64 {
    fs::metadata(path).map_or(0, |file| file.len())
}

#[test]
fn a_killed_run_resumes_to_the_same_answer() {
    let mut random = Random::new(4);
    for (variables, options) in [
        (6, ""),
        (7, "--coefficients 'GF(32003)'"),
        (6, "--coefficients 'GF(32003)' --algorithm buchberger"),
    ] {
        let folder = folder_with(&cyclic(variables));
        let (folder, saved) = (folder.path(), folder.path().join("saved"));
        let expected = run(folder, &format!("JAS gb input {options}")).stdout;
        // At this interval a save is nearly always under way.
        let script =
            format!("exec JAS gb input {options} --checkpoint saved --checkpoint-interval 0.001");
        assert!(run(folder, &script).stdout == expected && !expected.is_empty());
        let whole = size(&saved);
        fs::remove_file(&saved).unwrap();
        let mut points: Vec<u64> = (0..4).map(|_| random.below(whole)).collect();
        points.sort_unstable();
        for point in points {
            let mut child =
                shell(folder, &script).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
            while size(&saved) <= point && child.try_wait().unwrap().is_none() {
                std::thread::yield_now();
            }
            child.kill().unwrap();
            assert!(child.wait().unwrap().code().is_none_or(|status| status == 0));
        }
        assert!(run(folder, &format!("{script} --threads 3")).stdout == expected, "{options}");
        fs::remove_file(&saved).unwrap();
    }
}

#[test]
fn a_signal_or_a_limit_saves_what_is_finished() {
    let folder = folder_with(&cyclic(11));
    let (folder, saved) = (folder.path(), folder.path().join("saved"));
    let script =
        "ulimit -c 0; exec JAS gb input --checkpoint saved --checkpoint-interval 9999 -o out";
    fails(&run(folder, &format!("{script} --max-memory 40M")), 3, "memory limit");
    assert!(size(&saved) > 1000);
    fails(&run(folder, &format!("{script} --timeout 1")), 3, "resuming from saved");
    for (name, number) in
        [("TERM", 15), ("INT", 2), ("XCPU", libc::SIGXCPU), ("USR1", libc::SIGUSR1)]
    {
        fs::remove_file(&saved).unwrap();
        let mut child = shell(folder, script).stderr(Stdio::null()).spawn().unwrap();
        run(
            folder,
            &format!(
                "until [ -f saved ]; do sleep 0.1; done; sleep 0.4; kill -{name} {}",
                child.id()
            ),
        );
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!(fs::read_dir(folder).unwrap().count(), 2, "{name} left a draft");
        assert!(size(&saved) > 1000);
    }
}

#[test]
fn the_problem_is_what_is_asked_and_not_how() {
    let folder = folder_with(&cyclic(4));
    let (folder, saved) = (folder.path(), folder.path().join("saved"));
    assert!(run(folder, "JAS gb input --checkpoint saved").status.success());
    let before = fs::read(&saved).unwrap();
    for other in ["JAS dim input", "JAS gb input --order lex", "echo x | JAS gb -"] {
        fails(&run(folder, &format!("{other} --checkpoint saved")), 2, "another problem");
        assert_eq!(fs::read(&saved).unwrap(), before);
    }
    let same = run(folder, "JAS --checkpoint saved gb - --json --threads 2 --timeout 99 < input");
    assert_eq!(same.stdout, run(folder, "JAS gb input --json").stdout);
}

#[test]
fn a_failing_write_keeps_the_last_good_checkpoint() {
    let folder = folder_with(&cyclic(7));
    let (folder, script) =
        (folder.path(), "JAS gb input --checkpoint saved --checkpoint-interval 0.001");
    fails(
        &run(folder, &format!("ulimit -f 600; {script}")),
        3,
        "cannot write the checkpoint saved",
    );
    assert!(run(folder, script).stdout == run(folder, "JAS gb input").stdout);
    fails(
        &run(folder, "JAS gb input --checkpoint no/folder"),
        2,
        "cannot use the checkpoint no/folder",
    );
}

#[test]
fn limits_hold_in_every_phase() {
    for (command, input) in [
        ("expand", "(a + b + c + d + e + f + 1)^90"),
        ("expand", "3^900000000"),
        ("expand", "3^30000000"),
        ("factor", "x^200003 - 3x^77 + 5"),
        ("solve", "(x^9 + 3y - 1)^7, (y^11 - 7x^5 + 2)^9 - x"),
        ("primary", &cyclic(10)),
    ] {
        let output = run(
            folder_with(input).path(),
            &format!("timeout 60 JAS {command} input --timeout 0.3"),
        );
        fails(&output, 3, "limit");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn memory_that_the_system_refuses_is_a_limit() {
    let folder = folder_with("x^10000000000 - 1, y - (x + z + w + 1)^300");
    let script = "ulimit -v 100000; JAS expand input -o out --threads 1";
    fails(&run(folder.path(), script), 3, "out of memory");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn saved_files_go_through_pipes_and_bad_paths_fail_first() {
    let folder = folder_with("x^2 - 2, x y - 1");
    let direct = run(folder.path(), "JAS gb input").stdout;
    let script = "mkfifo pipe; JAS save input pipe & cat pipe | JAS gb -; wait; test -p pipe";
    let piped = run(folder.path(), script);
    assert!(piped.status.success() && piped.stdout == direct && !direct.is_empty());

    let endless = folder_with(&cyclic(13));
    fails(&run(endless.path(), "JAS save input missing/file"), 2, "cannot write missing/file");
}
