//! Checkpoint files, and the steps within them.

use std::fs;
use std::sync::LazyLock;

use jas_apps::Checkpoint;
use jas_apps::prelude::*;
use jas_core::internal::sharing::fingerprint;

use crate::{fuzz, scratch};

const HEADER: usize = 80;

/// Takes F4, lifting and the generic engine through a checkpoint.
fn resume(name: &str) -> Result<()> {
    let checkpoint = Checkpoint::open(scratch(name), "fuzz")?;
    Context::current().checkpoint(&checkpoint).run(|| {
        for (coefficients, order) in [
            ("GF(101)", "degrevlex"),
            ("QQ", "degrevlex"),
            ("ZZ/12", "deglex"),
            ("GF(5)(t)", "negdeglex"),
        ] {
            let ring =
                PolyRing::new(parse_ring(coefficients)?, ["x", "y"])?.with_order(order.parse()?)?;
            Ideal::parse(&ring, "12345x^2 + 7y^3 - x y, 5x y^2 - 98765y^2 + 3x^3")?.basis()?;
        }
        Ok(())
    })
}

static GOOD: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let _ = fs::remove_file(scratch("good.checkpoint"));
    Context::new().run(|| resume("good.checkpoint")).unwrap();
    fs::read(scratch("good.checkpoint")).unwrap()
});

/// The key and the bytes of each step.
fn steps() -> Vec<(&'static [u8], &'static [u8])> {
    let mut rest = &GOOD[HEADER..];
    let next = || {
        let (key, length) = (rest.split_off(..16)?, rest.split_off(..8)?);
        Some((key, rest.split_off(..u64::from_le_bytes(length.try_into().ok()?) as usize)?))
    };
    std::iter::from_fn(next).collect()
}

#[test]
fn checkpoint_files() {
    fuzz("checkpoint", &[&*GOOD], |bytes| {
        fs::write(scratch("file.checkpoint"), bytes).unwrap();
        let opened = Checkpoint::open(scratch("file.checkpoint"), "fuzz").map(drop);
        assert!(opened.is_err() || bytes == *GOOD);
        opened
    });
}

/// The first byte chooses a step, and the rest replaces it. The checksums are made to fit.
#[test]
fn checkpoint_steps() {
    let valid: Vec<_> =
        steps().iter().zip(0..).map(|((_, bytes), at)| [&[at], *bytes].concat()).collect();
    fuzz("checkpoint-steps", &valid, |input| {
        let (mut steps, mut body, mut checksum) = (steps(), Vec::new(), 0u128);
        if let Some((&at, bytes)) = input.split_first() {
            let at = usize::from(at) % steps.len();
            steps[at].1 = bytes;
        }
        for (key, bytes) in steps {
            body.extend([key, &(bytes.len() as u64).to_le_bytes(), bytes].concat());
            checksum = fingerprint(
                &[&checksum.to_le_bytes(), key, &fingerprint(bytes).to_le_bytes()].concat(),
            );
        }
        let end = (HEADER + body.len()) as u64;
        let header = [&GOOD[..40], &end.to_le_bytes(), &checksum.to_le_bytes()].concat();
        let file = [&header[..], &fingerprint(&header).to_le_bytes(), &body].concat();
        fs::write(scratch("steps.checkpoint"), file).unwrap();
        resume("steps.checkpoint")
    });
}
