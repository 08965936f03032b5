//! One lift along what one prime has taught: its images so far, and the numbers that they show.

use jas_core::internal::sharing::{
    self, Codec, Fractions, Integers, Plain, Steps, put, spread, undecodable,
};
use jas_core::internal::{Remainders, Small, note, pause, spend, threshold};
use jas_core::{Context, Integer, Rational, Result, context};

use super::guess::{Guess, Hints, Precision};
use super::lattice::Lattice;
use super::lift::{BlackBox, Image, Primes};

/// Up to so many coefficients, threads and ranks cost more than they save.
const SHARED_FROM: usize = 1000;
/// Each round adds a prime for so many that there are, which bounds both the primes that were not
/// needed and the reconstructions that fail.
const PRIMES_FOR_A_NEW_ONE: usize = 12;
/// Each worker has so many images in memory at once. An interruption loses no more than those.
const IMAGES_AT_ONCE: usize = 4;
/// Each worker sends so many finished lists in one message.
const LISTS_AT_ONCE: usize = 8;
/// Later lists tend to be larger, so after this many have failed, more tries would be wasted.
const MOST_FAILURES: usize = 3;
/// A batch of primes must hold so many times what it costs. It holds no more than there are so far.
const LEAST_GAIN: usize = 2;
/// From so many primes on, a lattice looks for the denominator that all wait for.
const LATTICE_FROM: usize = 16;

/// One list of the result.
struct List {
    length: usize,
    /// Its residues modulo each prime so far, until it is reconstructed.
    images: Vec<Vec<u32>>,
    guess: Guess,
}

impl List {
    fn is_open(&self) -> bool {
        !self.images.is_empty()
    }
}

pub(super) struct Attempt {
    checkpoint: Steps,
    /// Each rank reconstructs the lists that [`spread`] deals to it, and keeps no images of others.
    lists: Vec<List>,
    fields: Vec<Small>,
    /// Whether a replay, and whether the result, is worth more than one thread.
    is_costly: bool,
    is_large: bool,
    /// The number of the first open list with its lattice, and the last denominator from one.
    lattice: Option<(usize, Lattice)>,
    common: Option<Integer>,
}

impl Attempt {
    pub(super) fn new(checkpoint: Steps, field: Small, first: Image, is_costly: bool) -> Self {
        let is_large = first.iter().map(Vec::len).sum::<usize>() > threshold(SHARED_FROM, 4);
        let is_shared = is_large && first.len() > 1;
        let list = |(at, residues): (usize, Vec<u32>)| {
            let is_own = !is_shared || at % sharing::ranks() == sharing::rank();
            List {
                length: residues.len(),
                images: Vec::from_iter(is_own.then_some(residues)),
                guess: Guess::default(),
            }
        };

        let lists = first.into_iter().enumerate().map(list).collect();
        let fields = vec![field];
        Self { checkpoint, lists, fields, is_costly, is_large, lattice: None, common: None }
    }

    fn fits(&self, image: &Image) -> bool {
        image.iter().map(Vec::len).eq(self.lists.iter().map(|list| list.length))
    }

    /// Adds primes until all lists are reconstructed. Fails past `most_primes`, and where too many
    /// are unlucky, which suggests that the first one was.
    pub(super) fn collect(
        &mut self,
        black_box: &dyn BlackBox,
        primes: &mut Primes,
        margin: u64,
        most_primes: usize,
    ) -> Result<bool> {
        let workers = if self.is_costly || self.is_large { sharing::workers() } else { 1 };
        let mut tried = 1;
        while tried <= 2 * self.fields.len() + 1 {
            let open = match self.is_large {
                true => {
                    sharing::gather(|| self.reconstruct(margin, context::threads()))?.iter().sum()
                }
                false => self.reconstruct(margin, 1)?,
            };
            let count = self.fields.len();
            if open == 0 {
                note(&|| format!("reconstructed from {count} primes"));
                return Ok(true);
            } else if count >= most_primes {
                break;
            }
            let total = self.lists.len();
            let stage = format!("lifting, {count} primes");
            context::report(&stage, total.saturating_sub(open), Some(total))?;

            let lanes = self.lanes(black_box, workers);
            let wanted = (count / PRIMES_FOR_A_NEW_ONE).max(1).next_multiple_of(workers * lanes);
            let fields: Vec<Small> = (0..wanted).map(|_| primes.draw()).collect();
            let at_once = lanes.max(if workers > 1 { IMAGES_AT_ONCE } else { 1 });
            for round in fields.chunks(at_once * workers) {
                let images = self.replay(black_box, round, lanes)?;
                self.add_images(round, images)?;
                pause()?;
            }
            tried += wanted;
        }
        Ok(false)
    }

    /// How many primes each worker takes side by side. A checkpoint keeps images one by one.
    fn lanes(&self, black_box: &dyn BlackBox, workers: usize) -> usize {
        let Some(batch) = black_box.batch().filter(|_| !self.checkpoint.is_kept()) else {
            return 1;
        };
        let lanes = batch.primes.min(self.fields.len() / workers);
        if lanes >= threshold(LEAST_GAIN * batch.cost, 2) { lanes } else { 1 }
    }

