//! Programs that read a run by the names that a release had.
#![allow(deprecated)]

use consfree::explain::{Account, Detail, Explainer, Topic};
use consfree::templates::Template;
use consfree::{Compiled, compile};
use consfree_runtime::afs::{ConsFree, Verdict};
use consfree_runtime::cross_check::{
    Extent, Question, Questions, Reading, Side, Story, Unknown, compare_runs,
};
use consfree_runtime::{Limits, Source, format};

use crate::support::{example, options};

fn parity(template: Template) -> (Compiled, ConsFree) {
    let mut options = options(Default::default(), None);
    options.template = template;
    let compiled = compile(&example("parity"), &options, &Limits::default()).unwrap();
    let system = ConsFree::new(compiled.construction.system.clone()).unwrap();
    (compiled, system)
}

#[test]
fn questions_answer_as_the_reader_does() {
    for template in [Template::Figure2, Template::Head, Template::Zipper] {
        let ((compiled, mut system), limits) = (parity(template), &Limits::default());
        let (construction, machine) = (&compiled.construction, compiled.lowered.simulated());
        let (questions, reader) =
            construction.questions.as_ref().zip(construction.reader.as_ref()).unwrap();

        let story: Story = questions.story(&system, "101", 9, limits).unwrap();
        assert_eq!(story, reader.transcript(&system, "101", 9, limits).unwrap());
        assert_eq!(story.moments[0].state, Reading::One(Some(machine.start())));
        let ending = questions.ending(&system, "101", 99, limits).unwrap();
        assert_eq!(ending, reader.ending(&system, "101", 99, limits).unwrap());
        assert!(ending.verdict == Verdict::Accept && ending.tape.is_some());
        let runs = questions.compare_runs(machine, &system, "101", 99, limits).unwrap();
        assert_eq!(
            runs,
            reader.compare_runs(machine, &system, "101", 99, Extent::Whole, limits).unwrap()
        );
        assert!(runs.is_complete() && runs.difference.is_none());

        let topic = Topic::Cell { step: 3, tape: 0, position: 1 };
        let account: Option<Account> =
            questions.account(&mut system, "101", topic, Detail::Template, limits).unwrap();
        let mut explainer = Explainer::new(&compiled, "101", limits).unwrap();
        assert!(
            account.is_some() && account == explainer.why(topic, Detail::Template, limits).unwrap()
        );
    }
}

#[test]
fn each_question_has_its_term_and_each_unknown_its_variables() {
    let (compiled, system) = parity(Template::Zipper);
    let Questions { variables, terms, .. } = compiled.construction.questions.unwrap();
    let stem =
        |question| system.terms().root(terms[&question][0]).map(|it| system.terms().stem(it));
    let (left, right) = (Question::Stack(0, Side::Left), Question::Rest(0, Side::Right));
    let asked = [
        Question::State,
        Question::Unread,
        Question::Read(0),
        Question::Move(0),
        Question::Top(0),
        left,
        right,
    ];
    assert_eq!(
        asked.map(stem),
        ["now", "unread", "read", "move", "top", "left", "right"].map(Some)
    );
    assert_eq!(terms.len(), 19);
    assert_eq!(
        Vec::from_iter(variables.into_keys()),
        [Unknown::Input, Unknown::Suffix, Unknown::Time, Unknown::State, Unknown::Read]
    );
    assert!(compiled.construction.view.is_none());
}

#[test]
fn a_view_and_some_questions_are_carried_over_to_a_saved_system() {
    let ((compiled, system), limits) = (parity(Template::Figure2), &Limits::default());
    let text = format::write(&system, "afs".parse().unwrap()).unwrap().text;
    let saved = format::read(&Source::new("saved.afs", &text), None).unwrap().system;
    let (mut saved, paper) = (ConsFree::new(saved).unwrap(), compiled.lowered.machine());

    let view = compiled.construction.view.as_ref().unwrap();
    let view = view.transfer(system.terms(), saved.terms_mut()).unwrap();
    let runs = compare_runs(paper, &saved, &view, "10", 99, limits).unwrap();
    assert!(runs.is_complete() && runs.difference.is_none() && runs.cells > 3);

    use Question::{Moves, States, Symbols, Transition};
    let all = compiled.construction.questions.as_ref().unwrap();
    let table = all.only(|it| matches!(it, Transition | Moves | States | Symbols));
    let table = table.transfer(system.terms(), saved.terms_mut()).unwrap();
    let found = table.compare_table(paper.machine(), &saved, limits).unwrap();
    assert!(found.cases > 9 && found.difference.is_none());
}
