//! Contexts within each other, and within the thread pool of a user.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use jas_core::{Context, ErrorKind, context};

fn inner_check() -> Option<ErrorKind> {
    Context::new().threads(1).run(context::check).err().map(|error| error.kind())
}

#[test]
fn an_inner_context_keeps_what_the_outer_one_asks() {
    let cancelled = Context::new();
    cancelled.cancel();
    assert_eq!(cancelled.run(inner_check), Some(ErrorKind::Cancelled));
    assert_eq!(Context::new().timeout(Duration::ZERO).run(inner_check), Some(ErrorKind::Limit));
    assert_eq!(Context::new().max_memory(1).run(inner_check), Some(ErrorKind::Limit));

    Context::new().certify(true).threads(3).seed(5).max_memory(1 << 40).run(|| {
        let word = context::random().word();
        let inner = Context::new().max_memory(1 << 50);
        assert!(inner.run(|| context::certifying() && context::threads() == 3));
        assert_eq!(inner.run(context::random).word(), word);
        assert!(inner.run(|| context::reserve(2e12, "this")).is_err());
        assert!(!Context::new().certify(false).run(context::certifying));

        inner.cancel();
        assert!(inner.run(context::check).is_err() && context::check().is_ok());
    });
}

#[test]
fn equal_calls_meet_the_memory_limit_alike() {
    let tight = Context::new().max_memory(1);
    for _ in 0..200 {
        assert!(Context::new().max_memory(1 << 50).run(context::check).is_ok());
        assert!(tight.run(context::check).is_err());
    }
}

#[test]
fn a_waiting_worker_keeps_its_context_from_strangers() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let has_leaked = AtomicBool::new(false);
    let caller = pool.install(|| std::thread::current().id());

    // The caller's item ends first, so that it waits for its helper.
    let item = |_| {
        let millis = if std::thread::current().id() == caller { 5 } else { 30 };
        std::thread::sleep(Duration::from_millis(millis));
        Ok(())
    };
    for _ in 0..3 {
        pool.scope(|scope| {
            scope.spawn(|_| _ = has_leaked.fetch_or(context::certifying(), Ordering::Relaxed));
            Context::new()
                .threads(2)
                .certify(true)
                .run(|| context::parallel_map(0..2, item))
                .unwrap();
        });
    }
    assert!(!has_leaked.load(Ordering::Relaxed));
}
