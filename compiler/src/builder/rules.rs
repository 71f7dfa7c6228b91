//! Spelling out rules: an expression becomes a tuple of terms, and a rule one for each component.

use std::rc::Rc;

use consfree_runtime::afs::{SymbolId, Term, TermId, Terms, Type, TypeError, TypeId, VariableId};
use consfree_runtime::support::deep;
use consfree_runtime::{Diagnostic, Source, Span};
use itertools::Itertools;
use rustc_hash::FxHashMap as Map;

use super::parser::{Parser, SMALLER};
use super::scope::Function;
use super::syntax::{Call, Expression, Form, Rule, Scheme};
use super::{BOUND, Module, WrittenRule};

type Tuple = Result<Vec<TermId>, Diagnostic>;

/// The most symbols on the right of a rule. Each call that gives a tuple copies its
/// arguments, so this grows exponentially with the nesting.
const MAX_SIZE: usize = 1 << 20;

const PATTERNS: &str = "a pattern is a variable, a constructor, or `a(xs)` with `for a ∈ I`";
const TUPLES: &str = "a tuple counts as its components, and an operation takes `cs` first";
const INNER: &str = "`[k-1]` and the like need an inner module, as from `import π = lin`";
const PAIRS: &str = "`<s, t>` has the type `(σ & τ)`, and `(s, t)` is a tuple";

impl Module<'_> {
    /// Adds declarations and rules. Within one text, a rule may precede what it uses.
    pub fn rules(&mut self, text: &str) -> Result<(), Diagnostic> {
        self.read(&self.source(text), (0..text.len()).into())
    }

    /// The same for a part of a file, at which messages then point. Its rules have a limit on size.
    pub(crate) fn rules_in(&mut self, source: &Source, span: Span) -> Result<(), Diagnostic> {
        self.read(source, span)?;
        let (section, known) = (&self.builder.sections[self.section], &mut Map::default());
        let terms = self.builder.system.terms();
        match section.rules.iter().position(|rule| size(terms, rule.1, known) > MAX_SIZE) {
            Some(rule) => {
                let (source, span) = &WrittenRule::of(&section.written, rule).place;
                let error =
                    Diagnostic::error(format!("this rule stands for over {MAX_SIZE} symbols"));
                Err(error.at(source, *span).with_hint(SMALLER))
            }
            None => Ok(()),
        }
    }

    fn read(&mut self, source: &Source, span: Span) -> Result<(), Diagnostic> {
        let rules = Parser::new(source, span, self).statements()?;
        rules.iter().try_for_each(|rule| self.add_rules(source, rule))
    }

    fn add_rules(&mut self, source: &Source, rule: &Rule) -> Result<(), Diagnostic> {
        let Rule { left, right, scheme } = rule;
        let span = left.span.to(right.span);
        let Some(Scheme { columns, table }) = scheme else {
            let count = Instance::new(self, source).rule(left, right)?;
            self.record(source, span, None, count);
            return Ok(());
        };
        let rows = self.scope.tables.get(table.text).cloned();
        let rows = rows.filter(|rows| rows.iter().all(|row| row.len() == columns.len()));
        let rows = rows.ok_or_else(|| {
            Diagnostic::error(format!("these names cannot range over `{}`", table.text))
                .at(source, columns[0].span.to(table.span))
                .with_hint("one name ranges over `I`, or over a sort declared with `data`")
        })?;
        let columns: Vec<_> = columns.iter().map(|name| name.text).collect();
        let mut count = 0;
        for row in rows.iter() {
            let mut instance = Instance::new(self, source);
            instance.row = columns.iter().copied().zip(row.iter().copied()).collect();
            count += instance.rule(left, right)?;
        }
        // The alphabet and a sort are known by name. The rows of the machine's tables are not.
        if table.text == "I" || self.scope.types.contains_key(table.text) {
            self.record(source, span.to(table.span), None, count);
        } else {
            self.record(source, span, Some((&columns, rows)), count);
        }
        Ok(())
    }

    /// The variables that a rule would have for a parameter `name` of the named type.
    pub(crate) fn variables(&mut self, name: &str, ty: &str) -> Vec<VariableId> {
        self.builder.variables(name, &self.scope.types[ty].concat())
    }

    /// The terms for an expression over these variables.
    pub(crate) fn tuple(&mut self, text: &str, variables: &[(&str, Vec<VariableId>)]) -> Tuple {
        let source = self.source(text);
        let expression = Parser::new(&source, (0..text.len()).into(), self).expression()?;
        let mut instance = Instance::new(self, &source);
        for (name, variables) in variables {
            instance.bind(name, variables);
        }
        instance.expression(&expression)
    }
}

