//! The words or terms to work on: those of the command line, then the lines of `--inputs`.

use std::path::Path;

use anyhow::Result;
use consfree::verify::Expected;
use consfree_runtime::{Diagnostic, Source};
use rustc_hash::FxHashMap;

use crate::console::Console;
use crate::progress::Progress;
use crate::{read, status, text};

/// The items, and where in the file they stand.
#[derive(Debug, derive_more::Deref)]
pub struct Inputs {
    #[deref(forward)]
    items: Vec<String>,
    /// Puts an item in a sentence.
    describe: fn(&str) -> String,
    file: String,
    /// The first line, counted from 1, that holds each item of the file.
    lines: FxHashMap<String, usize>,
    /// That the file looks like one of expected answers.
    pub warning: Option<Diagnostic>,
}

impl Inputs {
    /// Words. Every line is one, even if it is empty.
    pub fn words(given: &[String], file: Option<&Path>) -> Result<Self, Diagnostic> {
        let source = file.map(read::file).transpose()?;
        let warning = source.as_ref().and_then(Expected::misplaced);
        Ok(Self { warning, ..Self::read(given, source, "word", text::the_word, |_| true)? })
    }

    /// Terms. A blank line is none.
    pub fn terms(given: &[String], file: Option<&Path>) -> Result<Self, Diagnostic> {
        let source = file.map(read::file).transpose()?;
        Self::read(given, source, "term", text::the_term, |line| !line.trim().is_empty())
    }

    fn read(
        given: &[String],
        source: Option<Source>,
        noun: &str,
        describe: fn(&str) -> String,
        is_item: fn(&str) -> bool,
    ) -> Result<Self, Diagnostic> {
        let (file_name, lines, warning) = Default::default();
        let mut inputs = Self { items: given.to_vec(), describe, file: file_name, lines, warning };
        let Some(source) = source else {
            return Ok(inputs);
        };
        source.check_decoded(source.text(), 0..source.text().len())?;
        for (line, number) in source.text().lines().zip(1..).filter(|(line, _)| is_item(line)) {
            inputs.lines.entry(line.to_owned()).or_insert(number);
            inputs.items.push(line.to_owned());
        }
        if inputs.items.is_empty() {
            return Err(Diagnostic::error(format!("the file of `--inputs` holds no {noun}"))
                .in_file(source.name())
                .with_hint(format!("write one {noun} on each line")));
        }
        inputs.file = text::printable(source.name());
        Ok(inputs)
    }

    /// Those whose letters may join the alphabet. A wildcard must not take a verdict for letters.
    pub fn trusted(&self) -> &[String] {
        if self.warning.is_some() { &[] } else { self }
    }

    /// These words, or the sample of a machine's file if there are none.
    pub fn or_sample(self, sample: Option<&str>, console: &Console) -> Result<Self, Diagnostic> {
        if !self.is_empty() {
            return Ok(self);
        }
        let Some(sample) = sample else {
            return Err(Diagnostic::error("no word is given, and the file has no sample")
                .with_hint(
                    "name words after the file, or use `--inputs FILE`; `''` is the empty word",
                ));
        };
        console.note("no word is given, so the file's sample is used");
        Ok(Self { items: vec![sample.to_owned()], ..self })
    }

    /// Does a job on each item in turn. One that fails is reported, and does not stop the others
    /// unless time is up or nothing more can be printed.
    pub fn each(
        &self,
        progress: Progress,
        console: &Console,
        mut job: impl FnMut(&str) -> Result<()>,
    ) -> Result<()> {
        for item in &self.items {
            if let Err(failure) = job(item)
                && console.fail_on(&self.name(item), &status::library_error(failure)?).is_break()
            {
                break;
            }
            progress.advance();
        }
        Ok(())
    }

    /// An item as part of a message, with its place if it is in the file.
    pub fn name(&self, item: &str) -> String {
        let place = self.lines.get(item).map(|line| format!(" at {}:{line}", self.file));
        (self.describe)(item) + &place.unwrap_or_default()
    }

    /// An item as a text of its own, named for its place in the file or else for its `role`.
    pub fn source(&self, item: &str, role: &str) -> Source {
        match self.lines.get(item) {
            Some(line) => Source::new(&format!("{role} (line {line} of {})", self.file), item),
            None => Source::new(role, item),
        }
    }
}
