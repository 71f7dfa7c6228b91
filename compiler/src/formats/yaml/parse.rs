//! From text to a tree of [`Node`]s. This is the only module that knows `serde_yaml`.
//!
//! Asked for whatever comes next, the library guesses a type and loses the spelling, so that `+1`
//! and `1` are the same. Asked for a string, it keeps the spelling but refuses a list. So the text
//! is read twice: first for the shape of the tree, and then for the strings in that shape.

use std::{fmt, vec};

use consfree_runtime::Span;
use serde::de::{self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, Visitor};

use super::node::{Node, Value};
use super::offsets::Offsets;
use super::scan::{Fault, MAX_DEPTH, Scan};

/// How many values and bytes of text aliases may add to a document.
const MAX_EXPANSION: usize = 4_000_000;

/// The tree of a document. `outer` leads from the bytes of `text` to those of the file.
pub(super) fn parse(text: &str, scan: &Scan<'_>, outer: &Offsets) -> Result<Node, Fault> {
    // Valid YAML is never repaired, so no repair can change the meaning of a valid document.
    parse_strictly(text, &|span| outer.span(span)).or_else(|fault| {
        let (repaired, offsets) = scan.repaired().ok_or(fault)?;
        parse_strictly(&repaired, &|span| outer.span(offsets.span(span))).map_err(|fault| Fault {
            offset: offsets.span((fault.offset..fault.offset).into()).start,
            ..fault
        })
    })
}

fn parse_strictly(text: &str, place: &dyn Fn(Span) -> Span) -> Result<Node, Fault> {
    let document = || serde_yaml::Deserializer::from_str(text);
    let budget = 2 * text.len() + MAX_EXPANSION;
    let mut survey = Survey { shapes: Vec::new(), budget, depth: 0, refusal: None };
    if let Err(error) = (&mut survey).deserialize(document()) {
        return Err(fault(text, &error, survey.refusal));
    }
    if let [Shape::Null] = survey.shapes[..] {
        return Ok(Node { value: Value::Null("".into()), span: place(Span::default()) });
    }
    let shapes = survey.shapes.into_iter();
    let mut builder = Builder { text, shapes, is_null: false, place, last: place(Span::default()) };
    (&mut builder).deserialize(document()).map_err(|error| fault(text, &error, None))
}

/// How the title of a fault of syntax starts. The library's words follow.
pub(super) const NOT_YAML: &str = "not valid YAML: ";

const QUOTE_HINT: &str =
    "check the indentation, and put a symbol that is punctuation in quotes: '#'";

/// The title and the hint for a document that is YAML, but not taken.
type Refusal = (String, &'static str);

fn too_large() -> Refusal {
    let hint = "`synonyms` can name an instruction that is used often";
    ("aliases make the document too large".into(), hint)
}

/// The library's error, without the line numbers in its text: they are wrong inside an export.
fn fault(text: &str, error: &serde_yaml::Error, refusal: Option<Refusal>) -> Fault {
    let message = error.to_string();
    let (problem, position) = message.split_once(" at position ").unwrap_or((&message, ""));
    let problem = problem.split(" at line ").next().unwrap_or(problem);
    let offset = position.parse().ok().or(error.location().map(|place| place.index()));
    let offset = offset.unwrap_or(0);
    let (title, hint) = match refusal {
        Some(refusal) => refusal,
        _ if problem.contains("repetition limit") => too_large(),
        _ if problem.contains("more than one document") => {
            let title = "the file holds more than one YAML document".into();
            let offset = text.rfind("\n---").map_or(0, |newline| newline + 1);
            return Fault { title, hint: "keep each machine in a file of its own", offset };
        }
        _ => (format!("{NOT_YAML}{problem}"), syntax_hint(text, offset)),
    };
    Fault { title, hint, offset }
}

fn syntax_hint(text: &str, offset: usize) -> &'static str {
    match text.get(offset..).and_then(|rest| rest.chars().next()) {
        Some('\t') => "indent with spaces, not with tabs",
        Some('`') if text[offset..].starts_with("```") => "remove the Markdown fence",
        Some(character) if character.is_control() && !character.is_whitespace() => {
            "remove the invisible character here"
        }
        _ => QUOTE_HINT,
    }
}

/// A node without its text. The first pass lists these in the order in which it meets them.
#[derive(Clone, Copy)]
enum Shape {
    Null,
    Scalar,
    List,
    Mapping,
}

/// The first pass.
struct Survey {
    shapes: Vec<Shape>,
    /// The values and bytes that may still come. Only aliases can use it up.
    budget: usize,
    depth: usize,
    refusal: Option<Refusal>,
}

