//! What the user can do about a message, in a form that each front end words in its own way.

use std::fmt;

/// Something that a user can set, or ask for. A front end may have a flag or a control for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is named after the option that it sets")]
pub enum Setting {
    Accept,
    AcceptOutput,
    Alphabet,
    Counter,
    Deep,
    Level,
    MaxSteps,
    Memory,
    Modules,
    Tape,
    Template,
    Time,
    Timeout,
    UpTo,
    /// The format in which a file is read.
    InputFormat,
    /// Converting a system, to the format that is the value.
    Conversion,
    /// Evaluating a term.
    Evaluation,
    /// Printing the example that is the value.
    Example,
    /// Making a plan.
    Plan,
    /// Proving the system correct.
    Proof,
    /// Verifying a saved system.
    SavedSystem,
    /// Adding a counting module from a file.
    Module,
    /// Reading several rules for one case as choices.
    Nondeterministic,
    /// Holding a machine against a file of expected answers.
    Expect,
    /// Checking a system or a counting module.
    Check,
    /// Explaining a word.
    Explanation,
}

impl Setting {
    /// The remedy of giving it this value.
    pub fn to(self, value: impl ToString) -> Remedy {
        Remedy(vec![(self, Some(value.to_string()))])
    }
}

/// Settings to be changed together, each perhaps to a certain value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remedy(Vec<(Setting, Option<String>)>);

impl Remedy {
    /// The settings, with their values.
    pub fn changes(&self) -> impl Iterator<Item = (Setting, Option<&str>)> {
        self.0.iter().map(|(setting, value)| (*setting, value.as_deref()))
    }
}

impl From<Setting> for Remedy {
    fn from(setting: Setting) -> Self {
        Self(vec![(setting, None)])
    }
}

/// All of the remedies at once.
impl FromIterator<Remedy> for Remedy {
    fn from_iter<T: IntoIterator<Item = Remedy>>(remedies: T) -> Self {
        Self(remedies.into_iter().flat_map(|remedy| remedy.0).collect())
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let changes = self.changes().map(|(setting, value)| match value {
            Some(value) => format!("`{setting:?}: {value}`"),
            None => format!("`{setting:?}`"),
        });
        f.write_str(&changes.collect::<Vec<_>>().join(" and "))
    }
}

/// Clauses of advice, with `; ` between them. Any string is a hint of one clause.
///
/// A library never spells a flag or a command. It writes `{}`, once in a clause, and gives the
/// remedies that may stand there, any one of which will do. A fact that is of use without the
/// remedy gets a clause of its own, since a front end may leave the remedy's clause out.
///
/// ```
/// use consfree_runtime::{Diagnostic, Hint, Setting};
///
/// let error = Diagnostic::error("level 1 is too low")
///     .with_hint("the least level that covers it is 2")
///     .with_remedy("use {}", [Setting::Level.to(2)]);
/// assert_eq!(error.hint(), Some("the least level that covers it is 2; use `Level: 2`"));
///
/// let hint = Hint::remedy("{} sets the limit", [Setting::Timeout, Setting::MaxSteps]).and("or wait");
/// assert_eq!(hint.to_string(), "`Timeout` or `MaxSteps` sets the limit; or wait");
/// assert_eq!(hint.worded(|_| None).unwrap(), "or wait");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, derive_more::Display)]
#[display("{}", self.worded(|remedy| Some(remedy.to_string())).unwrap_or_default())]
pub struct Hint(Vec<(String, Vec<Remedy>)>);

impl Hint {
    /// A clause whose first `{}` stands for any of the remedies. Users' text must come after that.
    pub fn remedy(
        clause: impl Into<String>,
        remedies: impl IntoIterator<Item: Into<Remedy>>,
    ) -> Self {
        Self(vec![(clause.into(), remedies.into_iter().map(Into::into).collect())])
    }

    /// Adds clauses at the end.
    pub fn and(mut self, more: impl Into<Hint>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    pub(crate) fn remedies(&self) -> impl Iterator<Item = &Remedy> {
        self.0.iter().flat_map(|(_, remedies)| remedies)
    }

    /// The text, with remedies as a front end words them. A remedy for which it has no words is
    /// left out, and so is a clause that is then left with none.
    pub fn worded(&self, word: impl Fn(&Remedy) -> Option<String>) -> Option<String> {
        let clauses = self.0.iter().filter_map(|(clause, remedies)| {
            if remedies.is_empty() {
                return Some(clause.clone());
            }
            let worded: Vec<_> = remedies.iter().filter_map(&word).collect();
            (!worded.is_empty()).then(|| clause.replacen("{}", &worded.join(" or "), 1))
        });
        clauses.reduce(|hint, clause| format!("{hint}; {clause}"))
    }
}

impl<T: Into<String>> From<T> for Hint {
    fn from(text: T) -> Self {
        Self(vec![(text.into(), Vec::new())])
    }
}
