//! A map from two small integers to a result: an array where it is dense, and hashed elsewhere.
//!
//! The hashed part *forgets* its final results whenever it is full, until it finds that they are
//! asked for again. A result that is forgotten is only computed anew, so this changes no answer.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::{Value, Width, map_bytes};
use crate::support::{Map, narrow};

/// The hashed part is full once it has this many entries.
const FULL: usize = 1 << 13;
/// Of the keys that it forgets, it notes one in this many.
const SAMPLED: u64 = 64;

/// What a table knows of one call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cell {
    Unknown,
    /// The final result: a value, or the number of a tuple.
    Settled(u32),
    /// The call is open, at this place among the open calls.
    Open(usize),
}

/// In the array, the code of a cell that is too wide for it, and is hashed instead.
const TOO_WIDE: u32 = 2;

impl Cell {
    /// Results and places must stay below this, so that a cell fits in four bytes.
    pub(crate) const LIMIT: u32 = 1 << 31;

    #[inline(always)]
    fn code(self) -> u32 {
        match self {
            Cell::Unknown => 0,
            Cell::Settled(result) => 2 * result + 1,
            Cell::Open(place) => narrow(2 * place + 4),
        }
    }

    #[inline(always)]
    fn decode(code: u32) -> Self {
        match code {
            _ if code % 2 == 1 => Cell::Settled(code / 2),
            0 => Cell::Unknown,
            _ => Cell::Open(code as usize / 2 - 2),
        }
    }
}

/// The most cells that an array is worth for this many entries. A small one may be sparse, since a
/// grid is first crossed along its diagonal and only then filled.
fn affordable(entries: usize) -> usize {
    12 * entries + ((16 + entries) << 10).min(1 << 19)
}

/// The codes of the cells whose keys are below `[rows, columns]`, row by row.
#[derive(Debug, Default)]
struct Array {
    bytes: Vec<u8>,
    width: Width,
    rows: usize,
    columns: usize,
}

impl Array {
    #[inline(always)]
    fn get(&self, [row, column]: [u32; 2]) -> Option<u32> {
        let (row, column) = (row as usize, column as usize);
        self.width.get(&self.bytes, row * self.columns + column).filter(|_| column < self.columns)
    }

    /// Writes a code if there is room for it, and tells whether there was.
    #[inline(always)]
    fn set(&mut self, [row, column]: [u32; 2], code: u32) -> bool {
        let (row, column) = (row as usize, column as usize);
        row < self.rows
            && column < self.columns
            && self.width.set(&mut self.bytes, row * self.columns + column, code)
    }

