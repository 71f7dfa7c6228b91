//! Sets of values. One whose elements all have [bits](super::few) is those. Any other small set
//! lists its elements. A large one is split at the highest bit in which its elements differ, so it
//! has one form only, and shares most of that with its subsets.

use smallvec::SmallVec;

use super::{Bits, Head, Tag, Value, Values};
use crate::support::deep;

/// The most elements that a set lists.
const LISTED: usize = 32;

type Elements = SmallVec<[Value; 2 * LISTED]>;

impl Values {
    /// The elements of a set, in ascending order.
    pub(crate) fn elements(&self, set: Value) -> Vec<Value> {
        let mut elements = Vec::new();
        self.for_each_element(set, &mut |element| elements.push(element));
        elements.sort_unstable();
        elements
    }

    #[inline]
    pub(crate) fn for_each_element(&self, set: Value, visit: &mut impl FnMut(Value)) {
        match self.tag(set) {
            Tag::HALVES => self.children(set).for_each(|half| self.for_each_element(half, visit)),
            Tag::EMPTY | Tag::LISTED => self.children(set).for_each(visit),
            Tag::BITS => self.few.elements(Bits::of(set).unwrap_or_default()).for_each(visit),
            _ => visit(set),
        }
    }

    /// The union of some sets. The elements that it looks at are added to `work`.
    pub(crate) fn union(&mut self, sets: &[Value], work: &mut usize) -> Value {
        let (mut elements, mut large) = (Elements::new(), Vec::new());
        for &set in sets {
            match self.tag(set) {
                Tag::HALVES => large.push(set),
                _ => self.for_each_element(set, &mut |element| elements.push(element)),
            }
        }
        *work += 1 + elements.len();
        elements.sort_unstable();
        elements.dedup();
        let small = self.set(&elements);
        large.into_iter().fold(small, |union, set| self.merge(union, set, work))
    }

    /// Adds to `new` the elements of `set` that `old` lacks, if it has all of `old`, and tells
    /// whether it has. Parts that the two share are not looked at.
    pub(crate) fn beyond(&mut self, set: Value, old: Value, new: &mut Vec<Value>) -> bool {
        if set == old {
            return true;
        }
        if self.tag(set) != Tag::HALVES || old == Value::EMPTY {
            let (all, old, before) = (self.elements(set), self.elements(old), new.len());
            new.extend(all.iter().filter(|element| old.binary_search(element).is_err()));
            return new.len() - before + old.len() == all.len();
        }
        let [least, greatest] = self.ends(set);
        let halves = self.split(old, pivot(least, greatest));
        (0..2).all(|side| self.beyond(self.child(set, side), halves[side], new))
    }

    /// The set of these elements, which ascend.
    fn set(&mut self, elements: &[Value]) -> Value {
        match *elements {
            [only] => only,
            _ if let Some(bits) = self.bits_of_all(elements) => self.set_of(bits),
            [first, .., last] if elements.len() > LISTED => {
                let halves = self.sets_around(elements, pivot(first, last));
                self.intern(Head::Halves, &halves)
            }
            _ => self.intern(Head::Set, elements),
        }
    }

    fn bits_of_all(&mut self, elements: &[Value]) -> Option<Bits> {
        elements.iter().try_fold(Bits::default(), |all, &next| Some(all | self.few.bit(next)?))
    }

    fn sets_around(&mut self, elements: &[Value], pivot: Value) -> [Value; 2] {
        let (low, high) = elements.split_at(elements.partition_point(|&element| element < pivot));
        [self.set(low), self.set(high)]
    }

    fn merge(&mut self, left: Value, right: Value, work: &mut usize) -> Value {
        if left == right || left.min(right) == Value::EMPTY {
            return left.max(right);
        }
        if self.tag(left) != Tag::HALVES && self.tag(right) != Tag::HALVES {
            return self.union(&[left, right], work);
        }
        *work += 1;
        let ([a, b], [c, d]) = (self.ends(left), self.ends(right));
        let pivot = pivot(a.min(c), b.max(d));
        let (left, right) = (self.split(left, pivot), self.split(right, pivot));
        let halves = [0, 1].map(|side| self.merge(left[side], right[side], work));
        self.intern(Head::Halves, &halves)
    }

