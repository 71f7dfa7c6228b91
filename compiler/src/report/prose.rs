//! Messages as part of a page.

use maud::{Markup, html};

use crate::text;

pub(super) fn capitalised(sentence: &str) -> String {
    let (first, rest) = sentence.split_at(sentence.ceil_char_boundary(1));
    first.to_uppercase() + rest
}

/// A message, with what it has between backquotes set as code.
pub(super) fn prose(message: &str) -> Markup {
    let message = text::printable(message);
    if message.matches('`').count() % 2 == 1 {
        return html! { (message) };
    }
    html! {
        @for (index, piece) in message.split('`').enumerate() {
            @if index % 2 == 1 { code { (piece) } } @else { (piece) }
        }
    }
}
