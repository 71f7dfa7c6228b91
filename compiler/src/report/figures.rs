//! The parts of the report, for other pages. Each is HTML that needs nothing but the style sheets.

use consfree_runtime::cross_check::{Diagram, RunComparison};

use super::{counter, diagram, levels, plot, rules, state_diagram, summary, time};
use crate::compile::Compiled;
use crate::verify::{Subject, Summary};

/// The state diagram. With a summary, the rules that never fired are marked.
pub fn states(subject: &Subject, summary: Option<&Summary>) -> String {
    state_diagram::figure(subject.machine(), summary.map_or(&[], |it| &it.ever_fired)).into()
}

/// The counter's modules, each with its types and its capacity on words of this length.
pub fn counter(subject: &Subject, length: usize) -> String {
    let Some((compiled, counter)) = subject.compiled().zip(subject.counter()) else {
        return String::new();
    };
    counter::figure(&compiled.construction, counter, length).into()
}

/// The counters of levels 1, 2 and 3 side by side, with their capacities on words of this length.
pub fn levels(subject: &Subject, length: usize) -> String {
    let compiled = subject.counter().and(subject.compiled());
    compiled.map(|it| levels::figure(it, length).into()).unwrap_or_default()
}

/// The time bound in words: whether it is proved, and by which checker.
pub fn time_bound(subject: &Subject) -> String {
    time::figure(subject).into()
}

/// The rules, in their compact form.
pub fn rules(compiled: &Compiled) -> String {
    rules::compact(&compiled.construction).into()
}

/// What a verification has shown.
pub fn summary(subject: &Subject, summary: &Summary) -> String {
    summary::figure(subject, summary, None).into()
}

/// The steps that a verification measured, against the time bounds and the counter's capacity.
pub fn plot(subject: &Subject, summary: &Summary) -> String {
    plot::of_summary(subject, summary).map(String::from).unwrap_or_default()
}

/// The machine's run beside the system's.
pub fn runs(compiled: &Compiled, runs: &RunComparison) -> String {
    diagram::figure(compiled, runs).into()
}

/// A [window](consfree_runtime::cross_check::Window) of the machine's run, with a diagram for each
/// tape, beside the system's or else an empty `.strip`.
pub fn window(compiled: &Compiled, machine: &[Diagram], system: &[Diagram]) -> String {
    diagram::window(compiled, machine, system).into()
}
