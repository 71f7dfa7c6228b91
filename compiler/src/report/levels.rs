//! Why the order matters: the counters that one machine gets at the first levels, side by side.

use consfree_runtime::Diagnostic;
use maud::{Markup, html};

use super::prose::{capitalised, prose};
use crate::builder::Signature;
use crate::compile::Compiled;
use crate::counting::Counter;

const LEVELS: [u32; 3] = [1, 2, 3];

/// The levels, with their capacities on words of this length.
pub(super) fn figure(compiled: &Compiled, length: usize) -> Markup {
    html! {
        p.aside {
            "A function from numbers to bits is itself a number, of one order more. So each order \
             counts exponentially further than the last, and can follow a run that much longer."
        }
        div.levels tabindex="0" role="group" aria-label="levels 1, 2 and 3" {
            @for level in LEVELS { (column(compiled, level, length)) }
        }
    }
}

fn column(compiled: &Compiled, level: u32, length: usize) -> Markup {
    let typed = counter_at(compiled, level);
    let is_in_use = typed.as_ref().is_ok_and(|it| compiled.counter.as_ref() == Some(&it.0));
    html! {
        div.level.in-use[is_in_use] {
            p {
                strong { "Level " (level) }
                span.aside { "E" sup { (level) } "TIME" @if is_in_use { ", in use" } }
            }
            @match typed {
                Ok((counter, signature)) => dl {
                    dt { "counter" } dd { (counter) }
                    dt { "order" } dd { (signature.order) }
                    dt { "capacity at " var { "n" } " = " (length) } dd { (counter.capacity(length)) }
                    dt { "type of numbers" } dd { (signature.number) }
                },
                Err(fault) => p.aside { (prose(&capitalised(fault.title()))) "." },
            }
        }
    }
}

fn counter_at(compiled: &Compiled, level: u32) -> Result<(Counter, Signature), Diagnostic> {
    let counter = compiled.counter_at(level)?;
    let signature = Signature::alone(&counter, compiled.modules)?;
    Ok((counter, signature))
}
