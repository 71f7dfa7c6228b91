//! Sets of values. A small set lists its elements. A large one is split at the highest bit in which
//! its elements differ, so it has one form only, and shares most of that with its subsets.

use smallvec::SmallVec;

use super::{Head, Tag, Value, Values};
use crate::support::deep;

/// The most elements that a set lists.
const LISTED: usize = 32;

type Elements = SmallVec<[Value; 2 * LISTED]>;

impl Values {
    /// The elements of a set, in ascending order.
    pub(crate) fn elements(&self, set: Value) -> Vec<Value> {
        match self.head(set) {
            Head::Halves => self.children(set).iter().flat_map(|&it| self.elements(it)).collect(),
            _ => self.listed(&set).to_vec(),
        }
    }

    /// The elements of a set that is not split.
    fn listed<'a>(&'a self, set: &'a Value) -> &'a [Value] {
        if self.tag(*set) <= Tag::SEVERAL { self.children(*set) } else { std::slice::from_ref(set) }
    }

    /// The union of some sets. The elements that it looks at are added to `work`.
    pub(crate) fn union(&mut self, sets: &[Value], work: &mut usize) -> Value {
        let mut elements = Elements::new();
        for set in sets.iter().filter(|&&set| self.head(set) != Head::Halves) {
            elements.extend_from_slice(self.listed(set));
        }
        *work += 1 + elements.len();
        elements.sort_unstable();
        elements.dedup();
        let mut union = self.set(&elements);
        for &set in sets {
            if self.head(set) == Head::Halves {
                union = self.merge(union, set, work);
            }
        }
        union
    }

    /// The set of these elements, which ascend.
    fn set(&mut self, elements: &[Value]) -> Value {
        match *elements {
            [only] => only,
            [first, .., last] if elements.len() > LISTED => {
                let halves = self.sets_around(elements, pivot(first, last));
                self.intern(Head::Halves, &halves)
            }
            _ => self.intern(Head::Set, elements),
        }
    }

    fn sets_around(&mut self, elements: &[Value], pivot: Value) -> [Value; 2] {
        let (low, high) = elements.split_at(elements.partition_point(|&element| element < pivot));
        [self.set(low), self.set(high)]
    }

    fn merge(&mut self, left: Value, right: Value, work: &mut usize) -> Value {
        if left == right || left.min(right) == Value::EMPTY {
            return left.max(right);
        }
        if self.head(left) != Head::Halves && self.head(right) != Head::Halves {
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
        [<[Value]>::first, <[Value]>::last].map(|end| {
            let mut part = set;
            while self.tag(part) == Tag::SEVERAL {
                part = *end(self.children(part)).expect("it has several elements");
            }
            part
        })
    }

    /// The elements below the pivot of a superset, and the others.
    fn split(&mut self, set: Value, pivot: Value) -> [Value; 2] {
        match self.ends(set) {
            [_, greatest] if greatest < pivot => [set, Value::EMPTY],
            [least, _] if least >= pivot => [Value::EMPTY, set],
            _ if self.head(set) == Head::Halves => [self.child(set, 0), self.child(set, 1)],
            _ => self.sets_around(&Elements::from_slice(self.children(set)), pivot),
        }
    }

    /// Whether `small` lies below `large` in the order of ⟦σ⟧: inclusion, lifted to pairs and
    /// functions.
    pub(crate) fn is_below(&self, small: Value, large: Value) -> bool {
        let parts_below = |small, large| {
            let large = self.children(large).iter().chain(std::iter::repeat(&Value::EMPTY));
            let mut parts = self.children(small).iter().zip(large);
            parts.all(|(&small, &large)| deep(|| self.is_below(small, large)))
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

/// The least value that has the highest bit in which these two differ, and the bits that they share.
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
    fn collecting_one_at_a_time_takes_little_memory() {
        let (mut values, all) = pairs(20_000);
        all.iter().fold(Value::EMPTY, |set, &element| values.union(&[set, element], &mut 0));
        assert!(values.bytes() < 600 * all.len());
    }
}
