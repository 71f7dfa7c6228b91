//! Holding each operation against its law, once the numbers have their values.

use itertools::Itertools;
use strum::IntoEnumIterator;

use super::probe::{Question, Survey, Trial, Way};
use super::{Breach, Law};
use crate::error::Error;

impl Way {
    /// The value that it should reach in so many steps.
    fn value(self, steps: usize, last: usize) -> usize {
        match self {
            Self::Down => last - steps,
            Self::Up | Self::Mirror => steps,
            Self::Before => Question::Pred.answer(last - steps, last),
            Self::After => Question::Suc.answer(last - steps, last),
        }
    }

    fn maker(self) -> Option<&'static str> {
        match self {
            Self::Down => None,
            Self::Before => Some("pred"),
            Self::Up | Self::After => Some("suc"),
            Self::Mirror => Some("inv"),
        }
    }
}

impl Question {
    /// Definition 15.
    fn answer(self, m: usize, last: usize) -> usize {
        match self {
            Self::Zero => usize::from(m == 0),
            Self::Pred => m.saturating_sub(1),
            Self::Suc => last.min(m + 1),
            Self::Inv => last - m,
            Self::Equals | Self::Itself => m,
            Self::Definite => 1,
            Self::IsLast => usize::from(m == last),
        }
    }

    fn law(self) -> Law {
        match self {
            Self::Zero => Law::Zero,
            Self::Pred => Law::Pred,
            Self::Suc => Law::Suc,
            Self::Inv => Law::Inv,
            Self::Equals | Self::Definite => Law::Equal,
            Self::Itself | Self::IsLast => Law::Ends,
        }
    }
}

impl Trial<'_> {
    /// The first law that the answers break, for a module of so many numbers.
    pub(super) fn breach(
        &mut self,
        survey: &Survey,
        count: usize,
    ) -> Result<Option<Breach>, Error> {
        let last = count - 1;
        for way in Way::iter() {
            let first_wrong = |question: Question| {
                let right = |steps| [question.answer(way.value(steps, last), last)];
                let steps = (0..count).find(|&it| survey.get(way, question, it) != right(it))?;
                Some((question, steps))
            };
            let mut wrong: Vec<_> = Question::iter().filter_map(first_wrong).collect();
            if way == Way::Up {
                // After one wrong step up, all later numbers are wrong.
                wrong = wrong.into_iter().min_set_by_key(|&(_, steps)| steps);
            }
            let is_misled =
                |it: Question| wrong.iter().any(|by| self.probe.calls(it.law(), by.0.law()));
            if let Some(&(question, steps)) = wrong.iter().min_by_key(|it| is_misled(it.0)) {
                return self.describe((way, steps), question, survey, count).map(Some);
            }
        }
        Ok(None)
    }

    fn describe(
        &mut self,
        operand @ (way, steps): (Way, usize),
        question: Question,
        survey: &Survey,
        count: usize,
    ) -> Result<Breach, Error> {
        let (law, last) = (question.law(), count - 1);
        let m = way.value(steps, last);
        let maker = if operand == (Way::Up, 0) { Way::Mirror.maker() } else { way.maker() };
        let named = number(m, count, maker);
        let (answers, right) = (survey.get(way, question, steps), [question.answer(m, last)]);
        let (call, [found, right]) = match question {
            Question::Equals | Question::Definite => {
                let (k, answers) = self.first_wrong_comparison(operand, m, count)?;
                let call = format!("equal of {named} and {}", number(k, count, None));
                (call, [&answers[..], &[usize::from(k == m)]].map(truths))
            }
            Question::Zero => (format!("zero of {named}"), [answers, &right].map(truths)),
            Question::IsLast => (format!("islast of {named}"), [answers, &right].map(truths)),
            Question::Itself => ("first".to_owned(), [answers, &right].map(values)),
            Question::Pred | Question::Suc | Question::Inv => {
                (format!("{law} of {named}"), [answers, &right].map(values))
            }
        };
        let stuck = if found.starts_with("no ") { "; it is stuck, or never ends" } else { "" };
        let hint = format!("it must give {right}{stuck}");
        Ok(Breach::new(law, self.word, format!("{call} gives {found}"), hint))
    }

    /// The least k on which `equal` is wrong about the operand m, and what it gives.
    fn first_wrong_comparison(
        &mut self,
        operand: (Way, usize),
        m: usize,
        count: usize,
    ) -> Result<(usize, Vec<usize>), Error> {
        for k in 0..count {
            let answers = self.compare(operand, count - 1 - k)?;
            if answers != [usize::from(k == m)] {
                return Ok((k, answers));
            }
        }
        unreachable!("the survey is made of these comparisons")
    }
}

/// One of so many numbers, as a part of a sentence, with the operation that gave it.
pub(super) fn number(m: usize, count: usize, maker: Option<&str>) -> String {
    match maker {
        Some(maker) => format!("{m}, in the form that {maker} gives,"),
        None if m > 0 && m + 1 == count => format!("the last number, {m},"),
        None => m.to_string(),
    }
}

pub(super) fn truths(answers: &[usize]) -> String {
    match answers {
        [] => "no answer".to_owned(),
        [bit] => (*bit == 1).to_string(),
        _ => "both true and false".to_owned(),
    }
}

fn values(answers: &[usize]) -> String {
    match answers {
        [] => "no number".to_owned(),
        [one] => one.to_string(),
        [first, second, ..] => format!("both {first} and {second}"),
    }
}
