//! `consfree examples`.

use anyhow::Result;
use clap::Args;
use consfree::examples::{self, Example};
use consfree_runtime::Diagnostic;
use serde::Serialize;

use crate::arguments::JsonArgument;
use crate::console::{Console, STRONG};
use crate::text;

/// List the built-in machines, systems and counting modules, or print one
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree examples
  consfree examples parity > parity.yaml
  consfree examples lin > mine.module")]
pub struct Arguments {
    /// The example to print
    name: Option<String>,

    #[command(flatten)]
    json: JsonArgument,
}

#[derive(Serialize)]
struct Entry {
    name: &'static str,
    kind: &'static str,
    summary: &'static str,
    text: &'static str,
}

/// Lists the examples, or prints the one named.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let named = arguments.name.as_deref().map(find).transpose()?;
    let width = all().map(|example| example.name.len()).max().unwrap_or(0);
    for example in all().filter(|&example| named.is_none_or(|named| named == example)) {
        let Example { name, summary, text, .. } = *example;
        let kind = match example {
            _ if example.is_machine() => "machine",
            _ if example.is_module() => "module",
            _ => "system",
        };
        if arguments.json.wanted {
            console.json(&Entry { name, kind, summary, text })?;
        } else if named.is_some() {
            console.document(text)?;
        } else {
            let name = console.paint(STRONG, text::padded(name, width));
            console.line(format!("{name}  {kind:7}  {summary}"))?;
        }
    }
    Ok(())
}

/// The machines, the systems and the counting modules.
pub fn all() -> impl Iterator<Item = &'static Example> {
    examples::all().iter().chain(examples::modules())
}

fn find(name: &str) -> Result<&'static Example, Diagnostic> {
    all().find(|example| example.name == name || example.file == name).ok_or_else(|| {
        let names = all().map(|example| example.name);
        let nearest = names.min_by_key(|known| strsim::damerau_levenshtein(known, name));
        let hint = match nearest.filter(|known| strsim::jaro(known, name) > 0.8) {
            Some(known) => format!("did you mean `{known}`?"),
            None => "`consfree examples` lists them".to_owned(),
        };
        Diagnostic::error(format!("there is no example `{name}`")).with_hint(hint)
    })
}
