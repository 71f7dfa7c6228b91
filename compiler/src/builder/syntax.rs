//! A rule of the notation, parsed but not yet typed.

use consfree_runtime::Span;
use consfree_runtime::parsing::Token;

/// `ℓ → r`.
pub(super) struct Rule<'a> {
    pub(super) left: Expression<'a>,
    pub(super) right: Expression<'a>,
    pub(super) scheme: Option<Scheme<'a>>,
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
