//! Exit codes, and which error earns which.

use consfree::CompileError;
use consfree_runtime::engine::EngineError;
use consfree_runtime::{Diagnostic, GaveUp};

/// How a command went. Over several words or files, the greatest counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Every question got an answer, which may be `reject` or `undecided`.
    #[default]
    Done,
    /// A limit was reached, or plainly would be.
    Limit,
    /// The answer to `verify`, `check` or `explain` is no.
    No,
    /// Bad input or usage.
    BadInput,
}

impl Status {
    /// The number that the process exits with.
    pub fn code(self) -> u8 {
        match self {
            Status::Done => 0,
            Status::No => 1,
            Status::BadInput => 2,
            Status::Limit => 3,
        }
    }
}

/// Why a question has no answer.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Failure {
    /// The input is at fault.
    #[error(transparent)]
    Input(#[from] Diagnostic),
    /// The work was begun, and reached a limit.
    #[error(transparent)]
    GaveUp(#[from] GaveUp),
    /// The work was not begun, since it plainly cannot finish.
    #[error(transparent)]
    Refused(Diagnostic),
}

impl Failure {
    /// The exit code that it earns.
    pub fn status(&self) -> Status {
        match self {
            Failure::Input(_) => Status::BadInput,
            Failure::GaveUp(_) | Failure::Refused(_) => Status::Limit,
        }
    }

    /// Whether time is up, so that no later question can be answered either.
    pub fn is_final(&self) -> bool {
        matches!(self, Failure::GaveUp(GaveUp::Time(_) | GaveUp::Cancelled))
    }

    /// The message. A `subject`, such as "the word `01`", says which question it concerns.
    pub fn diagnostic(&self, subject: Option<&str>) -> Diagnostic {
        match self {
            Failure::Input(fault) | Failure::Refused(fault) => {
                let Some(subject) = subject.filter(|_| fault.position().is_none()) else {
                    return fault.clone();
                };
                hinted(format!("{subject}: {}", fault.title()), fault.hint())
            }
            Failure::GaveUp(reason) => {
                let subject = subject.map(|subject| format!(" on {subject}")).unwrap_or_default();
                let hint = match reason {
                    GaveUp::Time(_) => Some("`--timeout` sets the limit"),
                    GaveUp::Memory(_) => Some("`--memory` sets the limit, as in `--memory 8G`"),
                    _ => None,
                };
                hinted(format!("gave up{subject}: {reason}"), hint)
            }
        }
    }
}

fn hinted(title: String, hint: Option<&str>) -> Diagnostic {
    hint.into_iter().fold(Diagnostic::error(title), Diagnostic::with_hint)
}

impl From<EngineError> for Failure {
    fn from(error: EngineError) -> Self {
        match error {
            EngineError::Goal(fault) => fault.into(),
            EngineError::GaveUp(reason) => reason.into(),
            other => Diagnostic::error(other.to_string()).into(),
        }
    }
}

impl From<CompileError> for Failure {
    fn from(error: CompileError) -> Self {
        match error {
            CompileError::Input(fault) => fault.into(),
            CompileError::GaveUp(reason) => reason.into(),
            other => Diagnostic::error(other.to_string()).into(),
        }
    }
}

impl From<anyhow::Error> for Failure {
    fn from(error: anyhow::Error) -> Self {
        (error.downcast::<Failure>())
            .or_else(|error| error.downcast::<Diagnostic>().map(Failure::from))
            .or_else(|error| error.downcast::<GaveUp>().map(Failure::from))
            .or_else(|error| error.downcast::<EngineError>().map(Failure::from))
            .or_else(|error| error.downcast::<CompileError>().map(Failure::from))
            .unwrap_or_else(|error| Diagnostic::error(format!("{error:#}")).into())
    }
}
