# Accepts the words with more a's than b's.
#
# It erases the first letter, crosses out one of the other kind, and starts again: quadratic
# time. There is no accepting state. As many machines do, it leaves its answer on the tape,
# `Y` or `N`, and the key `accept output` says which of these means yes.
input: abaab
alphabet: ab
blank: ' '
accept output: Y
start state: take
table:
  take:
    x: {write: ' ', R}
    a: {write: ' ', R: find b}
    b: {write: ' ', R: find a}
    ' ': {write: N, R: done}
  find a:
    [b, x]: R
    a: {write: x, L: return}
    ' ': {write: N, L: erase}
  find b:
    [a, x]: R
    b: {write: x, L: return}
    ' ': {write: Y, L: erase}
  return:
    [a, b, x]: L
    ' ': {R: take}
  # Leave nothing but the answer.
  erase:
    [a, b, x]: {write: ' ', L}
    ' ': {R: done}
  done:
