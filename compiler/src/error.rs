//! Why a question has no answer.

use consfree_runtime::engine::EngineError;
use consfree_runtime::{Diagnostic, GaveUp};

/// Why a machine was not compiled, or a word not examined. None of these is a verdict.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input or the options are at fault.
    #[error(transparent)]
    Input(#[from] Diagnostic),
    /// The work was begun, and reached a limit.
    #[error(transparent)]
    GaveUp(#[from] GaveUp),
    /// The work was not begun, since it plainly cannot finish.
    #[error(transparent)]
    Refused(Diagnostic),
}

impl Error {
    /// Whether time is up, so that no later question can be answered either.
    pub fn is_final(&self) -> bool {
        matches!(self, Error::GaveUp(GaveUp::Time(_) | GaveUp::Cancelled))
    }

    /// The message. A `subject`, such as "the word `01`", says which question it concerns.
    pub fn diagnostic(&self, subject: Option<&str>) -> Diagnostic {
        match self {
            Error::Input(fault) | Error::Refused(fault) => {
                let Some(subject) = subject.filter(|_| fault.position().is_none()) else {
                    return fault.clone();
                };
                hinted(format!("{subject}: {}", fault.title()), fault.hint())
            }
            Error::GaveUp(reason) => {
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

impl From<EngineError> for Error {
    fn from(error: EngineError) -> Self {
        match error {
            EngineError::Goal(fault) => fault.into(),
            EngineError::GaveUp(reason) => reason.into(),
            other => Diagnostic::error(other.to_string()).into(),
        }
    }
}
