//! A map from two small integers to a result: an array where it is dense, and hashed elsewhere.
//!
//! The hashed part *forgets* its final results whenever it is full, until it finds that they are
//! asked for again. A result that is forgotten is only computed anew, so this changes no answer.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::array::Array;
use super::{Bits, Value, Width, map_bytes};
use crate::support::Map;

/// The hashed part is full once it has this many entries.
const FULL: usize = 1 << 13;
/// Of the keys that it forgets, it notes one in this many.
const SAMPLED: u64 = 64;

/// What a table knows of one call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cell {
    Unknown,
    /// The final result: a value, or the number of a tuple.
    Settled(Value),
    /// The call is open, at this place among the open calls.
    Open(u32),
}

/// A cell in four bytes or fewer: twice a result plus 1, or twice a place plus 4.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Code(u32);

impl Code {
    pub(crate) const UNKNOWN: Code = Code(0);
    /// The array has no room for the cell, so it is hashed if it is known.
    const ELSEWHERE: Code = Code(2);

    #[inline(always)]
    fn of(cell: Cell) -> Self {
        match cell {
            Cell::Unknown => Self::UNKNOWN,
            Cell::Settled(result) => Self(2 * result.0 + 1),
            Cell::Open(place) => Self(2 * place + 4),
        }
    }

    #[inline(always)]
    pub(crate) fn settled(self) -> Option<Value> {
        (self.0 % 2 == 1).then_some(Value(self.0 / 2))
    }

    fn cell(self) -> Cell {
        let open = || self.0.checked_sub(4).map_or(Cell::Unknown, |place| Cell::Open(place / 2));
        self.settled().map_or_else(open, Cell::Settled)
    }
}

/// The most cells that an array is worth for this many entries. A small one may be sparse, since a
/// grid is first crossed along its diagonal and only then filled.
fn affordable(entries: usize) -> usize {
    12 * entries + ((16 + entries) << 10).min(1 << 19)
}

#[derive(Debug, Default)]
pub(crate) struct Table {
    array: Array,
    hashed: Map<[u32; 2], Code>,
    /// The calls recorded, in both parts.
    entries: usize,
    /// The size of the hashed part at which to look at it again.
    next_review: usize,
    /// A sample of the keys that were forgotten.
    forgotten: Map<[u32; 2], ()>,
    /// Forgetting has proved costly.
    keeps_all: bool,
}

impl Table {
    #[inline(never)]
    pub(crate) fn get(&self, key: [u32; 2]) -> Cell {
        match self.code_at(key) {
            Code::ELSEWHERE => self.hashed.get(&key).map_or(Cell::Unknown, |code| code.cell()),
            code => code.cell(),
        }
    }

    /// What the array alone says of a call.
    #[inline(always)]
    pub(crate) fn code_at(&self, key: [u32; 2]) -> Code {
        self.array.get(key).map_or(Code::ELSEWHERE, Code)
    }

    /// The same, in a table whose second key is always 0.
    #[inline(always)]
    pub(crate) fn code(&self, key: u32) -> Code {
        self.array.at(key as usize).map_or(Code::ELSEWHERE, Code)
    }

    /// Records a call that was unknown. A larger array may be paid for out of `spare` bytes.
    #[inline(always)]
    pub(crate) fn insert(&mut self, key: [u32; 2], cell: Cell, spare: &mut usize) {
        self.entries += 1;
        self.update(key, cell, spare);
    }

    /// Changes what is known of a call that [`Table::insert`] has recorded.
    #[inline(always)]
    pub(crate) fn update(&mut self, key: [u32; 2], cell: Cell, spare: &mut usize) {
        if !self.array.set(key, Code::of(cell).0) {
            self.set_hashed(key, Code::of(cell), spare);
        }
    }

    /// Each review follows a doubling of the hashed part, empties it, or makes the array larger by
    /// a fixed share. So their total cost is linear.
    #[cold]
    fn set_hashed(&mut self, key: [u32; 2], code: Code, spare: &mut usize) {
        self.array.set(key, Code::ELSEWHERE.0);
        self.hashed.insert(key, code);
        if self.hashed.len() > self.next_review {
            self.move_to_array(spare);
            let is_full = self.hashed.len() > FULL;
            if is_full && !self.keeps_all {
                self.forget();
            }
            self.next_review = 2 * self.hashed.len() + if is_full { FULL } else { 4 };
        }
    }

