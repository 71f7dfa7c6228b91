//! The theorem, in plain words.

use std::fmt;

use consfree_runtime::{Hint, Remedy, Setting};
use itertools::Itertools;

use super::{About, Condition, Theorem};
use crate::lower::Pass;
use crate::text;

const UNCONDITIONAL: &str = "true exactly if the machine accepts, and false exactly if it rejects.";
const CONDITIONAL: &str = "a data term exactly if the machine stops within the counter's range.
That term is then the machine's verdict.";

type Fact = (&'static str, String);

/// What a [`Theorem`] says and what it rests on, whether or not it is proved. Its line breaks are
/// for a terminal, and mean no more than spaces.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Words {
    /// The theorem, in a few sentences.
    pub statement: String,
    /// What it is about and what it trusts, each under a word.
    pub facts: Vec<Fact>,
}

impl fmt::Display for Words {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.statement)?;
        self.facts.iter().try_for_each(|(name, fact)| {
            write!(f, "\n{name:9}{}", fact.replace('\n', "\n         "))
        })
    }
}

impl Theorem {
    /// The theorem in words, with remedies as a front end words them.
    pub fn in_words(&self, wording: impl Fn(&Remedy) -> Option<String>) -> Words {
        let (order, rules) = (self.order, text::count(self.rules, "rule"));
        let (reaches, steps) = match &self.time {
            Some(time) => (UNCONDITIONAL, self.running_time(time)),
            None => (CONDITIONAL, [self.range(), self.way_out(wording)]),
        };
        let (premise, definitions) = match self.assumed_modules() {
            Some(modules) => (
                format!("Assume Definition 15 for {modules}, on every word. That is not proved.\n"),
                "Consfree/Spec.lean and Hypothesis.lean",
            ),
            None => (String::new(), "Consfree/Spec.lean"),
        };
        let statement = format!(
            "{premise}The system of {rules} is well typed, cons-free and of order {order}. For every \
             word w, and under any\nstrategy, decide(w) reaches {reaches}"
        );

        let mut facts = vec![("machine", self.machine()), ("counter", self.counter.to_string())];
        facts.extend((1..).zip(&self.assumed).map(|(i, module)| {
            ("assumed", format!("{module} counts to P{i} n on n letters, whatever that is"))
        }));
        facts.extend(steps);
        let reading = "consfree's reading of the machine's file";
        facts.push(("trusted", format!("Lean's kernel, {definitions}, and {reading}")));
        Words { statement, facts }
    }

    /// The modules that it has a hypothesis for, as part of a sentence.
    pub fn assumed_modules(&self) -> Option<String> {
        let modules = self.assumed.iter().map(|module| format!("`{module}`")).join(" and ");
        Some(modules).filter(|it| !it.is_empty())
    }

    /// The machine's steps, where the counter holds them all.
    fn running_time(&self, time: &str) -> [Fact; 2] {
        let halting = if self.halts {
            "the machine halts on every word"
        } else {
            "the theorem does not say that the machine halts on every word"
        };
        let time = format!("at most {time} steps on n letters, in every run that halts");
        [("time", time), ("halting", halting.to_owned())]
    }

    /// The condition.
    fn range(&self) -> Fact {
        let added = match self.added_steps {
            0 => String::new(),
            steps => format!(", counting up to {steps} that lowering adds"),
        };
        let caution = "the theorem does not say that the machine stops within it";
        ("range", format!("fewer than {} steps on n letters{added}\n({caution})", self.capacity))
    }

    /// What would remove the condition, or why nothing would.
    fn way_out(&self, wording: impl Fn(&Remedy) -> Option<String>) -> Fact {
        let proved = Setting::Time.to("proved");
        let remedy = match self.condition {
            Some(Condition::Counter) => proved,
            Some(Condition::Lowering) => {
                Remedy::from_iter([Setting::Template.to("zipper"), proved])
            }
            Some(Condition::TooLarge) => {
                return ("cause", "the proof of its time bound is too large for Lean".into());
            }
            Some(Condition::Module) => {
                return ("cause", "the capacity that a file declares is not proved".into());
            }
            _ => return ("cause", "no time bound is proved that a counter can cover".into()),
        };
        let clauses =
            [Hint::remedy("compile with {}", [remedy]), Hint::remedy("no {}", [Setting::Counter])];
        ("remedy", clauses.iter().filter_map(|it| it.worded(&wording)).join(", and "))
    }

    /// Which machine it is about.
    fn machine(&self) -> String {
        if matches!(self.about, About::Machine) {
            return "as written".to_owned();
        }
        let unproved = self.passes.iter().filter(|pass| !pass.is_proved()).join(", ");
        let which = match self.passes.contains(&Pass::Choices) {
            true => "the deterministic one that walks the choices of yours",
            false => "the lowered one",
        };
        format!("{which}; that it agrees with yours is not proved ({unproved})")
    }
}
