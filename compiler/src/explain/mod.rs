//! How a compiled system runs its machine, in words. Everything said of the run is read from
//! normal forms; the machine only lends its names.

use consfree_runtime::afs::{ConsFree, Verdict};
use consfree_runtime::machine::{Machine, TapeSymbol};
pub use consfree_runtime::run::{Detail, Justification, Topic};
use consfree_runtime::run::{Moment, Reading, RunReader};
use consfree_runtime::{Diagnostic, Limits};
use serde::Serialize;

pub use crate::compat::explain::*;
use crate::compile::Compiled;
use crate::counting::Number;
use crate::error::Error;
use crate::formats::direction_letter;

/// A compiled machine on one word.
pub struct Explainer<'a> {
    compiled: &'a Compiled,
    reader: &'a RunReader,
    system: ConsFree,
    word: &'a str,
}

/// What the system says that the machine does at one time.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Step {
    /// The steps taken before it.
    pub step: u64,
    /// The head's cell, if the template has positions.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cell: Option<usize>,
    /// The state.
    pub state: String,
    /// The symbol under each head.
    pub read: Vec<String>,
    /// What it does.
    pub action: Action,
}

/// What a machine does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Action {
    /// It stops.
    Stop,
    /// The system gives no single action.
    Stuck,
    /// It goes on.
    #[serde(untagged)]
    Go {
        /// The symbol written on each tape.
        write: Vec<String>,
        /// `L`, `R` or `S`, for each head.
        #[serde(rename = "move")]
        moves: Vec<char>,
        /// The next state.
        next: String,
    },
}

impl<'a> Explainer<'a> {
    /// It fails if the word [is not admitted](Compiled::admit).
    pub fn new(compiled: &'a Compiled, word: &'a str, limits: &Limits) -> Result<Self, Error> {
        let reader = compiled.construction.reader.as_ref();
        let reader = reader.ok_or_else(|| Diagnostic::error("Figure 3 has no statements"))?;
        compiled.admit(word, limits)?;
        let system = ConsFree::new(compiled.construction.system.clone())?;
        Ok(Self { compiled, reader, system, word })
    }

    /// The first and the last `kept` steps of the machine that the system simulates, and the verdict.
    pub fn steps(&self, kept: usize, limits: &Limits) -> Result<(Vec<Step>, Verdict), Error> {
        let run = self.reader.transcript(&self.system, self.word, kept, limits)?;
        let machine = self.compiled.lowered.simulated();
        Ok((run.moments.into_iter().map(|it| step(machine, it)).collect(), run.verdict))
    }

    /// The statements behind a topic, or `None` if the run does not have it.
    pub fn why(
        &mut self,
        topic: Topic,
        detail: Detail,
        limits: &Limits,
    ) -> Result<Option<Justification>, Error> {
        self.why_within(topic, detail, usize::MAX, limits)
    }

    /// The same. Of the template's statements, only those within `depth` premises of the answers
    /// are found, so the time follows the run and not its whole derivation.
    pub fn why_within(
        &mut self,
        topic: Topic,
        detail: Detail,
        depth: usize,
        limits: &Limits,
    ) -> Result<Option<Justification>, Error> {
        Ok(self.reader.justify(&mut self.system, self.word, topic, (detail, depth), limits)?)
    }

    /// How the counter represents the time of a justification: a line for each of its modules.
    pub fn representation(&self, reasons: &Justification) -> Vec<String> {
        let components: Vec<_> = reasons.time.iter().map(|it| it.show(&self.system)).collect();
        let number = Number {
            value: reasons.step,
            components: &components,
            length: self.word.chars().count(),
            modules: self.compiled.modules,
            roles: &self.compiled.construction.roles,
        };
        let counter = self.compiled.counter.as_ref().filter(|_| !components.is_empty());
        counter.map(|counter| counter.describe(number)).unwrap_or_default()
    }
}

fn step(machine: &Machine, Moment { step, cell, state, read, action, .. }: Moment) -> Step {
    let symbol = |symbol: TapeSymbol| machine.symbol_name(symbol).to_owned();
    let unclear = |terms: Vec<String>| format!("{{{}}}", terms.join(", "));
    let state = match state {
        Reading::One(state) => state.map_or("{}", |it| machine.state_name(it)).to_owned(),
        Reading::Other(terms) => unclear(terms),
    };
    let read = read.into_iter().map(|reading| match reading {
        Reading::One(read) => symbol(read),
        Reading::Other(terms) => unclear(terms),
    });
    let action = match action {
        Reading::One(Ok(action)) => {
            let (write, moves) =
                action.tapes.iter().map(|it| (symbol(it.0), direction_letter(it.1))).unzip();
            Action::Go { write, moves, next: machine.state_name(action.next).to_owned() }
        }
        Reading::One(Err(_)) => Action::Stop,
        Reading::Other(_) => Action::Stuck,
    };
    Step { step, cell, state, read: read.collect(), action }
}