    /// Moves everything into the array, if that is then dense enough. Keys that are bits stay.
    fn move_to_array(&mut self, spare: &mut usize) {
        let is_dense = |[row, column]: [u32; 2]| row.max(column) < Bits::MARK;
        let moving = || self.hashed.iter().filter(|it| is_dense(*it.0));
        let (width, rows, columns) = self.array.shape();
        let side = |axis: usize, now: usize, share: usize| {
            let needed = moving().map(|(key, _)| key[axis] as usize + 1).max().unwrap_or(0);
            if needed > now { needed.max(now + now / share) } else { now }
        };
        let new_width = Width::of(moving().fold(0, |all, (_, code)| all | code.0)).max(width);
        let (new_rows, new_columns) = (side(0, rows, 16), side(1, columns, 4));
        let area = new_rows.saturating_mul(new_columns);
        let kept = if new_width == width { self.array.bytes() } else { 0 };
        let added = area.saturating_mul(new_width as usize) - kept;
        if area > affordable(self.entries) || added > *spare {
            return;
        }
        *spare -= added;
        self.array.reshape(new_width, new_rows, new_columns);
        for (key, code) in self.hashed.extract_if(|&key, _| is_dense(key)) {
            // A cell that was too wide may have been given a narrower code since.
            if let Some(Code::UNKNOWN | Code::ELSEWHERE) = self.array.get(key).map(Code) {
                self.array.set(key, code.0);
            }
        }
        if self.hashed.is_empty() {
            self.hashed = Map::default();
        }
    }

    /// Forgets the final results, unless a quarter of them had been forgotten before: then it never
    /// does again. So only a bounded share of the work is done twice.
    fn forget(&mut self) {
        let is_sampled = |key: &&[u32; 2]| FxBuildHasher.hash_one(key).is_multiple_of(SAMPLED);
        let sample = self
            .hashed
            .iter()
            .filter(|it| it.1.settled().is_some())
            .map(|it| it.0)
            .filter(is_sampled);
        let again: Vec<_> = sample.map(|&key| self.forgotten.insert(key, ()).is_some()).collect();
        self.keeps_all = 4 * again.iter().filter(|&&again| again).count() > again.len();
        if !self.keeps_all {
            self.entries -= self.hashed.len();
            let open: Vec<_> = self.hashed.drain().filter(|it| it.1.settled().is_none()).collect();
            self.entries += open.len();
            self.hashed.extend(open);
        }
    }

    /// Drops all results, but keeps the array for the next.
    pub(crate) fn clear(&mut self) {
        self.array.clear();
        *self = Self { array: std::mem::take(&mut self.array), ..Self::default() };
    }

    pub(crate) fn bytes(&self) -> usize {
        self.array.bytes() + map_bytes(&self.hashed) + map_bytes(&self.forgotten)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    type Key = [u32; 2];

    fn result([row, column]: Key) -> Cell {
        Cell::Settled(Value(row * 700 + column))
    }

    /// Asks for each key as the interpreter would, and counts those that had to be computed.
    fn ask(table: &mut Table, keys: impl Iterator<Item = Key>, mut spare: usize) -> usize {
        let computed = keys.filter(|&key| {
            let known = table.get(key);
            if known == Cell::Unknown {
                table.insert(key, Cell::Open(300), &mut spare);
                assert_eq!(table.get(key), Cell::Open(300));
                table.update(key, result(key), &mut spare);
            } else {
                assert_eq!(known, result(key));
            }
            known == Cell::Unknown
        });
        computed.count()
    }

    fn grid() -> impl Iterator<Item = Key> {
        (0..500).flat_map(|row| (0..500).map(move |column| [row, column]))
    }

    fn diagonal() -> impl Iterator<Item = Key> {
        (0..100_000).map(|i| [i, i])
    }

    #[test]
    fn a_grid_becomes_an_array() {
        let mut table = Table::default();
        assert_eq!(ask(&mut table, grid().chain(grid()), usize::MAX), 500 * 500);
        assert!(table.bytes() < 10 * 500 * 500);
    }

    #[test]
    fn small_results_take_a_byte_each() {
        let (mut table, mut spare) = (Table::default(), usize::MAX);
        (0..100_000)
            .for_each(|row| table.insert([row, 0], Cell::Settled(Value(row % 100)), &mut spare));
        assert!(table.bytes() < 110_000);
    }

    #[test]
    fn sparse_results_that_are_not_asked_for_again_are_forgotten() {
        let (mut table, mut spare) = (Table::default(), usize::MAX);
        table.insert([7, 1 << 20], Cell::Open(1), &mut spare);
        ask(&mut table, diagonal(), spare);
        assert!(table.bytes() < 5 * 100_000);
        assert_eq!(table.get([7, 1 << 20]), Cell::Open(1));
    }

    #[test]
    fn sparse_results_that_are_asked_for_again_are_kept() {
        let mut table = Table::default();
        assert!(ask(&mut table, (0..9).flat_map(|_| diagonal()), usize::MAX) < 220_000);
        assert!(table.bytes() < 100 * 100_000);
    }

    #[test]
    fn an_array_is_never_bought_beyond_the_limit() {
        let mut table = Table::default();
        ask(&mut table, grid(), 1000);
        assert!(table.array.bytes() <= 1000);
    }
}
