//! Ranks and checkpoints change no result. The ranks here are threads; jas-mpi has real ones.

use std::fs;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Barrier, Mutex};

use jas_core::internal::Tuning;
use jas_core::internal::sharing::{Team, Transport};
use jas_gb::internal::prelude::*;
use jas_gb::*;

use super::*;

struct Room {
    barrier: Barrier,
    messages: Mutex<Vec<Vec<u8>>>,
    exchanges: AtomicUsize,
}

struct Rank(usize, usize, Arc<Room>);

impl Transport for Rank {
    fn rank(&self) -> usize {
        self.0
    }

    fn size(&self) -> usize {
        self.1
    }

    fn all_gather(&self, own: Vec<u8>) -> Result<Vec<Vec<u8>>> {
        let room = &self.2;
        room.messages.lock().unwrap()[self.0] = own;
        room.exchanges.fetch_add(usize::from(self.0 == 0), Ordering::Relaxed);
        room.barrier.wait();
        let all = room.messages.lock().unwrap().clone();
        room.barrier.wait();
        Ok(all)
    }
}

type Work<'a> = &'a (dyn Fn(usize) -> Result<String> + Sync);

/// What each rank gets, and how often they met.
fn on_ranks(size: usize, threads: usize, work: Work<'_>) -> (Vec<Result<String>>, usize) {
    let (barrier, messages) = (Barrier::new(size), Mutex::new(vec![Vec::new(); size]));
    let room = Arc::new(Room { barrier, messages, exchanges: AtomicUsize::new(0) });
    let run = |rank| {
        let transport = Arc::new(Rank(rank, size, room.clone()));
        let (team, context) = Team::join(transport, Context::new().threads(threads + rank))?;
        let result = context.run(|| work(rank));
        team.leave(result.clone().map(drop)).and(result)
    };
    let results = std::thread::scope(|scope| {
        let ranks: Vec<_> = (0..size).map(|rank| scope.spawn(move || run(rank))).collect();
        ranks.into_iter().map(|rank| rank.join().unwrap()).collect()
    });
    (results, room.exchanges.load(Ordering::Relaxed))
}

fn katsura<R: RingFactory>(coefficients: R, n: i32) -> Result<String> {
    let ring = PolyRing::new(coefficients, (0..n).map(|i| format!("x{i}")))?;
    let sum = |range: std::ops::Range<i32>, term: &dyn Fn(i32) -> String| {
        range.map(term).collect::<Vec<_>>().join("+")
    };
    let row = |m: i32| {
        sum(m - n + 1..n, &|i| format!("x{}*x{}", i.abs(), (m - i).abs())) + &format!("-x{m}")
    };
    let linear = sum(1 - n..n, &|i| format!("x{}", i.abs())) + "-1";
    let input = parse(&ring, &(0..n - 1).map(row).chain([linear]).collect::<Vec<_>>().join(","));
    let basis = Basis::of_polynomials(&ring, &input, &Options::new())?;
    Ok(format!("{:?}", basis.polynomials()))
}

fn with_parameters() -> Result<String> {
    let ring = ring("QQ(a,b,c)".parse::<DynRing>()?, "x,y,z", "degrevlex");
    let input = parse(&ring, "a x^2 + b y z - 1, x y + (a + c) z^2 - x, y^2 - x z + c z + b");
    Ok(Basis::of_polynomials(&ring, &input, &Options::new())?.to_string())
}

/// The 120 roots of a perturbed Chebyshev polynomial, and three exact ones.
fn real_roots() -> Result<String> {
    let ring = PolyRing::new(QQ, ["x"])?;
    let x = ring.parse("x")?;
    let mut pair = [ring.parse("1")?, x.clone()];
    for _ in 1..120 {
        pair = [pair[1].clone(), &x * &pair[1] * 2 - &pair[0]];
    }
    let f = (&pair[1] * 3 - 1) * ring.parse("x (2x - 1) (4x + 3)")?;
    let solutions = jas_apps::Ideal::new(&ring, [f])?.solve()?;
    assert_eq!(solutions.points().len(), 123);
    Ok(solutions.to_string())
}

