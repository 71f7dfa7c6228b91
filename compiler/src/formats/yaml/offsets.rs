//! Places in a text that was derived from another, such as the machine inside an export.

use consfree_runtime::Span;

/// A map from the bytes of a derived text to those of its original. The default is the identity.
#[derive(Default)]
pub(super) struct Offsets {
    /// From each (derived, original) pair until the next, the two texts run in step.
    marks: Vec<(usize, usize)>,
}

impl Offsets {
    /// Records that the two offsets correspond. Calls come in rising order of `derived`.
    pub fn align(&mut self, derived: usize, original: usize) {
        if self.offset(derived) != original {
            self.marks.push((derived, original));
        }
    }

    pub fn span(&self, derived: Span) -> Span {
        let start = self.offset(derived.start);
        let end =
            if derived.end > derived.start { self.offset(derived.end - 1) + 1 } else { start };
        Span { start, end: end.max(start) }
    }

    fn offset(&self, derived: usize) -> usize {
        let passed = &self.marks[..self.marks.partition_point(|&(from, _)| from <= derived)];
        passed.last().map_or(derived, |&(from, to)| to + (derived - from))
    }
}
