//! Sets of the few elements that are met first, as bits.
//!
//! Such a set is its own number, so it is neither stored nor looked up, and a union is an `or`. An
//! element gets a bit when one is first wanted for it, as long as there is a bit left. So a set
//! that once had to be stored can never be written as bits, and each set keeps one form.

use super::{Buffer, Value};

/// A set of the elements that have bits.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, derive_more::BitOr, derive_more::BitOrAssign,
)]
pub(crate) struct Bits(u32);

impl Bits {
    pub(crate) const COUNT: usize = 30;

    /// The value of a set of several elements is its bits, and the next one. Stored values are
    /// less.
    pub(crate) const MARK: u32 = 1 << Self::COUNT;

    /// The bits of a set of several elements, if it is written so.
    #[inline(always)]
    pub(crate) fn of(set: Value) -> Option<Self> {
        set.0.checked_sub(Self::MARK).map(Self)
    }

    #[inline(always)]
    pub(crate) fn contains(self, other: Self) -> bool {
        other.0 & !self.0 == 0
    }

    /// The place of each bit.
    #[inline(always)]
    pub(crate) fn places(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let place = (self.0 != 0).then(|| self.0.trailing_zeros() as usize);
            self.0 &= self.0.wrapping_sub(1);
            place
        })
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Few {
    /// The element for each bit.
    elements: Vec<Value>,
    /// The bit for each value, or none.
    bits: Buffer<Bits>,
}

impl Few {
    /// The bit of an element, if it has one or can get one.
    #[inline(always)]
    pub(super) fn bit(&mut self, element: Value) -> Option<Bits> {
        let known = self.bits.get(element.0 as usize).filter(|bit| bit.0 != 0);
        known.copied().or_else(|| (self.elements.len() < Bits::COUNT).then(|| self.add(element)))
    }

    #[cold]
    fn add(&mut self, element: Value) -> Bits {
        let bit = Bits(1 << self.elements.len());
        self.elements.push(element);
        self.bits.pad(element.0 as usize + 1, Bits(0));
        self.bits[element.0 as usize] = bit;
        bit
    }

    pub(super) fn elements(&self, bits: Bits) -> impl Iterator<Item = Value> {
        bits.places().map(|place| self.elements[place])
    }

    #[inline(always)]
    pub(super) fn set(&self, bits: Bits) -> Value {
        match bits.0 {
            0 => Value::EMPTY,
            bit if bit.is_power_of_two() => self.elements[bit.trailing_zeros() as usize],
            several => Value(Bits::MARK | several),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.bits.bytes()
    }
}
