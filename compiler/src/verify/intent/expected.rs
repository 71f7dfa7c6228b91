//! A file of expected answers, and how a machine meets them.

use consfree_runtime::machine::Machine;
use consfree_runtime::{Diagnostic, Limits, Source};

use super::lines::{Answer, Reader, misplaced};
use super::{Conduct, Departure, Intent};
use crate::error::Error;
use crate::formats::MachineFormat;
use crate::level::{Simulated, simulate};
use crate::text::{abbreviated, count};

/// Words, each with the verdict that it should get, and perhaps the output.
#[derive(Clone, Debug)]
pub struct Expected {
    answers: Vec<Answer>,
    /// Whether an output may also be what JFLAP calls one.
    is_for_jflap: bool,
}

impl Expected {
    /// Reads the answers for a machine that was written in this `format`.
    pub fn read(
        source: &Source,
        machine: &Machine,
        format: Option<MachineFormat>,
    ) -> Result<Self, Diagnostic> {
        let answers = Reader { source, machine: Some(machine) }.answers()?;
        Ok(Self { answers, is_for_jflap: format == Some(MachineFormat::Jflap) })
    }

    /// The words of a file, as far as they can be told without the machine. Its alphabet may depend
    /// on them.
    pub fn words_in(source: &Source) -> Vec<String> {
        let answers = Reader { source, machine: None }.answers().unwrap_or_default();
        answers.into_iter().map(|answer| answer.word).collect()
    }

    /// Fails if a file that should list words is one of expected answers.
    pub fn check_absent(source: &Source) -> Result<(), Diagnostic> {
        let answers = Reader { source, machine: None }.answers();
        answers.map_or(Ok(()), |answers| Err(misplaced(source, &answers[0])))
    }

    pub(super) fn words(&self) -> impl Iterator<Item = &str> {
        self.answers.iter().map(|answer| &*answer.word)
    }

    pub(super) fn compare(
        &self,
        machine: &Machine,
        max_steps: u64,
        limits: &Limits,
    ) -> Result<Intent, Error> {
        let mut intent = Intent { words: self.answers.len() as u64, ..Intent::default() };
        for answer in &self.answers {
            limits.check()?;
            let simulated = simulate(machine, &answer.word, max_steps, limits, drop)?;
            let Some(reason) = self.shortcoming(answer, &simulated) else { continue };
            let departure =
                Departure { word: answer.word.clone(), line: Some(answer.line), reason };
            match Conduct::of(&simulated) {
                Conduct::Unknown => intent.unsettled.push(departure),
                _ => intent.departures.push(departure),
            }
        }
        let met = self.answers.len() - intent.departures.len() - intent.unsettled.len();
        intent.scope.push(format!("{met} of {} met", count(intent.words, "answer")));
        Ok(intent)
    }

    fn shortcoming(&self, answer: &Answer, simulated: &Simulated) -> Option<String> {
        let (meant, verb) = match answer.accepts {
            true => (Conduct::Accepts, "accept"),
            false => (Conduct::Rejects, "reject"),
        };
        let conduct = Conduct::of(simulated);
        if conduct != meant {
            return Some(format!("the machine {conduct}, but should {verb}"));
        }
        let mut outputs = vec![simulated.run.tape.clone()];
        outputs.extend(self.is_for_jflap.then(|| simulated.last.output_at_head()));
        let meant = answer.output.as_ref().filter(|meant| !outputs.contains(meant))?;
        let shown = |text: &str| match text {
            "" => "a blank tape".to_owned(),
            _ => format!("`{}`", abbreviated(text, "character")),
        };
        let at_head = outputs.get(1).filter(|it| **it != outputs[0]);
        let at_head = at_head.map(|it| format!(" ({} from the head)", shown(it)));
        let (tape, at_head) = (shown(&outputs[0]), at_head.unwrap_or_default());
        Some(format!("the machine ends with {tape}{at_head}, but should with {}", shown(meant)))
    }
}
