//! The counter, as nested boxes: one for each counting module, with its types.

use maud::{Markup, html};

use crate::builder::Signature;
use crate::counting::{Counter, Outline};
use crate::templates::Construction;

/// The counter of a construction, on words of this length.
pub(super) fn figure(construction: &Construction, counter: &Counter, length: usize) -> Markup {
    html! {
        p.aside {
            "A cons-free system cannot build numbers, so it represents steps and cells by what \
             it has. Each module shows how many numbers it holds at n\u{a0}=\u{a0}" (length) "."
        }
        (Boxes { construction, whole: counter, length }.module(counter, 1))
    }
}

struct Boxes<'a> {
    construction: &'a Construction,
    whole: &'a Counter,
    length: usize,
}

impl Boxes<'_> {
    /// The box for `copies` equal factors.
    fn module(&self, counter: &Counter, copies: usize) -> Markup {
        let (Outline { kind, meaning, order, .. }, parts) = (counter.outline(), counter.parts());
        let name = if let Counter::File(file) = counter { file.file().name() } else { kind };
        let Construction { system, roles, .. } = self.construction;
        let signature = Signature::new(system.terms(), &roles.modules[&counter.to_string()]);
        html! {
            div.module.(kind) {
                p {
                    strong { (name) @if copies > 1 { " × " (copies) } }
                    span.aside { "order " (order) }
                    span.holds { (counter.capacity(self.length)) @if copies > 1 { " each" } }
                }
                p.aside { (meaning) }
                p.number-type { "number = " (signature.number) }
                details open[counter == self.whole] {
                    summary { "Signatures" }
                    ul.signatures { @for operation in &signature.operations { li { (operation) } } }
                }
                @if !parts.is_empty() {
                    div.parts {
                        @for equal in parts.chunk_by(|a, b| a == b) { (self.module(equal[0], equal.len())) }
                    }
                }
            }
        }
    }
}
