//! From text to [`Statement`]s. [`Module`](super::Module) describes the notation.

use consfree_runtime::parsing::{Lexicon, Token, Tokens};
use consfree_runtime::{Diagnostic, Source, Span};

use super::syntax::{Call, Expression, Form, Scheme, Statement, Type};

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

const HINT: &str = "the documentation of `Module` describes the notation";

/// How deep terms and types may nest. This bounds every recursion over them.
const MAX_DEPTH: usize = 100;

type Parsed<T> = Result<T, Diagnostic>;

pub(super) struct Parser<'a> {
    tokens: Tokens<'a>,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn new(source: &'a Source) -> Self {
        Self { tokens: Tokens::new(&LEXICON, source, 0..source.text().len()), depth: 0 }
    }

    pub(super) fn statements(mut self) -> Parsed<Vec<Statement<'a>>> {
        let mut statements = Vec::new();
        while !self.tokens.is_done() {
            statements.push(self.statement()?);
        }
        Ok(statements)
    }

    fn statement(&mut self) -> Parsed<Statement<'a>> {
        if self.tokens.eat("data") {
            let sort = self.name()?;
            self.tokens.expect("=", HINT)?;
            let constructors = self.separated("|", |parser| {
                Ok((parser.name()?, parser.enclosed("(", ")", Self::ty)?))
            })?;
            Ok(Statement::Data { sort, constructors })
        } else if self.tokens.eat("type") {
            let name = self.name()?;
            self.tokens.expect("=", HINT)?;
            Ok(Statement::Alias(name, self.ty()?))
        } else if self.tokens.eat("number") {
            self.tokens.expect("=", HINT)?;
            self.ty().map(Statement::Number)
        } else if self.tokens.clone().nth(1).is_some_and(|second| second.text == ":") {
            let name = self.name()?;
            self.tokens.expect(":", HINT)?;
            let inputs = self.enclosed("[", "]", Self::ty)?;
            if inputs.is_some() {
                self.tokens.expect("⇒", HINT)?;
            }
            Ok(Statement::Declaration { name, inputs, output: self.ty()? })
        } else {
            let left = self.expression()?;
            self.tokens.expect("→", HINT)?;
            Ok(Statement::Rule { left, right: self.expression()?, scheme: self.scheme()? })
        }
    }

    fn scheme(&mut self) -> Parsed<Option<Scheme<'a>>> {
        if !self.tokens.eat("for") {
            return Ok(None);
        }
        let columns = self.separated(",", Self::name)?;
        self.tokens.expect("∈", HINT)?;
        Ok(Some(Scheme { columns, table: self.name()? }))
    }

    fn ty(&mut self) -> Parsed<Type<'a>> {
        let input = Type::Tuple(self.separated("×", |parser| parser.nested(Self::type_atom))?);
        if self.tokens.eat("⇒") {
            return Ok(Type::Arrow(input.into(), self.nested(Self::ty)?.into()));
        }
        Ok(input)
    }

    fn type_atom(&mut self) -> Parsed<Type<'a>> {
        let bracketed = self.enclosed("(", ")", |parser| {
            let left = parser.ty()?;
            if parser.tokens.eat("&") {
                return Ok(Type::Product(left.into(), parser.ty()?.into()));
            }
            Ok(left)
        })?;
        bracketed.map_or_else(|| self.name().map(Type::Named), Ok)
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

    fn name(&mut self) -> Parsed<Token<'a>> {
        self.tokens.expect_name(HINT)
    }

    fn list(&mut self) -> Parsed<Vec<Expression<'a>>> {
        self.separated(",", Self::expression)
    }

    fn separated<T>(&mut self, sign: &str, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.tokens.eat(sign) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn enclosed<T>(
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

    fn nested<T>(&mut self, inside: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_DEPTH {
            let title = format!("expected at most {MAX_DEPTH} levels of nesting");
            return Err(Diagnostic::error(title).at(self.tokens.source, self.tokens.ahead.span));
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
