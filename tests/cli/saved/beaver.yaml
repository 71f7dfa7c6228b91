blank: 0
start state: A
alphabet: '1'
accept: [A, B, C, D, Z]
tape: two-way
table:
  A:
    0: {write: 1, R: B}
    1: {L: B}
  B:
    0: {write: 1, L: A}
    1: {write: 0, L: C}
  C:
    0: {write: 1, R: Z}
    1: {L: D}
  D:
    0: {write: 1, R}
    1: {write: 0, R: A}
  Z:
