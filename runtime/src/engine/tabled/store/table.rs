//! A map from two small integers to a result: an array where it is dense, and hashed elsewhere.

use super::map_bytes;
use crate::support::{Map, narrow};

/// What a table knows of one call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cell {
    Unknown,
    /// The final result: a value, or the number of a tuple.
    Settled(u32),
    /// The call is open, at this place on the stack of open calls.
    Open(usize),
}

impl Cell {
    /// Results and places must stay below this, so that a cell fits in four bytes.
    pub(crate) const LIMIT: u32 = 1 << 31;

    /// Zero is `Unknown`, so a fresh array costs no memory until it is written.
    #[inline]
    fn pack(self) -> u32 {
        match self {
            Cell::Unknown => 0,
            Cell::Settled(result) => result | Self::LIMIT,
            Cell::Open(place) => narrow(place + 1),
        }
    }

    #[inline]
    fn unpack(bits: u32) -> Self {
        match bits {
            Self::LIMIT.. => Cell::Settled(bits - Self::LIMIT),
            0 => Cell::Unknown,
            _ => Cell::Open(bits as usize - 1),
        }
    }
}

/// The most cells that an array is worth for this many entries. A small one may be sparse, since a
/// grid is first crossed along its diagonal and only then filled.
fn affordable(entries: usize) -> usize {
    12 * entries + ((16 + entries) << 10).min(1 << 19)
}

/// Keys below `[rows, columns]` live in the array, and all others in the hash map.
#[derive(Debug, Default)]
pub(crate) struct Table {
    array: Vec<u32>,
    rows: usize,
    columns: usize,
    hashed: Map<[u32; 2], u32>,
    /// The calls recorded, in both parts.
    entries: usize,
    /// The size of the hash map at which to try a larger array again.
    next_review: usize,
}

impl Table {
    #[inline]
    fn place(&self, [row, column]: [u32; 2]) -> Option<usize> {
        let (row, column) = (row as usize, column as usize);
        (row < self.rows && column < self.columns).then(|| row * self.columns + column)
    }

    #[inline(always)]
    pub(crate) fn get(&self, key: [u32; 2]) -> Cell {
        Cell::unpack(match self.place(key) {
            Some(place) => self.array[place],
            None => self.get_hashed(key),
        })
    }

    /// The result of a call, if it is settled and in the array.
    #[inline(always)]
    pub(crate) fn settled_in_array(&self, [row, column]: [u32; 2]) -> Option<u32> {
        let (row, column) = (row as usize, column as usize);
        let bits = self.array.get(row * self.columns + column).filter(|_| column < self.columns)?;
        bits.checked_sub(Cell::LIMIT)
    }

    #[inline(never)]
    fn get_hashed(&self, key: [u32; 2]) -> u32 {
        self.hashed.get(&key).copied().unwrap_or(0)
    }

    /// Changes what is known of a call that [`Table::insert`] has recorded.
    #[inline(always)]
    pub(crate) fn update(&mut self, key: [u32; 2], cell: Cell) {
        match self.place(key) {
            Some(place) => self.array[place] = cell.pack(),
            None => self.set_hashed(key, cell),
        }
    }

    #[inline(never)]
    fn set_hashed(&mut self, key: [u32; 2], cell: Cell) {
        self.hashed.insert(key, cell.pack());
    }

    /// Records a call. A larger array may be paid for out of `spare` bytes.
    #[inline(always)]
    pub(crate) fn insert(&mut self, key: [u32; 2], cell: Cell, spare: &mut usize) {
        self.entries += 1;
        self.update(key, cell);
        if self.hashed.len() > self.next_review {
            self.review(spare);
        }
    }

    /// Moves everything into one array, if that is dense enough. Each attempt follows a doubling
    /// of the hash map or makes a side longer by a fixed share, so the total cost is linear.
    #[cold]
    fn review(&mut self, spare: &mut usize) {
        let side = |axis: usize, now: usize, share: usize| {
            let needed = self.hashed.keys().map(|key| key[axis] as usize + 1).max().unwrap_or(0);
            if needed > now { needed.max(now + now / share) } else { now }
        };
        // More rows are added in place, and so can come in small pieces.
        let (rows, columns) = (side(0, self.rows, 8), side(1, self.columns, 2));
        let area = rows.saturating_mul(columns);
        let added = if columns == self.columns { area - self.array.len() } else { area };
        if area > affordable(self.entries) || added > *spare / size_of::<u32>() {
            self.next_review = 2 * self.hashed.len();
            return;
        }
        *spare -= added * size_of::<u32>();
        if columns == self.columns {
            self.array.reserve_exact(added);
            self.array.resize(area, 0);
        } else {
            let narrower = std::mem::replace(&mut self.array, vec![0; area]);
            let rows = self.array.chunks_mut(columns).zip(narrower.chunks(self.columns.max(1)));
            rows.for_each(|(new, old)| new[..old.len()].copy_from_slice(old));
        }
        for ([row, column], bits) in std::mem::take(&mut self.hashed) {
            self.array[row as usize * columns + column as usize] = bits;
        }
        (self.rows, self.columns, self.next_review) = (rows, columns, 4);
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.array[..]) + map_bytes(&self.hashed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn filled(keys: impl Iterator<Item = [u32; 2]> + Clone, mut spare: usize) -> Table {
        let mut table = Table::default();
        let result = |[row, column]: [u32; 2]| Cell::Settled(row * 7 + column);
        for key in keys.clone() {
            assert_eq!(table.get(key), Cell::Unknown);
            table.insert(key, Cell::Open(3), &mut spare);
            assert_eq!(table.get(key), Cell::Open(3));
            table.update(key, result(key));
        }
        assert!(keys.into_iter().all(|key| table.get(key) == result(key)));
        table
    }

    fn grid() -> impl Iterator<Item = [u32; 2]> + Clone {
        (0..500).flat_map(|row| (0..500).map(move |column| [row, column]))
    }

    #[test]
    fn a_grid_becomes_an_array() {
        assert!(filled(grid(), usize::MAX).bytes() < 10 * 500 * 500);
    }

    #[test]
    fn a_diagonal_stays_linear() {
        assert!(filled((0..100_000).map(|i| [i, i]), usize::MAX).bytes() < 100 * 100_000);
    }

    #[test]
    fn an_array_is_never_bought_beyond_the_limit() {
        assert!(size_of_val(&filled(grid(), 1000).array[..]) <= 1000);
    }
}
