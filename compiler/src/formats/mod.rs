//! Machine files: five formats that are read into one [`Machine`], and YAML to write it back.
//!
//! Each reader states its format's own rules for stopping and for counting steps as ordinary
//! rules of the machine, so that nothing after it needs to know where a machine came from.
//!
//! ```
//! use consfree::formats::{Overrides, read_machine};
//! use consfree_runtime::Source;
//!
//! let source = Source::new("beaver", "1RB1LB_1LA0LC_1RZ1LD_1RD0RA");
//! let file = read_machine(&source, &Overrides::default())?;
//! assert_eq!(file.machine.simulate("", 1000)?.steps, 107);
//! # Ok::<(), consfree_runtime::Diagnostic>(())
//! ```

mod bbchallenge;
mod choices;
mod finish;
mod format;
mod jflap;
mod morphett;
mod reading;
mod ugarte;
mod verdicts;
mod yaml;

use std::collections::BTreeSet;

use consfree_runtime::machine::{Machine, TapeKind};
use consfree_runtime::{Diagnostic, Setting, Source, Span};
use itertools::Itertools;
use strum::VariantArray;

pub use format::{MachineFormat, detect};
use reading::Reading;
pub(crate) use reading::direction_letter;
pub use yaml::write_yaml;

/// Choices that outrank what a file says. The default leaves everything to the file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Overrides {
    /// The format, which is otherwise found by [`detect`].
    pub format: Option<MachineFormat>,
    /// The input letters. One of them may be the blank.
    pub alphabet: Option<String>,
    /// Letters of the words to be run. An inferred alphabet admits those that the machine can read.
    pub wanted_letters: BTreeSet<char>,
    /// The names of the accepting states.
    pub accept: Vec<String>,
    /// Accept when the final tape, without its outer blanks, is this text.
    pub accept_output: Option<String>,
    /// The kind of tape.
    pub tape: Option<TapeKind>,
    /// Whether several rules for one case are choices, in a format where otherwise the last wins.
    pub nondeterministic: bool,
}

impl Overrides {
    fn sets_acceptance(&self) -> bool {
        !self.accept.is_empty() || self.accept_output.is_some()
    }
}

/// A machine, and what else its file had to say.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MachineFile {
    /// The machine as its author wrote it.
    pub machine: Machine,
    /// The text of the `time` key, and its place in the file.
    pub time: Option<(String, Span)>,
    /// The sample word as the file gives it, even if the alphabet lacks one of its letters.
    pub sample: Option<String>,
    /// Warnings about the file, and notes on the defaults that were taken.
    pub notes: Vec<Diagnostic>,
}

impl From<Machine> for MachineFile {
    fn from(machine: Machine) -> Self {
        Self { sample: machine.sample().map(str::to_owned), machine, time: None, notes: Vec::new() }
    }
}

/// Reads a machine in any [`MachineFormat`].
pub fn read_machine(source: &Source, overrides: &Overrides) -> Result<MachineFile, Diagnostic> {
    let mut reading = Reading::new(source, overrides);
    if source.text().trim().is_empty() {
        return Err(Diagnostic::error("the file is empty")
            .in_file(source.name())
            .with_remedy("{} prints a machine to start from", [Setting::Example.to("parity")]));
    }
    let machine = match overrides.format.or_else(|| detect(source)) {
        Some(format) => read_as(format, &mut reading),
        None => read_as_nearest(&mut reading),
    };
    machine.and_then(|machine| reading.finish(machine)).map_err(|error| source.blame_fence(error))
}

fn read_as(format: MachineFormat, reading: &mut Reading<'_>) -> Result<Machine, Diagnostic> {
    match format {
        MachineFormat::Yaml => yaml::read(reading),
        MachineFormat::Jflap => jflap::read(reading),
        MachineFormat::Morphett => morphett::read(reading),
        MachineFormat::Ugarte => ugarte::read(reading),
        MachineFormat::Bbchallenge => bbchallenge::read(reading),
    }
}

/// For a file in no known format, which is most likely one with a fault.
fn read_as_nearest(reading: &mut Reading<'_>) -> Result<Machine, Diagnostic> {
    let formats = MachineFormat::VARIANTS;
    let Some(&format) = formats.iter().find(|it| it.resembles(reading.source.text())) else {
        return Err(reading
            .error("this is not a Turing machine in any known format", 0..0)
            .with_hint(format!("the formats are {}", formats.iter().join(", ")))
            .with_remedy("{} names one", [Setting::InputFormat]));
    };
    let machine = match format {
        // Its reader would skip most lines, and make a machine of the rest.
        MachineFormat::Morphett => Err(morphett::no_rule(reading)),
        _ => read_as(format, reading),
    };
    let guess = format!("the nearest format is {format}, and {{}} names another");
    machine.map_err(|error| error.with_remedy(guess, [Setting::InputFormat]))
}
