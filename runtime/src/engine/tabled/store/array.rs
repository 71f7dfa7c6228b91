//! A grid of numbers, all as narrow as the largest allows.

use super::Width;

/// The numbers, row by row, are in one of the three vectors. So the test that an index is in bounds
/// also tells the width.
#[derive(Debug, Default)]
pub(super) struct Array {
    one: Vec<u8>,
    two: Vec<u16>,
    four: Vec<u32>,
    rows: usize,
    columns: usize,
}

impl Array {
    #[inline(always)]
    fn index(&self, [row, column]: [u32; 2]) -> Option<usize> {
        // The product may overflow where a `usize` has 32 bits.
        let index = u64::from(row) * self.columns as u64 + u64::from(column);
        usize::try_from(index).ok().filter(|_| (column as usize) < self.columns)
    }

    #[inline(always)]
    pub(super) fn get(&self, key: [u32; 2]) -> Option<u32> {
        self.at(self.index(key)?)
    }

    #[inline(always)]
    pub(super) fn at(&self, index: usize) -> Option<u32> {
        if let Some(&number) = self.one.get(index) {
            Some(number.into())
        } else if let Some(&number) = self.two.get(index) {
            Some(number.into())
        } else {
            self.four.get(index).copied()
        }
    }

    /// Writes a number if there is room for it, and tells whether there was.
    #[inline(always)]
    pub(super) fn set(&mut self, key: [u32; 2], number: u32) -> bool {
        self.index(key).is_some_and(|index| self.set_at(index, number))
    }

    #[inline(always)]
    fn set_at(&mut self, index: usize, number: u32) -> bool {
        if let Some(cell) = self.one.get_mut(index) {
            u8::try_from(number).map(|number| *cell = number).is_ok()
        } else if let Some(cell) = self.two.get_mut(index) {
            u16::try_from(number).map(|number| *cell = number).is_ok()
        } else {
            self.four.get_mut(index).map(|cell| *cell = number).is_some()
        }
    }

    /// Its width, rows and columns.
    pub(super) fn shape(&self) -> (Width, usize, usize) {
        let width = match (self.two.len(), self.four.len()) {
            (0, 0) => Width::One,
            (_, 0) => Width::Two,
            _ => Width::Four,
        };
        (width, self.rows, self.columns)
    }

    /// Takes a shape that is no smaller.
    pub(super) fn reshape(&mut self, width: Width, rows: usize, columns: usize) {
        let (one, two) = (&mut self.one, &mut self.two);
        match width {
            Width::One => {}
            Width::Two => two.extend(std::mem::take(one).into_iter().map(u16::from)),
            Width::Four => {
                self.four.extend(std::mem::take(one).into_iter().map(u32::from));
                self.four.extend(std::mem::take(two).into_iter().map(u32::from));
            }
        }
        match width {
            Width::One => spread(&mut self.one, self.columns, rows, columns),
            Width::Two => spread(&mut self.two, self.columns, rows, columns),
            Width::Four => spread(&mut self.four, self.columns, rows, columns),
        }
        (self.rows, self.columns) = (rows, columns);
    }

    pub(super) fn clear(&mut self) {
        self.one.fill(0);
        self.two.fill(0);
        self.four.fill(0);
    }

    pub(super) fn bytes(&self) -> usize {
        self.one.len() + 2 * self.two.len() + 4 * self.four.len()
    }
}

/// Lengthens the rows, which have `before` columns, and adds more. It does so in place, from the
/// last.
fn spread<T: Copy + Default>(cells: &mut Vec<T>, before: usize, rows: usize, columns: usize) {
    let filled = cells.len() / before.max(1);
    cells.reserve_exact(rows * columns - cells.len());
    cells.resize(rows * columns, T::default());
    for row in (0..filled).rev().filter(|_| columns > before) {
        cells.copy_within(row * before..(row + 1) * before, row * columns);
        cells[row * columns + before..(row + 1) * columns].fill(T::default());
    }
}
