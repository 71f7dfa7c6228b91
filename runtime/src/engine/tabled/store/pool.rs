//! Tuples of values, numbered densely so that a tuple can index an array.
//!
//! At first a tuple is a row, and its number is the row's. But tuples often arrive as the readings
//! of an odometer do, with one *wheel* going through a few neighbouring values while the rest stand
//! still. Those tuples then share a row, and take no memory of their own: their numbers are in
//! mixed radix, with the row as the high digit and the wheel's position as the low one.

use itertools::Itertools;
use smallvec::SmallVec;

use super::Value;
use super::rows::Rows;
use crate::support::narrow;

/// A pool looks for a wheel once, when it has this many tuples.
const SAMPLE: u32 = 1024;
/// The most tuples in a row, which bounds the numbers that are lost if later rows do not fill.
const WIDEST: u32 = 16;

type Order = [u32; WIDEST as usize];

#[derive(Debug)]
struct Wheel {
    component: usize,
    radix: u32,
    /// What is added to a value to make its lowest a multiple of the radix.
    offset: u32,
    /// The position for each remainder, and back. They are in order of arrival.
    positions: Order,
    remainders: Order,
    /// The first tuples keep the numbers that they have been given. So small numbers are permuted:
    /// these give the number for each address, and the address for each number.
    numbers: Vec<u32>,
    addresses: Vec<u32>,
}

impl Wheel {
    /// What the row holds of a value, and the wheel's position.
    #[inline(always)]
    fn split(&self, value: u32) -> (u32, u32) {
        let (turns, remainder) =
            ((value + self.offset) / self.radix, (value + self.offset) % self.radix);
        (turns, self.positions[(remainder % WIDEST) as usize])
    }

    #[inline(always)]
    fn join(&self, turns: u32, position: u32) -> u32 {
        turns * self.radix + self.remainders[(position % WIDEST) as usize] - self.offset
    }

    #[inline(always)]
    fn number(&self, row: u32, position: u32) -> u32 {
        let address = row * self.radix + position;
        self.numbers.get(address as usize).copied().unwrap_or(address)
    }

    #[inline(always)]
    fn row_and_position(&self, number: u32) -> (u32, u32) {
        let address = self.addresses.get(number as usize).copied().unwrap_or(number);
        (address / self.radix, address % self.radix)
    }

    #[inline(always)]
    fn intern(&self, rows: &mut Rows, component: impl Fn(usize) -> u32) -> Option<u32> {
        let (turns, position) = self.split(component(self.component));
        let row = rows.intern(|at| if at == self.component { turns } else { component(at) })?;
        Some(self.number(row, position))
    }
}

/// Tuples of one length.
#[derive(Debug)]
pub(crate) struct Pool {
    rows: Rows,
    wheel: Option<Wheel>,
    /// Whether numbers may be left out, as a wheel does.
    may_have_gaps: bool,
}

impl Pool {
    pub(crate) fn new(length: usize, may_have_gaps: bool) -> Self {
        Self { rows: Rows::new(length), wheel: None, may_have_gaps }
    }

    /// Drops all tuples, but keeps their memory for the next.
    pub(crate) fn clear(&mut self) {
        self.rows.clear();
        self.wheel = None;
    }

    /// The number of the tuple that has these components, unless the pool must
    /// [widen](Self::widen).
    #[inline(always)]
    pub(crate) fn intern(&mut self, component: impl Fn(usize) -> u32) -> Option<u32> {
        if let Some(wheel) = &self.wheel {
            return wheel.intern(&mut self.rows, component);
        }
        let (before, number) = (self.rows.len(), self.rows.intern(component)?);
        if number + 1 == SAMPLE && self.rows.len() > before && self.may_have_gaps {
            self.find_wheel();
        }
        Some(number)
    }

    /// The number of a tuple with some components replaced, if that at most turns the wheel.
    #[inline(always)]
    pub(crate) fn turned(
        &self,
        tuple: u32,
        changes: impl Iterator<Item = (usize, u32)>,
    ) -> Option<u32> {
        let wheel = self.wheel.as_ref()?;
        let (row, mut position) = wheel.row_and_position(tuple);
        for (index, mut content) in changes {
            if index == wheel.component {
                (content, position) = wheel.split(content);
            }
            if content != self.rows.component(row, index) {
                return None;
            }
        }
        Some(wheel.number(row, position))
    }

