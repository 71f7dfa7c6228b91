//! Tuples of values, numbered densely so that a tuple can index an array.

use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use super::{Buffer, Value, hashed_bytes};
use crate::support::narrow;

/// Tuples of one length, numbered from 0 in order of arrival.
///
/// A tuple is packed into words, from its last component on. Each component takes 8, 16 or 32
/// bits: as few as the largest needs.
#[derive(Debug)]
pub(crate) struct Pool {
    length: usize,
    bits: usize,
    /// The words for each tuple.
    stride: usize,
    words: Buffer<u64>,
    index: HashTable<u32>,
    /// The offset in a first word of the last component in which two recent tuples differed.
    busiest: u32,
}

impl Pool {
    pub(crate) fn new(length: usize) -> Self {
        Self::with_bits(length, 8)
    }

    fn with_bits(length: usize, bits: usize) -> Self {
        let stride = (length * bits).div_ceil(64);
        Self { length, bits, stride, words: Buffer::default(), index: HashTable::new(), busiest: 0 }
    }

    /// The number of the tuple that has these components, unless one of them is too wide.
    #[inline(always)]
    pub(crate) fn intern(&mut self, component: impl Fn(usize) -> u32) -> Option<u32> {
        let Self { length, bits, stride, ref mut words, ref mut index, busiest } = *self;
        // The tuple is packed where it would stay if it were new.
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

    /// Makes a larger index. It reads the tuples in order, where a rehash would jump about.
    #[cold]
    fn reindex(&mut self) {
        let tuples = self.words.chunks(self.stride);
        if let [newest, previous] = Vec::from_iter(tuples.clone().rev().take(2))[..] {
            let bits = narrow(self.bits);
            self.busiest = (newest[0] ^ previous[0]).trailing_zeros() / bits * bits;
        }
        self.index = HashTable::with_capacity(tuples.len() + 1);
        for (id, tuple) in (0..).zip(tuples) {
            let key = hash(tuple, self.busiest);
            self.index.insert_unique(key, id, |_| unreachable!("the index has room"));
        }
    }

    /// The same tuples with the same numbers, in components that are twice as wide.
    #[cold]
    pub(crate) fn widened(&self) -> Self {
        let mut wider = Self::with_bits(self.length, 2 * self.bits);
        for tuple in 0..narrow(self.len()) {
            wider.intern(|index| self.component(tuple, index));
        }
        wider
    }

    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "a component has at most 32 bits")]
    pub(crate) fn component(&self, tuple: u32, index: usize) -> u32 {
        let offset = (self.length - 1 - index) * self.bits;
        let word = self.words[tuple as usize * self.stride + offset / 64];
        (word >> (offset % 64) & ((1 << self.bits) - 1)) as u32
    }

    pub(crate) fn values(&self, tuple: u32) -> impl Iterator<Item = Value> {
        (0..self.length).map(move |index| Value(self.component(tuple, index)))
    }

    pub(crate) fn len(&self) -> usize {
        self.index.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.words.bytes() + hashed_bytes(self.index.len(), self.index.capacity(), size_of::<u32>())
    }
}

/// Tuples that differ little in the busiest component tend to arrive together, so they get
/// neighbouring slots. The table takes the slot from the low bits, and a tag from the high ones.
#[inline(always)]
fn hash(words: &[u64], busiest: u32) -> u64 {
    let (mut hasher, first) = (FxHasher::default(), words[0].rotate_right(busiest));
    hasher.write_u64(first / 8);
    words[1..].iter().for_each(|&word| hasher.write_u64(word));
    hasher.finish().wrapping_add(first % 8 * (1 << 57 | 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tuples_keep_their_numbers_as_components_widen() {
        for length in [1, 3, 8, 9, 17] {
            let component = |tuple: u32, index: usize| tuple.pow(3) >> (index % 4);
            let mut pool = Pool::new(length);
            for tuple in (0..1600).chain(0..1600) {
                while pool.intern(|index| component(tuple, index)).is_none() {
                    pool = pool.widened();
                }
                assert_eq!(pool.intern(|index| component(tuple, index)), Some(tuple));
                assert!((0..length).all(|at| pool.component(tuple, at) == component(tuple, at)));
            }
        }
    }
}
