alphabet: a
blank: _
start state: s
table:
  s: {a: [R, {R: t}]}
  t: {a: {R: accept}}
  accept:
