//! Counting down from `seed`, which gives the numbers their values.
//!
//! If that goes wrong, the fault is in `seed`, `pred`, `zero` or the capacity. The other operations
//! are then asked as witnesses.

use consfree_runtime::GaveUp;

use super::operations::{number, truths};
use super::probe::{Question, Survey, Trial, Way};
use super::{Breach, Law};
use crate::error::Error;
use crate::text::count;

/// No more numbers than this are tested on one word, since every two are compared.
const MOST_NUMBERS: usize = 4096;

impl Trial<'_> {
    pub(super) fn run(&mut self) -> Result<Result<usize, Breach>, Error> {
        let most = self.declared.saturating_mul(4).saturating_add(64).min(MOST_NUMBERS);
        let descent = self.descent(most)?;
        let found = match descent.iter().position(|zero| zero != &[0]) {
            Some(steps) if descent[steps] == [1] => steps + 1,
            Some(steps) if steps < self.declared => {
                return Ok(Err(self.unclear(steps, &descent[steps])?));
            }
            None if self.declared > most => {
                let size = format!("it holds over {most} numbers, which are too many to test");
                return Err(GaveUp::TooLarge(size).into());
            }
            _ => return Ok(Err(self.endless()?)),
        };
        let survey = self.survey(found)?;
        Ok(match self.breach(&survey, found)? {
            Some(breach) if found != self.declared => {
                Err(self.miscounted(&survey, found)?.unwrap_or(breach))
            }
            Some(breach) => Err(breach),
            None => Ok(found),
        })
    }

    /// The number so many steps down, as the declared capacity has it.
    fn named(&self, steps: usize) -> String {
        number(self.declared - 1 - steps, self.declared, None)
    }

    fn wrong_zero(&self, steps: usize, answers: &[usize]) -> Breach {
        let title = format!("zero of {} gives {}", self.named(steps), truths(answers));
        let maker = if steps == 0 { Law::Seed } else { Law::Pred };
        let hint =
            format!("it must give true for 0, and else false; the number came from `{maker}`");
        Breach::new(Law::Zero, self.word, title, hint)
    }

    /// `zero` has no answer or both. Either it is at fault, or what it was given is no number.
    fn unclear(&mut self, steps: usize, answers: &[usize]) -> Result<Breach, Error> {
        let is_number = match self.probe.calls(Law::Equal, Law::Zero) {
            true => self.is_data(steps)?.unwrap_or(true),
            false => self.compare((Way::Down, steps), steps)? == [1],
        };
        if is_number {
            return Ok(self.wrong_zero(steps, answers));
        }
        let result = if answers.is_empty() { "no number" } else { "more than one number" };
        let (law, call) = match steps.checked_sub(1) {
            None => (Law::Seed, "seed".to_owned()),
            Some(before) => (Law::Pred, format!("pred of {}", self.named(before))),
        };
        let hint = format!("`zero` gives {} for it", truths(answers));
        Ok(Breach::new(law, self.word, format!("{call} gives {result}"), hint))
    }

    /// Whether `equal` finds the number so many steps down to be 0 just if it ought to be.
    fn is_as_declared(&mut self, steps: usize) -> Result<bool, Error> {
        Ok(self.compare((Way::Up, 0), steps)? == [usize::from(steps == self.declared - 1)])
    }

    /// `zero` is false all the way down.
    fn endless(&mut self) -> Result<Breach, Error> {
        let last = self.declared - 1;
        if last == 0 || self.is_as_declared(last)? {
            return Ok(self.wrong_zero(last, &[0]));
        }
        let title = format!("pred does not take {} down to 0", self.named(0));
        let hint = "`zero` stays false however often it is applied; or the capacity is far too low";
        Ok(Breach::new(Law::Pred, self.word, title, hint))
    }

    /// A law is broken, and the module holds other than the declared count of numbers. This is the
    /// common cause of both, if one shows.
    fn miscounted(&mut self, survey: &Survey, found: usize) -> Result<Option<Breach>, Error> {
        let last = self.declared - 1;
        if found < self.declared && survey.get(Way::Down, Question::Suc, 0) == [found] {
            let title = format!("seed gives {}, but the last number is {last}", found - 1);
            let hint = format!("suc of it gives {found}");
            return Ok(Some(Breach::new(Law::Seed, self.word, title, hint)));
        }
        let steps = last.min(found - 1);
        if self.is_as_declared(steps)? {
            return Ok(Some(self.wrong_zero(steps, &[usize::from(steps != last)])));
        }
        let is_passed_over = |(way, steps)| {
            let answers = |question| survey.get(way, question, steps);
            answers(Question::Equals).is_empty() && answers(Question::Definite) == [1]
        };
        let mut others = itertools::iproduct!([Way::After, Way::Mirror], 0..found);
        Ok((found < self.declared && others.any(is_passed_over)).then(|| {
            let (seed, steps) = (self.named(0), count(found - 1, "step"));
            let title = format!("pred takes {seed} down to 0 in {steps}");
            Breach::new(
                Law::Pred,
                self.word,
                title,
                "it passes over a number that `suc` or `inv` gives",
            )
        }))
    }
}
