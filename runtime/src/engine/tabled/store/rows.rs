//! Rows of numbers, each stored once and found again by its hash.

use hashbrown::HashTable;

use super::{Buffer, hashed_bytes};
use crate::support::narrow;

/// Rows of one length, numbered from 0 in order of arrival.
///
/// A row is packed into words, from its last component on. Each component takes 8, 16 or 32
/// bits: as few as the largest needs.
#[derive(Debug)]
pub(super) struct Rows {
    pub(super) length: usize,
    bits: usize,
    /// The words for each row.
    stride: usize,
    words: Buffer<u64>,
    index: HashTable<u32>,
    /// The offset in a first word of the last component in which two recent rows differed.
    busiest: u32,
}

impl Rows {
    pub(super) fn new(length: usize) -> Self {
        Self::with_bits(length, 8)
    }

    fn with_bits(length: usize, bits: usize) -> Self {
        let stride = (length * bits).div_ceil(64);
        Self { length, bits, stride, words: Buffer::default(), index: HashTable::new(), busiest: 0 }
    }

    /// The number of the row that has these components, unless one of them is too wide.
    #[inline(always)]
    pub(super) fn intern(&mut self, component: impl Fn(usize) -> u32) -> Option<u32> {
        let Self { length, bits, stride, ref mut words, ref mut index, busiest } = *self;
        // The row is packed where it would stay if it were new.
        let (start, mut all) = (words.len(), 0);
        let mut end = length;
        while end > 0 {
            let (first, mut word) = (end.saturating_sub(64 >> bits.trailing_zeros()), 0);
            for component in (first..end).map(&component) {
                word = word << bits | u64::from(component);
                all |= u64::from(component);
            }
            words.push(word);
            end = first;
        }
        if all >> bits != 0 {
            words.truncate(start);
            return None;
        }
        let stored = |id: u32| &words[id as usize * stride..][..stride];
        let new = &words[start..];
        let key = hash(new, busiest);
        if let Some(&id) = index.find(key, |&id| stored(id).iter().eq(new)) {
            words.truncate(start);
            return Some(id);
        }
        let id = narrow(index.len());
        if index.len() == index.capacity() {
            self.reindex();
        } else {
            index.insert_unique(key, id, |&id| hash(stored(id), busiest));
        }
        Some(id)
    }

    /// Makes a larger index. It reads the rows in order, where a rehash would jump about.
    #[cold]
    fn reindex(&mut self) {
        let rows = self.words.chunks(self.stride);
        if let [newest, previous] = Vec::from_iter(rows.clone().rev().take(2))[..] {
            let bits = narrow(self.bits);
            self.busiest = (newest[0] ^ previous[0]).trailing_zeros() / bits * bits;
        }
        // The old index goes first, so that the two are never held at once.
        self.index = HashTable::new();
        self.index = HashTable::with_capacity(rows.len() + 1);
        for (id, row) in (0..).zip(rows) {
            let key = hash(row, self.busiest);
            self.index.insert_unique(key, id, |_| unreachable!("the index has room"));
        }
    }

    pub(super) fn clear(&mut self) {
        self.words.truncate(0);
        self.index.clear();
    }

    /// The same rows with the same numbers, in components that are twice as wide.
    #[cold]
    pub(super) fn widened(&self) -> Self {
        let mut wider = Self::with_bits(self.length, 2 * self.bits);
        for row in 0..narrow(self.len()) {
            wider.intern(|index| self.component(row, index));
        }
        wider
    }

    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "a component has at most 32 bits")]
    pub(super) fn component(&self, row: u32, index: usize) -> u32 {
        let offset = (self.length - 1 - index) * self.bits;
        let word = self.words[row as usize * self.stride + offset / 64];
        (word >> (offset % 64) & ((1 << self.bits) - 1)) as u32
    }

    pub(super) fn len(&self) -> usize {
        self.index.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.words.bytes() + hashed_bytes(self.index.len(), self.index.capacity(), size_of::<u32>())
    }
}

/// Rows that differ little in the busiest component tend to arrive together, so they get
/// neighbouring slots. The table takes the slot from the low bits, and a tag from the high ones.
#[inline(always)]
fn hash(words: &[u64], busiest: u32) -> u64 {
    let mix = |hash: u64, word: u64| {
        let product = (hash ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (product ^ product >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93).rotate_left(32)
    };
    let first = words[0].rotate_right(busiest);
    words[1..].iter().copied().fold(mix(0, first / 8), mix).wrapping_add(first % 8 * (1 << 57 | 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_keep_their_numbers_as_components_widen() {
        for length in [1, 3, 8, 9, 17] {
            let component = |row: u32, index: usize| row.pow(3) >> (index % 4);
            let mut rows = Rows::new(length);
            for row in (0..1600).chain(0..1600) {
                while rows.intern(|index| component(row, index)).is_none() {
                    rows = rows.widened();
                }
                assert_eq!(rows.intern(|index| component(row, index)), Some(row));
                assert!((0..length).all(|at| rows.component(row, at) == component(row, at)));
            }
        }
    }
}
