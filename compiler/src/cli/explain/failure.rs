//! Why a term of a system does not reach what was asked for.

use anyhow::Result;
use consfree_runtime::afs::{ConsFree, System, TermId};
use consfree_runtime::debug::{Call, Cause, Failure, Start, why_no_normal_form};
use consfree_runtime::{Diagnostic, Limits, engine};
use itertools::Itertools;
use serde::Serialize;

use super::{Arguments, statements};
use crate::console::{Console, FAINT};
use crate::status::Status;
use crate::text::{self, Each};

/// So many normal forms are named, and so many rules are shown.
const MOST_SHOWN: usize = 10;

/// What comes of a term.
pub(super) struct Outcome {
    normal_forms: Vec<TermId>,
    failure: Option<Failure>,
}

#[derive(Serialize)]
struct Json<'a, Texts> {
    normal_forms: Texts,
    #[serde(flatten)]
    fault: Option<Fault<'a>>,
}

#[derive(Serialize)]
struct Fault<'a> {
    cause: String,
    call: &'a str,
    callers: Vec<Caller<'a>>,
    earlier_callers: usize,
    /// Those of the call's symbol.
    rules: Vec<usize>,
}

#[derive(Serialize)]
struct Caller<'a> {
    call: &'a str,
    rule: Option<usize>,
}

impl Outcome {
    pub(super) fn of(system: &mut ConsFree, from: TermId, limits: &Limits) -> Result<Self> {
        let mut normal_forms = engine::normal_forms(system, from, limits)?.normal_forms;
        normal_forms.sort_by(|&left, &right| system.terms().compare_data(left, right));
        let why = || why_no_normal_form(system, Start::Term(from), limits);
        let failure = normal_forms.is_empty().then(why).transpose()?.flatten();
        Ok(Self { normal_forms, failure })
    }

    pub(super) fn print(
        &self,
        system: &System,
        from: TermId,
        to: Option<TermId>,
        arguments: &Arguments,
        console: &Console,
    ) -> Result<()> {
        console.record(Status::No);
        let spelt = |&term: &TermId| system.terms().display(term).to_string();
        if arguments.json.wanted {
            let normal_forms = Each(|| self.normal_forms.iter().map(spelt));
            let fault = self.failure.as_ref().map(|failure| fault(system, failure));
            console.json(&Json { normal_forms, fault })?;
        } else if let (Some(failure), None) = (&self.failure, arguments.latex()) {
            print_calls(failure, console)?;
            print_rules(system, &failure.call, console)?;
        }
        let shown = |term| format!("`{}`", text::term(&spelt(term)));
        let title = match &to {
            Some(to) => format!("{} is not a data normal form of {}", shown(to), shown(&from)),
            None if arguments.word.is_none() => format!("{} has no data normal form", shown(&from)),
            None => {
                format!("{} is undecided: it reduces to neither `true` nor `false`", shown(&from))
            }
        };
        let hint = match &self.failure {
            Some(failure) => failure.to_string(),
            None if self.normal_forms.len() > MOST_SHOWN => {
                "`consfree eval` lists those that it has".to_owned()
            }
            None => format!("it reduces to {}", self.normal_forms.iter().map(shown).join(", ")),
        };
        console.tell(&Diagnostic::error(title).with_hint(hint));
        Ok(())
    }
}

fn fault<'a>(system: &System, failure: &'a Failure) -> Fault<'a> {
    let caller = |it: &'a Call| Caller { call: &it.text, rule: it.rule.map(|rule| rule + 1) };
    Fault {
        cause: failure.cause.to_string(),
        call: &failure.call.text,
        callers: failure.callers.iter().map(caller).collect(),
        earlier_callers: failure.earlier_callers,
        rules: system.rules_of(failure.call.symbol).iter().map(|rule| rule + 1).collect(),
    }
}

/// Each call above the one that it leads to.
fn print_calls(failure: &Failure, console: &Console) -> Result<()> {
    let earlier = (failure.earlier_callers > 0)
        .then(|| ("…".to_owned(), text::count(failure.earlier_callers, "earlier call")));
    let callers = failure.callers.iter().map(|Call { text, rule, .. }| {
        let way = rule.map_or("needs an argument".into(), |rule| format!("rule {}", rule + 1));
        (text.clone(), way)
    });
    let end = if failure.cause == Cause::Loop { "leads back to itself" } else { "no rule matches" };
    let rows = earlier.into_iter().chain(callers).chain([(failure.call.text.clone(), end.into())]);
    statements::columns(&Vec::from_iter(rows), console)
}

/// The rules for a call's symbol, with their lines.
fn print_rules(system: &System, call: &Call, console: &Console) -> Result<()> {
    let (rules, lines) = (system.rules_of(call.symbol), system.rule_lines());
    let shown = &rules[..rules.len().min(MOST_SHOWN)];
    let places = Vec::from_iter(shown.iter().map(|&rule| {
        let line = lines[rule].map(|line| format!(", line {line}"));
        format!("rule {}{}", rule + 1, line.unwrap_or_default())
    }));
    let width = places.iter().map(String::len).max().unwrap_or(0);
    console.line("")?;
    for (place, rule) in places.iter().zip(shown.iter().map(|&rule| &system.rules()[rule])) {
        let [left, right] =
            [rule.left, rule.right].map(|it| text::term(&system.terms().display(it).to_string()));
        console.line(format!(
            "{}  {left} → {right}",
            console.paint(FAINT, text::padded(place, width))
        ))?;
    }
    match rules.len() - shown.len() {
        0 => Ok(()),
        more => {
            console.line(console.paint(FAINT, format!("and {}", text::count(more, "further rule"))))
        }
    }
}
