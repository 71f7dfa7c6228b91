//! Counting down from `seed`, which gives the numbers their values.
//!
//! If that goes wrong, the fault is in `seed`, `pred`, `zero` or the capacity. The other operations
//! are then asked as witnesses. An `equal` that calls `zero` is none, and normal forms take its place.

use consfree_runtime::GaveUp;
use itertools::iproduct;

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
            Some(_) if found != self.declared => Err(self.miscounted(&survey, found)?),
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
            true => {
                let components = self.normal_forms((Way::Down, steps))?.unwrap_or_default();
                components.iter().all(|forms| forms.len() == 1)
            }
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

    /// Whether the number so many steps down is found to be `[0]` just if it ought to be.
    fn is_as_declared(&mut self, steps: usize) -> Result<bool, Error> {
        let is_zero = steps == self.declared - 1;
        if !self.probe.calls(Law::Equal, Law::Zero) {
            return Ok(self.compare((Way::Up, 0), steps)? == [usize::from(is_zero)]);
        }
        let forms = self.normal_forms((Way::Up, 0))?.zip(self.normal_forms((Way::Down, steps))?);
        Ok(forms.is_some_and(|(zero, number)| (zero == number) == is_zero))
    }

    /// Whether another operation gives a number that is none of the `found` ones on the way down.
    fn passes_over(&mut self, survey: &Survey, found: usize) -> Result<bool, Error> {
        if !self.probe.calls(Law::Equal, Law::Zero) {
            let answers = |way, steps| {
                [Question::Equals, Question::Definite].map(|it| survey.get(way, it, steps))
            };
            let mut others = iproduct!([Way::After, Way::Mirror], 0..found);
            return Ok(others.any(|(way, steps)| matches!(answers(way, steps), [[], [1]])));
        }
        let mut forms = |way| -> Result<Vec<_>, Error> {
            (0..found).map(|steps| self.normal_forms((way, steps))).collect()
        };
        let (down, after) = (forms(Way::Down)?, forms(Way::After)?);
        Ok(after.iter().any(|it| !down.contains(it)))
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
    /// common cause of both if one shows, and otherwise the capacity.
    fn miscounted(&mut self, survey: &Survey, found: usize) -> Result<Breach, Error> {
        let (last, is_short) = (self.declared - 1, found < self.declared);
        if is_short && survey.get(Way::Down, Question::Suc, 0) == [found] {
            let title = format!("seed gives {}, but the last number is {last}", found - 1);
            return Ok(Breach::new(
                Law::Seed,
                self.word,
                title,
                format!("suc of it gives {found}"),
            ));
        }
        let steps = last.min(found - 1);
        if self.is_as_declared(steps)? {
            return Ok(self.wrong_zero(steps, &[usize::from(is_short)]));
        }
        if is_short && self.passes_over(survey, found)? {
            let title =
                format!("pred takes {} down to 0 in {}", self.named(0), count(steps, "step"));
            let hint = "it passes over a number that `suc` or `inv` gives";
            return Ok(Breach::new(Law::Pred, self.word, title, hint));
        }
        Ok(Breach::of_capacity(self.word, found, self.capacity))
    }
}
