//! Reading and writing rewrite systems.
//!
//! ```
//! use consfree_runtime::Source;
//! use consfree_runtime::system_formats::{self, Format};
//!
//! let text = "0 : nat\ns : (nat) --> nat\npred : (nat) --> nat\n\nn : nat\n\npred(s(n)) => n\n";
//! let system = system_formats::read(&Source::new("pred.afs", text), None)?.system;
//! assert!(system.analyse().is_cons_free());
//! assert_eq!(system_formats::write(&system, Format::Afs)?.text, text);
//! # Ok::<(), consfree_runtime::Diagnostic>(())
//! ```

mod afs;
mod ari;
mod bounds;
mod detect;
mod elaborate;
mod export;
mod kind;
mod lookalike;
pub mod paper;
mod rename;
mod syntax;
mod trs;
mod xtc;

pub use detect::detect;
pub use kind::Format;
pub use lookalike::lookalikes;

use crate::afs::{SymbolId, System, TermId, Terms};
use crate::{Diagnostic, Setting, Source};

/// A system from [`read`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Read {
    /// The system, in the paper's shape: every symbol has all its arguments.
    pub system: System,
    /// Warnings and notes on how the file was understood.
    pub notes: Vec<Diagnostic>,
}

/// A system as text, from [`write()`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Written {
    /// The whole file.
    pub text: String,
    /// What had to change to fit the format.
    pub notes: Vec<Diagnostic>,
}

/// Reads and types a system, in the given format or else the one that [`detect`] finds.
pub fn read(source: &Source, format: Option<Format>) -> Result<Read, Diagnostic> {
    let refusal = |title: String| {
        Diagnostic::error(title)
            .in_file(source.name())
            .with_hint("systems are read as afs, ari, xtc or trs")
            .with_remedy("{} names the format", [Setting::InputFormat])
    };
    if source.text().trim().is_empty() {
        return Err(refusal("the file is empty".into()));
    }
    let syntax = match format.or_else(|| detect(source)) {
        Some(Format::Afs) => afs::parse(source),
        Some(Format::Ari | Format::AriHigherOrder) => ari::parse(source),
        Some(Format::Xtc) => xtc::parse(source),
        Some(Format::Trs) => trs::parse(source),
        Some(other) => Err(refusal(format!("`{other}` is written, but not read"))),
        None => Err(refusal("this does not look like a rewrite system".into())),
    };
    elaborate::system(syntax.map_err(|error| source.blame_fence(error))?)
}

/// Reads a closed term in the syntax of `.afs`. It is the inverse of [`Terms::display`].
pub fn read_term(terms: &mut Terms, source: &Source) -> Result<TermId, Diagnostic> {
    let (tree, root) = afs::parse_term(source, terms.types_mut())?;
    elaborate::goal(terms, source, tree, root)
}

/// Writes a system, or names what the format cannot express.
pub fn write(system: &System, format: Format) -> Result<Written, Diagnostic> {
    system.check_plain()?;
    if system.uses_products() && !matches!(format, Format::Afs | Format::Text | Format::Latex) {
        return Err(Diagnostic::error(format!("`{format}` cannot express product types"))
            .with_hint("only afs, text and latex have them"));
    }
    match format {
        Format::Afs => afs::write(system),
        Format::Ari => ari::write(system, ari::Typing::plainest(system)),
        Format::AriHigherOrder => ari::write(system, ari::Typing::SimpleTypes),
        Format::Xtc => Ok(xtc::write(system)),
        Format::Trs => trs::write(system),
        Format::Text => Ok(paper::write(system, paper::Medium::Text)),
        Format::Latex => Ok(paper::write(system, paper::Medium::Latex)),
        Format::Maude => export::maude::write(system),
        Format::Prolog => export::prolog::write(system),
    }
}

/// Writes a system as [`Format::Latex`] does, but for another document to `\input`.
pub fn write_fragment(system: &System) -> Result<String, Diagnostic> {
    system.check_plain()?;
    Ok(paper::write(system, paper::Medium::Fragment).text)
}

/// For each symbol of a compiled system, by its index, the one that stands for it in a saved copy.
/// That has the same name, unless it has been through `trs`, which alone respells such names.
pub fn counterparts(compiled: &Terms, saved: &Terms) -> Vec<Option<SymbolId>> {
    let names = Vec::from_iter(compiled.symbols().map(|(_, symbol)| &*symbol.name));
    let spellings = names.iter().zip(trs::SPELLING.spell_all(&names, |_| false));
    spellings
        .map(|(name, respelt)| saved.symbol_named(name).or(saved.symbol_named(&respelt)))
        .collect()
}
