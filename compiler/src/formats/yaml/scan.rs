//! A quick pass over YAML before it is parsed.
//!
//! It enforces the limits that the parser would notice only after long work. It also finds what
//! turingmachine.io lets pass and YAML does not: `[,a]`, `{R:}`, and tabs at the start of a line.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::offsets::Offsets;

/// The deepest nesting of lists and mappings. A machine needs five levels.
pub(super) const MAX_DEPTH: usize = 64;

/// The most scalars and brackets in a document.
const MAX_TOKENS: usize = 4_000_000;

/// What is wrong with a document, and at which byte.
pub(super) struct Fault {
    pub title: String,
    pub hint: &'static str,
    pub offset: usize,
}

/// What a pass over a document found.
#[derive(Default)]
pub(super) struct Scan<'a> {
    text: &'a str,
    /// The replacements that make the text YAML, in order.
    repairs: Vec<(Range<usize>, &'static str)>,
    /// The start of each comment whose `#` seems to be meant as a symbol.
    pub hashes: Vec<usize>,
    /// The brackets that are open.
    pub open: Vec<usize>,
    /// The first quote that seems to be closed only by the opening one of a later line, or never.
    pub runaway_quote: Option<usize>,
    /// The first colon that ends a key, outside brackets.
    pub first_colon: Option<usize>,
    position: usize,
    line_start: usize,
    /// The first byte after the indentation of the present line.
    line_content: usize,
    anchors: FxHashSet<&'a [u8]>,
}

impl<'a> Scan<'a> {
    pub fn new(text: &'a str) -> Result<Self, Fault> {
        let mut scan = Self { text, ..Self::default() };
        scan.indentation();
        let (mut previous, mut tokens) = (b' ', 0);
        while let Some(first) = scan.skip_to_token() {
            tokens += usize::from(!b",:]}".contains(&first) || previous == first);
            if tokens > MAX_TOKENS {
                let title = format!("the document has more than {MAX_TOKENS} values");
                return Err(scan.fault(title, "that is the limit for YAML"));
            }
            scan.token(first, previous)?;
            previous = first;
        }
        Ok(scan)
    }

    /// The text as strict YAML, and the way back from it, unless there is nothing to repair.
    pub fn repaired(&self) -> Option<(String, Offsets)> {
        let (mut text, mut offsets, mut copied) = (String::new(), Offsets::default(), 0);
        for (range, replacement) in &self.repairs {
            text.extend([&self.text[copied..range.start], replacement]);
            offsets.align(text.len(), range.end);
            copied = range.end;
        }
        (!self.repairs.is_empty()).then(|| (text + &self.text[copied..], offsets))
    }

    fn token(&mut self, first: u8, previous: u8) -> Result<(), Fault> {
        let start = self.position;
        match first {
            b'[' | b'{' if self.open.len() == MAX_DEPTH => return Err(too_deep(start)),
            b'[' | b'{' => self.open.push(start),
            b']' | b'}' => drop(self.open.pop()),
            b',' if self.is_in_list() && matches!(previous, b'[' | b',') => {
                self.repairs.push((start..start, "''"));
            }
            b',' => {}
            b':' if self.ends_word(1) && !self.is_space(1) => {
                self.repairs.push((start + 1..start + 1, " "));
            }
            b':' if self.is_space(1) && self.open.is_empty() => {
                self.first_colon.get_or_insert(start);
            }
            b':' | b'-' | b'?' if self.is_space(1) => {}
            b':' if !self.open.is_empty() && matches!(previous, b'"' | b'\'') => {}
            b'\'' | b'"' => self.quoted(first),
            b'|' | b'>' if self.open.is_empty() => self.block_scalar(),
            b'&' | b'!' => self.property(first)?,
            _ => self.plain()?,
        }
        // Each kind of token leaves the position on its last byte.
        self.position += 1;
        Ok(())
    }

    /// Passes white space and comments, and gives the first byte after them.
    fn skip_to_token(&mut self) -> Option<u8> {
        loop {
            match self.peek(0)? {
                b' ' | b'\t' => self.position += 1,
                b'\n' | b'\r' => {
                    self.position += 1;
                    self.indentation();
                }
                b'#' => {
                    let comment = self.rest_of_line();
                    let is_symbol = match comment[1..].trim_ascii_start() {
                        [b',' | b']' | b'}', ..] => !self.open.is_empty(),
                        rest => rest.starts_with(b": "),
                    };
                    self.hashes.extend(is_symbol.then_some(self.position));
                    self.position += comment.len();
                }
                first => return Some(first),
            }
        }
    }

    /// The site counts the spaces that start a line, and passes over all from the first tab on.
    fn indentation(&mut self) {
        self.line_start = self.position;
        let line = self.rest_of_line();
        let (spaces, white) = (leading_spaces(line), line.len() - line.trim_ascii_start().len());
        let is_empty = matches!(line.get(white), None | Some(b'#'));
        if spaces < white && (spaces > 0 || is_empty) {
            self.repairs.push((self.position + spaces..self.position + white, ""));
        }
        self.position += white;
        self.line_content = self.position;
    }

