//! Tuples of values, numbered densely so that a tuple can index an array.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::hashed_bytes;
use crate::support::narrow;

/// Tuples of one length, numbered from 0 in order of arrival.
#[derive(Debug)]
pub(crate) struct Pool {
    length: usize,
    components: Vec<u32>,
    index: HashTable<u32>,
}

impl Pool {
    pub(crate) fn new(length: usize) -> Self {
        Self { length, components: Vec::new(), index: HashTable::new() }
    }

    #[inline]
    pub(crate) fn intern(&mut self, tuple: &[u32]) -> u32 {
        let Self { length, components, index } = self;
        let stored = |id: u32| &components[id as usize * *length..][..*length];
        let hash = FxBuildHasher.hash_one(tuple);
        if let Some(&id) = index.find(hash, |&id| stored(id).iter().eq(tuple)) {
            return id;
        }
        let id = narrow(index.len());
        index.insert_unique(hash, id, |&id| FxBuildHasher.hash_one(stored(id)));
        components.extend_from_slice(tuple);
        id
    }

    #[inline]
    pub(crate) fn component(&self, tuple: u32, index: usize) -> u32 {
        self.components[tuple as usize * self.length + index]
    }

    pub(crate) fn len(&self) -> usize {
        self.index.len()
    }

    pub(crate) fn clear(&mut self) {
        *self = Self::new(self.length);
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.components[..])
            + hashed_bytes(self.index.len(), self.index.capacity(), size_of::<u32>())
    }
}
