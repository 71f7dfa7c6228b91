//! Refuses work that plainly cannot finish, and says what would make it feasible.

use consfree_runtime::{Diagnostic, Limits};

use super::options::Options;
use super::workload::{Measured, Words, Workload};
use crate::counting::Counter;
use crate::level::Target;
use crate::lower::Lowered;
use crate::templates::Template;

pub(super) fn refusal(
    present: Workload,
    options: &Options,
    words: Words,
    limits: &Limits,
) -> Option<Diagnostic> {
    let (cost, length) = (present.cost(words, limits), words.length());
    if !cost.is_hopeless(limits) {
        return None;
    }
    let Workload { template, counter, .. } = present;
    let title = format!(
        "too large to finish: at length {length}, {template} with the counter `{counter}` needs {cost}"
    );
    let reach = match present.longest_practical() {
        Some(longest) if longest < length => format!("as it is, length {longest} is practical"),
        _ => "`consfree plan` shows what each choice can reach".into(),
    };
    Some(Diagnostic::error(title).with_hint(match remedies(present, options, words, limits) {
        None => format!("no level or template reaches this word; {reach}"),
        Some(remedies) => format!("it is feasible with {remedies}; {reach}"),
    }))
}

/// The flags that make the work feasible, as a phrase. It names the cheapest template, and the
/// least change within the present one.
pub(super) fn remedies(
    present: Workload,
    options: &Options,
    words: Words,
    limits: &Limits,
) -> Option<String> {
    let template = Template::CHEAPEST;
    let as_written = (present.template != template).then(|| {
        Measured::new(Lowered::as_written(present.lowered.original()), options, 0, limits).ok()
    });
    let switched = as_written.flatten().and_then(|Measured { lowered, timing }| {
        let modules = template.modules();
        let other = Workload { lowered: &lowered, timing: &timing, template, modules, ..present };
        remedy(present, other, &options.target, words, limits)
    });
    let grown = Workload { modules: template.modules(), ..present };
    let within = remedy(present, present, &options.target, words, limits)
        .or_else(|| remedy(present, grown, &options.target, words, limits));
    let remedies: Vec<_> = switched.into_iter().chain(within).collect();
    (!remedies.is_empty()).then(|| remedies.join(", or with "))
}

/// The flags for `other` on the first counter that makes it practical, or else not hopeless.
fn remedy(
    present: Workload,
    other: Workload,
    target: &Target,
    words: Words,
    limits: &Limits,
) -> Option<String> {
    let levels = (1..).take(present.counter.order()).map(Target::Level).collect::<Vec<_>>();
    let targets = [target].into_iter().chain(levels.iter().rev()).chain([&Target::Slowest]);
    let counters: Vec<(&Target, Counter)> =
        targets.filter_map(|target| Some((target, other.timing.counter(target).ok()?))).collect();
    let cost = |counter| Workload { counter, ..other }.cost(words, limits);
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
