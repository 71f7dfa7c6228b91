//! What the engine remembers: values, tuples of values, and tables of results.

mod array;
mod buffer;
mod few;
mod heads;
mod keep;
mod pool;
mod rows;
mod sets;
mod table;
mod values;
mod width;

pub(super) use buffer::Buffer;
pub(super) use few::Bits;
pub(crate) use heads::{Head, Tag};
pub(super) use pool::Pool;
pub(super) use table::{Cell, Code, Table};
pub(crate) use values::{Value, Values};

use crate::support::Map;
use width::Width;

/// The bytes of a hash table. One that is about to double is charged for its successor too, so
/// that the memory limit is reached before the allocation rather than after it.
fn hashed_bytes(length: usize, capacity: usize, entry: usize) -> usize {
    let bytes = capacity * (entry + 1) * 8 / 7;
    if length > capacity - capacity / 16 { 3 * bytes } else { bytes }
}

pub(super) fn map_bytes<K, V>(map: &Map<K, V>) -> usize {
    hashed_bytes(map.len(), map.capacity(), size_of::<(K, V)>())
}
