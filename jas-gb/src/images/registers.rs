//! The replay of a [tape](super::tape): its registers, its stages, and the fields that it is played over.

use std::array::from_fn;

use jas_core::Result;
use jas_core::internal::{Field, Small};
use jas_poly::internal::Image;

use crate::digits::DigitField;
use crate::f4::{Compact, Placement, Structure, Trace};
use crate::finite::{Relations, Staircase, fglm};
use crate::kernels::{LANES, Points, Values};
use crate::skeleton::{Exponents, Skeleton};

/// For each polynomial, the registers of its coefficients.
pub(super) type Labels = Vec<Vec<u32>>;

/// For each polynomial, the digits of its coefficients.
type Lists<P> = Vec<Vec<<P as Player>::Digit>>;

/// A field over which a tape can be replayed.
pub(super) trait Player {
    /// The default is 0.
    type Digit: Copy + Default + PartialEq;

    /// The digits of 1.
    fn unit(&self) -> Vec<Self::Digit>;

    /// The tails of the basis, unless the run takes another course.
    fn f4(&self, trace: &Trace, generators: &Lists<Self>) -> Result<Option<Lists<Self>>>;

    fn fglm(&self, change: &Change, tails: Lists<Self>) -> Result<Relations<Self::Digit>>;
}

impl Player for DigitField {
    type Digit = u32;

    fn unit(&self) -> Vec<u32> {
        self.one()
    }

    fn f4(&self, trace: &Trace, generators: &Lists<Self>) -> Result<Option<Lists<Self>>> {
        Ok(trace.replay(self, generators)?.map(Compact::into_tails))
    }

    fn fglm(&self, change: &Change, tails: Lists<Self>) -> Result<Relations<u32>> {
        let source = Compact::new(change.source.clone(), self, tails);
        fglm::over_finite_field(&change.staircase, &source, &change.target)
    }
}

impl Player for Points {
    type Digit = Values;

    fn unit(&self) -> Vec<Values> {
        vec![self.one()]
    }

    fn f4(&self, trace: &Trace, generators: &Lists<Self>) -> Result<Option<Lists<Self>>> {
        trace.replay_at(self, generators)
    }

    fn fglm(&self, change: &Change, tails: Lists<Self>) -> Result<Relations<Values>> {
        fglm::sparsely(self, &change.staircase, &tails, &change.target)
    }
}

/// The first two hold 0 and 1, so that those are their own labels.
pub(super) struct Registers<D> {
    width: usize,
    digits: Vec<D>,
}

impl<D: Copy + Default + PartialEq> Registers<D> {
    /// The input follows 0 and 1.
    pub(super) fn new(field: &impl Player<Digit = D>, input: &[Vec<D>]) -> Self {
        let one = field.unit();
        let mut registers = Self { width: one.len(), digits: vec![D::default(); one.len()] };
        registers.append(&[one]);
        registers.append(input);
        registers
    }

    pub(super) fn len(&self) -> usize {
        self.digits.len() / self.width
    }

    fn get(&self, label: u32) -> &[D] {
        &self.digits[label as usize * self.width..][..self.width]
    }

    pub(super) fn is_zero(&self, label: u32) -> bool {
        self.get(label).iter().all(|digit| *digit == D::default())
    }

    pub(super) fn gather(&self, labels: &Labels) -> Vec<Vec<D>> {
        let list = |labels: &Vec<u32>| match self.width {
            1 => labels.iter().map(|&label| self.digits[label as usize]).collect(),
            _ => labels.iter().flat_map(|&label| self.get(label)).copied().collect(),
        };
        labels.iter().map(list).collect()
    }

    pub(super) fn append(&mut self, lists: &[Vec<D>]) {
        self.digits.reserve(lists.iter().map(Vec::len).sum());
        lists.iter().for_each(|list| self.digits.extend_from_slice(list));
    }
}

pub(super) enum Stage {
    F4 { generators: Labels, trace: Trace },
    Fglm { tails: Labels, change: Box<Change> },
}

/// A change of order, and the monomials of its result.
pub(super) struct Change {
    pub(super) source: Structure,
    pub(super) staircase: Staircase,
    pub(super) target: Skeleton,
    pub(super) relations: Vec<(Exponents, Vec<u32>)>,
}

