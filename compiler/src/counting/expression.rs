//! Reading a [`Counter`].
//!
//! ```text
//! product = power { "*" power }
//! power   = atom [ "^" number ]
//! atom    = "base" | "lin" | number | [ "exp" | "pair" ] "(" product ")"
//!         | name [ "(" product { "," product } ")" ]
//! ```

use std::str::FromStr;

use consfree_runtime::parsing::{Lexicon, Token, Tokens};
use consfree_runtime::support::deep;
use consfree_runtime::{Diagnostic, Setting, Source, Span};

use super::counter::{Counter, too_large};
use super::file::ModuleFile;
use super::instance::Instance;
use super::library::Library;
use crate::text::count;

/// How deep brackets and imports may nest.
const MAX_DEPTH: usize = 64;

const GRAMMAR: &str = "a counter is `base`, `lin`, a number, `A*B`, `A^3`, `exp(A)` or `pair(A)`";

/// The words that no file's module can go by. A product has the subscript `times`.
pub(super) const RESERVED: [&str; 5] = ["base", "lin", "exp", "pair", "times"];

pub(super) const LEXICON: Lexicon = Lexicon {
    name_length: |text| text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len()),
    ..Lexicon::BARE
};

impl FromStr for Counter {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        Library::default().counter(text)
    }
}

type Parsed = Result<Counter, Diagnostic>;

/// What the names in an expression mean.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    library: &'a Library,
    /// In an `import`, the inner modules so far.
    inner: &'a [(&'a str, Counter)],
    /// The files whose imports are being read.
    importers: &'a [&'a str],
    depth: usize,
}

impl<'a> Context<'a> {
    pub(super) fn new(library: &'a Library) -> Self {
        Self { library, inner: &[], importers: &[], depth: 0 }
    }

    pub(super) fn read(self, source: &Source, span: Span) -> Parsed {
        let tokens = &mut Tokens::new(&LEXICON, source, span);
        let counter = self.product(tokens)?;
        if !tokens.is_done() {
            return Err(tokens.expected("`*` or the end of the counter", GRAMMAR));
        }
        Ok(counter)
    }

    /// The file's module, on a counter for each of its parameters.
    pub(super) fn apply(self, file: &ModuleFile, arguments: Vec<Counter>) -> Parsed {
        let importers = &[self.importers, &[file.name()]].concat();
        let mut inner: Vec<_> = file.inner_names().zip(arguments).collect();
        for (name, span) in file.imports() {
            let context = Context { inner: &inner, importers, ..self.deeper(file.source(), span)? };
            inner.push((name, context.read(file.source(), span)?));
        }
        Instance::counter(file, inner.into_iter().map(|(_, counter)| counter).collect())
    }

    fn product(self, tokens: &mut Tokens) -> Parsed {
        let start = tokens.ahead.span;
        let mut factors = Vec::new();
        loop {
            let atom = deep(|| self.atom(tokens))?;
            let exponent = if tokens.eat("^") { number(tokens, "an exponent")? } else { 1 };
            let copies = usize::try_from(exponent).ok().filter(|&n| n <= Counter::MAX_SIZE);
            let place = |error: Diagnostic| error.at(tokens.source, tokens.since(start));
            factors.extend(std::iter::repeat_n(atom, copies.ok_or_else(|| place(too_large()))?));
            let product = Counter::product_of(&factors.iter().collect::<Vec<_>>());
            product.check().map_err(place)?;
            if !tokens.eat("*") {
                return Ok(product);
            }
        }
    }

    fn atom(self, tokens: &mut Tokens) -> Parsed {
        let word = tokens.ahead.text;
        if let Some((_, inner)) = self.inner.iter().find(|it| it.0 == word) {
            tokens.advance();
            Ok(inner.clone())
        } else if tokens.eat("base") {
            Ok(Counter::Base)
        } else if tokens.eat("lin") {
            Ok(Counter::Lin)
        } else if tokens.eat("exp") {
            Ok(Counter::Exp(self.bracketed(tokens, Self::product)?.into()))
        } else if tokens.eat("pair") {
            Ok(Counter::Pair(self.bracketed(tokens, Self::product)?.into()))
        } else if tokens.is_at("(") {
            self.bracketed(tokens, Self::product)
        } else if let Some(file) = self.library.named(word) {
            self.call(file, tokens)
        } else if word.starts_with(char::is_alphabetic) {
            let error = tokens.expected("a counter", GRAMMAR);
            Err(error.with_remedy("{} adds one from a file", [Setting::Module]))
        } else {
            number(tokens, "a counter").map(Counter::Constant)
        }
    }

    fn call(self, file: &ModuleFile, tokens: &mut Tokens) -> Parsed {
        let Token { text: name, span } = tokens.advance();
        let arguments =
            if tokens.is_at("(") { self.bracketed(tokens, Self::list)? } else { Vec::new() };
        let error = |cause: String| Diagnostic::error(cause).at(tokens.source, tokens.since(span));
        if self.importers.contains(&name) {
            let circle = format!("{} imports {name}", self.importers.join(" imports "));
            return Err(error(format!("the module `{name}` imports itself")).with_hint(circle));
        }
        if arguments.len() != file.parameters() {
            let wanted = count(file.parameters(), "inner module");
            let cause = format!("`{name}` takes {wanted}, but has {}", arguments.len());
            let example = file.applied_to(&vec![Counter::Lin; file.parameters()]);
            return Err(error(cause).with_hint(format!("write it as in `{example}`")));
        }
        self.apply(file, arguments)
    }

    fn list(self, tokens: &mut Tokens) -> Result<Vec<Counter>, Diagnostic> {
        let mut counters = vec![self.product(tokens)?];
        while tokens.eat(",") {
            counters.push(self.product(tokens)?);
        }
        Ok(counters)
    }

    fn bracketed<T>(
        self,
        tokens: &mut Tokens,
        inside: fn(Self, &mut Tokens) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        let deeper = self.deeper(tokens.source, tokens.ahead.span)?;
        tokens.expect("(", GRAMMAR)?;
        let inner = inside(deeper, tokens)?;
        if tokens.eat(")") { Ok(inner) } else { Err(tokens.expected("`*` or `)`", GRAMMAR)) }
    }

    fn deeper(self, source: &Source, span: Span) -> Result<Self, Diagnostic> {
        if self.depth == MAX_DEPTH {
            return Err(Diagnostic::error(format!("the counter nests over {MAX_DEPTH} deep"))
                .at(source, span)
                .with_hint("no word can be decided much beyond order 4"));
        }
        Ok(Self { depth: self.depth + 1, ..self })
    }
}

fn number(tokens: &mut Tokens, role: &str) -> Result<u64, Diagnostic> {
    if tokens.is_done() || !tokens.ahead.text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(tokens.expected(role, GRAMMAR));
    }
    let Token { text, span } = tokens.advance();
    text.parse().ok().filter(|&number| number > 0).ok_or_else(|| {
        let error = Diagnostic::error("this number is out of range").at(tokens.source, span);
        error.with_hint("numbers in a counter run from 1 to 2^64 - 1")
    })
}
