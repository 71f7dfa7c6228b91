//! Lowering: from a machine as its author wrote it to the model of Section 2.1.
//!
//! Each pass removes one liberty, keeps every verdict, and states how many steps it can add.
//! Passes use stay moves freely, because removing those costs nothing.

mod fold;
mod generate;
mod halting;
mod one_way;
mod output;
mod reach;
mod slowdown;
mod start;
mod stay;
mod tapes;

use std::fmt;

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Acceptance, Machine, Move, PaperMachine, TapeKind};

pub use generate::MAX_TRANSITIONS;
pub use slowdown::Slowdown;

/// A step of lowering.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pass {
    /// Several tapes are laid side by side on one.
    Tapes,
    /// The machine compares its final tape with the accepted text.
    Output,
    /// The first cell of a one-way tape is marked, so that the head stops there.
    OneWay,
    /// A first move takes the head from cell 0 to the word.
    StartMove,
    /// A two-way tape is folded in two.
    Fold,
    /// Each stay move is merged with the rule that follows it.
    StayMoves,
    /// Where no rule applied, one now leads to the accepting or the rejecting state.
    MissingRules,
}

impl fmt::Display for Pass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Pass::Tapes => "several tapes",
            Pass::Output => "output check",
            Pass::OneWay => "one-way tape",
            Pass::StartMove => "start move",
            Pass::Fold => "folded tape",
            Pass::StayMoves => "stay moves",
            Pass::MissingRules => "missing rules",
        })
    }
}

/// A machine in the paper's model, and how it came about.
#[derive(Clone, Debug)]
pub struct Lowered {
    machine: PaperMachine,
    passes: Vec<Pass>,
    slowdown: Slowdown,
}

impl Lowered {
    /// The machine. It accepts, rejects, falls off and runs for ever where the original does.
    pub fn machine(&self) -> &PaperMachine {
        &self.machine
    }

    /// The passes that were needed, in order.
    pub fn passes(&self) -> &[Pass] {
        &self.passes
    }

    /// A bound on its steps, in terms of the original's.
    pub fn slowdown(&self) -> Slowdown {
        self.slowdown
    }
}

/// Lowers a machine. It is an error if the result would exceed [`MAX_TRANSITIONS`].
pub fn lower(original: &Machine) -> Result<Lowered, Diagnostic> {
    let mut lowering =
        Lowering { original, latest: None, passes: vec![], slowdown: Slowdown::NONE };
    let checks_output = matches!(original.acceptance(), Acceptance::Output(_));

    if original.tapes() > 1 {
        lowering.apply(Pass::Tapes, |machine| tapes::join(machine, checks_output))?;
    } else if original.tape_kind() == TapeKind::TwoWay && reach::stays_near_the_word(original) {
        lowering.apply(Pass::StartMove, start::add_move)?;
    }
    if let Acceptance::Output(text) = original.acceptance() {
        lowering.apply(Pass::Output, |machine| output::check(machine, text))?;
    }
    if lowering.machine().tape_kind() == TapeKind::OneWay {
        lowering.apply(Pass::OneWay, one_way::mark_edge)?;
        lowering.apply(Pass::StartMove, start::add_move)?;
    } else if lowering.machine().tape_kind() == TapeKind::TwoWay {
        lowering.apply(Pass::Fold, fold::fold)?;
    }
    if lowering.machine().rules().any(|(_, _, action)| action.tapes[0].1 == Move::Stay) {
        lowering.apply(Pass::StayMoves, stay::remove)?;
    }

    let (machine, last) = halting::complete(lowering.machine())?;
    if last != Slowdown::NONE {
        lowering.passes.push(Pass::MissingRules);
    }
    Ok(Lowered { machine, passes: lowering.passes, slowdown: lowering.slowdown.then(last) })
}

/// What a pass gives: the new machine, and a bound on its steps in terms of the old one's.
type Passed = Result<(Machine, Slowdown), Diagnostic>;

struct Lowering<'a> {
    original: &'a Machine,
    latest: Option<Machine>,
    passes: Vec<Pass>,
    slowdown: Slowdown,
}

impl Lowering<'_> {
    fn machine(&self) -> &Machine {
        self.latest.as_ref().unwrap_or(self.original)
    }

    fn apply(
        &mut self,
        pass: Pass,
        run: impl FnOnce(&Machine) -> Passed,
    ) -> Result<(), Diagnostic> {
        let (machine, slowdown) = run(self.machine())?;
        self.latest = Some(machine);
        self.passes.push(pass);
        self.slowdown = self.slowdown.then(slowdown);
        Ok(())
    }
}