impl Survey {
    fn refuse<E: de::Error>(&mut self, refusal: Refusal) -> E {
        self.refusal = Some(refusal);
        E::custom("refused")
    }

    fn record<E: de::Error>(&mut self, shape: Shape, bytes: usize) -> Result<(), E> {
        let budget = self.budget.checked_sub(1 + bytes);
        self.budget = budget.ok_or_else(|| self.refuse(too_large()))?;
        self.shapes.push(shape);
        Ok(())
    }

    /// Records a list or mapping, whose children `child` passes one by one until there are no more.
    fn collection<E: de::Error>(
        &mut self,
        shape: Shape,
        mut child: impl FnMut(&mut Self) -> Result<bool, E>,
    ) -> Result<(), E> {
        if self.depth == MAX_DEPTH {
            let title = format!("values are nested more than {MAX_DEPTH} deep");
            return Err(self.refuse((title, QUOTE_HINT)));
        }
        self.record(shape, 0)?;
        self.depth += 1;
        while child(self)? {}
        self.depth -= 1;
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Survey {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

/// Whichever type the library takes a scalar for, it is a scalar.
macro_rules! visit_scalars {
    ($($method:ident: $type:ty),*) => {$(
        fn $method<E: de::Error>(self, _: $type) -> Result<(), E> {
            self.record(Shape::Scalar, 0)
        }
    )*};
}

impl<'de> Visitor<'de> for &mut Survey {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    visit_scalars!(visit_bool: bool, visit_f64: f64, visit_i64: i64, visit_u64: u64);
    visit_scalars!(visit_i128: i128, visit_u128: u128);

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.record(Shape::Scalar, text.len())
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.record(Shape::Null, 0)
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        self.visit_unit()
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.collection(Shape::List, |survey| Ok(items.next_element_seed(survey)?.is_some()))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        self.collection(Shape::Mapping, |survey| match entries.next_key_seed(&mut *survey)? {
            Some(()) => entries.next_value_seed(survey).map(|()| true),
            None => Ok(false),
        })
    }

    fn visit_enum<A: EnumAccess<'de>>(self, _: A) -> Result<(), A::Error> {
        Err(self.refuse(("in YAML, `!` starts a tag".into(), "as a symbol it needs quotes")))
    }
}

/// The second pass.
struct Builder<'a> {
    text: &'a str,
    shapes: vec::IntoIter<Shape>,
    /// Whether the first pass took the present scalar for null.
    is_null: bool,
    place: &'a dyn Fn(Span) -> Span,
    /// The place of the latest scalar that had one. It stands in for those that have none.
    last: Span,
}

impl<'de> DeserializeSeed<'de> for &mut Builder<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        let shape = self.shapes.next().expect("both passes see the same nodes");
        self.is_null = matches!(shape, Shape::Null);
        match shape {
            Shape::Null | Shape::Scalar => deserializer.deserialize_str(self),
            Shape::List => deserializer.deserialize_seq(self),
            Shape::Mapping => deserializer.deserialize_map(self),
        }
    }
}

impl<'de> Visitor<'de> for &mut Builder<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("what the first pass saw")
    }

    /// A scalar without escapes comes as a slice of the text, and that gives its place.
    fn visit_str<E: de::Error>(self, scalar: &str) -> Result<Node, E> {
        let Builder { text, is_null, place, last, .. } = self;
        let start = scalar.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
        let is_slice = start <= text.len() && !scalar.is_empty();
        let is_quoted = is_slice && text[..start].ends_with(['\'', '"']);
        if is_slice {
            *last = place((start..start + scalar.len()).into());
        }
        let value = match scalar {
            _ if *is_null => Value::Null(scalar.into()),
            "<<" if is_slice && !is_quoted => Value::Merge,
            _ => Value::Scalar(scalar.into()),
        };
        Ok(Node { value, span: *last })
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = access.next_element_seed(&mut *self)? {
            items.push(item);
        }
        let span = self.since(items.first());
        Ok(Node { value: Value::List(items.into()), span })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let mut entries = Vec::new();
        while let Some(key) = access.next_key_seed(&mut *self)? {
            entries.push((key, access.next_value_seed(&mut *self)?));
        }
        let span = self.since(entries.first().map(|(key, _)| key));
        Ok(Node { value: Value::Mapping(entries.into()), span })
    }
}

impl Builder<'_> {
    /// From the first child of a collection to the latest scalar.
    fn since(&self, first: Option<&Node>) -> Span {
        first.map_or(self.last, |first| first.span.to(self.last.max(first.span)))
    }
}
