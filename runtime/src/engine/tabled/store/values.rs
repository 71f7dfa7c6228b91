//! The elements of ⟦σ⟧, interned so that comparing two of them is comparing two integers.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::few::Few;
use super::{Bits, Buffer, Head, Tag, Width, hashed_bytes, map_bytes};
use crate::afs::{SymbolId, System, Term, TermId, Terms};
use crate::support::{Map, narrow};

/// A set of data terms, a set of pairs of values, or a function.
///
/// A set of one element *is* that element, so deterministic evaluation never touches a set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Value(pub(in crate::engine::tabled) u32);

impl Value {
    /// The empty set. It also serves as the function whose every result is empty.
    pub(crate) const EMPTY: Value = Value(0);
}

/// Where the children of a value begin, and their width: eight times the one, plus the other.
#[derive(Clone, Copy, Debug)]
struct Start(u64);

impl Start {
    fn new(offset: usize, width: Width) -> Self {
        Self(8 * offset as u64 + width as u64)
    }

    #[inline(always)]
    fn offset(self) -> usize {
        (self.0 / 8) as usize
    }

    #[inline(always)]
    fn width(self) -> Width {
        match self.0 % 8 {
            1 => Width::One,
            2 => Width::Two,
            _ => Width::Four,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Values {
    tags: Buffer<Tag>,
    /// The children of a value end where those of the next one start.
    starts: Buffer<Start>,
    children: Buffer<u8>,
    /// Every value but closures and the data terms, which are all made at the start.
    index: HashTable<Value>,
    pub(super) few: Few,
    /// How many values are data terms or suffixes of the word, ∅ included.
    given: usize,
    /// The data terms, which are the values from 1 on, and the value of each.
    data: Vec<TermId>,
    of_data: Map<TermId, Value>,
    /// The constructors in the order of their tags, and the tag of each.
    constructors: Vec<SymbolId>,
    symbol_tags: Vec<Tag>,
}

impl Values {
    /// The engine gives up beyond this many values, tuples or open calls. It leaves room for those
    /// that are made before it next looks.
    pub(crate) const LIMIT: usize = Bits::MARK as usize - (1 << 24);

    /// Roughly the memory that a letter of the word takes.
    pub(crate) const BYTES_PER_LETTER: usize = 16;

    /// B: the data terms in `roots` and in the right sides of the rules.
    pub(crate) fn new(system: &System, roots: &[TermId]) -> Self {
        let (terms, mut values) = (system.terms(), Self::default());
        values.constructors.extend(terms.symbols().map(|it| it.0));
        values.constructors.retain(|&symbol| !system.is_defined(symbol));
        values.constructors.sort_by_key(|&symbol| terms.symbol(symbol).output);
        values.symbol_tags = vec![Tag::EMPTY; terms.symbols().len()];
        for (tag, symbol) in (Tag::FIRST_CONSTRUCTOR.0..).zip(&values.constructors) {
            values.symbol_tags[symbol.index()] = Tag(tag);
        }
        values.starts.push(Start::new(0, Width::One));
        values.intern(Head::Set, &[]);

        let rights = system.rules().iter().map(|rule| rule.right);
        let mut data = system.data_in(roots.iter().copied().chain(rights));
        // The constants of a sort become neighbours, so that a pool can count them off.
        data.sort_by_key(|&term| match terms.children(term) {
            [] => values.pattern_tag(terms.get(term)),
            _ => Tag(u32::MAX),
        });
        let mut children = Vec::new();
        for &term in &data {
            children.clear();
            children.extend(terms.children(term).iter().map(|child| values.of_data[child]));
            let value = match values.pattern_tag(terms.get(term)) {
                Tag::PAIR => values.intern(Head::Pair, &children),
                tag => values.push(tag, &children),
            };
            values.of_data.insert(term, value);
        }
        Self { data, given: values.len(), ..values }
    }

    /// Adds a word to B. Its `letters` stand above the data term `nil`.
    pub(crate) fn add_word(&mut self, terms: &Terms, letters: &[SymbolId], nil: TermId) -> Value {
        let word = letters.iter().rev().fold(self.of_data[&nil], |rest, &letter| {
            let known = match self.head(rest) {
                Head::Datum(rest) => terms.existing(letter, &[rest]).and_then(|it| self.datum(it)),
                _ => None,
            };
            known.unwrap_or_else(|| self.push(self.symbol_tags[letter.index()], &[rest]))
        });
        self.given = self.len();
        word
    }

    /// Whether a value is ∅, a data term or a suffix of the word.
    pub(super) fn is_given(&self, value: Value) -> bool {
        (value.0 as usize) < self.given
    }

    /// Drops all other values.
    pub(super) fn drop_made(&mut self) {
        self.index.retain(|value| (value.0 as usize) < self.given);
        self.tags.truncate(self.given);
        self.starts.truncate(self.given + 1);
        self.children.truncate(self.starts[self.given].offset());
        self.few = Few::default();
    }

    pub(crate) fn add_closure(&mut self) -> Value {
        self.push(Tag::CLOSURE, &[])
    }

    /// The bits of a set, if all of its elements have one or can get one.
    #[inline(always)]
    pub(crate) fn bits(&mut self, set: Value) -> Option<Bits> {
        match self.tag(set) {
            Tag::BITS => Bits::of(set),
            Tag::EMPTY => Some(Bits::default()),
            tag if tag == Tag::PAIR || self.constructor(tag).is_some() => self.few.bit(set),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn set_of(&self, bits: Bits) -> Value {
        self.few.set(bits)
    }

    #[inline(always)]
    fn constructor(&self, tag: Tag) -> Option<SymbolId> {
        self.constructors.get(tag.0.wrapping_sub(Tag::FIRST_CONSTRUCTOR.0) as usize).copied()
    }

    /// The set of just this term, if it is in B.
    pub(crate) fn datum(&self, term: TermId) -> Option<Value> {
        self.of_data.get(&term).copied()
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
        let tag = match self.tag(value) {
            Tag::EMPTY | Tag::LISTED | Tag::BITS => return Head::Set,
            Tag::HALVES => return Head::Halves,
            Tag::CLOSURE => return Head::Closure,
            Tag::PAIR => return Head::Pair,
            tag => tag,
        };
        match (self.data.get(value.0 as usize - 1), self.constructor(tag)) {
            (Some(&term), _) => Head::Datum(term),
            (None, Some(letter)) => Head::Suffix(letter),
            (None, None) => Head::Function(u32::MAX - tag.0),
        }
    }

    #[inline(always)]
    pub(crate) fn tag(&self, value: Value) -> Tag {
        self.tags.get(value.0 as usize).copied().unwrap_or(Tag::BITS)
    }

    #[inline(always)]
    fn packed(&self, value: Value) -> (Width, &[u8]) {
        let Some(&[start, end]) = self.starts.get(value.0 as usize..value.0 as usize + 2) else {
            return (Width::One, &[]);
        };
        (start.width(), &self.children[start.offset()..end.offset()])
    }

    #[inline(always)]
    pub(crate) fn children(
        &self,
        value: Value,
    ) -> impl ExactSizeIterator<Item = Value> + DoubleEndedIterator {
        let (width, bytes) = self.packed(value);
        let count = bytes.len() >> (width as usize / 2);
        (0..count).map(move |index| Value(width.get(bytes, index).unwrap_or_default()))
    }

    #[inline(always)]
    pub(crate) fn get_child(&self, value: Value, index: usize) -> Option<Value> {
        let (width, bytes) = self.packed(value);
        width.get(bytes, index).map(Value)
    }

    /// A child that is known to exist.
    #[inline(always)]
    pub(crate) fn child(&self, value: Value, index: usize) -> Value {
        let start = self.starts[value.0 as usize];
        let child = start.width().get(&self.children[start.offset()..], index);
        Value(child.expect("the value has this child"))
    }

    /// The set, the pair or the function with these children.
    pub(crate) fn intern(&mut self, head: Head, children: &[Value]) -> Value {
        let tag = match head {
            Head::Set if children.is_empty() => Tag::EMPTY,
            Head::Set => Tag::LISTED,
            Head::Halves => Tag::HALVES,
            Head::Pair => Tag::PAIR,
            Head::Function(pool) => Tag(u32::MAX - pool),
            Head::Datum(_) | Head::Suffix(_) | Head::Closure => unreachable!("{head:?} is no copy"),
        };
        // The value is written where it would stay if it were new.
        let (new, mut index) = (self.push(tag, children), std::mem::take(&mut self.index));
        let content = |value: Value| (self.tag(value), self.packed(value));
        let hash = |&value: &Value| FxBuildHasher.hash_one((self.tag(value), self.packed(value).1));
        let entry = index.entry(hash(&new), |&old| content(old) == content(new), hash);
        let value = *entry.or_insert(new).get();
        self.index = index;
        if value != new {
            self.tags.pop();
            self.starts.pop();
            self.children.truncate(self.starts[new.0 as usize].offset());
        }
        value
    }

    #[inline]
    fn push(&mut self, tag: Tag, children: &[Value]) -> Value {
        let (value, start) = (self.tags.len(), self.children.len());
        let width = Width::of(children.iter().fold(0, |all, child| all | child.0));
        self.children.pad(start + children.len() * width as usize, 0);
        let bytes = &mut self.children[start..];
        width.write(bytes, children.iter().map(|child| child.0));
        self.tags.push(tag);
        self.starts[value] = Start::new(start, width);
        self.starts.push(Start::new(self.children.len(), Width::One));
        Value(narrow(value))
    }

    pub(crate) fn len(&self) -> usize {
        self.tags.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.tags.bytes()
            + self.starts.bytes()
            + self.children.bytes()
            + hashed_bytes(self.index.len(), self.index.capacity(), size_of::<Value>())
            + self.few.bytes()
            + size_of_val(&self.data[..])
            + map_bytes(&self.of_data)
    }
}
