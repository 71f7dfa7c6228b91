//! The counter, as nested boxes: one for each counting module.

use maud::{Markup, html};

use crate::counting::{Counter, Outline};

/// The counter on words of this length.
pub(super) fn figure(counter: &Counter, length: usize) -> Markup {
    html! {
        p.aside {
            "A cons-free system cannot build numbers, so it represents steps and cells by what \
             it has. Each module shows how many numbers it holds at n\u{a0}=\u{a0}" (length) "."
        }
        (module(counter, 1, length))
    }
}

/// The box for `copies` equal factors.
fn module(counter: &Counter, copies: usize, length: usize) -> Markup {
    let (Outline { kind, meaning, order, .. }, parts) = (counter.outline(), counter.parts());
    let name = if let Counter::File(instance) = counter { instance.file().name() } else { kind };
    html! {
        div.module.(kind) {
            p {
                strong { (name) @if copies > 1 { " × " (copies) } }
                span.aside { "order " (order) }
                span.holds { (counter.capacity(length)) @if copies > 1 { " each" } }
            }
            p.aside { (meaning) }
            @if !parts.is_empty() {
                div.parts {
                    @for equal in parts.chunk_by(|a, b| a == b) { (module(equal[0], equal.len(), length)) }
                }
            }
        }
    }
}
