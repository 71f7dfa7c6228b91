//! Lowering: from a machine as its author wrote it to the model of Section 2.1.
//!
//! Each pass removes one liberty, keeps every verdict, and states how many steps it can add.
//! Passes use stay moves freely, because removing those costs nothing.
//!
//! A pass runs only if it is needed. After T steps on n letters, it takes at most:
//!
//! | Pass | Steps |
//! |---|---|
//! | Choices, at most b in a case | 26·b^(2T), on two more tapes |
//! | k tapes | (k²+k)T² + (2k+2)Tn + (2k²+11k+4)T + 4n + 4k + 8 |
//! | Acceptance by output | 3T + n + 6 |
//! | One-way tape; stay moves | T |
//! | The start move, or else folding; missing rules | T + 1 |
//!
//! So a `paper` machine with no stay move, whose states have every rule or none, is compiled step
//! for step. The machine's own states and symbols keep their names, and new ones are named like
//! `carry_left` or `1_head`.
//!
//! All passes but the first three are defined again, and proved, in `Consfree/Lowering.lean`. A
//! change to what one of them builds must be made there too.

mod cell;
mod choices;
mod decode;
mod fold;
mod generate;
mod halting;
mod names;
mod one_way;
mod output;
pub(crate) mod reach;
mod slowdown;
mod start;
mod stay;
mod tapes;

use std::sync::OnceLock;

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Acceptance, Machine, Move, PaperMachine, TapeKind};

pub(crate) use decode::{Decoder, Meaning, Origin};
pub use generate::MAX_TRANSITIONS;
pub(crate) use generate::is_accepting;
pub use slowdown::Slowdown;

/// A step of lowering.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[non_exhaustive]
pub enum Pass {
    /// Several tapes are laid side by side on one.
    #[strum(to_string = "several tapes")]
    Tapes,
    /// The machine compares its final tape with the accepted text.
    #[strum(to_string = "output check")]
    Output,
    /// The first cell of a one-way tape is marked, so that the head stops there.
    #[strum(to_string = "one-way tape")]
    OneWay,
    /// A first move takes the head from cell 0 to the word.
    #[strum(to_string = "start move")]
    StartMove,
    /// A two-way tape is folded in two.
    #[strum(to_string = "folded tape")]
    Fold,
    /// Each stay move is merged with the rule that follows it.
    #[strum(to_string = "stay moves")]
    StayMoves,
    /// Where no rule applied, one now leads to the accepting or the rejecting state.
    #[strum(to_string = "missing rules")]
    MissingRules,
    /// A deterministic machine walks the tree of a nondeterministic one's choices. It comes first.
    #[strum(to_string = "tree of choices")]
    Choices,
}

impl Pass {
    /// Whether Lean has a proof of it, and of the steps that it adds.
    pub fn is_proved(self) -> bool {
        !matches!(self, Pass::Choices | Pass::Tapes | Pass::Output)
    }
}

/// The machine that a system simulates, and how it came about.
#[derive(Clone, Debug)]
pub struct Lowered {
    original: Machine,
    /// If that is nondeterministic, the machine that walks its choices.
    walker: Option<Machine>,
    /// Whether the system simulates `machine`. If not, that is made only if it is asked for.
    is_in_paper_model: bool,
    machine: OnceLock<Result<PaperMachine, Diagnostic>>,
    passes: Vec<Pass>,
    decoders: Vec<Decoder>,
    slowdown: Slowdown,
}

impl Lowered {
    /// For a template that takes any deterministic machine.
    pub(crate) fn deterministic(original: &Machine) -> Result<Self, Diagnostic> {
        let mut lowered = Self {
            original: original.clone(),
            walker: None,
            is_in_paper_model: false,
            machine: OnceLock::new(),
            passes: vec![],
            decoders: vec![],
            slowdown: Slowdown::NONE,
        };
        if !original.is_deterministic() {
            lowered.walker = Some(lowered.after(Pass::Choices, choices::walk(original)?));
        }
        Ok(lowered)
    }

