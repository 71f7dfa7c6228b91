//! The run on the word. The machine's side never waits for the system's, which may be out of reach.

use consfree::explain::{Detail, Explainer, Topic};
use consfree::report::figures;
use consfree::runtime::cross_check::{Diagram, Window};
use consfree::runtime::machine::{Outcome, Simulation};
use consfree::runtime::{Diagnostic, GaveUp};
use consfree::{Error, Options, level};

use crate::api::{self, Decision, Derivation, Fragment, Line, Pictures, Place, Row, Run};
use crate::loaded::Loaded;
use crate::progress::limits;

/// The work that a window gets if the whole run is too large to finish: a second or two.
const PATIENCE: u64 = 3_000_000;

impl Loaded {
    /// The start of the machine that the system simulates.
    fn start(&self) -> Result<Simulation<'_>, Diagnostic> {
        self.compiled().lowered.simulated().begin(&self.word)
    }

    pub(crate) fn simulate(&self) -> Result<Run, Error> {
        let (Self { subject, word, .. }, limits) = (self, limits());
        let written = level::simulate(subject.machine(), word, subject.own_limit(), &limits, drop)?;
        let lowered = self.start()?.finish(Options::default().max_steps, &limits)?;
        let length = word.chars().count();
        Ok(Run {
            outcome: if written.loops { api::Outcome::Loops } else { written.run.outcome.into() },
            steps: lowered.steps,
            has_ended: lowered.outcome != Outcome::Timeout,
            capacity: self.compiled().counter.as_ref().map(|it| it.capacity(length).to_string()),
            counter: Fragment(figures::counter(subject, length)),
            levels: Fragment(figures::levels(subject, length)),
        })
    }

    pub(crate) fn decide(&self) -> Result<Decision, Error> {
        let finding = self.subject.examine(&self.word, false, &limits())?;
        Ok(Decision { verdict: finding.system.map(Into::into), reason: finding.reason })
    }

    pub(crate) fn draw(&self, step: usize, with_system: bool) -> Result<Pictures, Error> {
        let (start, lowered) = (self.start()?, &self.compiled().lowered);
        let window = Window::at(&start, step, Options::default().max_steps);
        let machine = window.of_machine(&start);
        let system = if with_system { self.draw_system(&window)? } else { Vec::new() };

        let cells = machine[0].rows.iter().flatten();
        let rows = cells.filter_map(|cell| cell.head.clone().one().flatten()).map(|state| Row {
            state: lowered.simulated().state_name(state).to_owned(),
            stands_for: lowered.stands_for(state).map(|it| it.index()),
        });
        Ok(Pictures {
            first: machine[0].first_step,
            rows: rows.collect(),
            html: Fragment(figures::window(self.compiled(), &machine, &system)),
        })
    }

    /// The first steps may be cheap, though the whole run is not.
    fn draw_system(&self, window: &Window) -> Result<Vec<Diagram>, Error> {
        let mut limits = limits();
        if self.compiled().refusal_of(&self.word, &limits).is_some() {
            limits = limits.with_budget(PATIENCE);
        }
        self.subject.draw(&self.word, window, &limits).map_err(|error| match error {
            Error::GaveUp(GaveUp::Work(_)) => {
                Diagnostic::note("gave up: these steps are too costly to rewrite").into()
            }
            other => other,
        })
    }

    pub(crate) fn why(&self, place: Place) -> Result<Option<Derivation>, Error> {
        let (compiled, limits) = (self.compiled(), limits());
        let mut explainer = Explainer::new(compiled, &self.word, &limits)?;
        let topic = Topic::Cell { step: place.step, tape: place.tape, position: place.cell };
        let Some(reasons) = explainer.why(topic, Detail::Template, &limits)? else {
            return Ok(None);
        };
        let number = explainer.representation(&reasons);
        let lines = reasons.lines.into_iter().map(|line| Line {
            statement: line.statement,
            rule: line.rule.map(|rule| rule + 1),
            scheme: line.rule.map(|rule| compiled.construction.scheme(rule).formula.to_string()),
            premises: line.premises,
        });
        Ok(Some(Derivation { number, answers: reasons.answers, lines: lines.collect() }))
    }
}
