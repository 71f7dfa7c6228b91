//! The plan as JSON.

use consfree::bounds::Halting;
use consfree::level::{NoVerdict, WorstCase};
use consfree::{Choice, Plan, Proved, Standing, Target};
use serde_json::{Value, json};

use super::findings::growth;

/// The lists from `steps` to `exhaustive` have an entry for each length.
pub fn as_json(plan: &Plan, cases: &[WorstCase]) -> Value {
    let each_length = |entry: fn(&WorstCase) -> Value| Value::from_iter(cases.iter().map(entry));
    json!({
        "proved": plan.proved.as_ref().ok().map(proved),
        "obstacle": plan.proved.as_ref().err().map(ToString::to_string),
        "level": plan.is_founded.then_some(plan.level),
        "counter": plan.counter.to_string(),
        "counter_proved": plan.is_counter_proved,
        "time": plan.time.to_string(),
        "estimated": plan.estimated,
        "declared": plan.declared.map(|it| if it == Standing::Proved { "proved" } else { "open" }),
        "growth": growth(plan).map_or("unknown".to_owned(), |growth| growth.to_string()),
        "slowdown": plan.lowered.slowdown().to_string(),
        "steps": each_length(|case| json!(case.steps())),
        "lowered_steps": each_length(|case| json!(case.steps().and(Some(case.lowered_steps)))),
        "slowest": each_length(|case| json!(case.slowest.as_ref().map(|(word, _)| word))),
        "exhaustive": each_length(|case| json!(case.exhaustive)),
        "not_halting": Value::from_iter(plan.measurement.troubles.iter().map(not_halting)),
        "choices": Value::from_iter(plan.choices.iter().map(choice)),
    })
}

fn proved(Proved { bound, level, .. }: &Proved) -> Value {
    json!({
        "time": bound.time(),
        "degree": bound.degree(),
        "space": bound.space(),
        "halts": bound.halting() == Halting::Always,
        "level": level,
    })
}

fn not_halting((why, word): &(NoVerdict, String)) -> Value {
    let kind = match why {
        NoVerdict::Loops => "loops",
        NoVerdict::FallsOff => "fell-off",
        _ => "timeout",
    };
    json!({ "kind": kind, "word": word })
}

fn choice(choice: &Choice) -> Value {
    json!({
        "level": if let Target::Level(level) = choice.target { Some(level) } else { None },
        "template": choice.template.name(),
        "modules": choice.modules.name(),
        "counter": choice.counter.to_string(),
        "counter_proved": choice.is_counter_proved,
        "order": choice.counter.order(),
        "rules": choice.rules,
        "longest_word": choice.longest_word,
    })
}