impl Change {
    /// The tails of a result at the monomials that were learnt, if it has no others.
    fn aligned<D: Clone + Default>(
        &self,
        found: Relations<D>,
        width: usize,
    ) -> Option<Vec<Vec<D>>> {
        (found.basis.len() == self.relations.len()).then_some(())?;
        let mut tails = Vec::new();
        for (new, (lead, tail)) in found.basis.into_iter().zip(&self.relations) {
            let placement = Placement::find(&new.tail, tail).filter(|_| new.lead == *lead)?;
            tails.push(placement.padded(tail.len()).lay_out(new.digits, width, &D::default()));
        }
        Some(tails)
    }
}

impl Stage {
    /// About how many entries the matrices of a replay have.
    fn cost(&self) -> usize {
        match self {
            Self::F4 { trace, .. } => trace.entries(),
            Self::Fglm { change, .. } => change.staircase.len().saturating_pow(3) / 8,
        }
    }
}

/// What a replay needs.
pub(super) struct Recording {
    pub(super) stages: Vec<Stage>,
    /// The registers that were zero. Their terms were dropped, so they must be zero in every replay.
    pub(super) zeros: Vec<u32>,
    pub(super) result: Labels,
}

impl Recording {
    /// The result for another input, if that takes the course that was learnt.
    pub(super) fn replay<P: Player>(
        &self,
        field: &P,
        input: &[Vec<P::Digit>],
    ) -> Result<Option<Lists<P>>> {
        let mut registers = Registers::new(field, input);
        for stage in &self.stages {
            let tails = match stage {
                Stage::F4 { generators, trace } => {
                    field.f4(trace, &registers.gather(generators))?
                }
                Stage::Fglm { tails, change } => {
                    change.aligned(field.fglm(change, registers.gather(tails))?, registers.width)
                }
            };
            let Some(tails) = tails else { return Ok(None) };
            registers.append(&tails);
        }

        let has_zeros = self.zeros.iter().all(|&label| registers.is_zero(label));
        Ok(has_zeros.then(|| registers.gather(&self.result)))
    }

    /// The results for many inputs, each a prime and all its residues, [`LANES`] at a time.
    pub(super) fn replay_side_by_side(
        &self,
        inputs: Vec<(Small, Vec<u32>)>,
    ) -> Result<Vec<Option<Image>>> {
        let mut results = Vec::new();
        for batch in inputs.chunks(LANES) {
            results.extend(self.replay_in_lanes(batch)?);
        }
        Ok(results)
    }

    fn replay_in_lanes(&self, inputs: &[(Small, Vec<u32>)]) -> Result<Vec<Option<Image>>> {
        let mut results = vec![None; inputs.len()];
        let mut lucky: Vec<usize> = (0..inputs.len()).collect();

        // Spare lanes repeat an input. Where some lanes fail, the others start again without them.
        while let Some(&first) = lucky.first() {
            let lanes: [_; LANES] = from_fn(|lane| &inputs[*lucky.get(lane).unwrap_or(&first)]);
            let points = Points::new(lanes.map(|input| input.0))?;
            let element = |at: usize| points.element(&lanes.map(|input| input.1[at]));
            let outcome = self.replay(&points, &[(0..lanes[0].1.len()).map(element).collect()]);

            let unlucky = points.take_unlucky();
            if unlucky != 0 {
                let kept = (0..).zip(lucky).filter(|(lane, _)| unlucky >> lane & 1 == 0);
                lucky = kept.map(|(_, input)| input).collect();
                continue;
            }

            if let Some(mut lists) = outcome? {
                lists.iter_mut().flatten().for_each(|c| *c = points.residues(c));
                lucky.iter().for_each(|&input| results[input] = Some(Vec::new()));
                for list in lists {
                    for (lane, &input) in lucky.iter().enumerate() {
                        let residues = list.iter().map(|c| c[lane]).collect();
                        results[input].get_or_insert_default().push(residues);
                    }
                }
            }
            break;
        }
        Ok(results)
    }

    /// About how many single replays cost as much as one side by side. That takes each row on its
    /// own, where a single one takes many at once.
    pub(super) fn cost_side_by_side(&self) -> usize {
        /// The share of the entries that a row meets is about one in so many.
        const ROWS_FOR_A_REPLAY: usize = 2;

        let products = |stage: &Stage| match stage {
            Stage::F4 { trace, .. } => trace.products(),
            Stage::Fglm { .. } => stage.cost().saturating_mul(LANES),
        };
        let products = self.stages.iter().map(products).fold(0, usize::saturating_add);
        2 + products / self.cost().max(1) / ROWS_FOR_A_REPLAY
    }

    pub(super) fn cost(&self) -> usize {
        self.stages.iter().fold(0, |sum, stage| stage.cost().saturating_add(sum))
    }
}
