//! Machine files that follow other tools' customs.

use crate::shell::Shell;

const SCANNER: &str = r#"<structure><type>turing</type><automaton>
<state id="0" name="scan"><initial/></state><state id="1" name="spin"/>
<transition><from>0</from><to>0</to><read>a</read><write>a</write><move>R</move></transition>
<transition><from>0</from><to>1</to><read>b</read><write>b</write><move>R</move></transition>
<transition><from>1</from><to>1</to><read>~</read><write>~</write><move>S</move></transition>
</automaton></structure>"#;

#[test]
fn a_state_that_the_run_only_passes_through_does_not_accept() {
    let outcome =
        Shell::new().with("m.jff", SCANNER).consfree("run m.jff --accept scan aa ab --json");
    assert_eq!(outcome.exits(0).column("verdict"), ["accept", "undecided"]);
}

#[test]
fn the_flag_turns_morphetts_overridden_rules_into_a_list() {
    let shell = Shell::new().with("m.txt", "0 a a r 0\n0 a a l halt-accept");
    let plain = shell.consfree("convert m.txt --to yaml").exits(0);
    plain.tells("`--nondeterministic` makes them choices").prints("a: {L: halt-accept}");
    let flagged = shell.consfree("convert m.txt --to yaml --nondeterministic").exits(0);
    flagged.tells("the machine is nondeterministic").prints("a: [R, {L: halt-accept}]");
}

#[test]
fn the_moves_of_another_simulator_are_named() {
    let shell = Shell::new().with("m.txt", "start a a > start\nstart _ _ = accept");
    shell.consfree("simulate m.txt aa").exits(2).tells("write `r` for `>`, `*` for `=`");
}
