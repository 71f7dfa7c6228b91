//! A scope in which rules are written: a counting module or a template.

use std::any::Any;
use std::rc::Rc;

use consfree_runtime::afs::{SymbolId, Terms, TypeId};
use consfree_runtime::{Diagnostic, Source};
use rustc_hash::FxHashMap as Map;

use super::parser::Parser;
use super::syntax::Statement;
use super::{Builder, Part};
use crate::counting::{COUNTDOWN_EQUAL, CountingModule};

/// How deep modules may import one another. A module that imports itself ends here.
const MAX_DEPTH: usize = 200;

/// The types of one argument as a rule writes it: one for a term, several for a tuple.
pub(super) type Parameter = Vec<TypeId>;

/// What a rule calls by one name: a symbol for each component of the result.
pub(super) struct Function {
    pub(super) symbols: Vec<SymbolId>,
    pub(super) parameters: Vec<Parameter>,
}

impl Function {
    pub(super) fn of(terms: &Terms, symbol: SymbolId) -> Rc<Self> {
        let parameters = terms.symbol(symbol).inputs.iter().map(|&input| vec![input]).collect();
        Rc::new(Self { symbols: vec![symbol], parameters })
    }
}

/// The meaning of each name that the notation may use.
#[derive(Clone, Default)]
pub(super) struct Scope {
    pub(super) types: Map<String, Vec<Parameter>>,
    pub(super) functions: Map<String, Rc<Function>>,
    pub(super) tables: Map<String, Rc<[Vec<SymbolId>]>>,
}

/// The operations of a counting module: how many numbers each takes, and whether it gives one.
pub(super) const OPERATIONS: [(&str, usize, bool); 6] = [
    ("seed", 0, true),
    ("zero", 1, false),
    ("pred", 1, true),
    ("suc", 1, true),
    ("inv", 1, true),
    ("equal", 2, false),
];

/// A counting module as others see it, with a number as one parameter.
pub(super) struct Numbers {
    number: Parameter,
    operations: [Rc<Function>; OPERATIONS.len()],
    constructors: Vec<(String, SymbolId)>,
    indivisible: bool,
}

/// What a number looks like. The types of its components are `π1`, `π2` and so on.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub(crate) width: usize,
    /// See [`Module::mark_indivisible`].
    pub(crate) indivisible: bool,
}

/// Where a [`CountingModule`] writes its rules, in the paper's notation.
///
/// | Statement | Meaning |
/// |---|---|
/// | `number = string × string` | The types of a number's components. It declares the operations. |
/// | `data bit = O \| I` | A sort and its constructors. |
/// | `type τ = (string & bool)` | A name for a type. |
/// | `f : [string × π] ⇒ bool` | A helper. If its result is a tuple, it is one symbol for each component. |
/// | `f(cs, k) → r` | A rule, or one for each component. A name with no meaning yet is a variable. |
/// | `f(a(xs)) → r for a ∈ I` | One rule for each input letter, or each constructor of a `data` sort. |
///
/// | Term | Meaning |
/// |---|---|
/// | `k`, `(s, t)` | A variable stands for a whole parameter. Tuples are spliced into arguments. |
/// | `f[s]` | The tuple of all λy.fⁱ(s, y). Round brackets mean the same. |
/// | `f^2(s)` | One component of it. |
/// | `F · k` | Application to every component of `k`. |
/// | `<s, t>` | A pair, of the product type `(σ & τ)`. |
/// | `zero_ρ(cs, v)` | An operation or a constructor of the module imported as `ρ`. |
/// | `[k]`, `[k-1]`, `[k+1]`, `[0]`, `[last]` | Numbers of the module imported as `π`. |
/// | `[k = 0]`, `[k = z]`, `[k = last]` | Tests on them. All these need the variable `cs`. |
///
/// Every module has `string`, `nil`, `bool`, `true`, `false`, `and`, `not`, `iff`, and `ifelse` at any
/// type or tuple. For strings it has `empty(xs)`, `tl(xs)`, `eqLen(xs, ys)`, and `drop(xs, ys)`,
/// which is `xs` without as many letters as `ys` has.
///
/// The signs `→ ⇒ × · ∈ ⊥` may be typed as `-> => * . in bot`, and `#` starts a comment.
pub struct Module<'a> {
    pub(super) builder: &'a mut Builder,
    pub(super) scope: Scope,
    pub(super) section: usize,
    /// The subscript on the names of its symbols.
    pub(super) tag: Option<String>,
    /// The symbols that it must define, and that no other module may.
    pub(super) declared: Vec<SymbolId>,
    /// The constructors of its own sorts.
    pub(super) constructors: Vec<(String, SymbolId)>,
    depth: usize,
    indivisible: bool,
}

impl<'a> Module<'a> {
    pub(super) fn new(builder: &'a mut Builder, section: usize, tag: Option<String>) -> Self {
        let scope = builder.prelude.clone();
        let (declared, constructors) = (Vec::new(), Vec::new());
        Self { builder, scope, section, tag, declared, constructors, depth: 0, indivisible: false }
    }

    /// Adds declarations and rules. Within one text, a rule may precede what it uses.
    pub fn rules(&mut self, text: &str) -> Result<(), Diagnostic> {
        let source = self.source(text);
        let statements = Parser::new(&source).statements()?;
        for statement in &statements {
            self.declare(&source, statement)?;
        }
        for statement in &statements {
            if let Statement::Rule { left, right, scheme } = statement {
                self.add_rules(&source, left, right, scheme.as_ref())?;
            }
        }
        Ok(())
    }

