//! Finding every term that lazy evaluation needs. The engine supplies all values.
//!
//! A *question* is a subterm of a rule, the offers for its inputs, and what is needed of it. Its
//! answer is what that needs of the inputs in turn. Whoever bound an input then asks the term that it
//! stands for. So a call is looked at once for all its callers, and yet each caller's arguments are
//! needed only if that caller needs them.
//!
//! Answers start empty and only grow, and a question is visited again when an answer that it has
//! read grows. Questions and answers are finite, so this ends.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::calls::{Binding, Calls, Path};
use super::needs::{Habit, Need, NeedId, Needs, Offer, OfferId, Side};
use crate::afs::{Term, TermId};
use crate::derivation::prove::look_up;
use crate::engine::{Oracle, Value};
use crate::support::{Set, deep};
use crate::{GaveUp, Limits};

/// About the memory that a question takes, and that each reader or part of its answer adds.
const BYTES_PER_QUESTION: usize = 300;
const BYTES_PER_PART: usize = 24;

/// Which needs are followed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Focus {
    Everything,
    /// Only those that are not met, and for want of which there is no normal form.
    Failure,
}

/// The offer for each input. A later entry hides an earlier one.
type Offers = [(TermId, OfferId)];

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Question {
    pub(super) term: TermId,
    offers: SmallVec<[(TermId, OfferId); 3]>,
    need: NeedId,
}

/// Of what something is needed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Target {
    Input(TermId),
    /// The argument in this [`Need::Result`], which is a part of the question's need.
    Argument(NeedId),
}

type Answer = BTreeSet<(Target, NeedId)>;

/// A question that asks another, and the rule in whose right side it does so, if that is the way.
pub(super) type Asker = (usize, Option<usize>);

pub(super) struct Entry {
    answer: Answer,
    /// The first to ask it. The goal has none.
    pub(super) asker: Option<Asker>,
    pub(super) readers: Set<usize>,
}

pub(super) struct Walk<'a, 'o> {
    pub(super) calls: Calls<'a, 'o>,
    needs: Needs,
    pub(super) questions: IndexMap<Question, Entry, FxBuildHasher>,
    /// The newest is visited first, so that a question waits for those that it has raised.
    pending: BTreeSet<usize>,
    /// The first call for which no rule matches or waits. The walk ends there.
    pub(super) stuck: Option<usize>,
}

impl<'a, 'o> Walk<'a, 'o> {
    /// Walks from a goal, in which a variable may stand for the word.
    pub(super) fn from(
        oracle: &'a mut Oracle<'o>,
        goal: TermId,
        word: Option<(TermId, Value)>,
        focus: Focus,
        limits: &Limits,
    ) -> Result<Self, GaveUp> {
        let calls = Calls::new(oracle, word, focus, limits.meter());
        let (needs, questions, pending) = Default::default();
        let mut walk = Self { calls, needs, questions, pending, stuck: None };
        let value = walk.calls.value(goal, &[])?;
        if walk.calls.oracle.is_exact_so_far() {
            walk.ask_goal(goal, value, &mut Path::new(), focus)?;
        }
        while let Some(index) = walk.pending.pop_last().filter(|_| walk.stuck.is_none()) {
            let answer = walk.visit(index, focus)?;
            let entry = &mut walk.questions[index];
            let before = entry.answer.len();
            entry.answer.extend(answer);
            if entry.answer.len() > before {
                walk.pending.extend(&entry.readers);
            }
            walk.calls.meter.hold((entry.answer.len() - before) * BYTES_PER_PART)?;
        }
        Ok(walk)
    }

    /// A data normal form needs the root of every component. The one at `path` has this value.
    fn ask_goal(
        &mut self,
        goal: TermId,
        value: Value,
        path: &mut Path,
        focus: Focus,
    ) -> Result<(), GaveUp> {
        if focus == Focus::Failure && self.has_normal_form(value) {
            return Ok(());
        }
        if focus == Focus::Everything || value == Value::EMPTY {
            let root = self.needs.id(Need::Root);
            let need = self.needs.inside(path, root);
            self.ask(None, goal, &[], need)?;
        }
        for (side, part) in self.calls.sides(value) {
            path.push(side);
            deep(|| self.ask_goal(goal, part, path, focus))?;
            path.pop();
        }
        Ok(())
    }

    fn has_normal_form(&self, set: Value) -> bool {
        let values = self.calls.oracle.values();
        values.elements(set).into_iter().any(|element| {
            values.is_datum(element)
                || values.children(element).all(|part| deep(|| self.has_normal_form(part)))
        })
    }

    /// The values of a question's inputs.
    pub(super) fn scope(&self, question: &Question) -> Vec<(TermId, Value)> {
        question.offers.iter().map(|&(input, it)| (input, self.needs.offered(it).value)).collect()
    }

    /// The answer so far.
    fn ask(
        &mut self,
        asker: Option<Asker>,
        term: TermId,
        offers: &Offers,
        need: NeedId,
    ) -> Result<Answer, GaveUp> {
        if self.calls.datum(term).is_some() {
            return Ok(Answer::new());
        }
        if let Some(offer) = look_up(offers, term) {
            let habits = &self.needs.offered(offer).habits;
            let habits = habits[habits.partition_point(|it| it.asked < need)..].iter();
            let habits = habits.take_while(|it| it.asked == need);
            let of_arguments = habits.map(|it| (Target::Argument(it.argument), it.needs));
            return Ok(of_arguments.chain([(Target::Input(term), need)]).collect());
        }
        let inputs = self.calls.oracle.inputs(term).iter();
        let offers = inputs.filter_map(|&input| Some((input, look_up(offers, input)?))).collect();
        let place = self.questions.entry(Question { term, offers, need });
        let (index, mut bytes) = (place.index(), 0);
        let entry = place.or_insert_with(|| {
            self.pending.insert(index);
            bytes += BYTES_PER_QUESTION;
            Entry { answer: Answer::new(), asker, readers: Set::default() }
        });
        if asker.is_some_and(|(reader, _)| entry.readers.insert(reader)) {
            bytes += BYTES_PER_PART;
        }
        self.calls.meter.hold(bytes)?;
        Ok(entry.answer.clone())
    }

