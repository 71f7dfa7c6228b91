//! The plan as JSON.

use consfree::bounds::Halting;
use consfree::level::{NoVerdict, WorstCase};
use consfree::{Plan, Proved, Standing, Target};
use serde::Serialize;

use super::findings::growth;

/// The lists from `steps` to `exhaustive` have an entry for each length.
#[derive(Serialize)]
pub struct PlanObject<'a> {
    proved: Option<ProvedObject>,
    obstacle: Option<String>,
    level: Option<u32>,
    counter: String,
    counter_proved: bool,
    time: String,
    estimated: bool,
    declared: Option<&'static str>,
    growth: String,
    slowdown: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    nondeterministic: bool,
    steps: Vec<Option<u64>>,
    lowered_steps: Vec<Option<u64>>,
    slowest: Vec<Option<&'a str>>,
    exhaustive: Vec<bool>,
    not_halting: Vec<NotHalting<'a>>,
    choices: Vec<ChoiceObject>,
}

#[derive(Serialize)]
struct ProvedObject {
    time: String,
    degree: Option<usize>,
    space: Option<String>,
    halts: bool,
    level: u32,
}

#[derive(Serialize)]
struct NotHalting<'a> {
    kind: &'static str,
    word: &'a str,
}

#[derive(Serialize)]
struct ChoiceObject {
    level: Option<u32>,
    template: &'static str,
    modules: &'static str,
    counter: String,
    counter_proved: bool,
    order: usize,
    rules: usize,
    longest_word: Option<usize>,
}

pub fn as_json<'a>(plan: &'a Plan, cases: &'a [WorstCase]) -> PlanObject<'a> {
    let not_halting = plan.measurement.troubles.iter().map(|(why, word)| {
        let kind = match why {
            NoVerdict::Loops => "loops",
            NoVerdict::FallsOff => "fell-off",
            _ => "timeout",
        };
        NotHalting { kind, word }
    });
    let choices = plan.choices.iter().map(|choice| ChoiceObject {
        level: if let Target::Level(level) = choice.target { Some(level) } else { None },
        template: choice.template.name(),
        modules: choice.modules.name(),
        counter: choice.counter.to_string(),
        counter_proved: choice.is_counter_proved,
        order: choice.counter.order(),
        rules: choice.rules,
        longest_word: choice.longest_word,
    });
    PlanObject {
        proved: plan.proved.as_ref().ok().map(|Proved { bound, level, .. }| ProvedObject {
            time: bound.time(),
            degree: bound.degree(),
            space: bound.space(),
            halts: bound.halting() == Halting::Always,
            level: *level,
        }),
        obstacle: plan.proved.as_ref().err().map(ToString::to_string),
        level: plan.is_founded.then_some(plan.level),
        counter: plan.counter.to_string(),
        counter_proved: plan.is_counter_proved,
        time: plan.time.to_string(),
        estimated: plan.estimated,
        declared: plan.declared.map(|it| if it == Standing::Proved { "proved" } else { "open" }),
        growth: growth(plan).map_or("unknown".to_owned(), |growth| growth.to_string()),
        slowdown: plan.lowered.slowdown().to_string(),
        nondeterministic: !plan.lowered.original().is_deterministic(),
        steps: cases.iter().map(WorstCase::steps).collect(),
        lowered_steps: cases
            .iter()
            .map(|case| case.steps().and(Some(case.lowered_steps)))
            .collect(),
        slowest: cases.iter().map(|case| case.slowest.as_ref().map(|(word, _)| &**word)).collect(),
        exhaustive: cases.iter().map(|case| case.exhaustive).collect(),
        not_halting: not_halting.collect(),
        choices: choices.collect(),
    }
}
