//! The libraries as the playground's worker sees them. Arguments and results are JSON, whose types
//! are in [`api`]. A [`Session`] answers `{"ok": …}` or `{"error": …}`.

mod api;
mod loaded;
mod progress;
mod remedies;

use consfree::runtime::Diagnostic;
use consfree::runtime::system_formats::Format;
use consfree::templates::Template;
use consfree::{Error, examples};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::api::{Catalogue, Reply};
use crate::loaded::Loaded;

/// The example machines, the templates, and the formats in which a system can be written.
#[wasm_bindgen]
pub fn catalogue() -> String {
    let machines = examples::all().iter().filter(|it| it.is_machine());
    let examples = machines.map(|it| api::Example {
        name: it.name,
        file: it.file,
        summary: it.summary,
        text: it.text,
    });
    let templates = Template::ALL.iter().filter(|it| it.has_counter()).map(|it| it.name());
    let formats =
        Format::all().map(|it| api::Format { name: it.to_string(), extension: it.extension() });
    json(&Catalogue {
        examples: examples.collect(),
        templates: templates.collect(),
        formats: formats.collect(),
    })
}

/// One machine at a time, and the system that it compiles to.
#[wasm_bindgen]
pub struct Session(Option<Loaded>);

#[wasm_bindgen]
impl Session {
    /// `progress` hears of each [`api::Progress`].
    #[wasm_bindgen(constructor)]
    pub fn new(progress: js_sys::Function) -> Self {
        progress::report_to(progress);
        Self(None)
    }

    /// Reads and compiles a machine, in place of the one before.
    pub fn load(&mut self, settings: &str) -> String {
        self.0 = None;
        reply(parse(settings).and_then(Loaded::new).map(|loaded| self.0.insert(loaded).overview()))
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
    pub fn why(&self, word: &str, place: &str) -> String {
        reply(self.loaded().and_then(|loaded| loaded.why(word, parse(place)?)))
    }

    /// The system in a format.
    pub fn write(&self, format: &str) -> String {
        reply(self.loaded().and_then(|loaded| loaded.write(format)))
    }

    fn loaded(&self) -> Result<&Loaded, Error> {
        self.0.as_ref().ok_or_else(|| Diagnostic::error("no machine is loaded").into())
    }
}

fn reply(result: Result<impl Serialize, Error>) -> String {
    json(&result.map_or_else(|error| Reply::Error((&error.diagnostic(None)).into()), Reply::Ok))
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("the types of `api` have no maps")
}

fn parse<T: DeserializeOwned>(argument: &str) -> Result<T, Error> {
    serde_json::from_str(argument).map_err(|fault| {
        Diagnostic::error(format!("the page's request is not valid: {fault}")).into()
    })
}