    /// Answers a question from the answers so far.
    fn visit(&mut self, index: usize, focus: Focus) -> Result<Answer, GaveUp> {
        let question = self.questions.get_index(index).expect("it was asked").0.clone();
        let (scope, asker) = (self.scope(&question), Some((index, None)));
        let (&Question { term, ref offers, need }, terms) = (&question, self.calls.oracle.terms());
        if let Need::Component((pair, _), _) = self.needs.get(need) {
            let value = self.calls.value(term, &scope)?;
            if !self.calls.oracle.values().elements(value).contains(&pair) {
                return Ok(Answer::new());
            }
        }
        let mut answer = Answer::new();
        match (terms.get(term), self.needs.get(need)) {
            (Term::Pair(..), Need::Component((_, side), rest)) => {
                answer = self.ask(asker, terms.children(term)[side], offers, rest)?;
            }
            (Term::Abstraction(variable, body), Need::Result(argument, rest)) => {
                let bound = terms.existing_variable(variable);
                let offers = [offers, bound.map(|it| (it, argument)).as_slice()].concat();
                for (target, its_need) in self.ask(asker, body, &offers, rest)? {
                    let is_bound = Some(target) == bound.map(Target::Input);
                    answer
                        .insert((if is_bound { Target::Argument(need) } else { target }, its_need));
                }
            }
            (Term::Application(function, argument), _) => {
                let value = self.calls.value(argument, &scope)?;
                let supply = Supply { term: Some((argument, &[])), value };
                answer = self.pass(index, offers, &[supply], |walk, offered| {
                    let need = walk.needs.id(Need::Result(offered[0], need));
                    Ok((walk.ask(asker, function, offers, need)?, vec![Target::Argument(need)]))
                })?;
            }
            (Term::Function(_, arguments), _) => {
                let outcome = self.calls.outcome(term, &scope)?;
                if focus == Focus::Failure
                    && outcome.matches.is_empty()
                    && outcome.tested.is_empty()
                {
                    self.stuck = Some(index);
                }
                for (argument, path) in &outcome.tested {
                    let root = self.needs.id(Need::Root);
                    let need = self.needs.inside(path, root);
                    answer.extend(self.ask(asker, arguments[*argument], offers, need)?);
                }
                for (rule, bindings) in outcome.matches.iter().rev() {
                    answer.extend(self.fire(index, &question, *rule, bindings)?);
                }
            }
            _ => {}
        }
        Ok(answer)
    }

    /// What a call needs by way of one match of a rule.
    fn fire(
        &mut self,
        index: usize,
        call: &Question,
        rule: usize,
        bindings: &[Binding],
    ) -> Result<Answer, GaveUp> {
        let arguments = self.calls.oracle.terms().children(call.term);
        let right = self.calls.oracle.system().rules()[rule].right;
        let supplies = Vec::from_iter(bindings.iter().map(|Binding { value, place, .. }| Supply {
            term: place.as_ref().map(|(argument, path)| (arguments[*argument], &path[..])),
            value: *value,
        }));
        let inputs = || bindings.iter().map(|binding| binding.input);
        self.pass(index, &call.offers, &supplies, |walk, offered| {
            let offers = Vec::from_iter(inputs().zip(offered.iter().copied()));
            let answer = walk.ask(Some((index, Some(rule))), right, &offers, call.need)?;
            Ok((answer, inputs().map(Target::Input).collect()))
        })
    }

    /// Passes terms to a `receiver`, which gives its answer and the target that each has there. What
    /// it needs of them is asked of them. If that reveals habits, it is told those and asked again.
    fn pass(
        &mut self,
        index: usize,
        offers: &Offers,
        supplies: &[Supply],
        receiver: impl Fn(&mut Self, &[OfferId]) -> Result<(Answer, Vec<Target>), GaveUp>,
    ) -> Result<Answer, GaveUp> {
        let mut habits = vec![BTreeSet::new(); supplies.len()];
        loop {
            let offered = Vec::from_iter(supplies.iter().zip(&habits).map(|(supply, habits)| {
                let habits = habits.iter().copied().collect();
                self.needs.offer(Offer { value: supply.value, habits })
            }));
            let (received, targets) = receiver(self, &offered)?;
            let (mut answer, mut is_settled) = (Answer::new(), true);
            for (target, asked) in received {
                let Some(supply) = targets.iter().position(|&it| it == target) else {
                    answer.insert((target, asked));
                    continue;
                };
                let Some((term, path)) = supplies[supply].term else { continue };
                let need = self.needs.inside(path, asked);
                for (target, needs) in self.ask(Some((index, None)), term, offers, need)? {
                    match target {
                        Target::Input(_) => _ = answer.insert((target, needs)),
                        Target::Argument(argument) => {
                            is_settled &= !habits[supply].insert(Habit { asked, argument, needs });
                        }
                    }
                }
            }
            if is_settled {
                return Ok(answer);
            }
        }
    }
}

/// A value that is passed, and the part of a term that has it, unless it is data.
struct Supply<'a> {
    term: Option<(TermId, &'a [Side])>,
    value: Value,
}
