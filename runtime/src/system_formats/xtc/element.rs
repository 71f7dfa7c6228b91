//! Strict access to XML elements: a child that nobody asks for is an error, so nothing is dropped.

use crate::Diagnostic;
use crate::parsing::Element;

impl Element<'_> {
    /// The text of an element that holds nothing else, without the white space around it.
    pub(super) fn only_text(self) -> Result<String, Diagnostic> {
        if let Some(child) = self.children().next() {
            return Err(child.misplaced("text"));
        }
        match self.text()?.trim_ascii() {
            "" => Err(self.malformed("some text")),
            text => Ok(text.to_owned()),
        }
    }

    /// The children of an element that holds no text.
    pub(super) fn only_children(self) -> Result<Vec<Self>, Diagnostic> {
        if !self.text()?.trim().is_empty() {
            return Err(self.malformed("elements only, and no text"));
        }
        Ok(self.children().collect())
    }

    /// Exactly `N` children, which `what` describes.
    pub(super) fn exactly<const N: usize>(self, what: &str) -> Result<[Self; N], Diagnostic> {
        self.only_children()?.try_into().map_err(|_| self.malformed(what))
    }

    /// Any number of children, all with this tag.
    pub(super) fn all(self, tag: &str) -> Result<Vec<Self>, Diagnostic> {
        self.only_children()?.into_iter().map(|child| child.is(tag)).collect()
    }

    /// The children with these tags, in any order and each at most once.
    pub(super) fn fields<const N: usize>(
        self,
        tags: [&str; N],
    ) -> Result<[Option<Self>; N], Diagnostic> {
        let mut fields = [None; N];
        for child in self.only_children()? {
            let field = tags.iter().position(|&tag| tag == child.tag());
            if field.is_none_or(|field| fields[field].replace(child).is_some()) {
                return Err(
                    child.misplaced(&format!("at most one each of <{}>", tags.join(">, <")))
                );
            }
        }
        Ok(fields)
    }

    /// One of its [fields](Self::fields) that must be present.
    pub(super) fn require(self, tag: &str) -> Result<Self, Diagnostic> {
        self.child(tag).ok_or_else(|| self.malformed(&format!("a <{tag}>")))
    }

    pub(super) fn is(self, tag: &str) -> Result<Self, Diagnostic> {
        if self.tag() == tag { Ok(self) } else { Err(self.misplaced(&format!("<{tag}>"))) }
    }

    pub(super) fn misplaced(self, wanted: &str) -> Diagnostic {
        self.error(format!("<{}> is not supported here", self.tag()))
            .with_hint(format!("this place takes {wanted}"))
    }

    pub(super) fn malformed(self, content: &str) -> Diagnostic {
        self.error(format!("<{}> must hold {content}", self.tag()))
            .with_hint("the schema is `xtc.xsd` in the Termination Problem Database")
    }
}
