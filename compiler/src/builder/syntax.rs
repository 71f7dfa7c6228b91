//! The notation, parsed but not yet typed.

use consfree_runtime::Span;
use consfree_runtime::parsing::Token;

pub(super) enum Statement<'a> {
    /// `data sort = c | c(σ × τ)`.
    Data { sort: Token<'a>, constructors: Vec<(Token<'a>, Option<Type<'a>>)> },
    /// `type name = σ`.
    Alias(Token<'a>, Type<'a>),
    /// `number = σ × τ`.
    Number(Type<'a>),
    /// `f : [σ × τ] ⇒ ι`.
    Declaration { name: Token<'a>, inputs: Option<Type<'a>>, output: Type<'a> },
    /// `ℓ → r`, perhaps with `for a, b ∈ X`.
    Rule { left: Expression<'a>, right: Expression<'a>, scheme: Option<Scheme<'a>> },
}

pub(super) enum Type<'a> {
    Named(Token<'a>),
    /// `σ × τ`: so many separate terms.
    Tuple(Vec<Type<'a>>),
    /// `σ ⇒ τ`, curried if σ is a tuple.
    Arrow(Box<Type<'a>>, Box<Type<'a>>),
    /// `(σ & τ)`: one term of a product type.
    Product(Box<Type<'a>>, Box<Type<'a>>),
}

/// `for a, b ∈ X`: one copy of the rule for each row of the table X.
pub(super) struct Scheme<'a> {
    pub(super) columns: Vec<Token<'a>>,
    pub(super) table: Token<'a>,
}

/// What stands for a tuple of terms.
pub(super) struct Expression<'a> {
    pub(super) form: Form<'a>,
    pub(super) span: Span,
}

pub(super) enum Form<'a> {
    /// `x`, `f(s, t)`, `f[s, t]` or `f^2(s, t)`.
    Call(Call<'a>),
    /// `F · s · t`.
    Application(Box<Expression<'a>>, Vec<Expression<'a>>),
    /// `(s, t)`.
    Tuple(Vec<Expression<'a>>),
    /// `<s, t>`.
    Pair(Box<Expression<'a>>, Box<Expression<'a>>),
}

pub(super) struct Call<'a> {
    pub(super) name: &'a str,
    /// The superscript, counted from 1.
    pub(super) component: Option<usize>,
    pub(super) arguments: Vec<Expression<'a>>,
}

impl<'a> Expression<'a> {
    pub(super) fn call(name: &'a str, arguments: Vec<Self>, span: Span) -> Self {
        Self { form: Form::Call(Call { name, component: None, arguments }), span }
    }
}

impl Call<'_> {
    /// Whether it is a name alone, as a variable is.
    pub(super) fn is_bare(&self) -> bool {
        self.component.is_none() && self.arguments.is_empty()
    }
}
