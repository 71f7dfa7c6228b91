//! Turns rules written in the paper's notation into a [`System`].
//!
//! The paper writes `[n]` for a tuple of terms, and one rule about tuples for a family of rules.
//! A [`Module`] takes such text, and spells it out for the counter at hand. Its names are local:
//! those of the system come from one allocator.

mod compact;
mod declarations;
mod definition;
mod helpers;
mod imports;
mod labels;
mod module;
mod modules;
mod names;
mod parser;
mod roles;
mod rules;
mod scope;
mod signature;
mod syntax;

use std::any;
use std::rc::Rc;

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::{
    ConsFree, SymbolId, System, TermId, Terms, TypeId, VariableId, letter_name,
};
use consfree_runtime::run::Operation;
use rustc_hash::FxHashMap as Map;

pub use compact::Scheme;
pub(crate) use compact::WrittenRule;
pub use definition::CountingModule;
use imports::Numbers;
pub(crate) use imports::Shape;
use labels::Labels;
pub(crate) use labels::PreferredLabel;
pub use module::Module;
pub use modules::Modules;
use names::Names;
pub(crate) use roles::{Declared, Roles};
use scope::Scope;
pub(crate) use scope::is_operation;
pub use signature::Signature;

/// The kinds of section, in the order in which a system lists them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Template,
    Counter,
    Helpers,
}

struct Section {
    part: Part,
    title: String,
    rules: Vec<(TermId, TermId)>,
    /// Their rules are counted from the start of the section.
    written: Vec<WrittenRule>,
}

/// What a [`Builder`] has made.
pub(crate) struct Built {
    pub(crate) system: System,
    pub(crate) written: Vec<WrittenRule>,
    pub(crate) roles: Roles,
}

impl Built {
    /// The system, or else the place in a module's text at which it is not cons-free.
    pub(crate) fn cons_free(self) -> Result<ConsFree, Diagnostic> {
        let Some(violation) = self.system.analyse().violations.into_iter().next() else {
            return ConsFree::new(self.system);
        };
        let rule = violation.rule.expect("the notation has only plain rules");
        let (source, span) = &WrittenRule::of(&self.written, rule).place;
        // The rule's number means nothing to one who reads the text.
        let numbered = format!("rule {}", rule + 1);
        let title = violation.diagnostic.title().replacen(&numbered, "this rule", 1);
        Err(violation.diagnostic.with_title(title).at(source, *span))
    }
}

/// A system under construction.
#[derive(Default)]
pub(crate) struct Builder {
    system: System,
    names: Names,
    labels: Labels,
    /// The subscripts that tell the symbols of one module from those of another.
    tags: Names,
    /// The system's name for each variable of the notation, which serves at every type.
    variable_names: Map<(String, Option<usize>), String>,
    /// What every module can see: strings, booleans and the input alphabet `I`.
    prelude: Scope,
    /// A section stays open while those that it draws on are written.
    sections: Vec<Section>,
    representation: Modules,
    modules: Map<(any::TypeId, String), Rc<Numbers>>,
    operations: Vec<Operation>,
    roles: Roles,
}

/// The section of the helpers, which is the first to be opened.
const HELPERS: usize = 0;

impl Builder {
    /// Starts with the names that users rely on, so that those are never the ones to give way.
    pub(crate) fn new(alphabet: impl Iterator<Item = char>, representation: Modules) -> Self {
        let mut builder = Self { representation, ..Self::default() };
        builder.open_section(Part::Helpers, "Shared helpers".into());
        let mut prelude = Module::new(&mut builder, HELPERS, None);
        prelude.sort("string");
        prelude.sort("bool");
        let letters = alphabet.map(|letter| {
            let label = PreferredLabel::Letter(letter.into());
            vec![prelude.constructor(&letter_name(letter), label, &["string"], "string")]
        });
        let letters: Vec<_> = letters.collect();
        prelude.bind_table("I", letters);
        for (name, sort) in [("nil", "string"), ("true", "bool"), ("false", "bool")] {
            let symbol = prelude.constructor(name, PreferredLabel::plain(name, None), &[], sort);
            prelude.bind_symbol(name, symbol);
        }
        builder.prelude = prelude.scope;
        builder
    }

    /// Opens the scope of a template. Its first declaration is `decide`, for the sake of the name.
    pub(crate) fn template(&mut self) -> Module<'_> {
        let section = self.open_section(Part::Template, String::new());
        let mut template = Module::new(self, section, None);
        template.rules("decide : [string] ⇒ bool").expect("the prelude has both sorts");
        template
    }

    /// `template` is what the template has declared.
    pub(crate) fn finish(mut self, template: Declared) -> Built {
        self.labels.settle(self.system.terms_mut());
        self.sections.retain(|section| !section.rules.is_empty());
        self.sections.sort_by_key(|section| section.part);
        let mut all_written = Vec::new();
        for Section { title, rules, written, .. } in self.sections {
            let first = self.system.rules().len();
            all_written.extend(written.into_iter().map(|it| it.shifted(first)));
            self.system.begin_section(title);
            for (left, right) in rules {
                self.system.add_rule(left, right).expect("the sides were compared when written");
            }
        }
        let roles = Roles { template, ..self.roles };
        Built { system: self.system, written: all_written, roles }
    }

    fn terms(&mut self) -> &mut Terms {
        self.system.terms_mut()
    }

    fn open_section(&mut self, part: Part, title: String) -> usize {
        self.sections.push(Section { part, title, rules: Vec::new(), written: Vec::new() });
        self.sections.len() - 1
    }

    /// A fresh name, which people are to see as `label`.
    fn name(&mut self, preferred: &str, label: PreferredLabel) -> String {
        let name = self.names.fresh(preferred);
        self.labels.prefer(&name, label);
        name
    }

    /// Declares a symbol. The inputs of a functional `output` become further inputs.
    fn symbol(
        &mut self,
        preferred: &str,
        label: PreferredLabel,
        inputs: &[TypeId],
        output: TypeId,
    ) -> SymbolId {
        let name = self.name(preferred, label);
        let (further, output) = self.terms().types().uncurry(output);
        let declared = self.terms().declare(&name, &[inputs, &further].concat(), output);
        declared.expect("the name is fresh, and the output is no function")
    }

    /// `x` for one type, and `x1`, `x2`, … for a tuple.
    fn variables(&mut self, preferred: &str, types: &[TypeId]) -> Vec<VariableId> {
        let variables = types.iter().enumerate().map(|(index, &ty)| {
            let component = (types.len() > 1).then_some(index + 1);
            let name =
                self.variable_names.entry((preferred.into(), component)).or_insert_with(|| {
                    let stem = if preferred == BOUND { "y" } else { preferred };
                    let name = self.names.fresh(&numbered(stem, component));
                    let indexed = component.map_or(stem.into(), |index| format!("{stem}_{index}"));
                    self.labels.prefer(&name, PreferredLabel::plain(&indexed, None));
                    name
                });
            self.system.terms_mut().variable_named(name, ty)
        });
        variables.collect()
    }
}

/// What the notation calls the variables that `f[s]` binds. No rule can spell it, so none is captured.
const BOUND: &str = "λ y";

fn numbered(name: &str, component: Option<usize>) -> String {
    component.map_or_else(|| name.to_owned(), |component| format!("{name}{component}"))
}
