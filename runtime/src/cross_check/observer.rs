//! Putting [`Questions`] to the engine, about one word.

use super::diagram::Reading;
use super::questions::{Question, Questions, Unknown};
use crate::afs::{ConsFree, TermId, VariableId, Verdict};
use crate::engine::{self, EngineError, Head, Oracle, Value};
use crate::machine::{Action, Move, State, TapeSymbol};
use crate::support::Map;
use crate::{GaveUp, Limits};

/// In the order of [`Question::Moves`].
const MOVES: [Move; 3] = [Move::Left, Move::Right, Move::Stay];

/// The values of some unknowns. That of the input goes without saying.
pub(super) type Given<'a> = [(Unknown, &'a [Value])];

/// The system's side of a comparison.
pub(super) struct Observer<'a, 'engine> {
    pub(super) oracle: &'a mut Oracle<'engine>,
    pub(super) questions: &'a Questions,
    pub(super) limits: &'a Limits,
    pub(super) input: Value,
    /// The first numbers of the counter, as the system itself counts them.
    numbers: Vec<Vec<Value>>,
    /// The place of each data term in its list of states, symbols or moves.
    places: Map<(Question, Value), usize>,
}

/// Runs `job` with an observer and the entry `decide(word)`. It may be run several times, as [`engine::consult`] says.
pub(super) fn observe<T>(
    system: &ConsFree,
    questions: &Questions,
    word: &str,
    limits: &Limits,
    mut job: impl FnMut(&mut Observer, TermId) -> Result<T, GaveUp>,
) -> Result<T, EngineError> {
    let entries: Vec<_> = questions.terms.values().flatten().copied().collect();
    let input = questions.variables.get(&Unknown::Input).and_then(|it| it.first().copied());
    engine::consult_on_word(system, (&entries, input), word, limits, |oracle, goal| {
        let input = oracle.word();
        job(&mut Observer::new(oracle, questions, limits, input), goal)
    })
}

impl<'a, 'engine> Observer<'a, 'engine> {
    pub(super) fn new(
        oracle: &'a mut Oracle<'engine>,
        questions: &'a Questions,
        limits: &'a Limits,
        input: Value,
    ) -> Self {
        let mut places = Map::default();
        for (&list, terms) in &questions.terms {
            let data = terms.iter().map(|&term| oracle.values().datum(term)).zip(0..);
            places.extend(data.filter_map(|(datum, place)| Some(((list, datum?), place))));
        }
        Self { oracle, questions, limits, input, numbers: Vec::new(), places }
    }

    /// The verdict that `decide(word)` gives, and whether it reaches both.
    pub(super) fn verdicts(&mut self, goal: TermId) -> Result<(Verdict, bool), GaveUp> {
        let value = self.oracle.value(goal, &[])?;
        Ok(self.oracle.system().verdicts(&self.oracle.data(value)))
    }

    /// The value of each variable of the given unknowns, and of the input.
    pub(super) fn environment(&self, given: &Given) -> Vec<(VariableId, Value)> {
        let input = [(Unknown::Input, &[self.input][..])];
        let bindings = given.iter().chain(&input).flat_map(|(unknown, values)| {
            let variables = self.questions.variables.get(unknown).into_iter().flatten();
            variables.copied().zip(values.iter().copied())
        });
        bindings.collect()
    }

    /// The values of the components of a question.
    pub(super) fn ask(&mut self, question: Question, given: &Given) -> Result<Vec<Value>, GaveUp> {
        let environment = self.environment(given);
        let terms = self.questions.terms[&question].iter();
        terms.map(|&term| self.oracle.value(term, &environment)).collect()
    }

    /// Counts on from zero until it has `wanted` numbers or the counter ends, and says how many of
    /// them there are.
    pub(super) fn count(&mut self, wanted: usize) -> Result<usize, GaveUp> {
        while self.numbers.len() < wanted {
            self.limits.check()?;
            let next = match self.numbers.last().cloned() {
                None => self.ask(Question::Zero, &[])?,
                Some(last) if self.holds(Question::IsLast, &last)? => break,
                Some(last) => self.ask(Question::Successor, &[(Unknown::Time, &last)])?,
            };
            self.numbers.push(next);
        }
        Ok(self.numbers.len().min(wanted))
    }

