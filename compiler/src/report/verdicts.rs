//! The report's tables of verdicts.

use maud::{Markup, html};

use super::prose::prose;
use crate::text;
use crate::verify::{Finding, Subject, Summary};

/// The table by length has at most this many rows.
const MOST_LENGTHS: usize = 64;

pub(super) fn section(subject: &Subject, summary: &Summary) -> Markup {
    let (kept, words) = (summary.findings.len() as u64, summary.total.words);
    html! {
        section {
            h2 { "Verdicts" }
            (by_length(subject, summary))
            details open[kept <= 16 || !summary.total.passes()] {
                summary {
                    "Word by word"
                    span.aside {
                        @if kept < words { (kept) " of " }
                        (text::count(words, "word"))
                    }
                }
                (by_word(&summary.findings))
            }
        }
    }
}

fn by_length(subject: &Subject, summary: &Summary) -> Markup {
    let shown = |steps: Option<u64>| steps.map_or("–".to_owned(), |steps| steps.to_string());
    let is_lowered = subject.compiled().is_some_and(|compiled| !compiled.lowered.is_as_written());
    let omitted = summary.by_length.len().saturating_sub(MOST_LENGTHS);
    html! {
        table.numbers {
            tr {
                th { "length" } th { "words" } th { "accept" } th { "reject" } th { "most steps" }
                @if is_lowered { th { "when lowered" } }
                @if subject.counter().is_some() { th { "capacity" } }
                th { "system" }
            }
            @for (&length, tally) in summary.by_length.iter().take(MOST_LENGTHS) {
                tr {
                    td { (length) } td { (tally.words) } td { (tally.accepted) }
                    td { (tally.rejected) } td { (shown(tally.most_steps)) }
                    @if is_lowered { td { (shown(tally.most_lowered_steps)) } }
                    @if let Some(counter) = subject.counter() {
                        td.long { (counter.capacity(length)) }
                    }
                    td.good[tally.passes()].bad[!tally.passes()] { (tally.result()) }
                }
            }
        }
        @if omitted > 0 { p.aside { "And " (text::count(omitted, "greater length")) "." } }
    }
}

fn by_word(findings: &[Finding]) -> Markup {
    let mut findings: Vec<_> = findings.iter().collect();
    findings.sort_by_key(|finding| finding.passes());
    html! {
        table {
            tr { th { "word" } th { "steps" } th { "machine" } th { "system" } th {} }
            @for finding in findings {
                tr {
                    td.long { code { (text::word(&finding.word)) } }
                    td { (finding.machine.steps) }
                    td { (finding.machine.outcome) }
                    td { @if let Some(verdict) = finding.system { (verdict) } @else { "–" } }
                    @match &finding.reason {
                        None => td.good { "agree" },
                        Some(reason) => td.long.bad[!finding.passes()] { (prose(reason)) },
                    }
                }
            }
        }
    }
}
