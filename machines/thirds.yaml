# Accepts the binary numerals that are multiples of three. The empty word is zero.
#
# This machine is in the model of the paper as it stands, and is compiled step for step:
# the head starts on the blank before the word, it moves in every step, and each state has
# a rule for every symbol or for none. Reading the digit d turns remainder r into 2r + d.
input: '1001'
alphabet: '01'
blank: _
tape: paper
time: n + 2
start state: start
table:
  start:
    [0, 1, _]: {R: zero}
  zero:
    0: R
    1: {R: one}
    _: {R: accept}
  one:
    0: {R: two}
    1: {R: zero}
    _: {R: reject}
  two:
    0: {R: one}
    1: R
    _: {R: reject}
  accept:
  reject:
