//! From text to [`Rule`]s. [`Module`] describes the notation.

use consfree_runtime::parsing::{Lexicon, Token, Tokens};
use consfree_runtime::{Diagnostic, Source, Span};

use super::Module;
use super::syntax::{Call, Expression, Form, Rule, Scheme};

/// Line breaks mean nothing, and the paper's signs may be typed in ASCII.
pub(super) const LEXICON: Lexicon = Lexicon {
    name_length: |text| {
        text.find(|c: char| !c.is_alphanumeric() && !"_'⊥".contains(c)).unwrap_or(text.len())
    },
    marks: &["->", "=>", "::"],
    comment: Some('#'),
    synonyms: &[("->", "→"), ("=>", "⇒"), ("*", "×"), (".", "·"), ("in", "∈"), ("bot", "⊥")],
    ..Lexicon::BARE
};

pub(super) const HINT: &str = "a statement is a rule `f(x) → r`, a declaration `f : [σ × τ] ⇒ ι`, \
    `number = σ × τ`, `data s = c | d` or `type t = σ`";

pub(super) const SMALLER: &str = "give a part of it to a function of its own";

/// How deep terms and types may nest. This bounds every recursion over them.
const MAX_DEPTH: usize = 100;

pub(super) type Parsed<T> = Result<T, Diagnostic>;

pub(super) struct Parser<'a, 'm, 'b> {
    pub(super) tokens: Tokens<'a>,
    pub(super) module: &'m mut Module<'b>,
    depth: usize,
}

impl<'a, 'm, 'b> Parser<'a, 'm, 'b> {
    pub(super) fn new(source: &'a Source, span: Span, module: &'m mut Module<'b>) -> Self {
        Self { tokens: Tokens::new(&LEXICON, source, span), module, depth: 0 }
    }

    /// A declaration takes effect as it is read. The rules must wait, since they may use later ones.
    pub(super) fn statements(mut self) -> Parsed<Vec<Rule<'a>>> {
        let mut rules = Vec::new();
        while !self.tokens.is_done() {
            let start = self.tokens.ahead.span;
            if self.tokens.eat("data") {
                self.declare_data()?;
            } else if self.tokens.eat("type") {
                self.declare_alias()?;
            } else if self.tokens.eat("number") {
                self.declare_operations(start)?;
            } else if self.tokens.clone().nth(1).is_some_and(|second| second.text == ":") {
                self.declare_function()?;
            } else {
                let left = self.expression()?;
                self.tokens.expect("→", HINT)?;
                rules.push(Rule { left, right: self.expression()?, scheme: self.scheme()? });
            }
        }
        Ok(rules)
    }

    fn scheme(&mut self) -> Parsed<Option<Scheme<'a>>> {
        if !self.tokens.eat("for") {
            return Ok(None);
        }
        let columns = self.separated(",", Self::name)?;
        self.tokens.expect("∈", HINT)?;
        Ok(Some(Scheme { columns, table: self.name()? }))
    }

    pub(super) fn expression(&mut self) -> Parsed<Expression<'a>> {
        let start = self.tokens.ahead.span;
        let mut head = self.nested(Self::operand)?;
        if self.tokens.eat("·") {
            let arguments = self.separated("·", |parser| parser.nested(Self::operand))?;
            let form = Form::Application(head.into(), arguments);
            head = Expression { form, span: self.tokens.since(start) };
        }
        if self.tokens.eat("::") {
            let tail = self.nested(Self::expression)?;
            return Ok(Expression::call("cons", vec![head, tail], self.tokens.since(start)));
        }
        Ok(head)
    }

    fn operand(&mut self) -> Parsed<Expression<'a>> {
        let start = self.tokens.ahead.span;
        let form = if let Some(number) = self.enclosed("[", "]", Self::arithmetic)? {
            number.form
        } else if let Some(parts) = self.enclosed("(", ")", Self::list)? {
            Form::Tuple(parts)
        } else if self.tokens.eat("<") {
            let left = self.expression()?;
            self.tokens.expect(",", HINT)?;
            let right = self.expression()?;
            self.tokens.expect(">", HINT)?;
            Form::Pair(left.into(), right.into())
        } else {
            Form::Call(self.call()?)
        };
        Ok(Expression { form, span: self.tokens.since(start) })
    }

    fn call(&mut self) -> Parsed<Call<'a>> {
        let name = self.name()?.text;
        let mut component = None;
        if self.tokens.eat("^") {
            let error = |_| self.tokens.expected("a component's number", HINT);
            component = Some(self.tokens.ahead.text.parse().map_err(error)?);
            self.name()?;
        }
        let arguments = match self.enclosed("(", ")", Self::list)? {
            Some(arguments) => arguments,
            None => self.enclosed("[", "]", Self::list)?.unwrap_or_default(),
        };
        Ok(Call { name, component, arguments })
    }

    /// The inside of `[n-1]` and the like, spelt out in the operations of the module π.
    fn arithmetic(&mut self) -> Parsed<Expression<'a>> {
        let start = self.tokens.ahead.span;
        let mut operands = vec![self.number()?];
        let operation = if self.tokens.eat("-") {
            self.tokens.expect("1", HINT).map(|()| "pred_π")?
        } else if self.tokens.eat("+") {
            self.tokens.expect("1", HINT).map(|()| "suc_π")?
        } else if !self.tokens.eat("=") {
            return Ok(operands.remove(0));
        } else if self.tokens.eat("0") {
            "zero_π"
        } else if self.tokens.eat("last") {
            "islast_π"
        } else {
            operands.push(self.number()?);
            "equal_π"
        };
        Ok(counted(operation, operands, self.tokens.since(start)))
    }

    fn number(&mut self) -> Parsed<Expression<'a>> {
        let span = self.tokens.ahead.span;
        if self.tokens.eat("last") {
            Ok(counted("seed_π", Vec::new(), span))
        } else if self.tokens.eat("0") {
            Ok(counted("first_π", Vec::new(), span))
        } else {
            self.expression()
        }
    }

    pub(super) fn name(&mut self) -> Parsed<Token<'a>> {
        self.tokens.expect_name(HINT)
    }

    fn list(&mut self) -> Parsed<Vec<Expression<'a>>> {
        self.separated(",", Self::expression)
    }

    pub(super) fn separated<T>(
        &mut self,
        sign: &str,
        item: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.tokens.eat(sign) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub(super) fn enclosed<T>(
        &mut self,
        open: &str,
        close: &str,
        inside: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        if !self.tokens.eat(open) {
            return Ok(None);
        }
        let inside = inside(self)?;
        self.tokens.expect(close, HINT).map(|()| Some(inside))
    }

    pub(super) fn error(&self, span: Span, cause: impl Into<String>, hint: &str) -> Diagnostic {
        Diagnostic::error(cause).at(self.tokens.source, span).with_hint(hint)
    }

    pub(super) fn nested<T>(&mut self, inside: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_DEPTH {
            let title = format!("expected at most {MAX_DEPTH} levels of nesting");
            return Err(self.error(self.tokens.ahead.span, title, SMALLER));
        }
        self.depth += 1;
        let inside = inside(self);
        self.depth -= 1;
        inside
    }
}

/// Every operation of a counting module takes the input first.
fn counted<'a>(
    operation: &'a str,
    mut operands: Vec<Expression<'a>>,
    span: Span,
) -> Expression<'a> {
    operands.insert(0, Expression::call("cs", Vec::new(), span));
    Expression::call(operation, operands, span)
}
