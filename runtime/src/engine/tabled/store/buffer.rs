//! A vector that grows in pieces, so that no single step can overshoot the memory limit.

use std::ops::{Deref, DerefMut};

/// A buffer doubles until it has this many bytes, and then grows by an eighth at a time.
const SMALL: usize = 1 << 20;

#[derive(Clone, Debug)]
pub(crate) struct Buffer<T>(Vec<T>);

impl<T: Clone> Buffer<T> {
    #[inline(always)]
    fn reserve(&mut self, more: usize) {
        if self.0.capacity() - self.0.len() < more {
            self.grow(more);
        }
    }

    #[cold]
    fn grow(&mut self, more: usize) {
        let piece = if self.bytes() < SMALL { self.0.len() } else { self.0.len() / 8 };
        self.0.reserve_exact(more.max(piece).max(4));
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, item: T) {
        self.reserve(1);
        self.0.push(item);
    }

    /// Adds copies of `item` until there are at least `length` items.
    #[inline(always)]
    pub(crate) fn pad(&mut self, length: usize, item: T) {
        if let Some(more @ 1..) = length.checked_sub(self.0.len()) {
            self.reserve(more);
            self.0.resize(length, item);
        }
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }

    pub(crate) fn pop_if(&mut self, holds: impl FnOnce(&T) -> bool) -> Option<T> {
        self.0.pop_if(|last| holds(last))
    }

    pub(crate) fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    pub(crate) fn bytes(&self) -> usize {
        self.0.capacity() * size_of::<T>()
    }
}

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}
