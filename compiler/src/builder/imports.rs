//! One module using another: its rules are written once, and its operations get a subscript.

use std::any::Any;
use std::rc::Rc;

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::SymbolId;
use itertools::Itertools;
use rustc_hash::FxHashMap as Map;

use super::declarations::sorts;
use super::module::Tag;
use super::scope::{ENDS, Function, OPERATIONS, Parameter};
use super::{CountingModule, Module, Part, numbered};

/// How deep modules may import one another. A module that imports itself ends here.
const MAX_DEPTH: usize = 200;

/// The `equal` of the proof of Lemma 18, for a module π that has no faster one.
const COUNTDOWN_EQUAL: &str = "
    equal' : [bool × bool × string × π × π] ⇒ bool
    equal_π(cs, [k], [z])              → equal'([k = 0], [z = 0], cs, [k], [z])
    equal'(true, b, cs, [k], [z])      → b
    equal'(false, true, cs, [k], [z])  → false
    equal'(false, false, cs, [k], [z]) → [[k-1] = [z-1]]
";

/// A counting module as others see it, with a number as one parameter.
pub(super) struct Numbers {
    number: Parameter,
    /// Those of [`OPERATIONS`], and those of [`ENDS`] if it has them.
    operations: Map<&'static str, Rc<Function>>,
    constructors: Vec<(String, SymbolId)>,
    indivisible: bool,
}

/// What a number looks like. The types of its components are `π1`, `π2` and so on.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub(crate) width: usize,
    /// How many sorts those types mention.
    pub(crate) sorts: usize,
    /// See [`Module::mark_indivisible`].
    pub(crate) indivisible: bool,
}

impl Module<'_> {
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
        let sorts = sorts(self.terms().types(), &numbers.number);
        let shape = Shape { width: numbers.number.len(), sorts, indivisible: numbers.indivisible };
        self.builder.modules.insert(key, numbers);
        Ok(shape)
    }

    fn build(&mut self, other: &dyn CountingModule) -> Result<Rc<Numbers>, Diagnostic> {
        let name = other.name();
        if self.depth == MAX_DEPTH {
            let cause = format!("counting modules are nested over {MAX_DEPTH} deep, at `{name}`");
            return Err(Diagnostic::error(cause).with_hint("does a module import itself?"));
        }
        let section = self.builder.open_section(Part::Counter, format!("Counting module {name}"));
        let (tag, number) = self.builder.tags.numbered(tag_for(&name));
        let tag = Tag { name: tag, label: numbered(tag_for(&name), number) };
        let mut module = Module::new(self.builder, section, Some(tag));
        module.depth = self.depth + 1;
        other.define(&mut module)?;
        let numbers = module.export().ok_or_else(|| {
            Diagnostic::error(format!("the counting module `{name}` has no numbers"))
                .with_hint("give the types of their components, as in `number = string`")
        })?;
        if !module.has_rule(numbers.operations["equal"].symbols[0]) {
            // The module's own names must not give these variables a meaning.
            module.scope = module.builder.prelude.clone();
            module.bind_numbers("π", &numbers);
            module.rules(COUNTDOWN_EQUAL)?;
        }
        module.check_defined(&name)?;
        module.builder.roles.modules.insert(name, module.declared);
        Ok(Rc::new(numbers))
    }

    fn export(&self) -> Option<Numbers> {
        let number = self.has_numbers().then(|| self.scope.types["number"].concat())?;
        let ends = ENDS.iter().filter(|_| self.knows_its_ends);
        let operations = OPERATIONS.iter().chain(ends).map(|&(name, operands, _)| {
            let own = &self.scope.functions[name];
            let mut parameters = vec![own.parameters[0].clone()];
            parameters.resize(1 + operands, number.clone());
            (name, Rc::new(Function { symbols: own.symbols.clone(), parameters }))
        });
        let (operations, constructors) = (operations.collect(), self.declared.constructors.clone());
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
        for (name, ..) in ENDS {
            self.scope.functions.remove(&format!("{name}_{subscript}"));
        }
        for (name, operation) in &numbers.operations {
            self.scope.functions.insert(format!("{name}_{subscript}"), operation.clone());
        }
    }

    fn has_rule(&self, symbol: SymbolId) -> bool {
        let terms = self.builder.system.terms();
        let mut rules = self.builder.sections[self.section].rules.iter();
        rules.any(|rule| terms.root(rule.0) == Some(symbol))
    }

    /// Fails if a declared symbol has no rule, and would therefore pass for a constructor.
    fn check_defined(&self, module: &str) -> Result<(), Diagnostic> {
        for ((name, symbols), (source, span)) in self.declared.functions.iter().zip(&self.places) {
            let lacking: Vec<_> = symbols.iter().positions(|&it| !self.has_rule(it)).collect();
            let component = match lacking[..] {
                [] => continue,
                [first, ..] if lacking.len() < symbols.len() => format!("^{}", first + 1),
                _ => String::new(),
            };
            let cause =
                format!("the counting module `{module}` has no rule for `{name}{component}`");
            let hint =
                "it must define `seed`, `zero`, `pred`, `suc`, `inv` and all that it declares";
            return Err(Diagnostic::error(cause).at(source, *span).with_hint(hint));
        }
        Ok(())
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
