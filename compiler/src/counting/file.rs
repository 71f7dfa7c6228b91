//! A counting module as a file: a few lines that say what it is, and then its rules.

use consfree_runtime::parsing::{Token, Tokens};
use consfree_runtime::{Diagnostic, Source, Span};
use itertools::Itertools;

use super::counter::Counter;
use super::expression::LEXICON;
use crate::builder::Module;
use crate::examples;
use crate::expression::Expression;

const HEADING: &str = "a module starts with `module NAME` or `module NAME(π, ρ)`, then has any \
    lines `import σ = lin`, then one such as `capacity 2^π * (n + 1)`, and then its rules";

const CAPACITY: &str = "a capacity has `n`, numbers, the names of inner modules, `+ - * / ^ !`, \
    `log` and `sqrt`; it must be exact once it is rounded down, and divide only by numbers";

/// What a capacity or a type means by these words cannot be the name of an inner module.
const TAKEN: [&str; 8] = ["n", "log", "log2", "sqrt", "O", "string", "bool", "number"];

/// The text of a counting module. A [`Library`](super::Library) makes counters of it.
///
/// ```text
/// module twice(π)    # its name, and the inner modules that it takes
/// import ρ = 2       # any further ones, each a counter
/// capacity π * ρ     # P(n), exactly, once it is rounded down
///
/// number = π × ρ     # the rest is in the notation of `Module`
/// …
/// ```
///
/// `[k-1]` and the like count with π, or with the first inner module if none has that name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModuleFile {
    source: Source,
    name: Span,
    /// The names of its inner modules: first the parameters, and then the imports.
    inner: Vec<Span>,
    /// The counter of each import.
    imports: Vec<Span>,
    capacity: Span,
    rules: Span,
}

/// The lines that are not empty, without their comments.
fn lines(source: &Source) -> impl Iterator<Item = Tokens<'_>> {
    let code = source.text().lines().map(|line| line.split('#').next().unwrap_or(line).trim());
    let spans = code.filter(|it| !it.is_empty()).map(|it| Token::within(source.text(), it).span);
    spans.map(|span| Tokens::new(&LEXICON, source, span))
}

/// All that is left of a line.
fn rest(line: &mut Tokens) -> Span {
    let start = line.ahead.span;
    line.for_each(drop);
    line.since(start)
}

impl ModuleFile {
    /// Whether a text looks like a module, by its extension or its first words.
    pub fn is_in(source: &Source) -> bool {
        let starts = |mut line: Tokens| {
            ["module", "import", "capacity", "number"].contains(&line.advance().text)
                && (line.eat("=") || line.eat_name().is_some() || line.is_at("("))
        };
        source.name().ends_with(".module") || lines(source).next().is_some_and(starts)
    }

    /// Reads the heading. The rules have their types only once the inner modules are known.
    pub fn read(source: &Source) -> Result<Self, Diagnostic> {
        Self::parse(source).map_err(|error| source.blame_fence(error))
    }

    fn parse(source: &Source) -> Result<Self, Diagnostic> {
        let (mut lines, end) = (lines(source), source.text().trim_end().len());
        let mut next = || lines.next().unwrap_or_else(|| Tokens::new(&LEXICON, source, end..end));

        let mut line = next();
        line.expect("module", HEADING)?;
        let name = line.expect_name(HEADING)?;
        let is_plain = name.text.starts_with(char::is_alphabetic) && name.text.is_ascii();
        if !is_plain || !(line.is_done() || line.is_at("(")) {
            let span = name.span.to(rest(&mut line));
            let error = Diagnostic::error("a module cannot have this name").at(source, span);
            return Err(error.with_hint("a name is an ASCII letter, and then letters and digits"));
        }
        let (mut inner, mut imports) = (Vec::new(), Vec::new());
        if line.eat("(") {
            loop {
                inner.push(inner_name(&mut line, &inner)?);
                if !line.eat(",") {
                    break;
                }
            }
            line.expect(")", HEADING)?;
        }
        line.expect_end(HEADING)?;

        line = next();
        while line.eat("import") {
            inner.push(inner_name(&mut line, &inner)?);
            line.expect("=", HEADING)?;
            imports.push(rest(&mut line));
            line = next();
        }
        line.expect("capacity", HEADING)?;
        let capacity = rest(&mut line);
        let (name, inner) = (name.span, inner.iter().map(|it| it.span).collect());
        let rules = (capacity.end..source.text().len()).into();
        let file = Self { source: source.clone(), name, inner, imports, capacity, rules };

        file.read_capacity(std::iter::repeat(Expression::Length)).map_err(|error| {
            let title = format!("cannot read the capacity: {}", error.title());
            error.with_title(title).with_hint(CAPACITY)
        })?;
        match next() {
            line if line.is_at("import") => Err(line.expected("a rule or a declaration", HEADING)),
            _ => Ok(file),
        }
    }

