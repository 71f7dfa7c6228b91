//! What the engine remembers: values, tuples of values, and tables of results.

mod table;
mod tuples;
mod values;

pub(super) use table::{Cell, Table};
pub(super) use tuples::Pool;
pub(super) use values::{Head, Tag};
pub(crate) use values::{Value, Values};

/// The bytes of a hash table. One that is about to double is charged for its successor too, so
/// that the memory limit is reached before the allocation rather than after it.
fn hashed_bytes(length: usize, capacity: usize, entry: usize) -> usize {
    let bytes = capacity * (entry + 1) * 8 / 7;
    if length > capacity - capacity / 16 { 3 * bytes } else { bytes }
}
