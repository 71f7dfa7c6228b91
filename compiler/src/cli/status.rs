//! Exit codes, and which error earns which.

use consfree::Error;
use consfree::verify::{Finding, Judgement};
use consfree_runtime::engine::EngineError;
use consfree_runtime::{Diagnostic, GaveUp};

/// How a command went. Over several words or files, the greatest counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Every question got an answer, which may be `reject` or `undecided`.
    #[default]
    Done,
    /// A limit was reached, or plainly would be; or a proof is unchecked.
    Limit,
    /// The answer to `verify`, `check` or `explain` is no, or a proof fails.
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

impl From<&Error> for Status {
    fn from(error: &Error) -> Self {
        if matches!(error, Error::Input(_)) { Status::BadInput } else { Status::Limit }
    }
}

impl From<&Finding> for Status {
    fn from(finding: &Finding) -> Self {
        match finding.judgement {
            Judgement::Agrees | Judgement::Loops => Status::Done,
            Judgement::Fails => Status::No,
            _ => Status::Limit,
        }
    }
}

/// The library's error that this is, if it is one.
pub fn library_error(error: anyhow::Error) -> anyhow::Result<Error> {
    (error.downcast::<Error>())
        .or_else(|error| error.downcast::<Diagnostic>().map(Error::from))
        .or_else(|error| error.downcast::<GaveUp>().map(Error::from))
        .or_else(|error| error.downcast::<EngineError>().map(Error::from))
}

/// The error that a command ended with. Any but the library's is the input's fault.
pub fn recover(error: anyhow::Error) -> Error {
    library_error(error).unwrap_or_else(|error| Diagnostic::error(format!("{error:#}")).into())
}
