//! Telling the page how far a job has come.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;

use consfree::runtime::Limits;
use consfree::verify::{Client, Event};
use js_sys::Function;
use wasm_bindgen::JsValue;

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
            let figures =
                [limits.work_done() as f64, limits.memory_in_use() as f64, WORDS.get().into()];
            let [work, bytes, words] = figures.map(JsValue::from);
            // A listener that throws has only missed a report.
            LISTENER.with_borrow(|it| {
                it.as_ref().map(|it| it.call3(&JsValue::NULL, &work, &bytes, &words))
            });
        }
        ControlFlow::Continue(())
    })
}

/// Counts the words that are verified.
pub(crate) struct WordCounter;

impl Client for WordCounter {
    fn hear(&self, event: Event) -> ControlFlow<()> {
        WORDS.set(WORDS.get() + u32::from(matches!(event, Event::Found(_))));
        ControlFlow::Continue(())
    }
}
