//! Why a compiled system says what it does of a run: a derivation, in the template's own terms.

use std::cmp::Ordering;

use super::folding::Folding;
use super::observer::{Given, Observer};
use super::questions::{Question, Questions, Side, Unknown};
use super::walk::Walk;
use crate::afs::{ConsFree, TermId};
use crate::derivation::prove::Prover;
use crate::derivation::read::{Reader, statements};
use crate::derivation::{Argument, Line, check_statements};
use crate::engine::{EngineError, Identity, Value, consult};
use crate::explain::pieces;
use crate::{GaveUp, Limits};

/// What to account for. Only the statements that it rests on are derived.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// The verdict.
    Verdict,
    /// What the machine does after this many steps.
    Step(u64),
    /// The symbol in a cell.
    Cell {
        /// After this many steps.
        step: u64,
        /// On this tape, counted from 0.
        tape: usize,
        /// Counted from the cell where the head started.
        position: isize,
    },
}

/// Which statements to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// The template's. Those of the counter and of helpers such as `ifelse` are folded away.
    Template,
    /// All of them.
    All,
}

/// Statements in which numbers are numbers. The checker has confirmed them in their full form.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Account {
    /// Each after its premises.
    pub lines: Vec<Line>,
    /// Those that answer the topic, by index. Under the zipper a cell takes several: one for each
    /// stack on the way to it, and its symbol last.
    pub answers: Vec<usize>,
    /// The components of the topic's time, as the counter represents it.
    pub time: Vec<Argument>,
    /// How often 0 was counted up to reach that time. The verdict has no time, and 0 here.
    pub step: u64,
}

/// An open term, and the values of its variables.
type Asked = (TermId, Vec<(TermId, Value)>);

impl Questions {
    /// Accounts for a topic, or gives `None` if the run does not have it.
    pub fn account(
        &self,
        system: &mut ConsFree,
        word: &str,
        topic: Topic,
        detail: Detail,
        limits: &Limits,
    ) -> Result<Option<Account>, EngineError> {
        let goal = system.decide_term(word)?;
        let step = match topic {
            Topic::Verdict => 0,
            Topic::Step(step) | Topic::Cell { step, .. } => step,
        };
        let folding = Folding::new(system.terms_mut(), self, detail);
        let asked = self.terms.values().flatten().copied().chain(folding.terms()).chain([goal]);
        let entries = pieces(system, &Vec::from_iter(asked));
        let (found, _) = consult(system, &entries, Identity::ByProbes, limits, |oracle| {
            let input =
                oracle.values().datum(system.terms().children(goal)[0]).expect("a word is data");
            let mut observer = Observer::new(oracle, self, limits, input);
            let Some((time, asked)) = locate(&mut observer, topic, goal)? else { return Ok(None) };

            let (mut prover, mut roots) =
                (Prover::new(oracle, folding.symbols(), limits), Vec::new());
            for (term, scope) in &asked {
                let mut wanted = prover.value(*term, scope)?;
                if topic == Topic::Verdict {
                    wanted = deciding(&prover, wanted);
                }
                roots.extend(prover.premises(*term, scope, wanted)?.into_iter().flatten());
            }
            let mut reader = Reader::default();
            let (unfolded, _) = statements(&prover, &roots, &mut reader);
            let time = reader.arguments(prover.oracle, &time);
            let (lines, answers) = folding.fold(&mut prover, &roots, input, limits)?;
            Ok((!answers.is_empty()).then_some((unfolded, Account { lines, answers, time, step })))
        })?;
        let Some((unfolded, account)) = found else { return Ok(None) };
        check_statements(system, &unfolded, limits)?;
        Ok(Some(account))
    }
}

/// The one among the normal forms of `decide(word)` that gives the verdict.
fn deciding(prover: &Prover, forms: Value) -> Value {
    let (system, forms) = (prover.oracle.system(), prover.oracle.data(forms));
    let form = forms.iter().find(|&&form| system.verdict(&[form]) == system.verdict(&forms));
    form.and_then(|&form| prover.oracle.values().datum(form)).unwrap_or(Value::EMPTY)
}

/// The topic's time, and the terms whose values answer it.
type Located = (Vec<Value>, Vec<Asked>);