/// One rule in the making, for one row of its scheme.
struct Instance<'a, 'b> {
    module: &'a mut Module<'b>,
    source: &'a Source,
    row: Map<&'a str, SymbolId>,
    variables: Map<&'a str, Vec<TermId>>,
}

impl<'a, 'b> Instance<'a, 'b> {
    fn new(module: &'a mut Module<'b>, source: &'a Source) -> Self {
        Self { module, source, row: Map::default(), variables: Map::default() }
    }

    fn terms(&mut self) -> &mut Terms {
        self.module.terms()
    }

    fn error(&self, span: Span, cause: impl Into<String>, hint: &str) -> Diagnostic {
        Diagnostic::error(cause).at(self.source, span).with_hint(hint)
    }

    /// Reads `f[s] → r` as fⁱ(s, y) → rᵢ · y for each component i, as the proof of Lemma 17 does.
    /// It returns the number of components.
    fn rule(mut self, left: &Expression<'a>, right: &Expression<'a>) -> Result<usize, Diagnostic> {
        let own = |it: &Rc<Function>| self.module.declared.defined().contains(&it.symbols[0]);
        let lefts = match &left.form {
            Form::Call(call) if self.module.scope.functions.get(call.name).is_some_and(own) => {
                self.pattern(left, &[])?
            }
            _ => {
                let hint = "`number = …` declares the operations, and `f : [σ × τ] ⇒ ι` a helper";
                return Err(self.error(
                    left.span,
                    "the module has not declared this function",
                    hint,
                ));
            }
        };
        let rights = self.expression(right)?;
        self.check_types(&lefts, &rights, right.span)?;
        for (&left, right) in lefts.iter().zip(rights) {
            let rule = (self.open(left), self.open(right));
            self.module.builder.sections[self.module.section].rules.push(rule);
        }
        Ok(lefts.len())
    }

    fn pattern(&mut self, pattern: &Expression<'a>, types: &[TypeId]) -> Tuple {
        let span = pattern.span;
        match &pattern.form {
            Form::Call(call) => match self.function(call.name) {
                Some(function) => self.call_pattern(&function, call, span),
                None if call.is_bare() => {
                    let variables = self.module.builder.variables(call.name, types);
                    Ok(self.bind(call.name, &variables))
                }
                None => Err(self.error(
                    span,
                    format!("there is no constructor `{}`", call.name),
                    PATTERNS,
                )),
            },
            Form::Pair(left, right) => {
                match types.first().map(|&ty| self.terms().types().get(ty)) {
                    Some(&Type::Product(first, second)) => {
                        let parts =
                            [self.pattern(left, &[first])?, self.pattern(right, &[second])?];
                        self.pair(&parts.concat(), span)
                    }
                    _ => Err(self.error(span, "no pair is expected here", PAIRS)),
                }
            }
            _ => Err(self.error(span, "this cannot stand on the left of a rule", PATTERNS)),
        }
    }

    fn call_pattern(&mut self, function: &Function, call: &Call<'a>, span: Span) -> Tuple {
        let symbols = self.select(function, call, span)?;
        // After the declared parameters may come one more: what a functional result is applied to.
        let declared = function.parameters.iter().map(Vec::len).sum::<usize>();
        let further = self.terms().symbol(symbols[0]).inputs[declared..].to_vec();
        let parameters = function.parameters.iter().chain(Some(&further).filter(|f| !f.is_empty()));
        if call.arguments.len() > parameters.clone().count() {
            let hint =
                "on the left, each declared parameter has one pattern, even if it is a tuple";
            return Err(self.error(span, format!("`{}` has too many arguments", call.name), hint));
        }
        let mut arguments = Vec::new();
        for (pattern, parameter) in call.arguments.iter().zip(parameters) {
            arguments.extend(self.pattern(pattern, parameter)?);
        }
        self.apply(call.name, function, symbols, &arguments, span)
    }

