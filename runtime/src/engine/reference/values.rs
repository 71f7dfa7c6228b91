//! ⟦σ⟧, the values that a term of type σ can stand for.
//!
//! | Type  | A value                                                                      |
//! |-------|------------------------------------------------------------------------------|
//! | ι     | a set of the terms of sort ι in B                                            |
//! | σ ⇒ τ | any function from ⟦σ⟧ to ⟦τ⟧                                                 |
//! | σ × τ | a set of pairs from ⟦σ⟧ × ⟦τ⟧, and of the terms c(…) of type σ × τ in B      |
//!
//! A function is kept as its graph, less the arguments that it maps to ∅. So every value is a set,
//! and the empty one is the least value of every type.

use std::collections::HashMap;

use itertools::Itertools;

use crate::GaveUp;
use crate::afs::{Term, TermId, Terms, Type, TypeId, Types};
use crate::limits::Meter;
use crate::support::{Interner, Map, deep, id};

id! {
    /// An element of some ⟦σ⟧. Equal elements have equal ids.
    pub(super) struct Value
}

/// A member of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Member {
    /// A term c(…) in B.
    Datum(TermId),
    /// The components of a pair, or an argument and its result.
    Pair(Value, Value),
}

/// The terms c(…) of each type in B.
pub(super) type Data = HashMap<TypeId, Vec<Member>>;

/// The values met so far. All work passes through here, so this also keeps to the limits.
pub(super) struct Values {
    types: Types,
    b: Data,
    /// Each is sorted. The first is empty.
    sets: Interner<Box<[Member]>>,
    domains: Map<TypeId, Vec<Value>>,
    meter: Meter,
    ticks: u64,
    bytes_here: usize,
    bytes_elsewhere: usize,
}

/// The steps between two looks at the limits.
const TICKS: u64 = 1024;

impl Values {
    pub(super) fn new(terms: &Terms, b: Data, meter: Meter) -> Self {
        Self {
            types: terms.types().clone(),
            b,
            sets: Interner::from_iter([Box::default()]),
            domains: Map::default(),
            meter,
            ticks: 0,
            bytes_here: 0,
            bytes_elsewhere: 0,
        }
    }

    /// ∅, or the function that always gives it.
    pub(super) fn empty(&self) -> Value {
        Value::new(0)
    }

    pub(super) fn members(&self, value: Value) -> &[Member] {
        &self.sets[value.index()]
    }

    pub(super) fn set(&mut self, mut members: Vec<Member>) -> Result<Value, GaveUp> {
        members.sort_unstable();
        members.dedup();
        let bytes = size_of_val(&members[..]) + 4 * size_of::<Box<[Member]>>();
        let (index, new) = self.sets.insert_full(members.into());
        if new {
            self.bytes_here += bytes;
        }
        self.tick()?;
        Ok(Value::new(index))
    }

    pub(super) fn union(&mut self, a: Value, b: Value) -> Result<Value, GaveUp> {
        self.set([self.members(a), self.members(b)].concat())
    }

    /// The function that maps each first component to the second.
    pub(super) fn function(&mut self, mut graph: Vec<(Value, Value)>) -> Result<Value, GaveUp> {
        graph.retain(|&(_, result)| result != self.empty());
        self.set(
            graph.into_iter().map(|(argument, result)| Member::Pair(argument, result)).collect(),
        )
    }

    pub(super) fn apply(&self, function: Value, argument: Value) -> Value {
        let graph = self.members(function);
        let first = Member::Pair(argument, self.empty());
        match graph.get(graph.partition_point(|&member| member < first)) {
            Some(&Member::Pair(found, result)) if found == argument => result,
            _ => self.empty(),
        }
    }

    /// The value of a data term: {t}, or for a pair the one pair of its components' values.
    pub(super) fn of_data(&mut self, t: TermId, terms: &Terms) -> Result<Value, GaveUp> {
        let member = deep(|| match terms.get(t) {
            Term::Pair(u, v) => Ok(Member::Pair(self.of_data(u, terms)?, self.of_data(v, terms)?)),
            _ => Ok::<_, GaveUp>(Member::Datum(t)),
        })?;
        self.set(vec![member])
    }

    /// The data terms in a value of order 0, sorted.
    pub(super) fn data(&mut self, value: Value, terms: &mut Terms) -> Result<Vec<TermId>, GaveUp> {
        let mut data = Vec::new();
        for member in self.members(value).to_vec() {
            match member {
                Member::Datum(t) => data.push(t),
                Member::Pair(left, right) => {
                    let lefts = deep(|| self.data(left, terms))?;
                    let rights = deep(|| self.data(right, terms))?;
                    for (left, right) in lefts.into_iter().cartesian_product(rights) {
                        data.push(terms.pair(left, right));
                        self.bytes_here += 2 * size_of::<Term>();
                        self.tick()?;
                    }
                }
            }
        }
        Ok(data.into_iter().sorted_unstable().dedup().collect())
    }

    /// The whole of ⟦σ⟧.
    pub(super) fn all(&mut self, ty: TypeId) -> Result<Vec<Value>, GaveUp> {
        if !self.domains.contains_key(&ty) {
            let constructed = self.b.get(&ty).cloned().unwrap_or_default();
            let domain = deep(|| match *self.types.get(ty) {
                Type::Sort(_) => self.subsets(constructed),
                Type::Product(left, right) => {
                    let pairs = self.all(left)?.into_iter().cartesian_product(self.all(right)?);
                    let pairs = pairs.map(|(left, right)| Member::Pair(left, right));
                    self.subsets(pairs.chain(constructed).collect())
                }
                Type::Arrow(input, output) => self.functions(input, output),
            })?;
            self.domains.insert(ty, domain);
        }
        Ok(self.domains[&ty].clone())
    }

    fn subsets(&mut self, members: Vec<Member>) -> Result<Vec<Value>, GaveUp> {
        members.into_iter().powerset().map(|subset| self.set(subset)).collect()
    }

    fn functions(&mut self, input: TypeId, output: TypeId) -> Result<Vec<Value>, GaveUp> {
        let results = self.all(output)?;
        // With one possible result there is one function, however vast its domain.
        if results.len() == 1 {
            return Ok(results);
        }
        let arguments = self.all(input)?.into_iter();
        let choices = arguments.map(|argument| results.iter().map(move |&r| (argument, r)));
        choices.multi_cartesian_product().map(|graph| self.function(graph)).collect()
    }

    /// Records the bytes that the caller holds, and counts a step.
    pub(super) fn report(&mut self, bytes: usize) -> Result<(), GaveUp> {
        self.bytes_elsewhere = bytes;
        self.tick()
    }

    /// Counts a step, and now and then looks at the limits.
    pub(super) fn tick(&mut self) -> Result<(), GaveUp> {
        let due = self.ticks.is_multiple_of(TICKS);
        self.ticks += 1;
        if due { self.meter.report(self.bytes_here + self.bytes_elsewhere, TICKS) } else { Ok(()) }
    }
}
