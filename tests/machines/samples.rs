//! One small machine in each format, with a comment `NOTE` and a state `flip` to be replaced.

use consfree::formats::MachineFormat;

pub const YAML: &str = "\
# NOTE
blank: ' '
start state: flip
synonyms:
  stop: {L: accept}
table:
  flip:
    0: &zero {write: 1, R}
    [1, ',']: {write: 0, R}  # NOTE
    ' ': stop
  accept:
    [,x]: *zero
";

pub const EXPORT: &str = "\
name: sample
source code: |
  # NOTE
  blank: _
  start state: flip
  table:
    flip: {0: {write: 1, R}, 1: {write: 0, R:}, _: {L: accept}}
    accept:
positions:
  flip: {x: 1.5, y: 2}
";

pub const JFLAP: &str = r#"<?xml version="1.0" encoding="UTF-8"?><!--NOTE--><structure>
<type>turingbb</type>
<automaton>
  <block id="0" name="flip"><tag>inner.jff</tag><initial/></block>
  <block id="1" name="done"><tag>Machine1</tag><final/></block>
  <transition block="true"><from>0</from><to>1</to><read>~</read></transition>
  <Machine1/>
  <inner.jff>
    <state id="0"><initial/></state>
    <transition><from>0</from><to>0</to><read>0,2}w</read><write>1</write><move>R</move></transition>
    <transition><from>0</from><to>0</to><read>1</read><write>w</write><move>R</move></transition>
  </inner.jff>
  <note><text>NOTE</text></note>
</automaton>
</structure>
"#;

pub const MORPHETT: &str = "\
0 * * * flip ; NOTE
flip 0 1 r *
flip 1 0 r flip !
* _ _ l halt-accept
";

pub const UGARTE: &str = "\
init: flip // NOTE
name: NOTE
accept: done

flip,0,_
flip,1,0,>,>

flip,1,_
flip,0,1,>,-

flip,_,_
done,_,_,<,<
";

pub const BBCHALLENGE: &str = "1RB1LB_1LA---\n";

pub const ALL: [(MachineFormat, &str); 6] = [
    (MachineFormat::Yaml, YAML),
    (MachineFormat::Yaml, EXPORT),
    (MachineFormat::Jflap, JFLAP),
    (MachineFormat::Morphett, MORPHETT),
    (MachineFormat::Ugarte, UGARTE),
    (MachineFormat::Bbchallenge, BBCHALLENGE),
];
