//! The time bound in words: whether it is proved, and by which checker.

use maud::{Markup, html};

use super::prose::prose;
use crate::bounds::Halting;
use crate::compile::Compiled;
use crate::level::{Origin, Premise};
use crate::verify::Subject;

/// The bounds on the machine as written: the proved one, and the one that the counter was chosen
/// for if that is another.
pub(super) fn bounds(compiled: &Compiled) -> impl Iterator<Item = &Premise> {
    let timing = compiled.timing();
    timing.proved.iter().map(|proved| &proved.premise).chain(other_bound(compiled))
}

fn other_bound(compiled: &Compiled) -> Option<&Premise> {
    let premise = compiled.premise();
    let is_used = compiled.counter.is_some() && compiled.timing().is_founded(premise);
    let proved = compiled.timing().proved.as_ref().map(|it| it.premise.bound.to_string());
    (is_used && proved != Ok(premise.bound.to_string())).then_some(premise)
}

/// Where a bound comes from, in a word.
pub(super) fn standing(premise: &Premise) -> &'static str {
    match premise.origin {
        Origin::Proved => "proved",
        Origin::Declared => "declared",
        Origin::Estimated => "estimated",
    }
}

pub(super) fn figure(subject: &Subject) -> Markup {
    let Some(compiled) = subject.compiled() else {
        return html! {
            p.time-bound { strong { "No time bound is proved." } " None is looked for when only verdicts are compared." }
        };
    };
    html! {
        p.time-bound { (proof(compiled)) }
        @if let Some(premise) = other_bound(compiled) { p { (other(compiled, premise)) } }
        @if compiled.counter.is_some() {
            p {
                "The counter is " @if !compiled.is_counter_proved() { "not " }
                "proved to hold every run that halts."
            }
        }
    }
}

fn proof(compiled: &Compiled) -> Markup {
    html! {
        @match &compiled.timing().proved {
            Ok(proved) => {
                @let time = html! { code { (proved.premise.bound) } " steps on a word of n letters." };
                strong { "A time bound is proved. " }
                @match proved.proof.bound.halting() {
                    Halting::Always => { "The machine as written always halts, within " (time) },
                    Halting::Unknown => { "If the machine as written halts, it does so within " (time) },
                    Halting::Never => "The machine halts on no word, so any bound holds.",
                }
                @if let Ok(level) = proved.premise.least_level() {
                    " So " strong { "level " (level) " suffices" } ": the words that it accepts are in E"
                    sup { (level) } "TIME."
                }
                " The proof is a certificate that consfree’s own checker, written in Rust, has \
                 accepted. Lean was not run."
            },
            Err(obstacle) => { strong { "No time bound is proved: " } (prose(&obstacle.to_string())) "." },
        }
    }
}

fn other(compiled: &Compiled, premise: &Premise) -> Markup {
    let follows = compiled.timing().is_declared_proved(compiled.lowered.original()) == Some(true);
    html! {
        "The " (standing(premise)) " bound " code { (premise.bound) }
        @match premise.origin {
            _ if follows => " follows from the proved one.",
            Origin::Estimated => " is fitted to measured runs, and is not proved.",
            _ => " is not proved.",
        }
    }
}