    /// Takes the component that changes most often as a wheel, if that fills the rows.
    #[cold]
    fn find_wheel(&mut self) -> Option<()> {
        let column = |index| (0..SAMPLE).map(move |tuple| (tuple, index));
        let column = |index| column(index).map(|(tuple, index)| self.component(tuple, index));
        let component = (0..self.rows.length).max_by_key(|&at| column(at).dedup().count())?;
        let filled = column(component).filter(|&content| content != Value::EMPTY.0);
        let (lowest, highest) = filled.minmax().into_option()?;
        let radix = (highest - lowest + 1).min(WIDEST);
        let offset = radix - lowest % radix;
        let (positions, remainders) =
            self.turn(component, |content| (content + offset) % radix, radix);
        let (numbers, addresses) = Default::default();
        let mut wheel =
            Wheel { component, radix, offset, positions, remainders, numbers, addresses };

        let (mut rows, mut addresses) = (Rows::new(self.rows.length), Vec::new());
        while addresses.len() < SAMPLE as usize {
            match wheel.intern(&mut rows, |at| self.component(narrow(addresses.len()), at)) {
                Some(address) => addresses.push(address),
                None => rows = rows.widened(),
            }
        }
        let area = narrow(rows.len()) * radix;
        if area > SAMPLE + SAMPLE / 4 {
            return None;
        }
        let unused: Vec<_> = (0..area).filter(|address| !addresses.contains(address)).collect();
        wheel.addresses = [addresses, unused].concat();
        wheel.numbers = (0..area).sorted_by_key(|&it| wheel.addresses[it as usize]).collect();
        (self.rows, self.wheel) = (rows, Some(wheel));
        Some(())
    }

    /// The remainders in the order in which a wheel goes through them, from when another component
    /// has changed. So tuples that arrive in a row get numbers in a row. Also gives the inverse,
    /// first.
    fn turn(&self, wheel: usize, remainder: impl Fn(u32) -> u32, radix: u32) -> (Order, Order) {
        let others = |tuple| {
            (0..self.rows.length).filter(|&at| at != wheel).map(move |at| self.component(tuple, at))
        };
        let turn = (SAMPLE / 2..SAMPLE).skip_while(|&tuple| others(tuple).eq(others(tuple - 1)));
        let arrived = turn.map(|tuple| remainder(self.component(tuple, wheel))).chain(0..radix);
        let (mut positions, mut remainders) = (Order::default(), Order::default());
        for (position, remainder) in (0..).zip(arrived.unique()) {
            positions[remainder as usize] = position;
            remainders[position as usize] = remainder;
        }
        (positions, remainders)
    }

    /// Makes room for larger components. The tuples keep their numbers.
    pub(crate) fn widen(&mut self) {
        self.rows = self.rows.widened();
    }

    #[inline(always)]
    pub(crate) fn component(&self, tuple: u32, index: usize) -> u32 {
        let Some(wheel) = &self.wheel else { return self.rows.component(tuple, index) };
        let (row, position) = wheel.row_and_position(tuple);
        let content = self.rows.component(row, index);
        if index == wheel.component { wheel.join(content, position) } else { content }
    }

    pub(crate) fn values(&self, tuple: u32) -> SmallVec<[Value; 16]> {
        (0..self.rows.length).map(|index| Value(self.component(tuple, index))).collect()
    }

    /// The numbers in use, and any gaps between them.
    pub(crate) fn len(&self) -> usize {
        self.rows.len() * self.wheel.as_ref().map_or(1, |wheel| wheel.radix as usize)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.rows.bytes()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Interns the tuples, and checks that each keeps a number of its own.
    fn filled(tuples: &[[u32; 3]]) -> Pool {
        let mut pool = Pool::new(3, true);
        let mut intern = |tuple: &[u32; 3]| loop {
            match pool.intern(|index| tuple[index]) {
                Some(number) => return number,
                None => pool.widen(),
            }
        };
        let numbers: Vec<_> = tuples.iter().map(&mut intern).collect();
        assert!(tuples.iter().map(intern).eq(numbers.iter().copied()));
        for (&number, tuple) in numbers.iter().zip(tuples) {
            assert_eq!(pool.values(number)[..], tuple.map(Value));
            let turned = pool.turned(number, [(1, 13), (2, tuple[2])].into_iter());
            assert!(
                turned.is_none_or(|it| pool.values(it)[..] == [tuple[0], 13, tuple[2]].map(Value))
            );
        }
        pool
    }

    #[test]
    fn the_readings_of_an_odometer_share_rows() {
        let strays = [[0, 0, 0], [5, 0, 70_000], [3, 70_000, 3]];
        let readings = (0..50_000).map(|n| [n / 1000 + 1, n % 10 + 7, n / 10 % 100 + 1]);
        let tuples: Vec<_> = [strays[0]].into_iter().chain(readings).chain(strays).collect();
        let pool = filled(&tuples);
        assert!(pool.len() < 50_100 && pool.bytes() < 4 * 50_000);
        assert!(pool.turned(2000, [(1, 13)].into_iter()).is_some());
    }

    #[test]
    fn other_tuples_leave_no_gaps() {
        assert_eq!(filled(&Vec::from_iter((0..5000).map(|n| [n, n % 10, n / 3]))).len(), 5000);
    }
}
