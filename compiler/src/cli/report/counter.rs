//! The counter, as nested boxes: one for each counting module.

use consfree::counting::Counter;
use consfree::level::capacity;
use maud::{Markup, html};

use crate::verify::{Record, Subject};

pub(super) fn section(subject: &Subject, record: &Record) -> Markup {
    let Some(counter) = subject.counter() else {
        return html! {};
    };
    let length = record.by_length.keys().next_back().copied().unwrap_or(0);
    html! {
        section {
            h2 { "The counter " code { (counter) } }
            p.aside {
                "A cons-free system cannot build numbers, so it represents steps and cells by what \
                 it has. Each module shows how many numbers it holds at n = " (length) "."
            }
            (module(counter, 1, length))
        }
    }
}

/// The box for `copies` equal factors.
fn module(counter: &Counter, copies: usize, length: usize) -> Markup {
    let (name, meaning, parts) = match counter {
        Counter::Base => ("base", "2ⁿ⁺¹: a set of suffixes of the input", Vec::new()),
        Counter::Lin => ("lin", "n + 1: a suffix of the input", Vec::new()),
        Counter::Constant(_) => ("constant", "constructors of its own", Vec::new()),
        Counter::Product(..) => {
            ("product", "its factors’ numbers, side by side", counter.factors())
        }
        Counter::Exp(inner) => ("exp", "a function from the inner numbers to bits", vec![&**inner]),
        Counter::Pair(inner) => ("pair", "two sets of inner numbers, as pairs", vec![&**inner]),
        _ => ("module", "", Vec::new()),
    };
    html! {
        div.module.(name) {
            p {
                strong { (name) @if copies > 1 { " × " (copies) } }
                span.aside { "order " (counter.order()) }
                span.holds { (capacity(counter, length)) @if copies > 1 { " each" } }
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
