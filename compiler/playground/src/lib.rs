//! The libraries as the playground's worker sees them. Arguments and results are JSON, whose types
//! are declared in `web/`. A [`Session`] answers `{"ok": …}` or `{"error": …}`.

mod loaded;
mod progress;

use consfree::runtime::system_formats::Format;
use consfree::runtime::{Diagnostic, Severity};
use consfree::templates::Template;
use consfree::{Error, examples};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::loaded::Loaded;

/// The example machines, the templates, and the formats in which a system can be written.
#[wasm_bindgen]
pub fn catalogue() -> String {
    let examples = examples::all().iter().filter(|it| it.is_machine()).map(
        |it| json!({ "name": it.name, "file": it.file, "summary": it.summary, "text": it.text }),
    );
    let templates = Template::ALL.iter().filter(|it| it.has_counter()).map(|it| it.name());
    let formats =
        Format::all().map(|it| json!({ "name": it.to_string(), "extension": it.extension() }));
    let [examples, templates, formats] =
        [examples.collect(), templates.collect(), formats.collect::<Value>()];
    json!({ "examples": examples, "templates": templates, "formats": formats }).to_string()
}

/// One machine at a time, and the system that it compiles to.
#[wasm_bindgen]
pub struct Session(Option<Loaded>);

#[wasm_bindgen]
impl Session {
    /// `progress` hears of the work done, the bytes in use and the words examined.
    #[wasm_bindgen(constructor)]
    pub fn new(progress: js_sys::Function) -> Self {
        progress::report_to(progress);
        Self(None)
    }

    /// Reads and compiles a machine, in place of the one before.
    pub fn load(&mut self, settings: &str) -> String {
        self.0 = None;
        reply(Loaded::new(settings).map(|loaded| self.0.insert(loaded).overview()))
    }

    /// Verifies it on the words that `consfree verify` would pick.
    pub fn verify(&self) -> String {
        reply(self.loaded().and_then(Loaded::verify))
    }

    /// Runs the machine and the system on a word.
    pub fn run(&self, word: &str) -> String {
        reply(self.loaded().and_then(|loaded| loaded.run(word)))
    }

    /// Why a cell of the system's run holds its symbol.
    pub fn why(&self, word: &str, step: u32, tape: usize, cell: isize) -> String {
        reply(self.loaded().and_then(|loaded| loaded.why(word, step.into(), tape, cell)))
    }

    /// The system in a format.
    pub fn write(&self, format: &str) -> String {
        reply(self.loaded().and_then(|loaded| loaded.write(format)))
    }

    fn loaded(&self) -> Result<&Loaded, Error> {
        self.0.as_ref().ok_or_else(|| Diagnostic::error("no machine is loaded").into())
    }
}

fn reply(result: Result<Value, Error>) -> String {
    let reply = match result {
        Ok(answer) => json!({ "ok": answer }),
        Err(error) => json!({ "error": message(&error.diagnostic(None)) }),
    };
    reply.to_string()
}

fn message(diagnostic: &Diagnostic) -> Value {
    let severity = match diagnostic.severity() {
        Severity::Error => "error",
        Severity::Warning => "warning",
        _ => "note",
    };
    let (title, hint, (line, column)) =
        (diagnostic.title(), diagnostic.hint(), diagnostic.position().unzip());
    json!({ "severity": severity, "title": title, "hint": hint, "line": line, "column": column })
}