    /// The least and the greatest element of a set that has some.
    fn ends(&self, set: Value) -> [Value; 2] {
        [0, 1].map(|side| {
            let mut part = set;
            while self.tag(part) == Tag::HALVES {
                part = self.child(part, side);
            }
            let (mut least, mut greatest) = (Value(u32::MAX), Value::EMPTY);
            self.for_each_element(part, &mut |it| {
                (least, greatest) = (least.min(it), greatest.max(it))
            });
            [least, greatest][side]
        })
    }

    /// The elements below a pivot, and the others. That is right if the pivot is a superset's; for
    /// any other the two parts still make up the set.
    fn split(&mut self, set: Value, pivot: Value) -> [Value; 2] {
        match self.ends(set) {
            [_, greatest] if greatest < pivot => [set, Value::EMPTY],
            [least, _] if least >= pivot => [Value::EMPTY, set],
            _ if self.tag(set) == Tag::HALVES => [self.child(set, 0), self.child(set, 1)],
            _ => self.sets_around(&self.elements(set), pivot),
        }
    }

    /// Whether `small` lies below `large` in the order of ⟦σ⟧: inclusion, lifted to pairs and
    /// functions.
    pub(crate) fn is_below(&self, small: Value, large: Value) -> bool {
        let parts_below = |small, large| {
            let large = self.children(large).chain(std::iter::repeat(Value::EMPTY));
            let mut parts = self.children(small).zip(large);
            parts.all(|(small, large)| deep(|| self.is_below(small, large)))
        };
        if let Head::Function(_) = self.head(small) {
            return parts_below(small, large);
        }
        let large = self.elements(large);
        self.elements(small).into_iter().all(|element| {
            large.binary_search(&element).is_ok()
                || self.tag(element) == Tag::PAIR
                    && large.iter().any(|&e| self.tag(e) == Tag::PAIR && parts_below(element, e))
        })
    }
}

/// The least value that has the highest bit in which these two differ, and the bits that they
/// share.
fn pivot(least: Value, greatest: Value) -> Value {
    let bit = (least.0 ^ greatest.0).ilog2();
    Value(greatest.0 >> bit << bit)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::afs::System;

    /// Some values that can be elements.
    fn pairs(count: usize) -> (Values, Vec<Value>) {
        let mut values = Values::new(&System::default(), &[]);
        let next = |last: &mut Value, _| {
            *last = values.intern(Head::Pair, &[*last, *last]);
            Some(*last)
        };
        let pairs = (0..count).scan(Value::EMPTY, next).collect();
        (values, pairs)
    }

    #[test]
    fn a_set_has_one_form_however_it_is_collected() {
        let (mut values, all) = pairs(1000);
        let whole = values.union(&all, &mut 0);
        assert_eq!(values.elements(whole), all);
        for (stride, parts) in [(1, 1), (999, 1), (37, 2), (613, 7), (333, 40)] {
            let mut sets = vec![Value::EMPTY; parts];
            for index in 0..all.len() {
                let set = &mut sets[index % parts];
                *set = values.union(&[*set, all[index * stride % all.len()]], &mut 0);
            }
            assert_eq!(values.union(&sets, &mut 0), whole);
        }
    }

    #[test]
    fn what_a_set_has_beyond_another_is_found_only_if_it_has_all_of_that() {
        let (mut values, all) = pairs(300);
        let choices = [(0, 300, 1), (0, 299, 1), (1, 300, 2), (3, 200, 6), (5, 20, 2), (7, 8, 1)];
        let lists =
            choices.map(|(from, to, step)| Vec::from_iter(all[from..to].iter().step_by(step)));
        for (large, small) in lists.iter().flat_map(|it| lists.iter().map(move |small| (it, small)))
        {
            let [set, old] = [large, small]
                .map(|list| values.union(&Vec::from_iter(list.iter().map(|it| **it)), &mut 0));
            let mut new = Vec::new();
            let has_all = values.beyond(set, old, &mut new);
            assert_eq!(has_all, small.iter().all(|it| large.contains(it)));
            assert!(!has_all || large.iter().filter(|it| !small.contains(it)).copied().eq(&new));
        }
    }

    #[test]
    fn collecting_one_at_a_time_takes_little_memory() {
        let (mut values, all) = pairs(20_000);
        all.iter().fold(Value::EMPTY, |set, &element| values.union(&[set, element], &mut 0));
        assert!(values.bytes() < 600 * all.len());
    }
}
