//! What is measured: a problem of some size, given to an evaluator.

use std::fmt;

use consfree::templates::Template;
use consfree::{Compiled, Options, Target, examples, formats, level};
use consfree_runtime::afs::{ConsFree, System};
use consfree_runtime::format::{self, Format};
use consfree_runtime::machine::Outcome;
use consfree_runtime::{Limits, Source, engine};
use fastrand::Rng;

use crate::disguise::Disguise;
use crate::measure::{Failure, timed};
use crate::{floor, formula, peers};

#[derive(Clone, Copy)]
pub enum Problem {
    /// The palindrome machine through Figure 2, on this counter.
    Figure2(&'static str),
    /// The palindrome machine through the head template, at this level.
    Head(u32),
    /// The paper's `sat`, on a formula with four times as many 3-clauses as variables.
    Sat,
    /// A system that walks its input once.
    Walk,
}

#[derive(Clone, Copy)]
pub struct Work {
    pub problem: Problem,
    /// The letters of the word, or the variables of the formula.
    pub size: usize,
}

#[derive(Clone, Copy)]
pub enum Evaluator {
    Tabled,
    /// The tabled engine, with every name changed and the rules shuffled.
    Disguised,
    Peer(Format),
    Floor,
}

impl Work {
    /// How many units of work there are, and what one is called, where that is known in advance.
    pub fn units(self) -> Option<(f64, &'static str)> {
        match self.problem {
            Problem::Figure2(counter) => Some(((side(counter, self.size) as f64).powi(2), "cell")),
            Problem::Walk => Some((self.size as f64, "letter")),
            Problem::Head(_) | Problem::Sat => None,
        }
    }

    /// Does the work, checks the verdict, and returns the CPU seconds of the evaluation.
    pub fn run(self, evaluator: Evaluator) -> Result<f64, Failure> {
        let word = self.word();
        let (accepts, seconds) = match (evaluator, self.problem) {
            (Evaluator::Tabled, _) => decide(self.system(), &word, false)?,
            (Evaluator::Disguised, _) => decide(self.system(), &word, true)?,
            (Evaluator::Peer(peer), _) => {
                let answers = peers::ask(peer, &self.system(), std::slice::from_ref(&word));
                let (result, seconds) = answers.map_err(Failure::Stopped)?.remove(0);
                (result.parse().ok(), seconds)
            }
            (Evaluator::Floor, Problem::Figure2(counter)) => {
                let (compiled, side) = (self.compile(), side(counter, self.size));
                timed(|| floor::accepts(compiled.lowered.machine(), &word, side))
            }
            (Evaluator::Floor, _) => unreachable!("only Figure 2 has a grid"),
        };
        if accepts == Some(self.should_accept(&word)) { Ok(seconds) } else { Err(Failure::Wrong) }
    }

    fn word(self) -> String {
        let mut rng = Rng::with_seed(1);
        let mut bits = |count| (0..count).map(|_| rng.digit(2)).collect::<String>();
        match self.problem {
            // A palindrome keeps the machine running longest.
            Problem::Figure2(_) | Problem::Head(_) => {
                let half = bits(self.size / 2);
                format!("{half}{}{}", bits(self.size % 2), half.chars().rev().collect::<String>())
            }
            Problem::Sat => formula::random(&mut rng, self.size, 4 * self.size, 3),
            Problem::Walk => bits(self.size),
        }
    }

    fn should_accept(self, word: &str) -> bool {
        match self.problem {
            Problem::Figure2(_) | Problem::Head(_) => {
                palindrome().machine.simulate(word, u64::MAX).unwrap().outcome == Outcome::Accept
            }
            Problem::Sat => formula::can_be(true, word),
            Problem::Walk => word.matches('1').count().is_multiple_of(2),
        }
    }

    fn system(self) -> System {
        let read = |text| format::read(&Source::new("system.afs", text), None).unwrap().system;
        match self.problem {
            Problem::Figure2(_) | Problem::Head(_) => self.compile().construction.system,
            Problem::Sat => read(examples::find("sat").unwrap().text),
            Problem::Walk => read(include_str!("../engines/walk.afs")),
        }
    }

    fn compile(self) -> Compiled {
        let mut options = Options::default();
        (options.template, options.target) = match self.problem {
            Problem::Figure2(counter) => {
                (Template::Figure2, Target::Counter(counter.parse().unwrap()))
            }
            Problem::Head(level) => (Template::Head, Target::Level(level)),
            Problem::Sat | Problem::Walk => unreachable!("these are not machines"),
        };
        consfree::compile(&palindrome().machine, &options, &Limits::default()).unwrap()
    }
}

fn palindrome() -> formats::MachineFile {
    let example = examples::find("palindrome").unwrap();
    formats::read_machine(&Source::new(example.file, example.text), &Default::default()).unwrap()
}

/// P(n), the side of Figure 2's grid.
fn side(counter: &str, letters: usize) -> usize {
    let side = level::capacity(&counter.parse().unwrap(), letters).to_u64();
    side.try_into().expect("it is no tower")
}

/// Whether the tabled engine accepts the word, if it has a verdict, and the seconds that took.
fn decide(system: System, word: &str, disguised: bool) -> Result<(Option<bool>, f64), Failure> {
    let mut system = ConsFree::new(system).unwrap();
    let mut goal = system.decide_term(word).unwrap();
    let mut verdicts = ["true", "false"].map(|name| {
        let symbol = system.terms().symbol_named(name).unwrap();
        system.terms_mut().fun(symbol, &[]).unwrap()
    });
    if disguised {
        let mut disguise = Disguise::new(&system, 1);
        goal = disguise.translate(&system, goal);
        verdicts = verdicts.map(|verdict| disguise.translate(&system, verdict));
        system = disguise.system;
    }
    let (found, seconds) = timed(|| engine::normal_forms(&mut system, goal, &Limits::default()));
    let found = found.map_err(|error| Failure::Stopped(error.to_string()))?.normal_forms;
    let reached = verdicts.iter().position(|verdict| found.contains(verdict));
    Ok((reached.map(|index| index == 0), seconds))
}

impl fmt::Display for Work {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (size, plural) = (self.size, if self.size == 1 { "" } else { "s" });
        match self.problem {
            Problem::Figure2(counter) => write!(f, "Figure 2, `{counter}`, {size} letter{plural}"),
            Problem::Head(level) => write!(f, "Head, level {level}, {size} letter{plural}"),
            Problem::Sat => write!(f, "`sat`, {size} variable{plural}"),
            Problem::Walk => write!(f, "One walk, {size} letter{plural}"),
        }
    }
}

impl fmt::Display for Evaluator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Evaluator::Tabled => "consfree",
            Evaluator::Disguised => "consfree, renamed and shuffled",
            Evaluator::Peer(Format::Maude) => "Maude",
            Evaluator::Peer(_) => "SWI-Prolog",
            Evaluator::Floor => "plain loop (the floor)",
        })
    }
}
