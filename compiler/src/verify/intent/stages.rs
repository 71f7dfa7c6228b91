//! What expected answers and a model add to a verification.

use consfree_runtime::Limits;

use super::expected::Expected;
use super::model::compare;
use crate::error::Error;
use crate::level::{TestWord, test_words};
use crate::verify::session::Session;
use crate::verify::{Event, Tally};

impl Session<'_> {
    /// Compares the machine with what was meant. It gives the words that tell most about the model.
    pub(in crate::verify) fn compare_with_intent(
        &mut self,
        limits: &Limits,
    ) -> Result<Vec<TestWord>, Error> {
        let Self { subject, request, .. } = *self;
        let (machine, max_steps) = (subject.machine(), subject.max_steps);
        let expected =
            request.expected.as_ref().map(|it| it.compare(machine, subject.own_limit(), limits));
        self.summary.expected = expected.transpose()?;
        let Some(model) = &request.model else { return Ok(Vec::new()) };

        let is_shared = |word: &String| [machine, model].iter().all(|it| it.encode(word).is_ok());
        let mut words = test_words(model, max_steps, limits)?;
        let own = subject.test_words(limits)?;
        let samples = machine.sample().into_iter().chain(model.sample()).map(str::to_owned);
        let chosen = own.iter().chain(&words).map(|it| it.word.clone()).chain(samples);
        let chosen: Vec<_> = chosen.chain(request.words.clone()).filter(is_shared).collect();
        let up_to = request.up_to.unwrap_or(0);
        let found = compare([machine, model], (up_to, &chosen), max_steps, limits)?;
        let telling = found.departures.iter().map(|it| it.word.clone());
        words.splice(..0, telling.map(|word| TestWord { word, is_essential: true }));
        self.summary.model = Some(found);
        Ok(words)
    }

    /// Verifies the words of the expected answers, but for those that are done.
    pub(in crate::verify) fn expected_words(&mut self, expected: &Expected, limits: &Limits) {
        let lengths = self.summary.exhausted.map_or(0, |(longest, _)| longest + 1);
        let is_new =
            |word: &String| word.chars().count() >= lengths && self.single.insert(word.clone());
        let words: Vec<_> = expected.words().map(str::to_owned).filter(is_new).collect();
        let _ = self.tell(Event::Begin(Some(words.len() as u64)));
        let mut tally = Tally::default();
        self.examine(words.into_iter(), (&limits.part(), u64::MAX), |session, word, result| {
            match result {
                Ok(finding) => {
                    tally.add(&finding);
                    session.take(&finding)
                }
                Err(error) => session.miss(word, &error),
            }
        });
        if tally.words > 0 {
            let _ = self.tell(Event::Expected(&tally));
        }
    }
}
