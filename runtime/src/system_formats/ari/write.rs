//! Writing ARI.

use std::borrow::Cow;

use super::{Typing, is_name_character};
use crate::Diagnostic;
use crate::afs::{Rule, System, Term, TermId, Terms, Type, TypeId, Types, VariableId};
use crate::support::{Interner, Map, Set, deep};
use crate::system_formats::Written;
use crate::system_formats::rename::{Spelling, rename};

/// Between bars, the competition's tools take less than the reader here does.
const SPELLING: Spelling = Spelling {
    allows: |c| c.is_ascii_graphic() && !matches!(c, '|' | '\\' | ';' | '(' | ')'),
    one_type_per_name: false,
    ..Spelling::PLAIN
};

/// These are names only between bars.
const KEYWORDS: &str = "format sort fun rule prule lambda -> theory define-fun entrypoint meta-info \
                        TRS MSTRS CTRS CSTRS CSCTRS ETRS PTRS LCTRS LCSTRS higher-order";

pub(in crate::system_formats) fn write(
    system: &System,
    typing: Typing,
) -> Result<Written, Diagnostic> {
    let (system, mut notes) = rename(system, &SPELLING);
    let mut has_meta_variables = false;
    let mut has_variable_side = false;
    for (index, rule) in system.rules().iter().enumerate() {
        // The database has such rules, and with one sort the variable's type is known.
        if typing == Typing::Arities && matches!(system.terms().get(rule.left), Term::Variable(_)) {
            has_variable_side = true;
            continue;
        }
        has_meta_variables |= check_rule(system.terms(), rule).map_err(|cause| {
            Diagnostic::error(format!("`ari` cannot express rule {}: {cause}", index + 1))
                .with_hint("afs and xtc can")
        })?;
    }
    if has_variable_side {
        notes.push(Diagnostic::warning(
            "a left side is a variable, which other readers of ARI may refuse",
        ));
    }
    if has_meta_variables {
        notes.push(Diagnostic::warning(
            "a variable is applied on the left, where other readers of ARI let it match any term",
        ));
    }
    let mut writer = Writer::new(&system);
    system.rules().iter().for_each(|rule| writer.rule(rule));
    let (declarations, rules) = writer.appliers();
    if !declarations.is_empty() {
        notes.push(Diagnostic::note(
            "ARI cannot apply an abstraction, so symbols `@…` are added that do; they may raise the order",
        ));
    }
    Ok(Written {
        text: [signature(&system, typing), declarations, writer.text, rules].concat(),
        notes,
    })
}

/// Variables have no declarations, so each must get its type from its first position. Returns
/// whether the left side applies one to bound variables, which is all that ARI allows there.
fn check_rule(terms: &Terms, rule: &Rule) -> Result<bool, &'static str> {
    if !matches!(terms.get(rule.left), Term::Function(..)) {
        return Err("its left side does not start with a symbol");
    }
    let applications = |side| {
        terms.subterms([side]).into_iter().filter_map(|term| match terms.get(term) {
            Term::Application(function, argument) => {
                Some((terms.get(function), terms.get(argument)))
            }
            _ => None,
        })
    };
    let free = |side| terms.free_variables(side).into_iter().collect::<Set<_>>();
    let (on_left, on_right) = (free(rule.left), free(rule.right));
    for application in applications(rule.left) {
        match application {
            (Term::Variable(_) | Term::Application(..), Term::Variable(x))
                if !on_left.contains(&x) => {}
            _ => return Err("its left side has an application"),
        }
    }
    let is_fresh = |x| on_right.contains(&x) && !on_left.contains(&x);
    if applications(rule.right).any(|(head, _)| matches!(head, Term::Variable(x) if is_fresh(x))) {
        return Err("it applies a variable that its left side lacks");
    }
    let mut uses = variable_uses(terms, rule.left);
    let is_meta = |(x, arguments): &(VariableId, usize)| on_left.contains(x) && *arguments > 0;
    let arities: Map<_, _> = uses.iter().copied().filter(is_meta).collect();
    uses.extend(variable_uses(terms, rule.right));
    if uses.iter().any(|(x, arguments)| arities.get(x).is_some_and(|arity| arity != arguments)) {
        return Err(
            "a variable that is applied on the left has two different numbers of arguments",
        );
    }
    Ok(!arities.is_empty())
}

/// The variables in a term, with each number of arguments that they are given.
fn variable_uses(terms: &Terms, side: TermId) -> Vec<(VariableId, usize)> {
    let operands = terms.subterms([side]).into_iter().flat_map(|term| {
        let is_application = matches!(terms.get(term), Term::Application(..));
        terms.children(term).iter().copied().skip(is_application.into())
    });
    let uses = operands.chain([side]).filter_map(|mut head| {
        let mut arguments = 0;
        while let Term::Application(function, _) = terms.get(head) {
            (head, arguments) = (function, arguments + 1);
        }
        if let Term::Variable(x) = terms.get(head) { Some((x, arguments)) } else { None }
    });
    uses.collect()
}