    fn plain(&mut self) -> Result<(), Fault> {
        let start = self.position;
        loop {
            match self.peek(1) {
                None | Some(b'\n' | b'\r') => break,
                Some(b':') if self.ends_word(2) => break,
                Some(b'#') if self.is_space(0) => break,
                _ if self.is_bracket_or_comma(1) => break,
                _ => self.position += 1,
            }
        }
        let scalar = self.text.get(start..=self.position).unwrap_or_default();
        let is_free_text = self.open.is_empty() && start > self.line_content;
        match misplaced_no_break_space(scalar).filter(|_| !is_free_text) {
            Some(offset) => Err(Fault {
                title: "this is a no-break space, which YAML takes for a letter".to_owned(),
                hint: "replace each by an ordinary space; they come from copying off a web page",
                offset: start + offset,
            }),
            None => Ok(()),
        }
    }

    fn quoted(&mut self, quote: u8) {
        let start = self.position;
        self.position += 1;
        while let Some(byte) = self.peek(0) {
            match (quote, byte) {
                (b'"', b'\\') => self.position += 2,
                (b'\'', b'\'') if self.peek(1) == Some(quote) => self.position += 2,
                _ if byte == quote => break,
                _ => self.position += 1,
            }
        }
        let is_runaway = match self.text.as_bytes().get(start..=self.position) {
            Some(string) => string.contains(&b'\n') && !self.ends_value(),
            None => true,
        };
        self.runaway_quote = self.runaway_quote.or(is_runaway.then_some(start));
    }

    /// Whether the line has at most closing brackets, commas and a comment after the present byte.
    fn ends_value(&self) -> bool {
        let rest = &self.rest_of_line()[1..];
        let more = rest.iter().position(|byte| !b" \t,]}".contains(byte));
        more.is_none_or(|at| rest[..=at].ends_with(b" #"))
    }

    /// Passes the lines that are indented further than the one with the `|`.
    fn block_scalar(&mut self) {
        let outer = leading_spaces(&self.text.as_bytes()[self.line_start..]);
        loop {
            self.position += self.rest_of_line().len() + 1;
            let line = self.rest_of_line();
            let is_outside = leading_spaces(line) <= outer && !line.trim_ascii().is_empty();
            if is_outside || self.peek(0).is_none() {
                self.position -= 2;
                return;
            }
        }
    }

    /// An anchor or a tag. The parser mixes up its anchors once one name is given twice.
    fn property(&mut self, first: u8) -> Result<(), Fault> {
        let length = (1..).find(|&ahead| self.ends_word(ahead)).unwrap_or(1);
        if first == b'&' && !self.anchors.insert(&self.rest()[..length]) && length > 1 {
            let title = "this anchor is defined twice".to_owned();
            return Err(self.fault(title, "give each anchor a name of its own"));
        }
        self.position += length - 1;
        Ok(())
    }

    fn fault(&self, title: String, hint: &'static str) -> Fault {
        Fault { title, hint, offset: self.position }
    }

    fn rest(&self) -> &'a [u8] {
        self.text.as_bytes().get(self.position..).unwrap_or_default()
    }

    fn rest_of_line(&self) -> &'a [u8] {
        self.rest().split(|byte| matches!(byte, b'\n' | b'\r')).next().unwrap_or_default()
    }

    fn peek(&self, ahead: usize) -> Option<u8> {
        self.rest().get(ahead).copied()
    }

    fn is_space(&self, ahead: usize) -> bool {
        self.peek(ahead).is_none_or(|byte| byte.is_ascii_whitespace())
    }

    fn is_in_list(&self) -> bool {
        self.open.last().is_some_and(|&bracket| self.text.as_bytes()[bracket] == b'[')
    }

    /// These end a scalar only between brackets.
    fn is_bracket_or_comma(&self, ahead: usize) -> bool {
        !self.open.is_empty() && self.peek(ahead).is_some_and(|byte| b",[]{}".contains(&byte))
    }

    fn ends_word(&self, ahead: usize) -> bool {
        self.is_space(ahead) || self.is_bracket_or_comma(ahead)
    }
}

fn too_deep(offset: usize) -> Fault {
    let title = format!("values are nested more than {MAX_DEPTH} deep");
    Fault { title, hint: "a bracket that is meant as a symbol needs quotes: '['", offset }
}

/// Where a scalar has U+00A0 in a place that calls for white space. Inside a name it may stay.
fn misplaced_no_break_space(scalar: &str) -> Option<usize> {
    let mut offsets = scalar.match_indices('\u{a0}').map(|(offset, _)| offset);
    offsets.find(|&at| at == 0 || scalar[..at].ends_with(':') || &scalar[at..] == "\u{a0}")
}

fn leading_spaces(line: &[u8]) -> usize {
    line.iter().take_while(|&&byte| byte == b' ').count()
}
