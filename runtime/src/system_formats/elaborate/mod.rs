//! From untyped syntax to a system in the paper's shape.
//!
//! There, a symbol always has all its arguments and no rule is a function. So a symbol whose output
//! is an arrow takes those inputs as well, a rule of function type gets fresh variables on both
//! sides, and a partial application f(s) becomes λx.f(s, x).

mod names;
mod term;

use std::mem::{swap, take};

use super::bounds::Implied;
use super::syntax::{Declaration, Discipline, Name, NodeId, Role, RuleSyntax, Shape, Syntax, Tree};
use super::{Read, lookalikes};
use crate::afs::{Origin, Rule, System, TermId, Terms, TypeId, VariableId};
use crate::support::{Map, Set};
use crate::{Diagnostic, Source, Span};

/// Types a parsed file.
pub(super) fn system(syntax: Syntax) -> Result<Read, Diagnostic> {
    let Syntax { source, discipline, terms, tree, extensions, mut notes, .. } = syntax;
    let names: Vec<_> = tree.names().chain(terms.types().sorts().map(|(_, name)| name)).collect();
    for name in &names {
        source.check_decoded(name, 0..source.text().len())?;
    }
    notes.extend(lookalikes(&source, &names));
    let mut elaborator =
        Elaborator { source, discipline, terms, tree, notes, ..Default::default() };
    syntax.symbols.iter().try_for_each(|symbol| elaborator.declare_symbol(symbol))?;
    syntax.variables.iter().try_for_each(|variable| elaborator.declare_variable(variable))?;
    let rules = syntax.rules.iter().map(|rule| elaborator.rule(rule));
    let rules = rules.collect::<Result<Vec<_>, _>>()?;
    let Elaborator { source, terms, notes, .. } = elaborator;

    let mut system = System::default();
    *system.terms_mut() = terms;
    for rule in rules {
        system.add(rule).expect("the sides have one base type");
    }
    system.extensions = extensions;
    system.source = Some(source);
    Ok(Read { system, notes })
}

/// Types a closed term over a finished signature.
pub(super) fn goal(
    terms: &mut Terms,
    source: &Source,
    tree: Tree,
    root: NodeId,
) -> Result<TermId, Diagnostic> {
    let (source, discipline) = (source.clone(), Discipline::Goal);
    let mut elaborator = Elaborator { source, discipline, tree, ..Default::default() };
    swap(terms, &mut elaborator.terms);
    let goal = elaborator.term(root, None);
    swap(terms, &mut elaborator.terms);
    goal
}

#[derive(Default)]
struct Elaborator {
    source: Source,
    discipline: Discipline,
    terms: Terms,
    tree: Tree,
    notes: Vec<Diagnostic>,
    /// The number of arguments that the file gives each symbol, by its index.
    arities: Vec<usize>,
    /// The variables of the whole file.
    declared: Map<Name, VariableId>,
    /// The free variables of the present rule, as far as it has been read.
    free: Map<Name, VariableId>,
    /// The binders around the present subterm, innermost last.
    bound: Vec<(Name, VariableId)>,
    /// Names that occur nowhere in the file.
    fresh: Vec<Name>,
    /// How many of `fresh` the present rule has as free variables.
    fresh_in_rule: usize,
    implied: Implied,
    /// The names that have been reported as both a constant and a variable.
    ambiguous: Set<Name>,
    /// The subterms of the present side.
    places: Vec<(TermId, Span)>,
}

impl Elaborator {
    fn declare_symbol(&mut self, declaration: &Declaration) -> Result<(), Diagnostic> {
        let (curried, output) = self.terms.types().uncurry(declaration.output);
        let inputs = [&declaration.inputs[..], &curried].concat();
        let declared = self.terms.declare(self.tree.text(declaration.name), &inputs, output);
        declared.map_err(|_| self.declared_twice(declaration))?;
        self.arities.push(declaration.inputs.len());
        Ok(())
    }

    fn declare_variable(&mut self, declaration: &Declaration) -> Result<(), Diagnostic> {
        let variable = self.variable(declaration.name, declaration.output);
        match self.declared.insert(declaration.name, variable) {
            Some(_) => Err(self.declared_twice(declaration)),
            None => Ok(()),
        }
    }

    fn declared_twice(&self, declaration: &Declaration) -> Diagnostic {
        Diagnostic::error(format!("`{}` is declared twice", self.tree.text(declaration.name)))
            .at(&self.source, declaration.span)
            .with_hint("a name has one type in the whole file; remove or rename one of the two")
    }

    fn rule(&mut self, rule: &RuleSyntax) -> Result<Rule, Diagnostic> {
        self.free.clear();
        self.fresh_in_rule = 0;
        let mut nodes = (rule.left, rule.right);
        let mut typed = self.sides(nodes, rule)?;
        let (inputs, _) = self.terms.types().uncurry(self.terms.type_of(typed.left));
        if !inputs.is_empty() {
            for input in inputs {
                nodes = self.add_argument(nodes, input)?;
            }
            typed = self.sides(nodes, rule)?;
        }
        for &side in &rule.conditions {
            self.term(side, self.only_sort())?;
        }
        self.places.clear();
        Ok(typed)
    }

    /// The rule with these sides, which may still be functions.
    fn sides(&mut self, nodes: (NodeId, NodeId), rule: &RuleSyntax) -> Result<Rule, Diagnostic> {
        let (left, on_left) = (self.term(nodes.0, self.only_sort())?, take(&mut self.places));
        let ty = self.terms.type_of(left);
        let (right, on_right) = (self.term(nodes.1, Some(ty))?, take(&mut self.places));
        if self.terms.type_of(right) != ty {
            let error = self.terms.mismatch("the right side", ty, right, 1);
            let hint = "both sides of a rule have the same type";
            return Err(self.error(error.message, nodes.1).with_hint(hint));
        }
        let conditional = !rule.conditions.is_empty();
        let origin = Origin { rule: rule.span, left: on_left, right: on_right, conditional };
        Ok(Rule { left, right, origin: Some(origin.into()) })
    }

    /// Turns ℓ → r into ℓ · x → r · x, or ℓ → λx.s into ℓ · x → s where the name x is not taken.
    fn add_argument(
        &mut self,
        (left, right): (NodeId, NodeId),
        ty: TypeId,
    ) -> Result<(NodeId, NodeId), Diagnostic> {
        let (name, right) = match self.tree.node(right).shape {
            Shape::Abstraction(name, _)
                if !self.free.contains_key(&name) && self.symbol(name).is_none() =>
            {
                (name, self.tree.node(right).children[0])
            }
            _ => {
                let name = self.fresh_name(0, right)?;
                self.fresh_in_rule += 1;
                (name, self.applied(right, name))
            }
        };
        let variable = self.variable(name, ty);
        self.free.insert(name, variable);
        Ok((self.applied(left, name), right))
    }

    fn applied(&mut self, function: NodeId, variable: Name) -> NodeId {
        let span = self.tree.node(function).span;
        let argument = self.tree.call(variable, Role::Variable, &[], span);
        self.tree.apply(function, argument, span)
    }

    /// The one sort of an untyped system, in which even a lone variable has a known type.
    fn only_sort(&self) -> Option<TypeId> {
        let mut types = self.terms.types().iter();
        types.next().filter(|_| types.next().is_none()).map(|(sort, _)| sort)
    }

    fn error(&self, title: String, node: NodeId) -> Diagnostic {
        Diagnostic::error(title).at(&self.source, self.tree.node(node).span)
    }
}
