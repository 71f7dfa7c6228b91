//! `consfree examples`.

use anyhow::Result;
use clap::Args;
use consfree::examples::{self, Example};
use consfree_runtime::Diagnostic;
use serde_json::json;

use crate::arguments::JsonArgument;
use crate::console::{Console, STRONG};
use crate::text;

/// List the built-in machines and systems, or print one
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree examples
  consfree examples parity > parity.yaml")]
pub struct Arguments {
    /// The example to print
    name: Option<String>,

    #[command(flatten)]
    json: JsonArgument,
}

/// Lists the examples, or prints the one named.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let named = arguments.name.as_deref().map(find).transpose()?;
    match (named, arguments.json.wanted) {
        (Some(example), true) => print_json(example, console),
        (Some(example), false) => console.document(example.text),
        (None, true) => examples::all().iter().try_for_each(|example| print_json(example, console)),
        (None, false) => list(console),
    }
}

fn find(name: &str) -> Result<&'static Example, Diagnostic> {
    examples::find(name).ok_or_else(|| {
        let names = examples::all().iter().map(|example| example.name);
        let nearest = names.min_by_key(|known| strsim::damerau_levenshtein(known, name));
        let hint = match nearest.filter(|known| strsim::jaro(known, name) > 0.8) {
            Some(known) => format!("did you mean `{known}`?"),
            None => "`consfree examples` lists them".to_owned(),
        };
        Diagnostic::error(format!("there is no example `{name}`")).with_hint(hint)
    })
}

fn kind(example: &Example) -> &'static str {
    if example.is_machine() { "machine" } else { "system" }
}

fn print_json(example: &Example, console: &Console) -> Result<()> {
    let Example { name, summary, text, .. } = example;
    console.json(&json!({ "name": name, "kind": kind(example), "summary": summary, "text": text }))
}

fn list(console: &Console) -> Result<()> {
    let width = examples::all().iter().map(|example| example.name.len()).max().unwrap_or(0);
    for example in examples::all() {
        let name = console.paint(STRONG, text::padded(example.name, width));
        console.line(format!("{name}  {:7}  {}", kind(example), example.summary))?;
    }
    Ok(())
}
