//! Several rules for one case, which make a machine nondeterministic.

use consfree_runtime::machine::{Action, Machine, State, TapeSymbol};
use consfree_runtime::{Diagnostic, Setting, Span};
use itertools::Itertools;

use super::reading::{Reading, quoted};

/// The most rules for one case. A machine compares each new one with those that it has.
const MAX_CHOICES: usize = 256;

/// A case that has a choice, with the places of its first two rules.
pub(super) struct Fork {
    state: State,
    read: Vec<TapeSymbol>,
    first: Span,
    second: Span,
}

impl Reading<'_> {
    /// Gives the machine all its rules for one case, each with its place. Equal ones are one.
    pub fn add_rules(
        &mut self,
        machine: &mut Machine,
        state: State,
        read: &[TapeSymbol],
        rules: impl IntoIterator<Item = (Action, Span)>,
    ) -> Result<(), Diagnostic> {
        let rules = rules.into_iter().unique_by(|(action, _)| (action.tapes.clone(), action.next));
        let rules: Vec<_> = rules.collect();
        if let Some(&(_, span)) = rules.get(MAX_CHOICES) {
            let title = case_has(machine, state, &format!("more than {MAX_CHOICES} rules"), read);
            return Err(self.error(title, span).with_hint("spread the choice over several steps"));
        }
        if let [(_, first), (_, second), ..] = rules[..]
            && self.first_fork.as_ref().is_none_or(|fork| second < fork.second)
        {
            self.first_fork = Some(Fork { state, read: read.to_vec(), first, second });
        }
        for (action, _) in rules {
            machine.add_choice(state, read, action);
        }
        Ok(())
    }

    /// Warns that the rule at `loser` gives way to that at `winner`, though they could be choices.
    pub fn warn_of_lost_choice(&mut self, loser: Span, winner: Span, warning: Diagnostic) {
        let warning = warning.with_remedy("{} makes them choices", [Setting::Nondeterministic]);
        self.warn_of_overridden(loser, winner, warning);
    }

    /// Points at the first choice in the file, since a slip can make one.
    pub fn note_first_choice(&mut self, machine: &Machine) {
        let Some(Fork { state, read, first, second }) = self.first_fork.take() else { return };
        let case = case_has(machine, state, "a choice", &read);
        let label = match self.line(first) {
            line if line == self.line(second) => "a second rule".to_owned(),
            line => format!("a second rule, beside that on line {line}"),
        };
        let note = Diagnostic::note(format!("the machine is nondeterministic: {case}"))
            .at(self.source, second)
            .with_label(label)
            .with_hint("a word is accepted if some branch accepts");
        self.remark(note);
    }
}

fn case_has(machine: &Machine, state: State, what: &str, read: &[TapeSymbol]) -> String {
    let read = read.iter().map(|&symbol| machine.symbol_name(symbol)).join(",");
    format!("state {} has {what} for reading {}", quoted(machine.state_name(state)), quoted(&read))
}