    fn bind(&mut self, name: &'a str, variables: &[VariableId]) -> Vec<TermId> {
        let terms: Vec<_> = variables.iter().map(|&variable| self.terms().var(variable)).collect();
        self.variables.insert(name, terms.clone());
        terms
    }

    fn expression(&mut self, expression: &Expression) -> Tuple {
        let span = expression.span;
        match &expression.form {
            Form::Call(call) => self.call(call, span),
            Form::Tuple(parts) => self.spliced(parts),
            Form::Pair(left, right) => {
                let parts = [self.expression(left)?, self.expression(right)?];
                self.pair(&parts.concat(), span)
            }
            Form::Application(function, arguments) => {
                let (functions, arguments) = (self.expression(function)?, self.spliced(arguments)?);
                let terms = self.terms();
                let applied = functions.into_iter().map(|function| {
                    arguments.iter().try_fold(function, |function, &term| terms.app(function, term))
                });
                let applied = applied.collect();
                self.typed(applied, span)
            }
        }
    }

    fn spliced(&mut self, parts: &[Expression]) -> Tuple {
        parts.iter().map(|part| self.expression(part)).flatten_ok().collect()
    }

    fn call(&mut self, call: &Call, span: Span) -> Tuple {
        if let Some(terms) = self.variables.get(call.name).filter(|_| call.is_bare()) {
            return Ok(terms.clone());
        }
        if let ("ifelse", [test, then, otherwise]) = (call.name, &call.arguments[..]) {
            return self.ifelse(test, then, otherwise);
        }
        let function = self.function(call.name).or_else(|| self.module.builder.helper(call.name));
        if let (None, Some((end @ ("first" | "islast"), subscript))) =
            (&function, call.name.split_once('_'))
        {
            return self.end_by_seed(end, subscript, call, span);
        }
        let function = function.ok_or_else(|| {
            let hint = match call.name.split_once('_') {
                Some((_, "π")) if !self.module.scope.types.contains_key("π") => INNER,
                _ if call.name == "cs" => "`[k-1]` and the like need the input under the name `cs`",
                _ => "check its spelling; a function that is a variable is applied as in `F · x`",
            };
            self.error(span, format!("`{}` is neither declared nor on the left", call.name), hint)
        })?;
        let (symbols, arguments) =
            (self.select(&function, call, span)?, self.spliced(&call.arguments)?);
        self.apply(call.name, &function, symbols, &arguments, span)
    }

    /// `first[cs]` is `inv[cs, seed[cs]]`, and `islast(cs, m)` is `equal(cs, m, seed[cs])`.
    fn end_by_seed(&mut self, end: &str, subscript: &str, call: &Call, span: Span) -> Tuple {
        let mut arguments = self.spliced(&call.arguments)?;
        let operation = |this: &mut Self, name: &str, arguments: &[TermId]| {
            let name = format!("{name}_{subscript}");
            let function = this.function(&name).ok_or_else(|| {
                this.error(span, format!("no module is imported as `{subscript}`"), INNER)
            })?;
            this.apply(&name, &function, &function.symbols, arguments, span)
        };
        let seed = operation(self, "seed", &arguments[..arguments.len().min(1)])?;
        arguments.extend(seed);
        operation(self, if end == "first" { "inv" } else { "equal" }, &arguments)
    }

    /// A choice between tuples is made in each component, and between functions at each argument.
    fn ifelse(&mut self, test: &Expression, then: &Expression, otherwise: &Expression) -> Tuple {
        let tests = self.expression(test)?;
        let (thens, otherwises) = (self.expression(then)?, self.expression(otherwise)?);
        self.check_types(&thens, &otherwises, otherwise.span)?;
        let choices = thens.into_iter().zip(otherwises).map(|(then, otherwise)| {
            let ty = self.terms().type_of(then);
            let (inputs, output) = self.terms().types().uncurry(ty);
            let arguments = [&tests[..], &[self.open(then), self.open(otherwise)]].concat();
            let ifelse = self.module.builder.ifelse(output);
            let body = self.terms().fun(ifelse, &arguments)?;
            Ok(self.close(&inputs, body))
        });
        let choices = choices.collect();
        self.typed(choices, test.span)
    }