fn complex_roots() -> Result<String> {
    let ring = PolyRing::new(QQ, ["x"])?;
    let f = ring.parse("(x^2 + 1) (x^2 + 4) (x^70 - 3 x^11 + 5)")?;
    let options = jas_apps::SolveOptions::new().complex(true);
    let solutions = jas_apps::Ideal::new(&ring, [f])?.solve_with(&options)?;
    assert_eq!(solutions.points().len(), 74);
    Ok(solutions.to_string())
}

/// Dense and sparse matrices, primes, pairs, and points.
const KINDS: [fn() -> Result<String>; 6] = [
    || katsura(PrimeField::new(32003)?, 9),
    || katsura(PrimeField::new(4294967311)?, 8),
    || katsura(QQ, 7),
    || katsura(IntegersMod::new(Integer::from(2).power(89) - Integer::ONE)?, 9),
    || katsura(IntegersMod::new(101 * 103)?, 7),
    with_parameters,
];

#[test]
fn every_kind_of_work_is_spread_and_gives_the_same() {
    for (kind, work) in
        KINDS.into_iter().chain([real_roots, complex_roots] as [fn() -> _; 2]).enumerate()
    {
        let expected = work();
        for (size, threads) in [(2, 1), (3, 2)] {
            let (results, exchanges) = on_ranks(size, threads, &|_| work());
            assert!(results.iter().all(|result| *result == expected), "kind {kind}, {size} ranks");
            assert!(exchanges > 2, "kind {kind} was not spread over {size} ranks");
        }
    }
}

/// With lowered thresholds, each rank has only some columns of all but the least matrices.
#[test]
fn shares_of_a_matrix_give_the_same() -> Result<()> {
    let fields = ["GF(32003)", "GF(2147483647)", "GF(3)", "GF(2)[s]/(s^4 + s + 1)", "QQ"];
    let system = "x^3 + y z w - 2 z^2 + 1, y^3 + x z^2 + w^2 - x, z^2 w + x y + y w^2 + 3, \
        w^3 + x^2 y - y z + x + z";
    for field in fields {
        for algorithm in [Algorithm::Automatic, Algorithm::Lazard] {
            let work = |algorithm| -> Result<String> {
                let ring = ring(field.parse::<DynRing>()?, "x,y,z,w", "degrevlex");
                let options = Options::new().algorithm(algorithm);
                Ok(Basis::of_polynomials(&ring, &parse(&ring, system), &options)?.to_string())
            };
            let expected = work(Algorithm::Buchberger);

            for (size, threads) in [(2, 1), (3, 2), (5, 1)] {
                let tuning = Arc::new(Tuning::eager());
                let shares = Arc::new(AtomicUsize::new(0));
                let tuned = |_| {
                    let shares = shares.clone();
                    let count = move |note: &str| {
                        shares.fetch_add(note.contains("rank holds").into(), Ordering::Relaxed);
                    };
                    tuning.apply(Context::current().on_note(count)).run(|| work(algorithm))
                };
                let (results, _) = on_ranks(size, threads, &tuned);
                assert!(results.iter().all(|result| *result == expected), "{field}, {size} ranks");
                assert!(shares.load(Ordering::Relaxed) >= 2 * size, "{field}: few were shared");
            }
        }
    }
    Ok(())
}

#[test]
fn a_failure_on_one_rank_reaches_all() {
    let work = |rank| if rank == 1 { Err(Error::limit("out of room")) } else { KINDS[0]() };
    for result in on_ranks(3, 1, &work).0 {
        assert_eq!(result.unwrap_err(), Error::limit("rank 1: out of room"));
    }
    for result in on_ranks(2, 1, &|rank| katsura(PrimeField::new([32003, 65521][rank])?, 9)).0 {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Mismatch);
    }
}