    fn replay(
        &self,
        black_box: &dyn BlackBox,
        fields: &[Small],
        lanes: usize,
    ) -> Result<Vec<Option<Image>>> {
        let fitting = |image: Option<Image>| image.filter(|image| self.fits(image));
        if lanes > 1 {
            let replay =
                |fields| Context::current().threads(1).run(|| black_box.replay_all(fields));
            let batches: Vec<Vec<_>> = spread(fields.chunks(lanes), &Plain, replay)?;
            return Ok(batches.into_iter().flatten().map(fitting).collect());
        }

        let replay = |field| Context::current().threads(1).run(|| black_box.replay(field));
        let name = |field: &Small, out: &mut Vec<u8>| put(&field.prime(), out);
        self.checkpoint.clone().map(fields.to_vec(), name, &Plain, |at| replay(at).map(fitting))
    }

    fn add_images(&mut self, fields: &[Small], images: Vec<Option<Image>>) -> Result<()> {
        for (&field, image) in fields.iter().zip(images) {
            let Some(image) = image else { continue };
            if !self.fits(&image) || image.iter().flatten().any(|&c| u64::from(c) >= field.prime())
            {
                return Err(undecodable());
            }

            self.fields.push(field);
            for (list, residues) in
                self.lists.iter_mut().zip(image).filter(|(list, _)| list.is_open())
            {
                list.images.push(residues);
            }
        }
        Ok(())
    }

    /// Where primes are dear, looks for the denominator of the first open list.
    fn consult_lattice(&mut self) {
        let Some(first) = self.lists.iter().position(List::is_open) else { return };
        if !self.is_costly || self.fields.len() < threshold(LATTICE_FROM, 2) {
            return;
        }

        let list = &self.lists[first];
        self.lattice.take_if(|(number, _)| *number != first);
        let (_, lattice) = self.lattice.get_or_insert_with(|| (first, Lattice::new(list.length)));
        if let Some(denominator) = lattice.denominator(&self.fields, &list.images) {
            self.common = Some(denominator);
        }
    }

    /// Reconstructs the lists that the primes suffice for, and counts the others.
    fn reconstruct(&mut self, margin: u64, threads: usize) -> Result<usize> {
        spend(self.fields.len().pow(2) as u64)?;
        self.consult_lattice();
        let common = self.common.as_ref();
        let remainders = Remainders::new(&self.fields)?;
        let precision = Precision { remainders: &remainders, margin };
        let mut open: Vec<&mut List> =
            self.lists.iter_mut().filter(|list| list.is_open()).collect();

        // The lists grow along the way, so threads need several parts each to finish together.
        let parts = if threads == 1 { 1 } else { 3 * threads };
        let size = open.len().div_ceil(parts).max(1);
        context::parallel_map(open.chunks_mut(size), |lists| {
            let mut neighbour = None;
            let mut failures = 0;
            for list in lists {
                let hints = Hints { neighbour: neighbour.as_ref(), common };
                if list.guess.advance(precision, &list.images, hints)? {
                    neighbour = Some(list.guess.denominator().clone());
                    list.images = Vec::new();
                } else {
                    failures += 1;
                }
                if failures == MOST_FAILURES {
                    break;
                }
            }
            Ok(())
        })?;
        Ok(open.iter().filter(|list| list.is_open()).count())
    }

    /// The image of the result, unless the prime divides a denominator.
    pub(super) fn image(&self, field: Small) -> Result<Option<Image>> {
        let residues = |list: &List| Ok(list.guess.residues(field));
        let lists: Vec<Option<Vec<u32>>> = match self.is_large {
            true => spread(&self.lists, &Plain, residues)?,
            false => self.lists.iter().map(residues).collect::<Result<_>>()?,
        };
        Ok(lists.into_iter().collect())
    }

    /// Whether the black box accepts the image of the result at a further prime.
    pub(super) fn is_confirmed(&self, black_box: &mut dyn BlackBox, field: Small) -> Result<bool> {
        self.image(field)?.map_or(Ok(false), |image| black_box.confirm(field, &image))
    }

    pub(super) fn finish(self) -> Result<Vec<Vec<Rational>>> {
        self.into_results(&Fractions, &Guess::into_fractions)
    }

    pub(super) fn into_multiples(self) -> Result<Vec<Vec<Integer>>> {
        self.into_results(&Integers, &|guess| Ok(guess.into_multiple()))
    }

    /// What `finish` makes of each list, on the rank that has it.
    fn into_results<U: Send>(
        self,
        codec: &dyn Codec<U>,
        finish: &(dyn Fn(Guess) -> Result<U> + Sync),
    ) -> Result<Vec<U>> {
        let mut guesses = self.lists.into_iter().map(|list| list.guess);
        if !self.is_large {
            return guesses.map(finish).collect();
        }

        // Short messages reuse their memory. The last round takes the rest too, since a single list
        // would fall to all ranks.
        let round = match sharing::ranks() {
            1 => guesses.len(),
            _ => threshold(LISTS_AT_ONCE, 1) * sharing::workers(),
        };
        let mut results = Vec::with_capacity(guesses.len());
        while guesses.len() > 0 {
            let count = if guesses.len() < 2 * round { guesses.len() } else { round };
            results.extend(spread(guesses.by_ref().take(count), codec, finish)?);
        }
        Ok(results)
    }
}
