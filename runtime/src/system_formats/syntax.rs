//! What every reader produces: declarations and untyped terms, with their places in the file.

use smallvec::SmallVec;

use super::bounds::Implied;
use crate::afs::{Extension, Terms, TypeId};
use crate::parsing::expected;
use crate::support::{Interner, id};
use crate::{Diagnostic, Source, Span};

id! {
    /// A name in a [`Tree`].
    pub(super) struct Name
}

id! {
    /// A node in a [`Tree`].
    pub(super) struct NodeId
}

/// What a format says about a name where it is used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Symbol,
    Variable,
    /// The declarations decide.
    Either,
}

#[derive(Clone, Copy)]
pub(super) enum Shape {
    /// A name and all its arguments. The first `enclosed` were written as f(s₁, …, sₙ), and the
    /// others supplied by application.
    Call {
        name: Name,
        role: Role,
        enclosed: usize,
    },
    /// An abstraction or a pair, followed by what it is applied to.
    Application,
    Abstraction(Name, TypeId),
    Pair,
}

pub(super) struct Node {
    pub(super) shape: Shape,
    pub(super) span: Span,
    pub(super) children: SmallVec<[NodeId; 2]>,
}

/// An arena of untyped terms. No node has two parents.
#[derive(Default)]
pub(super) struct Tree {
    names: Interner<Box<str>>,
    nodes: Vec<Node>,
}

impl Tree {
    pub(super) fn name(&mut self, text: &str) -> Name {
        self.find(text).unwrap_or_else(|| Name::new(self.names.insert_full(text.into()).0))
    }

    pub(super) fn find(&self, text: &str) -> Option<Name> {
        self.names.get_index_of(text).map(Name::new)
    }

    pub(super) fn text(&self, name: Name) -> &str {
        &self.names[name.index()]
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(AsRef::as_ref)
    }

    pub(super) fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }

    pub(super) fn add(&mut self, shape: Shape, children: &[NodeId], span: Span) -> NodeId {
        self.nodes.push(Node { shape, span, children: children.into() });
        NodeId::new(self.nodes.len() - 1)
    }

    pub(super) fn call(&mut self, name: Name, role: Role, with: &[NodeId], span: Span) -> NodeId {
        self.add(Shape::Call { name, role, enclosed: with.len() }, with, span)
    }

    /// s · t. The argument joins those that `function` has already, so a head is never applied.
    pub(super) fn apply(&mut self, function: NodeId, argument: NodeId, span: Span) -> NodeId {
        let node = &mut self.nodes[function.index()];
        if !matches!(node.shape, Shape::Call { .. } | Shape::Application) {
            return self.add(Shape::Application, &[function, argument], span);
        }
        node.children.push(argument);
        node.span = span;
        function
    }
}

/// How much a format declares, and so how much is left to check or to infer.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Discipline {
    /// Arities and the types of variables are declared, as in `.afs`.
    #[default]
    Declared,
    /// Arities are declared. A variable has the sort of its position.
    FirstOrder,
    /// There are no arities. A variable has the type of its position.
    Curried,
    /// A closed term, over a signature that may once have been curried.
    Goal,
}

/// `name : [inputs] ⇒ output` as the file has it: the output may be an arrow.
pub(super) struct Declaration {
    pub(super) name: Name,
    pub(super) span: Span,
    pub(super) inputs: Vec<TypeId>,
    pub(super) output: TypeId,
}

pub(super) struct RuleSyntax {
    pub(super) left: NodeId,
    pub(super) right: NodeId,
    pub(super) span: Span,
    /// Both sides of every condition.
    pub(super) conditions: Vec<NodeId>,
}

/// A parsed file.
#[derive(Default)]
pub(super) struct Syntax {
    pub(super) source: Source,
    pub(super) discipline: Discipline,
    /// Holds the types that the declarations and binders refer to, and nothing else yet.
    pub(super) terms: Terms,
    pub(super) tree: Tree,
    pub(super) symbols: Vec<Declaration>,
    pub(super) variables: Vec<Declaration>,
    pub(super) rules: Vec<RuleSyntax>,
    pub(super) extensions: Vec<(Extension, Span)>,
    pub(super) notes: Vec<Diagnostic>,
    implied: Implied,
    has_relative_rules: bool,
}

impl Syntax {
    pub(super) fn new(source: &Source, discipline: Discipline) -> Self {
        Self { source: source.clone(), discipline, ..Self::default() }
    }

    /// Declares a symbol of an untyped system, which is read as having the one sort `o`.
    pub(super) fn declare_untyped(
        &mut self,
        name: Name,
        span: Span,
        arity: usize,
    ) -> Result<(), Diagnostic> {
        self.implied.add(arity, &self.source, span)?;
        let output = self.terms.types_mut().sort("o");
        self.symbols.push(Declaration { name, span, inputs: vec![output; arity], output });
        Ok(())
    }

    /// The numeral at this place.
    pub(super) fn arity(&self, span: Span) -> Result<usize, Diagnostic> {
        self.source.text()[span.start..span.end].parse().map_err(|_| {
            let hint = "without sorts, a symbol is declared with its number of arguments";
            expected("an arity", &self.source, span, hint)
        })
    }

    /// Records the first use of an extension.
    pub(super) fn extend(&mut self, extension: Extension, span: Span) {
        if self.extensions.iter().all(|known| known.0 != extension) {
            self.extensions.push((extension, span));
        }
    }

    /// Notes, once, that the file weighs its rules.
    pub(super) fn relative_rule(&mut self, span: Span) {
        if !std::mem::replace(&mut self.has_relative_rules, true) {
            let title = "relative rules and rules with a cost are read as ordinary rules";
            self.notes.push(Diagnostic::note(title).at(&self.source, span));
        }
    }

    /// Notes a strategy other than unrestricted rewriting.
    pub(super) fn strategy(&mut self, name: &str, span: Span) -> Result<(), Diagnostic> {
        match name {
            "FULL" => {}
            "INNERMOST" | "OUTERMOST" => self.notes.push(
                Diagnostic::note(format!("the {} strategy is not followed", name.to_lowercase()))
                    .at(&self.source, span)
                    .with_hint("rewriting is unrestricted, so it may find more normal forms"),
            ),
            _ => {
                let title = format!("the strategy `{name:.40}` is unknown");
                return Err(self.error(title, span, "it is FULL, INNERMOST or OUTERMOST"));
            }
        }
        Ok(())
    }

    pub(super) fn error(&self, title: impl Into<String>, span: Span, hint: &str) -> Diagnostic {
        Diagnostic::error(title).at(&self.source, span).with_hint(hint)
    }
}