    /// Takes a shape that is no smaller. More rows are added in place.
    fn reshape(&mut self, width: Width, rows: usize, columns: usize) {
        let length = rows * columns * width as usize;
        if (width, columns) == (self.width, self.columns) {
            self.bytes.reserve_exact(length - self.bytes.len());
            self.bytes.resize(length, 0);
            self.rows = rows;
            return;
        }
        let old = std::mem::replace(self, Self { bytes: vec![0; length], width, rows, columns });
        let old_rows = old.bytes.chunks(old.columns.max(1) * old.width as usize);
        for (new, row) in self.bytes.chunks_mut(columns * width as usize).zip(old_rows) {
            if width == old.width {
                new[..row.len()].copy_from_slice(row);
                continue;
            }
            for (column, code) in (0..).map_while(|at| Some((at, old.width.get(row, at)?))) {
                width.set(new, column, code);
            }
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Table {
    array: Array,
    hashed: Map<[u32; 2], u32>,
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
    #[inline(always)]
    pub(crate) fn get(&self, key: [u32; 2]) -> Cell {
        match self.array.get(key) {
            None | Some(TOO_WIDE) => self.get_hashed(key),
            Some(code) => Cell::decode(code),
        }
    }

    /// The result of a call, if it is settled and in the array.
    #[inline(always)]
    pub(crate) fn settled(&self, key: [u32; 2]) -> Option<Value> {
        self.array.get(key).filter(|code| code % 2 == 1).map(|code| Value(code / 2))
    }

    #[inline(never)]
    fn get_hashed(&self, key: [u32; 2]) -> Cell {
        Cell::decode(self.hashed.get(&key).copied().unwrap_or(0))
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
        if !self.array.set(key, cell.code()) {
            self.set_hashed(key, cell, spare);
        }
    }

    /// Each review follows a doubling of the hashed part, empties it, or makes the array larger by a
    /// fixed share. So their total cost is linear.
    #[inline(never)]
    fn set_hashed(&mut self, key: [u32; 2], cell: Cell, spare: &mut usize) {
        self.array.set(key, TOO_WIDE);
        self.hashed.insert(key, cell.code());
        if self.hashed.len() > self.next_review && !self.move_to_array(spare) {
            if self.hashed.len() > FULL && !self.keeps_all {
                self.forget();
            }
            self.next_review = (2 * self.hashed.len()).max(self.next_review.min(FULL));
        }
    }

    /// Moves everything into the array, if that is then dense enough.
    #[cold]
    fn move_to_array(&mut self, spare: &mut usize) -> bool {
        let Array { ref bytes, width, rows, columns } = self.array;
        let side = |axis: usize, now: usize, share: usize| {
            let needed = self.hashed.keys().map(|key| key[axis] as usize + 1).max().unwrap_or(0);
            if needed > now { needed.max(now + now / share) } else { now }
        };
        let new_width = Width::of(self.hashed.values().fold(0, |all, code| all | code)).max(width);
        let (new_rows, new_columns) = (side(0, rows, 16), side(1, columns, 2));
        let area = new_rows.saturating_mul(new_columns);
        let kept = if (new_width, new_columns) == (width, columns) { bytes.len() } else { 0 };
        let added = area.saturating_mul(new_width as usize) - kept;
        if area > affordable(self.entries) || added > *spare {
            return false;
        }
        *spare -= added;
        self.array.reshape(new_width, new_rows, new_columns);
        for (key, code) in std::mem::take(&mut self.hashed) {
            // A cell that was too wide may have been given a narrower code since.
            if let Some(0 | TOO_WIDE) = self.array.get(key) {
                self.array.set(key, code);
            }
        }
        self.next_review = 4;
        true
    }

    /// Forgets the final results, unless a quarter of them had been forgotten before: then it never
    /// does again. So only a bounded share of the work is done twice.
    #[cold]
    fn forget(&mut self) {
        let is_sampled = |key: &&[u32; 2]| FxBuildHasher.hash_one(key).is_multiple_of(SAMPLED);
        let sample = self.hashed.iter().filter(|it| it.1 % 2 == 1).map(|it| it.0).filter(is_sampled);
        let again: Vec<_> = sample.map(|&key| self.forgotten.insert(key, ()).is_some()).collect();
        self.keeps_all = 4 * again.iter().filter(|&&again| again).count() > again.len();
        if !self.keeps_all {
            self.entries -= self.hashed.len();
            let open: Vec<_> = self.hashed.drain().filter(|it| it.1 % 2 == 0).collect();
            self.entries += open.len();
            self.hashed.extend(open);
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.array.bytes.len() + map_bytes(&self.hashed) + map_bytes(&self.forgotten)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    type Key = [u32; 2];

    fn result([row, column]: Key) -> Cell {
        Cell::Settled(row * 700 + column)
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
        (0..100_000).for_each(|row| table.insert([row, 0], Cell::Settled(row % 100), &mut spare));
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
        assert!(ask(&mut table, (0..9).flat_map(|_| diagonal()), usize::MAX) <= 2 * 100_000);
        assert!(table.bytes() < 100 * 100_000);
    }

    #[test]
    fn an_array_is_never_bought_beyond_the_limit() {
        let mut table = Table::default();
        ask(&mut table, grid(), 1000);
        assert!(table.array.bytes.len() <= 1000);
    }
}
