//! The lines of a file of expected answers, in the ways that people write them.
//!
//! A separator or a comment's mark may also be a letter, as `#` is in `01#01`. So each separator is
//! tried in turn, until the second field is a verdict.

use std::ops::Range;

use consfree_runtime::machine::Machine;
use consfree_runtime::{Diagnostic, Source};

const ACCEPT: &[&str] = &["accept", "accepts", "accepted", "yes", "true"];
const REJECT: &[&str] = &["reject", "rejects", "rejected", "no", "false"];
/// What the first column may be headed, or how that may begin.
const HEADINGS: &[&str] = &["word", "input", "string", "test", "case", "tape"];
const EMPTY_WORD: &[&str] = &["ε", "ϵ", "λ"];
const COMMENTS: &[&str] = &["#", "//", ";", "%"];
const QUOTES: &[(char, char)] = &[('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];

const FORM: &str = "a line is a word, then `accept` or `reject`, and then perhaps an output; \
                    `\"\"` is the empty word";

#[derive(Clone, Copy)]
enum Separator {
    /// Two of these in a row have an empty field between them.
    Mark(char),
    Spaces,
    SpacesOrCommas,
}

const SEPARATORS: [Separator; 5] = [
    Separator::Mark('\t'),
    Separator::Mark(','),
    Separator::Mark(';'),
    Separator::SpacesOrCommas,
    Separator::Spaces,
];

impl Separator {
    /// A semicolon and a space start a comment, or else follow the word `;`.
    fn suits(self, line: &str) -> bool {
        !(self.is(';') && line.trim_start().starts_with("; "))
    }

    fn is(self, character: char) -> bool {
        match self {
            Self::Mark(mark) => character == mark,
            Self::Spaces => character.is_whitespace(),
            Self::SpacesOrCommas => character.is_whitespace() || character == ',',
        }
    }
}

struct Field {
    text: String,
    is_quoted: bool,
    /// Its bytes in the line.
    place: Range<usize>,
}

/// What is expected on one word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Answer {
    pub(super) word: String,
    pub(super) accepts: bool,
    pub(super) output: Option<String>,
    /// Counted from 1.
    pub(super) line: usize,
}

/// Reads lines for a machine, or else as if no mark were a letter.
pub(super) struct Reader<'a> {
    pub(super) source: &'a Source,
    pub(super) machine: Option<&'a Machine>,
}

impl Reader<'_> {
    pub(super) fn answers(&self) -> Result<Vec<Answer>, Diagnostic> {
        let (source, mut answers, mut start, mut is_first) = (self.source, Vec::new(), 0, true);
        for (text, line) in source.text().split('\n').zip(1..) {
            let span = |place: Range<usize>| start + place.start..start + place.end;
            let fields = self.columns(text);
            let is_skipped = text.chars().all(|it| it.is_whitespace() || it == ',')
                || self.is_comment(text, fields.as_deref())
                || std::mem::take(&mut is_first) && self.is_header(text, fields.as_deref());
            if !is_skipped {
                let fields = fields.ok_or_else(|| {
                    let (title, place) = fault(text);
                    Diagnostic::error(title).at(source, span(place)).with_hint(FORM)
                })?;
                for field in &fields {
                    source.check_decoded(&field.text, span(field.place.clone()))?;
                }
                let answer = self.answer(&fields, line);
                let encoded = self.machine.map(|machine| machine.encode(&answer.word)).transpose();
                encoded.map_err(|fault| fault.at(source, span(fields[0].place.clone())))?;
                answers.push(answer);
            }
            start += text.len() + 1;
        }
        if answers.is_empty() {
            let error = Diagnostic::error("the file holds no expected answer");
            return Err(error.in_file(source.name()).with_hint(FORM));
        }
        Ok(answers)
    }

    /// The word, the verdict and any output, if the line is those and a comment at most.
    fn columns(&self, line: &str) -> Option<Vec<Field>> {
        SEPARATORS.iter().find_map(|&separator| {
            let mut fields = fields(line, separator).filter(|_| separator.suits(line))?;
            while fields.last().is_some_and(|last| last.place.is_empty()) {
                fields.pop();
            }
            let is_output = |place| place == 2 && fields.len() == 3 && self.spells(&fields[2].text);
            let is_comment = |place: &usize| starts_comment(&fields[*place]) && !is_output(*place);
            fields.truncate((2..fields.len()).find(is_comment).unwrap_or(fields.len()));
            (verdict(&fields.get(1)?.text).is_some() && fields.len() <= 3).then_some(fields)
        })
    }

    fn answer(&self, fields: &[Field], line: usize) -> Answer {
        let text = |field: &Field| {
            let is_empty = !field.is_quoted && EMPTY_WORD.contains(&&*field.text);
            if is_empty && !self.spells(&field.text) { String::new() } else { field.text.clone() }
        };
        let accepts = verdict(&fields[1].text) == Some(true);
        Answer { word: text(&fields[0]), accepts, output: fields.get(2).map(text), line }
    }

    /// A line that starts with a mark is one, unless it makes sense for the machine as an answer.
    fn is_comment(&self, line: &str, fields: Option<&[Field]>) -> bool {
        let is_answer = |fields: &[Field]| {
            let is_word = fields[0].text.is_empty() || self.is_word(&fields[0].text);
            is_word && fields.get(2).is_none_or(|output| self.spells(&output.text))
        };
        let is_misspelt = || match &pieces(line)[..] {
            [word, verdict] => {
                !word.text.is_empty() && self.is_word(&word.text) && is_like_a_verdict(verdict)
            }
            _ => false,
        };
        COMMENTS.iter().any(|mark| line.trim_start().starts_with(mark))
            && !fields.map_or_else(is_misspelt, is_answer)
    }

    /// A slip in the first answer must not pass for a header.
    fn is_header(&self, line: &str, columns: Option<&[Field]>) -> bool {
        let fields = pieces(line);
        let Some(first) = fields.first().map(|first| &first.text) else { return false };
        let is_heading = HEADINGS.iter().any(|it| first.to_lowercase().starts_with(it));
        match columns {
            Some(_) => is_heading && !self.is_word(first),
            None => {
                let has_names = fields.len() > 1 && first.chars().all(char::is_alphabetic);
                let is_plain = !self.is_word(first) && !fields.iter().any(is_like_a_verdict);
                is_heading || has_names && is_plain && !EMPTY_WORD.contains(&&**first)
            }
        }
    }

    fn is_word(&self, text: &str) -> bool {
        self.machine.is_some_and(|machine| machine.encode(text).is_ok())
    }

    /// Whether each character is a letter of the machine, or in the name of a symbol.
    fn spells(&self, text: &str) -> bool {
        let has = |machine: &Machine, character| {
            machine.letters().any(|(letter, _)| letter == character)
                || machine.symbols().any(|symbol| machine.symbol_name(symbol).contains(character))
        };
        self.machine.is_some_and(|machine| text.chars().all(|it| has(machine, it)))
    }
}