/// Runs under a checkpoint, and is cancelled at the report with this number. Also counts the reports.
fn resume(path: &Path, work: fn() -> Result<String>, stop: usize) -> (Result<String>, usize) {
    let (reports, context) = (Arc::new(AtomicUsize::new(0)), Context::current());
    let (counter, trigger) = (reports.clone(), context.clone());
    let result = Checkpoint::open(path, "test").and_then(|checkpoint| {
        let listener = move |_: Progress<'_>| {
            if counter.fetch_add(1, Ordering::Relaxed) == stop {
                trigger.cancel();
            }
        };
        let result = context.checkpoint(&checkpoint).on_progress(listener).run(work);
        checkpoint.save().and(result)
    });
    (result, reports.load(Ordering::Relaxed))
}

#[test]
fn an_interrupted_run_resumes_on_other_ranks() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), Random::new(1));
    for (kind, work) in KINDS.into_iter().enumerate() {
        let (whole, path) =
            (folder.path().join(format!("whole{kind}")), folder.path().join(kind.to_string()));
        let (expected, reports) =
            Context::new().threads(1).run(|| resume(&whole, work, usize::MAX));
        assert_eq!(expected, work());
        let stop = reports / 4 + random.below(reports as u64 / 4) as usize;
        let stopped = Context::new().threads(1).run(|| resume(&path, work, stop).0);
        assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
        let steps = |path| Checkpoint::open(path, "test").unwrap().resumed_steps();
        assert!(0 < steps(&path) && steps(&path) < steps(&whole), "kind {kind}");
        let (results, _) = on_ranks(2, 1, &|_| resume(&path, work, usize::MAX).0);
        assert!(results.iter().all(|result| *result == expected), "kind {kind}");

        // With all steps known, nothing is computed, and so nothing is added.
        let before = fs::read(&whole).unwrap();
        assert_eq!(Context::new().threads(1).run(|| resume(&whole, work, usize::MAX).0), expected);
        assert!(fs::read(&whole).unwrap() == before, "kind {kind}");
    }
}

fn small() -> Result<String> {
    Ok(katsura(PrimeField::new(101)?, 3)? + &katsura(QQ, 4)? + &katsura(ZZ, 3)?)
}

/// The file was written by the first release, and must never be written again.
#[test]
fn format_1_resumes_whole() {
    let (folder, stored) = (tempfile::tempdir().unwrap(), include_bytes!("format-1.checkpoint"));
    let path = folder.path().join("old");
    fs::write(&path, stored).unwrap();
    assert_eq!(Context::new().run(|| resume(&path, small, usize::MAX).0), small());
    assert!(fs::read(&path).unwrap() == stored, "some stored step was not used");
}

#[test]
fn every_damage_is_refused_and_left_as_it_is() {
    let (folder, good) = (tempfile::tempdir().unwrap(), include_bytes!("format-1.checkpoint"));
    let (path, mut random) = (folder.path().join("bad"), Random::new(2));
    for at in (0..120).chain((120..good.len()).step_by(37)).chain([good.len() - 1]) {
        let mut flipped = good.to_vec();
        flipped[at] ^= 1 << random.below(8);
        for bad in [flipped, good[..at].to_vec(), [good, &good[at..]].concat()] {
            fs::write(&path, &bad).unwrap();
            assert_eq!(
                Checkpoint::open(&path, "test").unwrap_err().kind(),
                ErrorKind::Input,
                "byte {at}"
            );
            assert!(fs::read(&path).unwrap() == bad);
        }
    }
    fs::write(&path, good).unwrap();
    assert!(Checkpoint::open(&path, "other").unwrap_err().message().contains("another problem"));
    let _held = Checkpoint::open(&path, "test").unwrap();
    assert!(Checkpoint::open(&path, "test").unwrap_err().message().contains("another run"));
}
