use jas_core::internal::threshold;
use jas_gb::*;

use super::*;
use crate::tuning::{also_eagerly, kernels};

also_eagerly!(
    f4_agrees_with_the_generic_engine,
    dense_matrices_agree_for_every_kernel_seed_and_thread_count,
    a_hilbert_numerator_changes_no_result,
);

const ORDERS: [&str; 5] =
    ["degrevlex", "deglex", "lex", "wdegrevlex(x:3,y:1,z:2)", "lex(x) * degrevlex(y,z)"];

fn by<R: RingFactory>(
    algorithm: Algorithm,
    module: &FreeModule<R>,
    input: &[Vector<R>],
) -> Basis<R> {
    Basis::of_vectors(module, input, &Options::new().algorithm(algorithm)).unwrap()
}

fn agrees_on_random_input<R: RingFactory>(coefficients: R) {
    for (order, seed) in ORDERS.iter().flat_map(|order| (0..9).map(move |seed| (order, seed))) {
        let ring = ring(coefficients.clone(), "x,y,z", order);
        let plane = FreeModule::new(&ring, 2).unwrap().with_degrees([0, 2]).unwrap();
        let (module, terms) = match seed % 3 {
            0 => (FreeModule::from(&ring), (4, 2)),
            1 => (plane, (3, 1)),
            _ => (plane.with_order(ModuleOrder::PositionOverTerm).unwrap(), (3, 1)),
        };
        let input = random_vectors(&module, 3, terms, &mut Random::new(seed));
        let expected = by(Algorithm::Buchberger, &module, &input).vectors();
        assert_eq!(
            by(Algorithm::F4, &module, &input).vectors(),
            expected,
            "{input:?} in {module:?}"
        );
        let certified = Context::current().certify(true).run(|| by(Algorithm::F4, &module, &input));
        assert!(
            certified.is_proved() && certified.vectors() == expected,
            "{input:?} in {module:?}"
        );
    }
}

#[test]
fn f4_agrees_with_the_generic_engine() {
    for p in [2, 7, 32003, 2147483647, 4294967311, 9223372036854775783] {
        agrees_on_random_input(PrimeField::new(p).unwrap());
    }
    agrees_on_random_input(QQ);
}

fn quadrics<R: RingFactory>(coefficients: R, count: usize) -> (FreeModule<R>, Vec<Vector<R>>) {
    let ring = PolyRing::new(coefficients, (0..count).map(|i| format!("x{i}"))).unwrap();
    let (module, mut random) = (FreeModule::from(&ring), Random::new(5));
    let factors = [ring.variables(), vec![ring.one()]].concat();
    let mut quadric = || {
        let products = factors.iter().flat_map(|a| factors.iter().map(move |b| a * b));
        products.fold(ring.zero(), |sum, term| sum + term * ring.integer(random.below(100)))
    };
    let input = (0..count).map(|_| module.vector([quadric()]).unwrap()).collect();
    (module, input)
}

#[test]
fn dense_matrices_agree_for_every_kernel_seed_and_thread_count() {
    for p in [2, 3, 65521, 2147483647] {
        let (module, input) = quadrics(PrimeField::new(p).unwrap(), threshold(7, 5));
        let expected = by(Algorithm::Buchberger, &module, &input).vectors();
        for (kernel, seed) in kernels().into_iter().cycle().zip(0..4) {
            let context = Context::current()
                .kernel(kernel)
                .seed(seed)
                .threads(1 + seed as usize % 3)
                .certify(seed == 0);
            let basis = context.run(|| by(Algorithm::Automatic, &module, &input));
            assert!(basis.vectors() == expected, "{kernel:?} modulo {p}");
            assert!(basis.is_proved() || seed > 0);
        }
    }
    let (module, input) = quadrics(QQ, 5);
    assert_eq!(
        by(Algorithm::F4, &module, &input).vectors(),
        by(Algorithm::Buchberger, &module, &input).vectors()
    );
}

#[test]
fn exponents_widen_during_a_run() {
    let ring = ring(PrimeField::new(101).unwrap(), "a,b,c,d,x,y,z,w", "lex");
    let basis = Basis::of_polynomials(
        &ring,
        &parse(&ring, "x - y^100, y - z^100"),
        &Options::new().algorithm(Algorithm::F4),
    );
    assert_eq!(basis.unwrap().polynomials(), parse(&ring, "y - z^100, x - z^10000"));
}

#[test]
fn a_hilbert_numerator_changes_no_result() {
    let ring = ring(QQ, "x,y,z", "lex");
    let input = parse(&ring, "x^2 + yz + z^2, xy - 3z^2 + y^2");
    let expected = Basis::of_polynomials(&ring, &input, &Options::new()).unwrap().polynomials();
    for algorithm in [Algorithm::F4, Algorithm::Buchberger] {
        let options =
            Options::new().algorithm(algorithm).hilbert_numerator([(0, 1), (2, -2), (4, 1)]);
        assert_eq!(Basis::of_polynomials(&ring, &input, &options).unwrap().polynomials(), expected);
    }
}

/// Small fields, repeats and sums of few products make many of them fall short of generic ones.
#[test]
fn ranks_of_generic_forms_are_only_bounds() {
    let mut saved = 0;
    for seed in 0..300 {
        let mut random = Random::new(seed);
        let field = PrimeField::new([2, 3, 32003][seed as usize % 3]).unwrap();
        let order = ["degrevlex", "deglex", "wdegrevlex(x:2,y:1,z:1,w:1)", "degrevlex"];
        let ring = ring(field, "x,y,z,w", order[seed as usize % 4]);
        let module = FreeModule::from(&ring);
        let count = 2 + random.below(5) as usize;
        let factors = [ring.variables(), vec![ring.one(); (seed % 5).min(1) as usize]].concat();
        let mut input = Vec::new();
        for _ in 0..count {
            let degree = 1 + random.below(3);
            let mut sum = ring.zero();
            for _ in 0..=random.below(4) {
                let mut linear = |_| ring.sum(factors.iter().map(|x| x * random.below(5) as i64));
                sum += ring.product((0..degree).map(|k| linear(k).unwrap())).unwrap();
            }
            input.push(module.vector([sum]).unwrap());
        }
        if seed % 7 == 0 {
            input.push(&input[0] + &input[1]);
        }

        let plain = by(Algorithm::F4, &module, &input);
        let bounded = crate::tuning::eagerly(|| by(Algorithm::F4, &module, &input));
        assert_eq!(
            bounded.vectors(),
            by(Algorithm::Buchberger, &module, &input).vectors(),
            "{seed}"
        );
        saved += usize::from(bounded.steps().len() < plain.steps().len());
    }
    assert!(saved >= 20, "only {saved} runs were spared a matrix");
}

#[test]
fn cancelled_work_stops() {
    let (module, input) = quadrics(QQ, 9);
    let context = Context::new();
    let trigger = context.clone();
    let stopped = context
        .on_progress(move |_| trigger.cancel())
        .run(|| Basis::of_vectors(&module, &input, &Options::new()));
    assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
}
