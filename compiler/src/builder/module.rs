//! A scope in which rules are written: a counting module or a template.

use consfree_runtime::run::Operation;
use consfree_runtime::{Source, Span};

use super::scope::Scope;
use super::{Builder, Declared, Modules, Part};

/// Where a [`CountingModule`](super::CountingModule) writes its rules, in the paper's notation.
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
    pub(super) tag: Option<Tag>,
    /// Its own sorts' constructors, and the functions that it must define and no other module may.
    pub(crate) declared: Declared,
    /// Where each of those functions is declared.
    pub(super) places: Vec<(Source, Span)>,
    pub(super) depth: usize,
    pub(super) indivisible: bool,
    pub(super) knows_its_ends: bool,
}

/// A module's subscript, for files and for people.
pub(super) struct Tag {
    pub(super) name: String,
    pub(super) label: String,
}

impl<'a> Module<'a> {
    pub(super) fn new(builder: &'a mut Builder, section: usize, tag: Option<Tag>) -> Self {
        Self {
            scope: builder.prelude.clone(),
            builder,
            section,
            tag,
            declared: Declared::default(),
            places: Vec::new(),
            depth: 0,
            indivisible: false,
            knows_its_ends: false,
        }
    }

    /// Promises that a number is one term, and that `equal` matches its last argument before it
    /// copies it. A term that reduces to several numbers then stands for the set of them.
    pub(crate) fn mark_indivisible(&mut self) {
        self.indivisible = true;
    }

    /// Promises the helpers `first[cs]`, which is 0, and `islast(cs, m)`. They then stand for `[0]`
    /// and `[m = last]`, which otherwise go through `seed` and so touch every bit.
    pub(crate) fn mark_ends(&mut self) {
        self.knows_its_ends = true;
    }

    /// Whether it has said what a `number` is.
    pub(crate) fn has_numbers(&self) -> bool {
        self.scope.functions.contains_key("seed") && self.scope.types.contains_key("number")
    }

    /// How the system's built-in modules represent numbers.
    pub(crate) fn modules(&self) -> Modules {
        self.builder.representation
    }

    /// The functions that a template has declared.
    pub(crate) fn operations(&self) -> Vec<Operation> {
        self.builder.operations.clone()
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
}
