//! Telling the page how far a job has come.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;

use consfree::runtime::{Limits, Remedy};
use consfree::verify::{Client, Event};
use js_sys::Function;
use wasm_bindgen::JsValue;

use crate::api::Progress;
use crate::json;
use crate::remedies::as_controls;

/// WebAssembly has 4 GiB at most, and a browser may grant far less.
const MEMORY: usize = 1 << 30;
/// The page hears again after this much work.
const WORK_BETWEEN_REPORTS: u64 = 20_000;

thread_local! {
    static LISTENER: RefCell<Option<Function>> = const { RefCell::new(None) };
    static WORDS: Cell<u32> = const { Cell::new(0) };
    static REPORTED: Cell<u64> = const { Cell::new(0) };
}

pub(crate) fn report_to(listener: Function) {
    LISTENER.set(Some(listener));
}

/// The limits for a new job. There is no clock here, so the page stops what takes too long.
pub(crate) fn limits() -> Limits {
    WORDS.set(0);
    REPORTED.set(0);
    Limits::default().with_memory(MEMORY).with_listener(|limits| {
        if limits.work_done().abs_diff(REPORTED.get()) >= WORK_BETWEEN_REPORTS {
            REPORTED.set(limits.work_done());
            let (work, bytes) = (limits.work_done(), limits.memory_in_use());
            let progress = JsValue::from(json(&Progress { work, bytes, words: WORDS.get() }));
            // A listener that throws has only missed a report.
            LISTENER.with_borrow(|it| it.as_ref().map(|it| it.call1(&JsValue::NULL, &progress)));
        }
        ControlFlow::Continue(())
    })
}

/// Counts the words that are verified, and words the advice.
pub(crate) struct Page;

impl Client for Page {
    fn hear(&self, event: Event) -> ControlFlow<()> {
        WORDS.set(WORDS.get() + u32::from(matches!(event, Event::Found(_))));
        ControlFlow::Continue(())
    }

    fn wording(&self, remedy: &Remedy) -> Option<String> {
        as_controls(remedy)
    }
}
