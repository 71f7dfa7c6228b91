//! Refuses work that plainly cannot finish, and says what would make it feasible.

use consfree_runtime::{Diagnostic, Limits};

use super::options::Options;
use super::workload::{Measured, Words, Workload};
use crate::counting::Counter;
use crate::level::Target;
use crate::lower::Lowered;
use crate::templates::Template;

pub(super) fn refusal(
    (present, counter): (Workload, &Counter),
    options: &Options,
    words: Words,
    limits: &Limits,
) -> Option<Diagnostic> {
    let (cost, length) = (present.cost(counter, words, limits), words.length());
    if !cost.is_hopeless(limits) {
        return None;
    }
    let template = present.template;
    let title = format!(
        "too large to finish: at length {length}, {template} with the counter `{counter}` needs {cost}"
    );
    let reach = match present.longest_practical(counter) {
        Some(longest) if longest < length => format!("as it is, length {longest} is practical"),
        _ => "`consfree plan` shows what each choice can reach".into(),
    };
    Some(Diagnostic::error(title).with_hint(
        match remedies((present, counter), options, words, limits) {
            None => format!("no level or template reaches this word; {reach}"),
            Some(remedies) => format!("it is feasible with {remedies}; {reach}"),
        },
    ))
}

/// The flags that make the work feasible, as a phrase. It names the cheapest template, and the
/// least change within the present one.
pub(super) fn remedies(
    (present, counter): (Workload, &Counter),
    options: &Options,
    words: Words,
    limits: &Limits,
) -> Option<String> {
    let template = Template::CHEAPEST;
    let as_written = (present.template != template).then(|| {
        let lowered = Lowered::as_written(present.lowered.original());
        Measured::new(lowered, present.timing.proof(), options, 0, limits).ok()
    });
    let remedy = |other| remedy((present, counter), other, options, words, limits);
    let as_written = as_written.flatten();
    let switched = as_written.as_ref().and_then(|it| remedy(it.workload(template, None)));
    let grown = Workload { modules: template.modules(), ..present };
    let within = remedy(present).or_else(|| remedy(grown));
    let remedies: Vec<_> = switched.into_iter().chain(within).collect();
    (!remedies.is_empty()).then(|| remedies.join(", or with "))
}

/// The flags for `other` on the first counter that makes it practical, or else not hopeless.
fn remedy(
    (present, counter): (Workload, &Counter),
    other: Workload,
    Options { target, basis, .. }: &Options,
    words: Words,
    limits: &Limits,
) -> Option<String> {
    let levels = (1..).take(counter.order()).map(Target::Level).collect::<Vec<_>>();
    let targets = [target].into_iter().chain(levels.iter().rev()).chain([&Target::Slowest]);
    let counters: Vec<(&Target, Counter)> =
        targets.filter_map(|target| Some((target, other.counter(*basis, target).ok()?))).collect();
    let cost = |counter| other.cost(counter, words, limits);
    let (chosen, counter) = (counters.iter().find(|(_, counter)| cost(counter).is_practical()))
        .or_else(|| counters.iter().rfind(|(_, counter)| !cost(counter).is_hopeless(limits)))?;

    let mut flags = Vec::new();
    flags.extend(
        (other.template != present.template).then(|| format!("--template {}", other.template)),
    );
    // Flags that are not named stay as they were given, and modules follow the template by default.
    let stays = present.modules == present.template.modules() && other.template != present.template;
    flags.extend(
        (other.modules != present.modules && !stays)
            .then(|| format!("--modules {}", other.modules)),
    );
    flags.extend((*chosen != target).then(|| match chosen {
        Target::Level(level) => format!("--level {level}"),
        _ => format!("--counter '{counter}'"),
    }));
    (!flags.is_empty()).then(|| format!("`{}`", flags.join(" ")))
}