    /// A number that has been counted.
    pub(super) fn number(&self, number: usize) -> Vec<Value> {
        self.numbers[number].clone()
    }

    /// Whether a test on a number gives a plain `true`. Anything else lets the work go on, so that
    /// a broken counter is compared and shows up.
    pub(super) fn holds(&mut self, test: Question, number: &[Value]) -> Result<bool, GaveUp> {
        let answer = self.ask(test, &[(Unknown::Time, number)])?;
        Ok(self.spell(answer[0]) == ["true"])
    }

    /// The place of the answer to a question among the data terms of `list`.
    fn choice(
        &mut self,
        question: Question,
        given: &Given,
        list: Question,
    ) -> Result<Reading<usize>, GaveUp> {
        let answer = self.ask(question, given)?[0];
        Ok(self
            .place(answer, list)
            .map_or_else(|| Reading::Other(self.spell(answer)), Reading::One))
    }

    pub(super) fn symbol(
        &mut self,
        question: Question,
        given: &Given,
    ) -> Result<Reading<TapeSymbol>, GaveUp> {
        Ok(self.choice(question, given, Question::Symbols)?.map(TapeSymbol::new))
    }

    /// The state that answers a question, or `None` if the answer is that there is none.
    pub(super) fn state(
        &mut self,
        question: Question,
        given: &Given,
    ) -> Result<Reading<Option<State>>, GaveUp> {
        let answer = self.ask(question, given)?[0];
        Ok(match (self.place(answer, Question::States), self.place(answer, Question::Absent)) {
            (None, None) => Reading::Other(self.spell(answer)),
            (state, _) => Reading::One(state.map(State::new)),
        })
    }

    /// How far a head goes in the step at the given time. A move that is none of the three counts as
    /// none, and shows in what is read next.
    pub(super) fn shift(&mut self, tape: usize, given: &Given) -> Result<isize, GaveUp> {
        let place = self.choice(Question::Move(tape), given, Question::Moves)?.one();
        Ok(match place.map(|place| MOVES[place]) {
            Some(Move::Left) => -1,
            Some(Move::Right) => 1,
            Some(Move::Stay) | None => 0,
        })
    }

    /// The action that answers a question, or the state in which it says that the run ends.
    pub(super) fn action(
        &mut self,
        question: Question,
        given: &Given,
    ) -> Result<Reading<Result<Action, State>>, GaveUp> {
        let answer = self.ask(question, given)?[0];
        let read = || {
            let values = Some(self.oracle.values()).filter(|values| values.is_datum(answer))?;
            let place = |list, value| self.place(value, list);
            let (&state, tapes) = values.children(answer).split_last()?;
            let tapes = tapes.chunks_exact(2).map(|pair| {
                Some((
                    TapeSymbol::new(place(Question::Symbols, pair[0])?),
                    MOVES[place(Question::Moves, pair[1])?],
                ))
            });
            let (tapes, next) =
                (tapes.collect::<Option<Vec<_>>>()?, State::new(place(Question::States, state)?));
            Some(if tapes.is_empty() { Err(next) } else { Ok(Action { tapes, next }) })
        };
        Ok(read().map_or_else(|| Reading::Other(self.spell(answer)), Reading::One))
    }

    /// A suffix of the input without its first letter, if it has one.
    pub(super) fn tail(&self, suffix: Value) -> Option<Value> {
        let values = self.oracle.values();
        values.children(suffix).first().copied().filter(|_| values.is_datum(suffix))
    }

    fn place(&self, answer: Value, list: Question) -> Option<usize> {
        self.places.get(&(list, answer)).copied()
    }

    fn spell(&self, answer: Value) -> Vec<String> {
        let (terms, values) = (self.oracle.terms(), self.oracle.values());
        let spell = |element| match values.head(element) {
            Head::Datum(term) => Some(terms.display(term).to_string()),
            Head::Suffix(letter) => Some(format!("{}(…)", terms.symbol(letter).name)),
            _ => None,
        };
        values.elements(answer).into_iter().filter_map(spell).collect()
    }
}
