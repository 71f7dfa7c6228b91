//! The elements of ⟦σ⟧, interned so that comparing two of them is comparing two integers.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Buffer, hashed_bytes, map_bytes};
use crate::afs::{SymbolId, System, Term, TermId, Terms};
use crate::support::{Map, narrow};

/// A set of data terms, a set of pairs of values, or a function.
///
/// A set of one element *is* that element, so deterministic evaluation never touches a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Value(pub(in crate::engine::tabled) u32);

impl Value {
    /// The empty set. It also serves as the function whose every result is empty.
    pub(crate) const EMPTY: Value = Value(0);
}

/// What a value is made of, given its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    /// No element or several, in ascending order.
    Set,
    /// The lower and the upper part of a large set.
    Halves,
    /// A data term, with its arguments.
    Datum(TermId),
    /// A suffix of the word that no term spells, with the suffix after its first letter.
    Suffix(SymbolId),
    /// Two values, which need not be singletons.
    Pair,
    /// A function's results on each probe in the pool with this index.
    Function(u32),
    /// A function that is known only by the code that made it, and equals no other.
    Closure,
}

/// What pattern matching looks at. Within a sort, each constructor has its own tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Tag(pub(crate) u32);

impl Tag {
    /// The empty set, and functions.
    pub(crate) const NOTHING: Tag = Tag(0);
    /// A set of several elements.
    pub(crate) const SEVERAL: Tag = Tag(1);
    /// A pair. No constructor shares this tag, since one may have a product type as its output.
    pub(crate) const PAIR: Tag = Tag(2);
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Values {
    heads: Buffer<Head>,
    tags: Buffer<Tag>,
    /// The children of value `v` are `children[starts[v]..starts[v + 1]]`.
    starts: Buffer<usize>,
    children: Buffer<Value>,
    /// Every value but closures and the data terms, which are all made at the start.
    index: HashTable<Value>,
    data: Map<TermId, Value>,
    symbol_tags: Vec<Tag>,
}

impl Values {
    /// Roughly the memory that a letter of the word takes.
    pub(crate) const BYTES_PER_LETTER: usize = 28;

    /// B: the data terms in `roots` and in the right sides of the rules.
    pub(crate) fn new(system: &System, roots: &[TermId]) -> Self {
        let terms = system.terms();
        let mut last_tags = Map::default();
        let symbol_tags = terms.symbols().map(|(id, symbol)| {
            let last = last_tags.entry(symbol.output).or_insert(Tag::PAIR);
            last.0 += u32::from(!system.is_defined(id));
            *last
        });
        let mut values = Self { symbol_tags: symbol_tags.collect(), ..Self::default() };
        values.starts.push(0);
        values.intern(Head::Set, &[]);
        let rights = system.rules().iter().map(|rule| rule.right);
        let mut children = Vec::new();
        for term in system.data_in(roots.iter().copied().chain(rights)) {
            children.clear();
            children.extend(terms.children(term).iter().map(|child| values.data[child]));
            let value = match values.pattern_tag(terms.get(term)) {
                Tag::PAIR => values.intern(Head::Pair, &children),
                tag => values.push(Head::Datum(term), tag, &children),
            };
            values.data.insert(term, value);
        }
        values
    }

    /// Adds a word to B. Its `letters` stand above the data term `nil`.
    pub(crate) fn add_word(&mut self, terms: &Terms, letters: &[SymbolId], nil: TermId) -> Value {
        letters.iter().rev().fold(self.data[&nil], |rest, &letter| {
            let known = match self.head(rest) {
                Head::Datum(rest) => terms.existing(letter, &[rest]).and_then(|it| self.datum(it)),
                _ => None,
            };
            let tag = self.symbol_tags[letter.index()];
            known.unwrap_or_else(|| self.push(Head::Suffix(letter), tag, &[rest]))
        })
    }

    pub(crate) fn add_closure(&mut self) -> Value {
        self.push(Head::Closure, Tag::NOTHING, &[])
    }

    /// The set of just this term, if it is in B.
    pub(crate) fn datum(&self, term: TermId) -> Option<Value> {
        self.data.get(&term).copied()
    }

    /// The tag of the values that can match a constructor pattern or a pair.
    pub(crate) fn pattern_tag(&self, pattern: Term<'_>) -> Tag {
        match pattern {
            Term::Function(symbol, _) => self.symbol_tags[symbol.index()],
            _ => Tag::PAIR,
        }
    }

    /// Whether the value is one term with a constructor at its root.
    pub(crate) fn is_datum(&self, value: Value) -> bool {
        matches!(self.head(value), Head::Datum(_) | Head::Suffix(_))
    }

    pub(crate) fn head(&self, value: Value) -> Head {
        self.heads[value.0 as usize]
    }

    #[inline]
    pub(crate) fn tag(&self, value: Value) -> Tag {
        self.tags[value.0 as usize]
    }

    #[inline]
    pub(crate) fn children(&self, value: Value) -> &[Value] {
        let index = value.0 as usize;
        &self.children[self.starts[index]..self.starts[index + 1]]
    }

    /// A child that is known to exist.
    #[inline]
    pub(crate) fn child(&self, value: Value, index: usize) -> Value {
        self.children[self.starts[value.0 as usize] + index]
    }

    pub(crate) fn intern(&mut self, head: Head, children: &[Value]) -> Value {
        let hash = FxBuildHasher.hash_one((head, children));
        let same = |&value: &Value| self.head(value) == head && self.children(value) == children;
        if let Some(&value) = self.index.find(hash, same) {
            return value;
        }
        let tag = match head {
            Head::Pair => Tag::PAIR,
            Head::Set | Head::Halves if !children.is_empty() => Tag::SEVERAL,
            _ => Tag::NOTHING,
        };
        let value = self.push(head, tag, children);
        let mut index = std::mem::take(&mut self.index);
        index.insert_unique(hash, value, |&v| {
            FxBuildHasher.hash_one((self.head(v), self.children(v)))
        });
        self.index = index;
        value
    }

    fn push(&mut self, head: Head, tag: Tag, children: &[Value]) -> Value {
        self.heads.push(head);
        self.tags.push(tag);
        self.children.extend(children);
        self.starts.push(self.children.len());
        Value(narrow(self.heads.len() - 1))
    }

    pub(crate) fn len(&self) -> usize {
        self.heads.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.heads.bytes()
            + self.tags.bytes()
            + self.starts.bytes()
            + self.children.bytes()
            + hashed_bytes(self.index.len(), self.index.capacity(), size_of::<Value>())
            + map_bytes(&self.data)
    }
}
