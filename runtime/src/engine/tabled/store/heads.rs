//! What stands at the top of a value.

use crate::afs::{SymbolId, TermId};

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

/// A head in four bytes, and what pattern matching looks at. The constructors of a sort have
/// neighbouring tags, and functions count down from the highest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Tag(pub(crate) u32);

impl Tag {
    pub(crate) const EMPTY: Tag = Tag(0);
    pub(super) const LISTED: Tag = Tag(1);
    pub(super) const HALVES: Tag = Tag(2);
    pub(super) const BITS: Tag = Tag(3);
    pub(super) const CLOSURE: Tag = Tag(4);
    /// No constructor shares this tag, though one may have a product type as its output.
    pub(crate) const PAIR: Tag = Tag(5);
    pub(super) const FIRST_CONSTRUCTOR: Tag = Tag(6);

    /// Whether it is that of a set of several elements.
    #[inline(always)]
    pub(crate) fn has_several(self) -> bool {
        matches!(self, Tag::LISTED | Tag::HALVES | Tag::BITS)
    }
}
