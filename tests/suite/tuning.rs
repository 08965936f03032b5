//! Steering the library to its code for large input, to chosen primes, and within counted work.

use std::io::Write;
use std::sync::Arc;

use jas_core::internal::{Meter, Tuning};
use jas_core::{Context, Kernel};

/// Runs `work` with every threshold lowered, on three threads.
pub fn eagerly<T>(work: impl FnOnce() -> T) -> T {
    Arc::new(Tuning::eager()).apply(Context::current().threads(3)).run(work)
}

/// Runs these tests of the enclosing module a second time, [`eagerly`].
macro_rules! also_eagerly {
    ($($test:ident),* $(,)?) => {
        mod eagerly {
            $(#[test]
            fn $test() -> impl std::process::Termination {
                $crate::tuning::eagerly(super::$test)
            })*
        }
    };
}
pub(crate) use also_eagerly;

/// Runs `work` with these primes in the place of its first draws. `None` if it makes fewer.
pub fn with_primes<T>(primes: &[Option<u64>], work: impl FnOnce() -> T) -> Option<T> {
    let tuning = Arc::new(Tuning::eager().primes(primes.iter().copied()));
    let result = tuning.apply(Context::current().threads(1)).run(work);
    (tuning.drawn().len() >= primes.len()).then_some(result)
}

/// The primes that `work` draws under [`with_primes`], where none is planted.
pub fn primes_of<T>(work: impl FnOnce() -> T) -> Vec<u64> {
    let tuning = Arc::new(Tuning::eager());
    tuning.apply(Context::current().threads(1)).run(work);
    tuning.drawn()
}

/// Runs `work`, which fails once it has done this much. The bounds in tests are about five times
/// the work that was counted.
pub fn within_work<T>(budget: u64, work: impl FnOnce() -> T) -> T {
    let meter = Meter::new(budget);
    let result = meter.run(work);

    assert!(meter.spent() > 0, "no work was counted");
    result
}

/// The kernels that this processor has. It names the others as skipped, also where tests pass.
pub fn kernels() -> Vec<Kernel> {
    let mut kernels = vec![Kernel::Portable];
    #[cfg(target_arch = "x86_64")]
    {
        kernels.extend(is_x86_feature_detected!("avx2").then_some(Kernel::Avx2));
        kernels.extend(is_x86_feature_detected!("avx512f").then_some(Kernel::Avx512));
    }

    for kernel in [Kernel::Avx2, Kernel::Avx512].iter().filter(|k| !kernels.contains(k)) {
        // The harness would hide what `eprintln!` writes.
        writeln!(std::io::stderr(), "skipped: this processor lacks the {kernel:?} kernel").unwrap();
    }
    kernels
}
