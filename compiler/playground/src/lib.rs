//! The libraries as the playground's worker sees them. Arguments and results are JSON, whose types
//! are in [`api`]. A [`Session`] answers `{"ok": …}` or `{"error": …}`.

mod api;
mod loaded;
mod progress;
mod remedies;
mod run;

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

/// One machine and one word at a time, and the system that the machine compiles to.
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

    /// Reads and compiles a machine for a word, or else for its sample, and gives its input letters.
    pub fn load(&mut self, settings: &str, word: Option<String>) -> String {
        let before = self.0.take();
        let loaded = parse(settings).and_then(|settings| Loaded::new(settings, word, before));
        reply(loaded.map(|loaded| self.0.insert(loaded).letters()))
    }

    /// The machine and its system.
    pub fn overview(&self) -> String {
        reply(self.loaded().map(Loaded::overview))
    }

    /// Verifies it on the words that `consfree verify` would pick.
    pub fn verify(&self) -> String {
        reply(self.loaded().and_then(Loaded::verify))
    }

    /// The theorem of the Lean project.
    pub fn claim(&self) -> String {
        reply(self.loaded().and_then(Loaded::claim))
    }

    /// The files of the Lean project.
    pub fn project(&self) -> String {
        reply(self.loaded().and_then(Loaded::project))
    }

    /// Runs the machine on the word.
    pub fn simulate(&self) -> String {
        reply(self.loaded().and_then(Loaded::simulate))
    }

    /// Decides the word by rewriting.
    pub fn decide(&self) -> String {
        reply(self.loaded().and_then(Loaded::decide))
    }

    /// The window of the machine's run that has this step, and perhaps the system's.
    pub fn draw(&self, step: usize, with_system: bool) -> String {
        reply(self.loaded().and_then(|loaded| loaded.draw(step, with_system)))
    }

    /// Why a cell of the system's run holds its symbol.
    pub fn why(&self, place: &str) -> String {
        reply(self.loaded().and_then(|loaded| loaded.why(parse(place)?)))
    }

    /// The formats that cannot express the system.
    pub fn refusals(&self) -> String {
        reply(self.loaded().map(Loaded::refusals))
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
    json(&Reply::from(result.map_err(|error| error.diagnostic(None))))
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("the keys of every map are strings")
}

fn parse<T: DeserializeOwned>(argument: &str) -> Result<T, Error> {
    serde_json::from_str(argument).map_err(|fault| {
        Diagnostic::error(format!("the page's request is not valid: {fault}")).into()
    })
}
