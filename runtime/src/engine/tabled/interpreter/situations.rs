//! Situations, and what a switch is known to give in each for single elements.
//!
//! Beside the element, the arms of a switch see only its context. So they give the same in the same
//! *situation*, which is the same switch with the same contents in its context.

use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::FxHasher;
use smallvec::SmallVec;

use super::registers::Registers;
use crate::engine::tabled::program::{Register, SwitchId};
use crate::engine::tabled::store::Bits;

/// The most situations of which something is known at a time.
pub(super) const KNOWN: usize = 1 << 10;

pub(super) type Situation = (SwitchId, SmallVec<[u32; 4]>);

/// The situation of a switch in the running procedure. It is copied only to be kept.
#[derive(Clone, Copy)]
pub(super) struct Present<'a> {
    pub(super) switch: SwitchId,
    pub(super) context: &'a [Register],
    pub(super) frame: &'a Registers<'a>,
}

impl Present<'_> {
    #[inline(always)]
    fn contents(self) -> impl Iterator<Item = u32> {
        self.context.iter().map(move |&register| self.frame.get(register))
    }

    pub(super) fn situation(self) -> Situation {
        (self.switch, self.contents().collect())
    }

    #[inline(always)]
    fn is(self, (switch, contents): &Situation) -> bool {
        self.switch == *switch && self.contents().zip(contents).all(|(now, &then)| now == then)
    }
}

/// The results for the elements that have bits, as far as they are known and have bits too.
#[derive(Debug)]
struct Row {
    situation: Situation,
    known: Bits,
    results: [Bits; Bits::COUNT],
}

#[derive(Debug, Default)]
pub(super) struct Singles(HashTable<Row>);

impl Singles {
    /// The union of the results for these elements, if all are known.
    #[inline(always)]
    pub(super) fn union(&self, now: Present, elements: Bits) -> Option<Bits> {
        let row = self.0.find(hash(now.switch, now.contents()), |row| now.is(&row.situation))?;
        let union = || elements.places().fold(Bits::default(), |all, at| all | row.results[at]);
        row.known.contains(elements).then(union)
    }

    /// Notes a result that rests on no open call.
    pub(super) fn note(&mut self, now: Present, element: Bits, result: Bits) {
        if self.0.len() >= KNOWN {
            self.0.clear();
        }
        let rehash = |row: &Row| hash(row.situation.0, row.situation.1.iter().copied());
        let key = hash(now.switch, now.contents());
        let entry = self.0.entry(key, |row| now.is(&row.situation), rehash);
        let (known, results) = Default::default();
        let row = entry.or_insert_with(|| Row { situation: now.situation(), known, results });
        let row = row.into_mut();
        row.known |= element;
        element.places().for_each(|at| row.results[at] = result);
    }

    pub(super) fn bytes(&self) -> usize {
        self.0.allocation_size()
    }
}

#[inline(always)]
fn hash(switch: SwitchId, contents: impl Iterator<Item = u32>) -> u64 {
    let mut hasher = FxHasher::default();
    hasher.write_usize(switch.index());
    contents.for_each(|content| hasher.write_u32(content));
    hasher.finish()
}