    /// The example that is the definition of a built-in module.
    pub(super) fn built_in(name: &str) -> Self {
        let example = examples::module(name).expect("each has a file");
        Self::read(&Source::new(example.file, example.text)).expect("its heading is right")
    }

    /// The name that stands for it in a counter.
    pub fn name(&self) -> &str {
        self.text(self.name)
    }

    /// How many inner modules it takes.
    pub fn parameters(&self) -> usize {
        self.inner.len() - self.imports.len()
    }

    /// `name(A, B)`, as in a counter.
    pub(super) fn applied_to(&self, arguments: &[Counter]) -> String {
        match arguments {
            [] => self.name().to_owned(),
            _ => format!("{}({})", self.name(), arguments.iter().join(", ")),
        }
    }

    pub(super) fn source(&self) -> &Source {
        &self.source
    }

    fn text(&self, span: Span) -> &str {
        &self.source.text()[span.start..span.end]
    }

    /// Those of the parameters, and then those of the imports.
    pub(super) fn inner_names(&self) -> impl Iterator<Item = &str> {
        self.inner.iter().map(|&span| self.text(span))
    }

    /// The name of each import, and the place of its counter.
    pub(super) fn imports(&self) -> impl Iterator<Item = (&str, Span)> {
        self.inner_names().skip(self.parameters()).zip(self.imports.iter().copied())
    }

    /// Its capacity before that is rounded down, given that of each inner module.
    pub(super) fn capacity(&self, inner: impl IntoIterator<Item = Expression>) -> Expression {
        self.read_capacity(inner).expect("it was read with the heading")
    }

    fn read_capacity(
        &self,
        inner: impl IntoIterator<Item = Expression>,
    ) -> Result<Expression, Diagnostic> {
        Expression::parse(&self.source, self.capacity, &self.inner_names().zip(inner).collect_vec())
    }

    /// Writes its rules into a module that has imported the inner ones.
    pub(super) fn write_rules(&self, module: &mut Module) -> Result<(), Diagnostic> {
        module.rules_in(&self.source, self.rules)?;
        if module.has_numbers() {
            return Ok(());
        }
        let error = Diagnostic::error(format!("the module `{}` has no numbers", self.name()));
        let hint = "give the types of their components, as in `number = string`";
        Err(self.at_name(error).with_hint(hint))
    }

    pub(super) fn at_name(&self, message: Diagnostic) -> Diagnostic {
        message.at(&self.source, self.name)
    }

    pub(super) fn at_capacity(&self, message: Diagnostic) -> Diagnostic {
        message.at(&self.source, self.capacity)
    }
}

fn inner_name<'a>(line: &mut Tokens<'a>, earlier: &[Token]) -> Result<Token<'a>, Diagnostic> {
    let name = line.expect_name(HEADING)?;
    let is_taken = TAKEN.contains(&name.text) || earlier.iter().any(|it| it.text == name.text);
    // `π1` is the type of the first component of π.
    let (cause, hint) = if is_taken || !name.text.chars().all(char::is_alphabetic) {
        let cause = format!("an inner module cannot be called `{}`", name.text);
        (cause, "give each a name of its own, of letters alone, such as `π` or `A`")
    } else if earlier.len() == Counter::MAX_SIZE {
        (format!("there are over {} inner modules", Counter::MAX_SIZE), "a product of some is one")
    } else {
        return Ok(name);
    };
    Err(Diagnostic::error(cause).at(line.source, name.span).with_hint(hint))
}
