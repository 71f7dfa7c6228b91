//! What is measured: a problem of some size, given to an evaluator.

use std::fmt;

use consfree::examples;
use consfree_runtime::afs::{ConsFree, System, Verdict};
use consfree_runtime::machine::Outcome;
use consfree_runtime::system_formats::{self, Format};
use consfree_runtime::{Limits, Source, engine};
use fastrand::Rng;

use crate::disguise::Disguise;
use crate::measure::{self, Failure, Measurement, measured};
use crate::setup::Setup;
use crate::{floor, formula, peers};

#[derive(Clone, Copy, PartialEq)]
pub enum Problem {
    /// A compiled machine.
    Machine(Setup),
    /// The paper's `sat`, on a formula with four times as many 3-clauses as variables.
    Sat,
}

#[derive(Clone, Copy)]
pub struct Work {
    pub problem: Problem,
    /// The letters of the word, or the variables of the formula.
    pub size: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Evaluator {
    Tabled,
    /// The tabled engine, with the rules and each symbol's arguments in another order.
    Shuffled,
    Peer(Format),
    Floor,
    /// Direct simulation of the machine.
    Simulator,
}

impl Work {
    /// How many units of work there are, and what one is called, where that is known in advance.
    pub fn units(self) -> Option<(f64, &'static str)> {
        match self.problem {
            Problem::Machine(setup) => setup.units(self.size),
            Problem::Sat => None,
        }
    }

    /// Does the work, checks the verdict, and returns what the evaluation took.
    pub fn run(self, evaluator: Evaluator) -> Result<Measurement, Failure> {
        let word = self.word();
        let (accepts, taken) = match (evaluator, self.problem) {
            (Evaluator::Tabled, _) => decide(&ConsFree::new(self.system()).unwrap(), &word)?,
            (Evaluator::Shuffled, _) => {
                decide(&Disguise::new(&self.system(), 1, |name, _| name.into()).system, &word)?
            }
            (Evaluator::Peer(peer), _) => {
                let answers = peers::ask(peer, &self.system(), std::slice::from_ref(&word));
                let (result, seconds) = answers.map_err(Failure::Stopped)?.remove(0);
                (result.parse().ok(), measure::of_peer(seconds))
            }
            (Evaluator::Floor, Problem::Machine(setup)) if setup.template == "zipper" => {
                let (machine, steps) = (setup.read().machine, setup.simulate(&word).steps);
                measured(|| floor::zipper(&machine, &word, steps.try_into().unwrap()))
            }
            (Evaluator::Floor, Problem::Machine(setup)) => {
                let (compiled, side) = (setup.compile(), setup.side(self.size));
                measured(|| floor::grid(compiled.lowered.paper_machine().unwrap(), &word, side))
            }
            (Evaluator::Simulator, Problem::Machine(setup)) => {
                measured(|| Some(setup.simulate(&word).outcome == Outcome::Accept))
            }
            (Evaluator::Floor | Evaluator::Simulator, _) => unreachable!("these need a machine"),
        };
        if accepts == Some(self.should_accept(&word)) { Ok(taken) } else { Err(Failure::Wrong) }
    }

    fn word(self) -> String {
        let mut rng = Rng::with_seed(1);
        match self.problem {
            Problem::Machine(setup) => setup.word(self.size),
            Problem::Sat => formula::random(&mut rng, self.size, 4 * self.size, 3),
        }
    }

    fn should_accept(self, word: &str) -> bool {
        match self.problem {
            Problem::Machine(setup) => setup.simulate(word).outcome == Outcome::Accept,
            Problem::Sat => formula::can_be(true, word),
        }
    }

    fn system(self) -> System {
        let read =
            |text| system_formats::read(&Source::new("system.afs", text), None).unwrap().system;
        match self.problem {
            Problem::Machine(setup) => setup.compile().construction.system,
            Problem::Sat => read(examples::find("sat").unwrap().text),
        }
    }
}

/// Whether the tabled engine accepts the word, if it has a verdict, and what that took.
fn decide(system: &ConsFree, word: &str) -> Result<(Option<bool>, Measurement), Failure> {
    let (verdict, taken) = measured(|| engine::decide(system, word, &Limits::default()));
    let verdict = verdict.map_err(|error| Failure::Stopped(error.to_string()))?;
    let is_given = matches!(verdict, Verdict::Accept | Verdict::Reject);
    Ok((is_given.then_some(verdict == Verdict::Accept), taken))
}

impl fmt::Display for Work {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (size, plural) = (self.size, if self.size == 1 { "" } else { "s" });
        match self.problem {
            Problem::Machine(setup) => write!(f, "{setup}, {size} letter{plural}"),
            Problem::Sat => write!(f, "`sat`, {size} variable{plural}"),
        }
    }
}

impl fmt::Display for Evaluator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Evaluator::Tabled => "consfree",
            Evaluator::Shuffled => "consfree, shuffled",
            Evaluator::Peer(Format::Maude) => "Maude",
            Evaluator::Peer(_) => "SWI-Prolog",
            Evaluator::Floor => "the floor",
            Evaluator::Simulator => "direct simulation",
        })
    }
}