    /// The machine in the paper's model. It accepts, rejects, falls off and runs for ever where the
    /// original does.
    ///
    /// It fails only if the template took the machine as written, and it is too large to [`lower`].
    pub fn paper_machine(&self) -> Result<&PaperMachine, Diagnostic> {
        let machine = self.machine.get_or_init(|| lower(&self.original)?.paper_machine().cloned());
        machine.as_ref().map_err(Diagnostic::clone)
    }

    /// The same machine, if it is the one that the system simulates.
    pub(crate) fn simulated_paper_machine(&self) -> Option<&PaperMachine> {
        self.machine.get()?.as_ref().ok().filter(|_| self.is_in_paper_model)
    }

    /// The machine that the system simulates step for step: under the zipper, the original if that
    /// is deterministic.
    pub fn simulated(&self) -> &Machine {
        let in_paper_model = self.simulated_paper_machine().map(PaperMachine::machine);
        in_paper_model.or(self.walker.as_ref()).unwrap_or(&self.original)
    }

    /// The machine as its author wrote it.
    pub fn original(&self) -> &Machine {
        &self.original
    }

    /// Whether the system simulates the original.
    pub fn is_as_written(&self) -> bool {
        self.walker.is_none() && !self.is_in_paper_model
    }

    /// The passes that were needed, in order.
    pub fn passes(&self) -> &[Pass] {
        &self.passes
    }

    /// Whether Lean has a proof of each pass, and of the steps that it adds.
    pub(crate) fn is_proved(&self) -> bool {
        self.passes.iter().all(|pass| pass.is_proved())
    }

    /// The way back from each pass. The last is always [`Pass::MissingRules`], even if none was.
    pub(crate) fn decoders(&self) -> Vec<(Pass, &Decoder)> {
        self.passes.iter().copied().chain([Pass::MissingRules]).zip(&self.decoders).collect()
    }

    /// A bound on its steps, in terms of the original's.
    pub fn slowdown(&self) -> Slowdown {
        self.slowdown
    }

    /// Records a pass, and gives the machine that it made.
    fn after(&mut self, pass: Pass, Passed { machine, decoder, slowdown }: Passed) -> Machine {
        let is_needed = pass != Pass::MissingRules || slowdown != Slowdown::NONE;
        self.passes.extend(is_needed.then_some(pass));
        self.decoders.push(decoder);
        self.slowdown = self.slowdown.then(slowdown);
        machine
    }
}

/// What a pass gives.
struct Passed {
    machine: Machine,
    decoder: Decoder,
    /// A bound on the new machine's steps, in terms of the old one's.
    slowdown: Slowdown,
}

/// Lowers a machine. It is an error if the result would exceed [`MAX_TRANSITIONS`].
pub fn lower(original: &Machine) -> Result<Lowered, Diagnostic> {
    let mut lowered = Lowered::deterministic(original)?;
    let mut machine = lowered.simulated().clone();
    if machine.tapes() > 1 {
        let checks_output = matches!(original.acceptance(), Acceptance::Output(_));
        machine = lowered.after(Pass::Tapes, tapes::join(&machine, checks_output)?);
    } else if machine.tape_kind() == TapeKind::TwoWay && reach::stays_near_the_word(&machine) {
        machine = lowered.after(Pass::StartMove, start::add_move(&machine)?);
    }
    if let Acceptance::Output(text) = original.acceptance() {
        machine = lowered.after(Pass::Output, output::check(&machine, text)?);
    }
    if machine.tape_kind() == TapeKind::OneWay {
        machine = lowered.after(Pass::OneWay, one_way::mark_edge(&machine)?);
        machine = lowered.after(Pass::StartMove, start::add_move(&machine)?);
    } else if machine.tape_kind() == TapeKind::TwoWay {
        machine = lowered.after(Pass::Fold, fold::fold(&machine)?);
    }
    if machine.rules().any(|(_, _, action)| action.tapes[0].1 == Move::Stay) {
        machine = lowered.after(Pass::StayMoves, stay::remove(&machine)?);
    }
    let (passed, [reject, accept]) = halting::complete(&machine)?;
    let machine = PaperMachine::new(lowered.after(Pass::MissingRules, passed), accept, reject)?;
    Ok(Lowered { is_in_paper_model: true, machine: Ok(machine).into(), ..lowered })
}
