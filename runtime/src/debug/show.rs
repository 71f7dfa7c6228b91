//! The call at fault, and those that lead to it, as text.

use super::walk::Walk;
use super::{Call, Cause, Failure};
use crate::GaveUp;
use crate::afs::{Term, call, quoted};
use crate::engine::{Head, Oracle, Value};
use crate::support::components;

const MOST_CALLERS: usize = 10;

/// An argument is cut short after this many symbols.
const MOST_SYMBOLS: usize = 24;

/// What a walk that followed only failures has found.
pub(super) fn failure(walk: &mut Walk) -> Result<Option<Failure>, GaveUp> {
    let stuck = walk.stuck.map(|index| (Cause::Stuck, index));
    let Some((cause, index)) = stuck.or_else(|| Some((Cause::Loop, looping(walk)?))) else {
        return Ok(None);
    };
    let asker = |index: usize| walk.questions[index].asker;
    let askers = std::iter::successors(asker(index), |&(index, _)| asker(index));
    let mut callers = askers.filter_map(|(index, rule)| shown(walk, index, rule));
    let mut nearest = Vec::from_iter(callers.by_ref().take(MOST_CALLERS));
    nearest.reverse();
    let earlier_callers = callers.count();
    evaluate_arguments(walk, index)?;
    let call = shown(walk, index, None);
    Ok(call.map(|call| Failure { cause, call, callers: nearest, earlier_callers }))
}

/// The first call in a cycle from which no other cycle is reached.
fn looping(walk: &Walk) -> Option<usize> {
    let entries = walk.questions.values().enumerate();
    let edges = entries.flat_map(|(to, entry)| entry.readers.iter().map(move |&from| (from, to)));
    let (components, _) = components(walk.questions.len(), &Vec::from_iter(edges));
    let is_cycle =
        |all: &Vec<usize>| all.len() > 1 || walk.questions[all[0]].readers.contains(&all[0]);
    let is_call = |&index: &usize| {
        let question = walk.questions.get_index(index);
        question.is_some_and(|it| walk.calls.oracle.terms().root(it.0.term).is_some())
    };
    components.into_iter().find(is_cycle)?.into_iter().filter(is_call).min()
}

/// Evaluates each argument of a call that any of its symbol's rules tests or uses.
fn evaluate_arguments(walk: &mut Walk, index: usize) -> Result<(), GaveUp> {
    let Some((question, _)) = walk.questions.get_index(index) else { return Ok(()) };
    let (system, scope) = (walk.calls.oracle.system(), walk.scope(question));
    let Some((symbol, arguments)) = system.as_call(question.term) else { return Ok(()) };
    for rule in system.rules_of(symbol).iter().map(|&rule| &system.rules()[rule]) {
        for (&pattern, &argument) in system.terms().children(rule.left).iter().zip(arguments) {
            if !matches!(system.terms().get(pattern), Term::Variable(_))
                || walk.calls.oracle.inputs(rule.right).contains(&pattern)
            {
                walk.calls.value(argument, &scope)?;
            }
        }
    }
    Ok(())
}

/// The question with this index, if it is about a call.
fn shown(walk: &Walk, index: usize, rule: Option<usize>) -> Option<Call> {
    let (question, oracle) = (walk.questions.get_index(index)?.0, &*walk.calls.oracle);
    let (symbol, arguments) = oracle.system().as_call(question.term)?;
    let (terms, scope) = (oracle.terms(), walk.scope(question));
    let arguments = arguments.iter().map(|&argument| match walk.calls.known(argument, &scope) {
        _ if terms.types().is_arrow(terms.type_of(argument)) => "λ…".to_owned(),
        Some(value) => text(oracle, value, &mut { MOST_SYMBOLS }),
        None => "_".to_owned(),
    });
    let text = call(&quoted(&terms.symbol(symbol).name), arguments.collect());
    Some(Call { symbol, text, rule })
}

/// A value in at most `room` symbols, which are used up.
fn text(oracle: &Oracle, value: Value, room: &mut usize) -> String {
    let (terms, values) = (oracle.terms(), oracle.values());
    *room -= 1;
    let mut list = |parts: Vec<Value>| {
        let mut texts = Vec::new();
        for part in parts {
            if *room == 0 {
                texts.push("…".to_owned());
                break;
            }
            texts.push(text(oracle, part, room));
        }
        texts
    };
    let children = || values.children(value).collect();
    let constructor = match values.head(value) {
        _ if value == Value::EMPTY => return "∅".to_owned(),
        Head::Set | Head::Halves => {
            return format!("{{{}}}", list(values.elements(value)).join(", "));
        }
        Head::Function(_) | Head::Closure => return "λ…".to_owned(),
        Head::Pair => None,
        Head::Datum(term) => terms.root(term),
        Head::Suffix(letter) => Some(letter),
    };
    match constructor {
        Some(symbol) => call(&quoted(&terms.symbol(symbol).name), list(children())),
        None => format!("<{}>", list(children()).join(", ")),
    }
}