fn verdict(text: &str) -> Option<bool> {
    let is_among = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(text));
    (is_among(ACCEPT) || is_among(REJECT)).then(|| is_among(ACCEPT))
}

fn is_like_a_verdict(field: &Field) -> bool {
    let text = field.text.to_lowercase();
    [ACCEPT[0], REJECT[0]].iter().any(|it| strsim::damerau_levenshtein(it, &text) <= 2)
}

fn starts_comment(field: &Field) -> bool {
    !field.is_quoted && COMMENTS.iter().any(|mark| field.text.starts_with(mark))
}

/// The fields of a line, without the spaces around them.
fn fields(line: &str, separator: Separator) -> Option<Vec<Field>> {
    let is_padding = |it: char| match separator {
        Separator::Mark(mark) => it.is_whitespace() && it != mark,
        _ => separator.is(it),
    };
    let mut fields = Vec::new();
    let mut rest = line.trim_start_matches(|it| is_padding(it) && it != ',');
    loop {
        let start = line.len() - rest.len();
        let (field, after) = quoted(rest, separator).unwrap_or_else(|| {
            let text = rest[..rest.find(|it| separator.is(it)).unwrap_or(rest.len())].trim_end();
            (text.to_owned(), &rest[text.len()..])
        });
        let place = start..line.len() - after.len();
        fields.push(Field { is_quoted: field.len() < place.len(), text: field, place });
        rest = after.trim_start_matches(is_padding);
        match separator {
            _ if rest.is_empty() => return Some(fields),
            Separator::Mark(mark) => rest = rest.strip_prefix(mark)?.trim_start_matches(is_padding),
            Separator::Spaces | Separator::SpacesOrCommas => {}
        }
    }
}

/// The text between quotes, in which a closing quote is doubled, and what follows it.
fn quoted(text: &str, separator: Separator) -> Option<(String, &str)> {
    let (mut rest, close) =
        QUOTES.iter().find_map(|&(open, close)| Some((text.strip_prefix(open)?, close)))?;
    let mut content = String::new();
    loop {
        let (piece, after) = rest.split_once(close)?;
        content += piece;
        let Some(after) = after.strip_prefix(close) else {
            let ends_field = after.chars().next().is_none_or(|it| it == ' ' || separator.is(it));
            return ends_field.then_some((content, after));
        };
        content.push(close);
        rest = after;
    }
}

/// The fields of a line that is no answer, as its author probably meant them.
fn pieces(line: &str) -> Vec<Field> {
    let has_semicolons = line.contains(';') && !line.contains(',');
    let separator = if has_semicolons { Separator::Mark(';') } else { Separator::SpacesOrCommas };
    fields(line, separator).unwrap_or_default()
}

/// What is wrong with a line that is no answer, and where.
fn fault(line: &str) -> (&'static str, Range<usize>) {
    match &pieces(line)[..] {
        [only] if verdict(&only.text).is_some() => ("this verdict has no word", only.place.clone()),
        [_, second, _, fourth, ..] if verdict(&second.text).is_some() => {
            ("an output with a space or a comma needs quotes", fourth.place.clone())
        }
        [_, second, ..] => ("this is not `accept` or `reject`", second.place.clone()),
        _ => ("this word has no verdict", 0..line.len()),
    }
}
