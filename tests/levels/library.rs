//! Verification as a library: no console, no file and no thread.

use std::cell::RefCell;
use std::ops::ControlFlow::{self, Break, Continue};

use consfree::runtime::afs::ConsFree;
use consfree::runtime::{GaveUp, Limits};
use consfree::verify::{Client, Conclusion, Event, Judgement, Request, Subject};
use consfree::{Error, Options, Target, compile};

use crate::support::{example, options};

fn up_to(longest: usize) -> Request {
    let mut request = Request::default();
    request.up_to = Some(longest);
    request
}

fn parity() -> Subject {
    Subject::new(&example("parity"), &options(Target::Level(1), None), &Limits::default()).unwrap()
}

#[test]
fn the_system_of_another_machine_fails_on_the_shortest_word_that_tells_them_apart() {
    let (options, limits) = (Options::default(), Limits::default());
    let other = compile(&example("palindrome"), &options, &limits).unwrap().construction.system;
    let other = ConsFree::new(other).unwrap();
    let subject = Subject::with_system(&example("parity"), other, &options, &limits).unwrap();
    let summary = subject.verify(&up_to(2), &limits, &()).unwrap();
    assert_eq!((summary.conclusion(), summary.total.failed), (Conclusion::Failed, 1));
    let worst = summary.worst.unwrap();
    assert_eq!((worst.word.as_str(), worst.judgement), ("1", Judgement::Fails));
}

/// Hears three words, and breaks off.
#[derive(Default)]
struct Impatient(RefCell<Vec<String>>);

impl Client for Impatient {
    fn hear(&self, event: Event) -> ControlFlow<()> {
        if let Event::Found(finding) = event {
            self.0.borrow_mut().push(finding.word.clone());
        }
        if self.0.borrow().len() < 3 { Continue(()) } else { Break(()) }
    }
}

#[test]
fn a_client_that_breaks_off_is_not_told_that_all_is_verified() {
    let client = Impatient::default();
    let summary = parity().verify(&up_to(3), &Limits::default(), &client).unwrap();
    assert_eq!(client.0.into_inner(), ["", "0", "1"]);
    assert_eq!(summary.conclusion(), Conclusion::Incomplete);
}

#[test]
fn a_budget_is_spent_at_the_same_point_every_time() {
    let examine = |budget| {
        let limits = Limits::default().with_budget(budget);
        (parity().examine("01101", false, &limits), limits.budget_spent())
    };
    let (finding, needed) = examine(u64::MAX);
    assert!(finding.unwrap().passes() && examine(needed).0.unwrap().passes());
    assert!(matches!(examine(needed - 1).0, Err(Error::GaveUp(GaveUp::Work(_)))));
}

#[test]
fn a_listener_hears_of_work_and_can_cancel() {
    let listener =
        |limits: &Limits| if limits.work_done() > 50_000 { Break(()) } else { Continue(()) };
    let limits = Limits::default().with_listener(listener);
    let summary = parity().verify(&up_to(8), &limits, &()).unwrap();
    assert_eq!(summary.conclusion(), Conclusion::Incomplete);
    assert!(summary.total.words > 0 && limits.work_done() < 100_000);
}