fn locate(observer: &mut Observer, topic: Topic, goal: TermId) -> Result<Option<Located>, GaveUp> {
    let mut asked = Vec::new();
    let time = match topic {
        Topic::Verdict => return Ok(Some((Vec::new(), vec![(goal, Vec::new())]))),
        Topic::Step(step) => {
            let Some((walk, _)) = walk_to(observer, step, None)? else { return Ok(None) };
            ask(observer, &mut asked, Question::Step, &walk.here())?;
            walk.time
        }
        Topic::Cell { step, tape: 0, position } if observer.questions.is_by_position() => {
            let (Ok(step), Ok(cell)) = (usize::try_from(step), usize::try_from(position)) else {
                return Ok(None);
            };
            if observer.count(step.max(cell).saturating_add(1))? <= step.max(cell) {
                return Ok(None);
            }
            let (time, position) = (observer.number(step), observer.number(cell));
            let given = [(Unknown::Time, &time[..]), (Unknown::Position, &position)];
            ask(observer, &mut asked, Question::SymbolAt, &given)?;
            time
        }
        Topic::Cell { step, tape, position }
            if observer.questions.terms.contains_key(&Question::Read(tape)) =>
        {
            let Some((walk, head)) = walk_to(observer, step, Some(tape))? else { return Ok(None) };
            beside(observer, &mut asked, &walk, tape, position.saturating_sub(head))?;
            walk.time
        }
        Topic::Cell { .. } => return Ok(None),
    };
    Ok(Some((time, asked)))
}

/// The run after so many steps, and how far the head of a tape has moved by then.
fn walk_to(
    observer: &mut Observer,
    steps: u64,
    tape: Option<usize>,
) -> Result<Option<(Walk, isize)>, GaveUp> {
    let (mut walk, mut head) = (Walk::start(observer)?, 0);
    while walk.steps < steps {
        if let Some(tape) = tape {
            head += observer.shift(tape, &walk.here())?;
        }
        if !walk.step(observer)? {
            return Ok(None);
        }
    }
    Ok(Some((walk, head)))
}

/// Asks for the symbol at some distance from a head, by popping the stack on that side.
fn beside(
    observer: &mut Observer,
    asked: &mut Vec<Asked>,
    walk: &Walk,
    tape: usize,
    offset: isize,
) -> Result<(), GaveUp> {
    let side = match offset.cmp(&0) {
        Ordering::Less => Side::Left,
        Ordering::Equal => {
            return ask(observer, asked, Question::Read(tape), &walk.here()).map(drop);
        }
        Ordering::Greater => Side::Right,
    };
    let mut stack = ask(observer, asked, Question::Stack(tape, side), &walk.here())?;
    let mut above = offset.unsigned_abs() - 1;
    while above > 0 && !observer.holds(Question::IsZero, &stack)? {
        stack = ask(observer, asked, Question::Rest(tape, side), &[(Unknown::Time, &stack)])?;
        above -= 1;
    }
    if (tape, side) == (0, Side::Right) && observer.holds(Question::IsZero, &stack)? {
        let unread = ask(observer, asked, Question::Unread, &walk.here())?[0];
        let suffixes = std::iter::successors(Some(unread), |&suffix| observer.tail(suffix));
        let suffix = suffixes.take(above + 1).last().unwrap_or(unread);
        return ask(observer, asked, Question::Letter, &[(Unknown::Suffix, &[suffix])]).map(drop);
    }
    ask(observer, asked, Question::Top(tape), &[(Unknown::Time, &stack)]).map(drop)
}

/// Asks a question, and notes that its answer is to be derived.
fn ask(
    observer: &mut Observer,
    asked: &mut Vec<Asked>,
    question: Question,
    given: &Given,
) -> Result<Vec<Value>, GaveUp> {
    let terms = observer.oracle.terms();
    let environment = observer.environment(given).into_iter();
    let scope: Vec<_> =
        environment.filter_map(|(x, value)| Some((terms.existing_variable(x)?, value))).collect();
    asked.extend(observer.questions.terms[&question].iter().map(|&term| (term, scope.clone())));
    observer.ask(question, given)
}
