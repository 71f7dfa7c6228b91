//! Tests a counting module against Definition 15, on every number and for all short words.
//!
//! A number may be a function or a set, so it is known only by what the operations do with it. Its
//! value is how often `pred` must be applied before `zero` gives `true`.

mod descent;
mod operations;
mod probe;

use consfree_runtime::{Diagnostic, GaveUp, Limits, Tower};
use itertools::Itertools;
pub use probe::Probe;

use super::{Counter, Library, Modules};
use crate::error::Error;
use crate::text::{count, the_word};

/// What a counting module can get wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Law {
    /// Its rules are left-linear, cons-free constructor rules.
    ConsFree,
    /// It holds as many numbers as it says.
    Capacity,
    /// `seed` is P−1.
    Seed,
    /// `zero` tells whether m = 0.
    Zero,
    /// `pred` gives max(m−1, 0).
    Pred,
    /// `suc` gives min(m+1, P−1).
    Suc,
    /// `inv` gives P−1−m.
    Inv,
    /// `equal` tells whether m = k.
    Equal,
    /// The `first` and `islast` of a growing module give 0, and tell whether m = P−1.
    Ends,
}

/// A law that is broken.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Breach {
    /// The law. Where one operation is wrong because it calls another, it is that of the other.
    pub law: Law,
    /// The word, unless the rules are at fault on any.
    pub word: Option<String>,
    /// What happens, such as "suc of the last number, 4, gives 0".
    pub message: Diagnostic,
}

impl Breach {
    fn new(law: Law, word: &str, title: String, hint: impl Into<String>) -> Self {
        Self {
            law,
            word: Some(word.into()),
            message: Diagnostic::error(title).with_hint(hint.into()),
        }
    }

    fn of_capacity(word: &str, found: usize, declared: Tower) -> Self {
        let title = format!("it holds {}, but its capacity is {declared}", count(found, "number"));
        let hint = "the capacity must be exact; if it is, see `seed`, `pred` and `zero`";
        Self::new(Law::Capacity, word, title, hint)
    }

    /// The message, with the counter and the word in its title.
    pub fn diagnostic(&self, counter: &Counter) -> Diagnostic {
        let place = self.word.as_deref().map(|word| format!(" on {}", the_word(word)));
        let (place, cause) = (place.unwrap_or_default(), self.message.title());
        self.message.clone().with_title(format!("`{counter}` breaks Definition 15{place}: {cause}"))
    }
}

/// How far to test. Work is counted in the engine's calls, so the answer is always the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// Words of up to 3 letters, within a budget that a compiler can spend each time.
    Quick,
    /// Words of up to 6 letters, within twenty times that.
    Usual,
    /// All words of up to so many letters, whatever it takes.
    UpTo(usize),
}

/// What [`check`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// How many numbers were found at each length, from 0, of which every word was tested.
    pub capacities: Vec<usize>,
    /// The first broken law. A wrong capacity comes last, since a fault of an operation may cause it.
    pub broken: Option<Breach>,
}

/// Tests a counter on the words over two letters, the shortest first, with both kinds of [`Modules`].
pub fn check(counter: &Counter, effort: Effort, limits: &Limits) -> Result<Report, Error> {
    let (longest, budgeted) = match effort {
        Effort::Quick => (3, limits.clone().with_budget(250_000)),
        Effort::Usual => (6, limits.clone().with_budget(5_000_000)),
        Effort::UpTo(longest) => (longest, limits.clone()),
    };
    let has_one_form = matches!(counter, Counter::File(_)) && counter.parts().is_empty();
    let kinds = if has_one_form { &[Modules::Paper] } else { Modules::ALL };
    let mut probes = Vec::new();
    for &modules in kinds {
        match Probe::new(counter, modules)? {
            Ok(probe) => probes.push(probe),
            Err(breach) => return Ok(Report { capacities: Vec::new(), broken: Some(breach) }),
        }
    }
    let mut report = Report { capacities: Vec::new(), broken: None };
    for length in 0..=longest {
        match report.extend(counter, &mut probes, length, &budgeted) {
            Ok(true) => {}
            Ok(false) => break,
            Err(Error::GaveUp(GaveUp::Work(_) | GaveUp::TooLarge(_)))
                if !matches!(effort, Effort::UpTo(_)) || report.broken.is_some() =>
            {
                limits.check()?;
                break;
            }
            Err(error) => return Err(error),
        }
    }
    Ok(report)
}

impl Report {
    /// Tests one more length, and tells whether there is any point in going on.
    fn extend(
        &mut self,
        counter: &Counter,
        probes: &mut [Probe],
        length: usize,
        limits: &Limits,
    ) -> Result<bool, Error> {
        let capacity = counter.capacity(length);
        let mut shown = None;
        let words = (0..length).map(|_| probe::LETTERS).multi_cartesian_product();
        for word in words.map(String::from_iter) {
            for probe in &mut *probes {
                let found = match probe.test(&word, capacity, limits)? {
                    Ok(found) => found,
                    Err(breach) => {
                        if breach.law != Law::Capacity || self.broken.is_none() {
                            self.broken = Some(probe.locate(breach, counter));
                        }
                        return Ok(false);
                    }
                };
                if Tower::from(found as u64) != capacity {
                    let breach = Breach::of_capacity(&word, found, capacity);
                    self.broken.get_or_insert_with(|| probe.locate(breach, counter));
                    shown = Some(found);
                }
                shown.get_or_insert(found);
            }
        }
        self.capacities.extend(shown);
        Ok(true)
    }
}

/// Fails if a quick test refutes a part of the counter that comes from a file. Where its inner modules
/// make that too large to test far, it is also tried on the library's [samples](Library::samples).
pub fn require(counter: &Counter, library: &Library) -> Result<(), Diagnostic> {
    for part in counter.files() {
        if quickly(part)? < 2
            && let Counter::File(instance) = part
            && instance.file().parameters() > 0
        {
            // Its rules may be made for those inner modules, and have no types on the samples.
            let samples = library.samples(instance.file()).unwrap_or_default();
            samples.iter().try_for_each(|sample| quickly(sample).map(drop))?;
        }
    }
    Ok(())
}

/// How many lengths a quick test covers, unless it finds a broken law.
fn quickly(counter: &Counter) -> Result<usize, Diagnostic> {
    let report = check(counter, Effort::Quick, &Limits::default());
    let Report { capacities, broken } = report.map_err(|error| error.diagnostic(None))?;
    broken.map_or(Ok(capacities.len()), |breach| Err(breach.diagnostic(counter)))
}
