//! The choices that every module shares: hashing, ids and deep recursion.

pub(crate) use rustc_hash::{FxHashMap as Map, FxHashSet as Set};

/// A set that numbers its members in order of arrival, which makes it an interner.
pub(crate) type Interner<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;

/// Runs one level of a recursion over syntax, moving the stack to the heap when it runs low.
pub fn deep<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}

/// An index as four bytes. The limits on input and memory keep every arena below that.
#[inline]
pub(crate) fn narrow(index: usize) -> u32 {
    u32::try_from(index).expect("an arena holds fewer than 2^32 entries")
}

/// Declares a four-byte index into one arena, so that two kinds of index cannot be swapped.
macro_rules! id {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $name {
            #[inline]
            pub(crate) fn new(index: usize) -> Self {
                Self($crate::support::narrow(index))
            }

            /// The position in order of creation, counted from 0.
            #[inline]
            $visibility fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id;