    /// Makes another module's numbers the type `subscript`, such as `π`, and its operations
    /// `zero_π`, `pred_π` and so on. Its rules enter the system once, however often it is used.
    pub fn import(
        &mut self,
        subscript: &str,
        other: &dyn CountingModule,
    ) -> Result<(), Diagnostic> {
        self.import_shape(subscript, other).map(|_| ())
    }

    /// As [`Self::import`], for a module whose rules depend on the shape of the other's numbers.
    pub(crate) fn import_shape(
        &mut self,
        subscript: &str,
        other: &dyn CountingModule,
    ) -> Result<Shape, Diagnostic> {
        let key = ((other as &dyn Any).type_id(), other.name());
        let numbers = match self.builder.modules.get(&key) {
            Some(numbers) => numbers.clone(),
            None => self.build(other)?,
        };
        self.bind_numbers(subscript, &numbers);
        let shape = Shape { width: numbers.number.len(), indivisible: numbers.indivisible };
        self.builder.modules.insert(key, numbers);
        Ok(shape)
    }

    /// Promises that a number is one term, and that `equal` matches its last argument before it
    /// copies it. A term that reduces to several numbers then stands for the set of them.
    pub(crate) fn mark_indivisible(&mut self) {
        self.indivisible = true;
    }

    /// Says in the heading where the rules come from.
    pub(crate) fn cite(&mut self, source: &str) {
        self.builder.sections[self.section].title += &format!(" ({source})");
    }

    /// Puts a template's further rules under a new heading.
    pub(crate) fn begin_section(&mut self, title: &str) {
        self.section = self.builder.open_section(Part::Template, title.into());
    }

    pub(super) fn source(&self, text: &str) -> Source {
        Source::new(&self.builder.sections[self.section].title, text)
    }

    fn build(&mut self, other: &dyn CountingModule) -> Result<Rc<Numbers>, Diagnostic> {
        let name = other.name();
        if self.depth == MAX_DEPTH {
            let cause = format!("counting modules are nested over {MAX_DEPTH} deep, at `{name}`");
            return Err(Diagnostic::error(cause).with_hint("does a module import itself?"));
        }
        let section = self.builder.open_section(Part::Counter, format!("Counting module {name}"));
        let tag = self.builder.tags.fresh(tag_for(&name));
        let mut module = Module::new(self.builder, section, Some(tag));
        module.depth = self.depth + 1;
        other.define(&mut module)?;
        let numbers = module.export().ok_or_else(|| {
            Diagnostic::error(format!("the counting module `{name}` has no numbers"))
                .with_hint("give the types of their components, as in `number = string`")
        })?;
        let [.., equal] = &numbers.operations;
        if module.undefined().contains(&equal.symbols[0]) {
            module.bind_numbers("π", &numbers);
            module.rules(COUNTDOWN_EQUAL)?;
        }
        if let Some(&symbol) = module.undefined().first() {
            let symbol = &module.builder.terms().symbol(symbol).name;
            return Err(Diagnostic::error(format!(
                "the counting module `{name}` has no rule for `{symbol}`"
            )));
        }
        Ok(Rc::new(numbers))
    }

    fn export(&self) -> Option<Numbers> {
        let number = self.scope.types.get("number")?.concat();
        let operations = OPERATIONS.map(|(name, operands, _)| {
            let own = &self.scope.functions[name];
            let mut parameters = vec![own.parameters[0].clone()];
            parameters.resize(1 + operands, number.clone());
            Rc::new(Function { symbols: own.symbols.clone(), parameters })
        });
        let constructors = self.constructors.clone();
        Some(Numbers { number, operations, constructors, indivisible: self.indivisible })
    }

    fn bind_numbers(&mut self, subscript: &str, numbers: &Numbers) {
        self.scope.types.insert(subscript.into(), vec![numbers.number.clone()]);
        for (index, &ty) in numbers.number.iter().enumerate() {
            self.scope.types.insert(format!("{subscript}{}", index + 1), vec![vec![ty]]);
        }
        for (name, symbol) in &numbers.constructors {
            self.bind_symbol(&format!("{name}_{subscript}"), *symbol);
        }
        for ((name, ..), operation) in OPERATIONS.iter().zip(&numbers.operations) {
            self.scope.functions.insert(format!("{name}_{subscript}"), operation.clone());
        }
    }

    /// The declared symbols that have no rule, and would therefore pass for constructors.
    fn undefined(&self) -> Vec<SymbolId> {
        let terms = self.builder.system.terms();
        let rules = self.builder.sections[self.section].rules.iter();
        let defined: Vec<_> = rules.filter_map(|rule| super::rules::root(terms, rule.0)).collect();
        self.declared.iter().copied().filter(|symbol| !defined.contains(symbol)).collect()
    }
}

/// The outermost word of a module's name: `exp` for `exp(2*lin)`, but `times` for `exp(2)*lin`.
fn tag_for(name: &str) -> &str {
    let mut depth = 0;
    let is_product = name.chars().any(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && "*^".contains(c)
    });
    if is_product { "times" } else { name.split('(').next().unwrap_or(name) }
}
