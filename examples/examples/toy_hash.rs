//! Finds the preimages of a toy hash over the scalar field of the curve BN254.
//!
//! The hash permutes the state (message, 0) and gives its first half. As in Poseidon, a round adds
//! constants, raises to the fifth power and mixes. Real designs have many more rounds.

use jas_apps::prelude::*;

const BN254: &str =
    "GF(21888242871839275222246405745257275088548364400416034343698204186575808495617)";
const ROUNDS: i64 = 3;

/// One round, on numbers or on polynomials.
fn round<E: RingElem>(number: i64, [a, b]: [E; 2]) -> Result<[E; 2]> {
    let ring = a.ring().clone();
    let a = (a + ring.integer(7 * number + 1)).pow(5)?;
    let b = (b + ring.integer(11 * number + 2)).pow(5)?;
    Ok([ring.integer(2) * &a + &b, a + ring.integer(3) * b])
}

fn hash(message: &Element<DynRing>) -> Result<Element<DynRing>> {
    let start = [message.clone(), message.ring().zero()];
    let [digest, _] = (0..ROUNDS).try_fold(start, |state, number| round(number, state))?;
    Ok(digest)
}

fn main() -> Result<()> {
    let field = parse_ring(BN254)?;
    let digest = hash(&field.integer(20_240_229))?;

    // Variables for the state after each round keep the degree at five. The message is the last
    // variable, so the others become polynomials in it.
    let states = (0..ROUNDS).rev().flat_map(|number| [format!("a{number}"), format!("b{number}")]);
    let ring = PolyRing::new(field, states.chain(["message".to_owned()]))?;
    let mut state = [ring.variable("message")?, ring.zero()];
    let mut equations = Vec::new();
    for number in 0..ROUNDS {
        let [a, b] = round(number, state)?;
        state = ring.parse_each([&format!("a{number}"), &format!("b{number}")])?;
        equations.extend([&state[0] - a, &state[1] - b]);
    }
    equations.push(&state[0] - ring.constant(&digest)?);

    let solutions = Ideal::new(&ring, equations)?.solve()?;
    println!("{} solutions in the algebraic closure. Those in the field:", solutions.count());
    for solution in solutions.points() {
        let Some(message) = solution.coordinates().last() else { continue };
        let is_preimage = message.exact().map(hash).transpose()?.as_ref() == Some(&digest);
        println!("  message {message}, which has the digest: {is_preimage}");
    }
    Ok(())
}
