//! The files whose modules a counter may name.

use consfree_runtime::{Diagnostic, Setting, Source};

use super::counter::Counter;
use super::expression::{Context, RESERVED};
use super::file::ModuleFile;

/// Counting modules from files. They may import one another, in whatever order they are added.
///
/// ```
/// use consfree::counting::{Library, ModuleFile, laws};
/// use consfree::runtime::{Limits, Source};
///
/// let source = Source::new("fib.module", consfree::examples::module("fib").unwrap().text);
/// let mut library = Library::default();
/// library.add(ModuleFile::read(&source)?)?;
///
/// let counter = library.counter("fib*lin")?;
/// assert_eq!(counter.capacity(4).to_u64(), 13 * 5);
/// let report = laws::check(&counter, laws::Effort::UpTo(2), &Limits::default())?;
/// assert_eq!((report.capacities, report.broken.is_none()), (vec![2, 6, 15], true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Library(Vec<ModuleFile>);

/// What is tried in the place of an inner module. Their numbers are a string, a constant that is both
/// the first and the last, another constant, several terms, and a function.
fn samples() -> [Counter; 5] {
    use Counter::{Base, Constant, Exp, Lin};
    [Lin, Constant(1), Constant(3), Base, Exp(Lin.into())]
}

impl Library {
    /// Fails if a built-in module or another file has its name.
    pub fn add(&mut self, file: ModuleFile) -> Result<(), Diagnostic> {
        let name = file.name();
        let owner = match self.named(name) {
            Some(other) if other.source().text() == file.source().text() => return Ok(()),
            Some(other) => format!("the module in `{}`", other.source().name()),
            None if RESERVED.contains(&name) => "a built-in module".to_owned(),
            None => {
                self.0.push(file);
                return Ok(());
            }
        };
        let error = Diagnostic::error(format!("the name `{name}` is taken by {owner}"));
        Err(file.at_name(error).with_hint("give yours another name on this line"))
    }

    /// The files, in the order in which they were added.
    pub fn files(&self) -> &[ModuleFile] {
        &self.0
    }

    pub(super) fn named(&self, name: &str) -> Option<&ModuleFile> {
        self.0.iter().find(|file| file.name() == name)
    }

    /// Reads a counter such as `mine(base)*lin`.
    pub fn counter(&self, text: &str) -> Result<Counter, Diagnostic> {
        Context::new(self).read(&Source::new("counter", text), (0..text.len()).into())
    }

    /// Counters by which to test a file: its module, on various inner ones if it takes any. It may
    /// import those of this library, but need not be among them, and so may have any name.
    pub fn samples(&self, file: &ModuleFile) -> Result<Vec<Counter>, Diagnostic> {
        let samples = samples();
        let count = if file.parameters() == 0 { 1 } else { samples.len() };
        let apply = |first| {
            let arguments: Vec<_> =
                samples.iter().cycle().skip(first).take(file.parameters()).cloned().collect();
            let name = file.applied_to(&arguments);
            Context::new(self).apply(file, arguments).map_err(|error| {
                // If the first is well typed, the inner modules are to blame.
                let title = format!("in `{name}`, {}", error.title());
                if first == 0 { error } else { error.with_title(title) }
            })
        };
        (0..count).map(apply).collect()
    }

    /// The error for having these modules, and no counter that they are part of.
    pub(crate) fn unplaced(&self) -> Diagnostic {
        let error = Diagnostic::error("a module is given, but no counter is named or can be read");
        let example = |file: &ModuleFile| file.applied_to(&vec![Counter::Lin; file.parameters()]);
        let examples = self.0.last().map(|file| Setting::Counter.to(example(file) + "*lin"));
        error.with_remedy("name one, as in {}", [examples.unwrap_or(Setting::Counter.into())])
    }
}
