//! Real processes under `mpirun`, which talk through shared memory on this machine.
#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use jas_apps::Random;
use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_jas-mpi");
/// No run here takes a tenth of this.
const PATIENCE: Duration = Duration::from_secs(300);

fn katsura(coefficients: &str, n: i32) -> String {
    let sum = |range: std::ops::Range<i32>, term: &dyn Fn(i32) -> String| {
        range.map(term).collect::<Vec<_>>().join("+")
    };
    let row = |m: i32| {
        sum(m - n + 1..n, &|i| format!("x{}*x{}", i.abs(), (m - i).abs())) + &format!("-x{m}\n")
    };
    let names = sum(0..n, &|i| format!("x{i}")).replace('+', ",");
    let linear = sum(1 - n..n, &|i| format!("x{}", i.abs()));
    format!(
        "ring: {coefficients}[{names}]\n{}{linear}-1\n",
        (0..n - 1).map(row).collect::<String>()
    )
}

/// A folder with the file `input`.
struct Job(TempDir);

impl Job {
    fn new(input: &str) -> Self {
        let job = Self(tempfile::tempdir().unwrap());
        fs::write(job.path("input"), input).unwrap();
        job
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Each rank leaves its process number in the file `pid<rank>`.
    fn start(&self, ranks: usize, program: &str, arguments: &str) -> Child {
        let script = format!("echo $$ > pid$OMPI_COMM_WORLD_RANK; exec {program} {arguments}");
        Command::new("mpirun")
            .args(["--allow-run-as-root", "--oversubscribe", "--bind-to", "none"])
            .args(["--mca", "btl", "self,vader", "--mca", "oob_tcp_if_include", "lo"])
            .args(["-n", &ranks.to_string(), "sh", "-c", &script])
            .current_dir(&self.0)
            .stdin(fs::File::open(self.path("input")).unwrap())
            .stdout(fs::File::create(self.path("out")).unwrap())
            .stderr(Stdio::piped())
            .spawn()
            .expect("mpirun is installed")
    }

    fn finish(&self, mut child: Child) -> Output {
        wait_until(|| child.try_wait().unwrap().is_some());
        Output { stdout: fs::read(self.path("out")).unwrap(), ..child.wait_with_output().unwrap() }
    }

    fn run(&self, ranks: usize, arguments: &str) -> Output {
        self.finish(self.start(ranks, PROGRAM, arguments))
    }

    fn answer(&self, ranks: usize, arguments: &str) -> Vec<u8> {
        let output = self.run(ranks, arguments);
        assert!(output.status.success(), "{arguments}: {}", errors(&output));
        output.stdout
    }

    /// What the `jas` command prints, which knows no ranks.
    fn alone(&self, command: &str) -> Vec<u8> {
        let [input, output] = ["input", "alone"].map(|name| self.path(name).display().to_string());
        jas_cli::run(["jas", command, &input, "-o", &output]);
        fs::read(output).unwrap()
    }
}

fn wait_until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE, "a run hangs");
        sleep(Duration::from_millis(1));
    }
}

fn errors(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

fn kinds() -> [(&'static str, String); 4] {
    [
        ("gb", katsura("GF(2147483647)", 11)),
        ("gb", katsura("QQ", 9)),
        ("solve", katsura("QQ", 8)),
        ("gb", katsura("ZZ", 6)),
    ]
}

#[test]
fn any_number_of_ranks_gives_the_answer_of_jas() {
    for (command, input) in kinds() {
        let job = Job::new(&input);
        let expected = job.alone(command);
        for (ranks, threads, file) in [(1, 1, "input"), (2, 2, "input"), (3, 1, "-")] {
            let answer = job.answer(ranks, &format!("{command} {file} --threads {threads}"));
            assert!(answer == expected, "{command} on {ranks} ranks: {input}");
        }
    }
}

#[test]
fn a_run_that_loses_a_rank_ends_and_resumes() {
    let mut random = Random::new(3);
    for (command, input) in kinds() {
        let job = Job::new(&input);
        let (expected, saved) = (job.alone(command), job.path("saved"));
        // At this interval a save is nearly always under way.
        let arguments =
            format!("{command} input --threads 1 --checkpoint saved --checkpoint-interval 0.001");
        assert!(job.answer(2, &arguments) == expected);
        let size = |path: &Path| fs::metadata(path).map_or(0, |file| file.len());
        let whole = size(&saved);
        for (victim, signal) in [(0, "KILL"), (1, "KILL"), (0, "TERM")] {
            fs::remove_file(&saved).unwrap();
            let (mut child, point) =
                (job.start(2, PROGRAM, &arguments), 100 + random.below(whole / 2));
            wait_until(|| size(&saved) > point || child.try_wait().unwrap().is_some());
            let kill = format!("kill -{signal} $(cat pid{victim})");
            Command::new("sh").args(["-c", &kill]).current_dir(&job.0).output().unwrap();
            job.finish(child);
            let ranks = 1 + random.below(3) as usize;
            assert!(job.answer(ranks, &arguments) == expected, "{signal} at byte {point}: {input}");
        }
    }
}

#[test]
fn a_failure_is_told_once_with_the_status_of_jas() {
    let (bad, long) = (Job::new("x + * y"), Job::new(&katsura("QQ", 16)));
    for (job, arguments, status, message) in [
        (&bad, "gb input", 2, "input:1:5"),
        (&bad, "gb missing", 2, "cannot read missing"),
        (&bad, "gb --nonsense", 2, "unexpected argument"),
        (&long, "gb input --checkpoint input", 2, "no checkpoint of jas"),
        (&long, "gb input --timeout 0.5 --threads 1", 3, "time limit"),
    ] {
        let output = job.run(3, arguments);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(status), 0), "{arguments}");
        let told = errors(&output).matches(message).count();
        // A rank that is slow to stop at a limit speaks for itself.
        assert!(told == 1 || status == 3 && told > 1, "{}", errors(&output));
    }
}

#[test]
fn a_limit_on_one_rank_stops_all() {
    let arguments = "gb input --threads 1 --max-memory $((OMPI_COMM_WORLD_RANK == 1 ? 1 : 9000))M";
    let output = Job::new(&katsura("QQ", 16)).run(2, arguments);
    assert_eq!(output.status.code(), Some(3));
    assert!(errors(&output).contains("memory limit of 1 MiB"), "{}", errors(&output));
}

#[test]
fn a_program_calls_the_library() {
    let (job, example) = (Job::new(""), Path::new(PROGRAM).with_file_name("examples/cluster"));
    let output = job.finish(job.start(2, &example.display().to_string(), ""));
    assert_eq!(output.stdout, b"100 solutions, on 2 ranks\n", "{}", errors(&output));
}
