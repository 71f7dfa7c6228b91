//! A file of expected answers, and how a machine meets them.

use consfree_runtime::machine::{Machine, Outcome, TapeSymbol};
use consfree_runtime::{Diagnostic, Limits, Setting, Source};

use super::lines::{Answer, Reader};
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

/// How a machine fares on one answer, and if not well, why.
enum Standing {
    Met,
    Missed(String),
    Open(String),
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

    /// The warning for a file that should list words, if it looks like one of expected answers.
    pub fn misplaced(source: &Source) -> Option<Diagnostic> {
        let answers = Reader { source, machine: None }.answers().ok()?;
        let before = source.text().split('\n').take(answers[0].line - 1);
        let start: usize = before.map(|line| line.len() + 1).sum();
        let warning = Diagnostic::warning("this line looks like a word and its expected answer");
        let warning = warning.at(source, start..source.text().len());
        Some(warning.with_remedy("this is a file for {}", [Setting::Expect]))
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
            let (list, reason) = match self.hold(answer, &simulated, max_steps, limits)? {
                Standing::Met => continue,
                Standing::Missed(reason) => (&mut intent.departures, reason),
                Standing::Open(reason) => (&mut intent.unsettled, reason),
            };
            list.push(Departure { word: answer.word.clone(), line: Some(answer.line), reason });
        }
        let met = self.answers.len() - intent.departures.len() - intent.unsettled.len();
        intent.scope.push(format!("{met} of {} met", count(intent.words, "answer")));
        Ok(intent)
    }

    fn hold(
        &self,
        answer: &Answer,
        simulated: &Simulated,
        max_steps: u64,
        limits: &Limits,
    ) -> Result<Standing, Error> {
        let (meant, verb) = match answer.accepts {
            true => (Conduct::Accepts, "accept"),
            false => (Conduct::Rejects, "reject"),
        };
        let (machine, conduct) = (simulated.last.machine(), Conduct::of(simulated));
        let contrast = || format!("the machine {conduct}, but should {verb}");
        Ok(match &answer.output {
            _ if conduct == Conduct::Unknown => Standing::Open(contrast()),
            _ if conduct != meant => Standing::Missed(contrast()),
            Some(output) if machine.is_deterministic() => {
                self.other_output(output, simulated).map_or(Standing::Met, Standing::Missed)
            }
            // Of several branches, only those that accept have an output.
            Some(output) if answer.accepts => {
                let is_wanted = |left: &_, right: &_| self.has(machine, [left, right], output);
                let found =
                    machine.begin(&answer.word)?.search_for(&is_wanted, max_steps, limits)?;
                let output = shown(output);
                match found.outcome {
                    Outcome::Accept => Standing::Met,
                    Outcome::Timeout if !found.loops => {
                        Standing::Open(format!("no branch is seen to accept with {output}"))
                    }
                    _ => Standing::Missed(format!("no branch accepts with {output}")),
                }
            }
            _ => Standing::Met,
        })
    }

    /// Whether a tape, cut in two before the head, has this output.
    fn has(&self, machine: &Machine, halves: [&[TapeSymbol]; 2], output: &str) -> bool {
        machine.spell(halves.concat()) == output
            || self.is_for_jflap && from_head(machine, halves[1]) == output
    }

    /// What a run ends with, unless that is the output.
    fn other_output(
        &self,
        output: &str,
        Simulated { run, last, .. }: &Simulated,
    ) -> Option<String> {
        let (machine, cells, head) = (last.machine(), last.extent(0), last.head(0));
        let [left, right] = [cells.start..head, head..cells.end]
            .map(|half| half.map(|cell| last.symbol(0, cell)).collect::<Vec<_>>());
        if self.has(machine, [&left, &right], output) {
            return None;
        }
        let ahead =
            Some(from_head(machine, &right)).filter(|it| self.is_for_jflap && *it != run.tape);
        let ahead = ahead.map(|it| format!(" ({} from the head)", shown(&it))).unwrap_or_default();
        Some(format!(
            "the machine ends with {}{ahead}, but should with {}",
            shown(&run.tape),
            shown(output)
        ))
    }
}

fn from_head(machine: &Machine, cells: &[TapeSymbol]) -> String {
    machine.spell(cells.iter().copied().take_while(|&symbol| symbol != machine.blank()))
}

fn shown(tape: &str) -> String {
    match tape {
        "" => "a blank tape".to_owned(),
        _ => format!("`{}`", abbreviated(tape, "character")),
    }
}
