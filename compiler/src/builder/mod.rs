//! Turns rules written in the paper's notation into a [`System`].
//!
//! The paper writes `[n]` for a tuple of terms, and one rule about tuples for a family of rules.
//! A [`Module`] takes such text, and spells it out for the counter at hand. Its names are local:
//! those of the system come from one allocator.

mod declarations;
mod helpers;
mod module;
mod names;
mod parser;
mod rules;
mod syntax;
mod tokens;

use std::any;
use std::rc::Rc;

use consfree_runtime::afs::{SymbolId, System, TermId, Terms, TypeId, VariableId, letter_name};
use rustc_hash::FxHashMap as Map;

pub use module::Module;
pub(crate) use module::Shape;
use module::{Function, Numbers, Scope};
use names::Names;
pub(crate) use rules::root;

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
}

/// A system under construction.
#[derive(Default)]
pub(crate) struct Builder {
    system: System,
    names: Names,
    /// The subscripts that tell the symbols of one module from those of another.
    tags: Names,
    /// The name given to each wish for a variable, which serves at every type.
    variable_names: Map<(String, Option<usize>), String>,
    /// What every module can see: strings, booleans and the input alphabet `I`.
    prelude: Scope,
    /// A section stays open while those that it draws on are written.
    sections: Vec<Section>,
    modules: Map<(any::TypeId, String), Rc<Numbers>>,
    helpers: Map<(&'static str, Option<TypeId>), Rc<Function>>,
}

/// The section of the helpers, which is the first to be opened.
const HELPERS: usize = 0;

impl Builder {
    /// Starts with the names that users rely on, so that those are never the ones to give way.
    pub(crate) fn new(alphabet: impl Iterator<Item = char>) -> Self {
        let mut builder = Self::default();
        builder.open_section(Part::Helpers, "Shared helpers".into());
        let [string, bool] = ["string", "bool"].map(|name| {
            let sort = builder.sort(name);
            builder.prelude.types.insert(name.into(), vec![vec![sort]]);
            sort
        });
        let letters = alphabet.map(|c| vec![builder.symbol(&letter_name(c), &[string], string)]);
        let letters = letters.collect();
        builder.prelude.tables.insert("I".into(), letters);
        for (name, sort) in [("nil", string), ("true", bool), ("false", bool)] {
            let symbol = builder.symbol(name, &[], sort);
            let function = Function::of(builder.terms(), symbol);
            builder.prelude.functions.insert(name.into(), function);
        }
        builder
    }

    /// Opens the scope of a template. Its first declaration is `decide`, for the sake of the name.
    pub(crate) fn template(&mut self) -> Module<'_> {
        let section = self.open_section(Part::Template, String::new());
        let mut template = Module::new(self, section, None);
        template.rules("decide : [string] ⇒ bool").expect("the prelude has both sorts");
        template
    }

    pub(crate) fn finish(mut self) -> System {
        self.sections.retain(|section| !section.rules.is_empty());
        self.sections.sort_by_key(|section| section.part);
        for Section { title, rules, .. } in self.sections {
            self.system.begin_section(title);
            for (left, right) in rules {
                self.system.add_rule(left, right).expect("the sides were compared when written");
            }
        }
        self.system
    }

    fn terms(&mut self) -> &mut Terms {
        self.system.terms_mut()
    }

    fn open_section(&mut self, part: Part, title: String) -> usize {
        self.sections.push(Section { part, title, rules: Vec::new() });
        self.sections.len() - 1
    }

    fn sort(&mut self, wish: &str) -> TypeId {
        let name = self.names.fresh(wish);
        self.terms().types_mut().sort(&name)
    }

    /// Declares a symbol. The inputs of a functional `output` become further inputs.
    fn symbol(&mut self, wish: &str, inputs: &[TypeId], output: TypeId) -> SymbolId {
        let name = self.names.fresh(wish);
        let (further, output) = self.terms().types().uncurry(output);
        let declared = self.terms().declare(&name, &[inputs, &further].concat(), output);
        declared.expect("the name is fresh, and the output is no function")
    }

    /// `x` for one type, and `x1`, `x2`, … for a tuple.
    fn variables(&mut self, wish: &str, types: &[TypeId]) -> Vec<VariableId> {
        let variables = types.iter().enumerate().map(|(index, &ty)| {
            let component = (types.len() > 1).then_some(index + 1);
            let name = self.variable_names.entry((wish.into(), component)).or_insert_with(|| {
                let stem = if wish == BOUND { "y" } else { wish };
                self.names.fresh(&numbered(stem, component))
            });
            self.system.terms_mut().variable_named(name, ty)
        });
        variables.collect()
    }
}

/// The wish for the variables that `f[s]` binds. No rule can spell it, so none is captured.
const BOUND: &str = "λ y";

fn numbered(name: &str, component: Option<usize>) -> String {
    component.map_or_else(|| name.to_owned(), |component| format!("{name}{component}"))
}