    fn pair(&mut self, parts: &[TermId], span: Span) -> Tuple {
        match *parts {
            [left, right] => Ok(vec![self.terms().pair(left, right)]),
            _ => Err(self.error(span, "a pair holds two terms, and no tuple", PAIRS)),
        }
    }

    fn function(&mut self, name: &str) -> Option<Rc<Function>> {
        match self.row.get(name) {
            Some(&symbol) => Some(Function::of(self.terms(), symbol)),
            None => self.module.scope.functions.get(name).cloned(),
        }
    }

    fn select<'f>(
        &self,
        function: &'f Function,
        call: &Call,
        span: Span,
    ) -> Result<&'f [SymbolId], Diagnostic> {
        let Some(component) = call.component else { return Ok(&function.symbols) };
        let symbol = function.symbols.get(component.wrapping_sub(1)..component);
        symbol.ok_or_else(|| {
            let hint = format!("its components go from 1 to {}", function.symbols.len());
            self.error(span, format!("`{}` has no component {component}", call.name), &hint)
        })
    }

    /// The paper's `f[s]`: each symbol applied to the arguments, as a function of the rest.
    fn apply(
        &mut self,
        name: &str,
        function: &Function,
        symbols: &[SymbolId],
        arguments: &[TermId],
        span: Span,
    ) -> Tuple {
        let as_declared =
            arguments.len() == function.parameters.iter().map(Vec::len).sum::<usize>();
        let terms = symbols.iter().map(|&symbol| {
            let inputs = &self.terms().symbol(symbol).inputs;
            let rest = if as_declared { inputs[arguments.len()..].to_vec() } else { Vec::new() };
            let bound = self.module.builder.variables(BOUND, &rest);
            let mut arguments = arguments.to_vec();
            arguments.extend(bound.into_iter().map(|variable| self.terms().var(variable)));
            let body = self.terms().fun(symbol, &arguments).map_err(|mut error| {
                // The author knows the function by its name in the module, not in the system.
                let own = format!("`{}`", self.terms().symbol(symbol).name);
                error.message = error.message.replacen(&own, &format!("`{name}`"), 1);
                error
            })?;
            Ok(self.close(&rest, body))
        });
        let terms = terms.collect();
        self.typed(terms, span)
    }

    /// λy.body. The variables y depend on the types alone, so [`Self::open`] need not substitute.
    fn close(&mut self, inputs: &[TypeId], body: TermId) -> TermId {
        let bound = self.module.builder.variables(BOUND, inputs);
        bound.into_iter().rfold(body, |body, variable| self.terms().abs(variable, body))
    }

    /// term · y, without the β-redexes.
    fn open(&mut self, term: TermId) -> TermId {
        let terms = self.module.builder.terms();
        let (inputs, _) = terms.types().uncurry(terms.type_of(term));
        let bound = self.module.builder.variables(BOUND, &inputs);
        let terms = self.terms();
        bound.into_iter().fold(term, |term, variable| match terms.get(term) {
            Term::Abstraction(binder, body) if binder == variable => body,
            _ => {
                let argument = terms.var(variable);
                terms.app(term, argument).expect("the variable has the input's type")
            }
        })
    }

    fn check_types(
        &self,
        wanted: &[TermId],
        found: &[TermId],
        span: Span,
    ) -> Result<(), Diagnostic> {
        let terms = self.module.builder.system.terms();
        let [wanted, found] = [wanted, found].map(|tuple| tuple.iter().map(|&t| terms.type_of(t)));
        if wanted.clone().eq(found.clone()) {
            return Ok(());
        }
        let [wanted, found] =
            [wanted, found].map(|it| it.map(|ty| terms.types().show(ty)).join(" × "));
        Err(self.error(span, format!("this must have type `{wanted}`, but has `{found}`"), TUPLES))
    }

    fn typed(&self, terms: Result<Vec<TermId>, TypeError>, span: Span) -> Tuple {
        terms.map_err(|error| self.error(span, error.message, TUPLES))
    }
}

/// How many symbols a term has when it is written out. It saturates.
fn size(terms: &Terms, term: TermId, known: &mut Map<TermId, usize>) -> usize {
    if let Some(&size) = known.get(&term) {
        return size;
    }
    let below = terms.children(term).iter().map(|&child| deep(|| size(terms, child, known)));
    let size = below.fold(1, usize::saturating_add);
    known.insert(term, size);
    size
}
