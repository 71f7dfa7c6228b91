//! Why a question has no answer.

use consfree_runtime::engine::EngineError;
use consfree_runtime::{Diagnostic, GaveUp, Setting};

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
        match (self, subject) {
            (Error::Input(fault) | Error::Refused(fault), Some(subject))
                if fault.position().is_none() =>
            {
                fault.clone().with_title(format!("{subject}: {}", fault.title()))
            }
            (Error::Input(fault) | Error::Refused(fault), _) => fault.clone(),
            (Error::GaveUp(reason), _) => {
                let subject = subject.map(|subject| format!(" on {subject}")).unwrap_or_default();
                let error = Diagnostic::error(format!("gave up{subject}: {reason}"));
                match reason {
                    GaveUp::Time(_) => error.with_remedy("{} sets the limit", [Setting::Timeout]),
                    GaveUp::Memory(_) => {
                        error.with_remedy("{} sets the limit, such as `8G`", [Setting::Memory])
                    }
                    _ => error,
                }
            }
        }
    }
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