fn signature(system: &System, typing: Typing) -> String {
    let (terms, types) = (system.terms(), system.terms().types());
    if typing == Typing::Arities {
        let symbols =
            terms.symbols().map(|(_, f)| format!("(fun {} {})\n", name(&f.name), f.inputs.len()));
        return format!("(format TRS)\n{}", symbols.collect::<String>());
    }
    let format = if typing == Typing::Sorts { "MSTRS" } else { "higher-order" };
    let sorts = types.sorts().map(|(_, sort)| format!("(sort {})\n", name(sort)));
    let symbols = terms.symbols().map(|(_, symbol)| {
        format!("(fun {} {})\n", name(&symbol.name), arrow(types, &symbol.inputs, symbol.output))
    });
    format!("(format {format})\n{}", sorts.chain(symbols).collect::<String>())
}

/// σ₁ ⇒ … ⇒ σₙ ⇒ τ as one flat list.
fn arrow(types: &Types, inputs: &[TypeId], output: TypeId) -> String {
    let (more, output) = types.uncurry(output);
    let Type::Sort(sort) = types.get(output) else { unreachable!("products were refused") };
    let inputs = inputs.iter().chain(&more).map(|&ty| deep(|| arrow(types, &[], ty)) + " ");
    match inputs.collect::<String>() {
        inputs if inputs.is_empty() => name(sort).into_owned(),
        inputs => format!("(-> {inputs}{})", name(sort)),
    }
}

fn name(name: &str) -> Cow<'_, str> {
    let is_plain = name.chars().all(is_name_character)
        && !name.starts_with(|c: char| c.is_ascii_digit())
        && KEYWORDS.split(' ').all(|keyword| keyword != name);
    if is_plain { name.into() } else { format!("|{name}|").into() }
}

struct Writer<'a> {
    terms: &'a Terms,
    text: String,
    /// The types of the abstractions that are applied. The head of a list must be a name, so each
    /// type gets a symbol with the rule `(@ F x) → (F x)`.
    appliers: Interner<TypeId>,
    /// The names of all symbols and variables.
    taken: Set<&'a str>,
}

impl<'a> Writer<'a> {
    fn new(system: &'a System) -> Self {
        let terms = system.terms();
        let names = system.subterms().into_iter().filter_map(|term| match terms.get(term) {
            Term::Variable(x) | Term::Abstraction(x, _) => Some(&*terms.variable(x).name),
            _ => None,
        });
        let taken = terms.symbols().map(|(_, symbol)| &*symbol.name).chain(names).collect();
        Self { terms, text: String::new(), appliers: Interner::default(), taken }
    }

    fn rule(&mut self, rule: &Rule) {
        self.text.push_str("(rule");
        self.arguments(&[rule.left, rule.right]);
        self.text.push('\n');
    }

    /// The rest of a list.
    fn arguments(&mut self, arguments: &[TermId]) {
        for &argument in arguments {
            self.text.push(' ');
            deep(|| self.term(argument));
        }
        self.text.push(')');
    }

    fn term(&mut self, term: TermId) {
        let terms = self.terms;
        let (mut head, mut arguments) = (term, Vec::new());
        while let Term::Application(function, argument) = terms.get(head) {
            arguments.insert(0, argument);
            head = function;
        }
        let head = match terms.get(head) {
            Term::Variable(variable) => name(&terms.variable(variable).name),
            Term::Function(symbol, enclosed) => {
                arguments = enclosed.to_vec();
                name(&terms.symbol(symbol).name)
            }
            Term::Abstraction(variable, body) if arguments.is_empty() => {
                let variable = terms.variable(variable);
                let ty = arrow(terms.types(), &[], variable.ty);
                arguments.push(body);
                format!("lambda (({} {ty}))", name(&variable.name)).into()
            }
            _ => {
                arguments.insert(0, head);
                let (index, _) = self.appliers.insert_full(terms.type_of(head));
                self.unused(format!("@{}", index + 1)).into()
            }
        };
        if arguments.is_empty() {
            return self.text.push_str(&head);
        }
        self.text.extend(["(", &head]);
        self.arguments(&arguments);
    }

    /// The declarations and the rules of the symbols that apply abstractions.
    fn appliers(&self) -> (String, String) {
        let (function, argument) = (self.unused("F".into()), self.unused("x".into()));
        let items = self.appliers.iter().enumerate().map(|(index, &ty)| {
            let symbol = self.unused(format!("@{}", index + 1));
            let declaration = format!("(fun {symbol} {})\n", arrow(self.terms.types(), &[ty], ty));
            (
                declaration,
                format!("(rule ({symbol} {function} {argument}) ({function} {argument}))\n"),
            )
        });
        items.unzip()
    }

    fn unused(&self, mut name: String) -> String {
        while self.taken.contains(&*name) {
            name.push('!');
        }
        name
    }
}
