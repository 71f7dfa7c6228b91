# Accepts the words whose first letter is also their last. The empty word has neither.
#
# The move `S` leaves the head where it is. The paper's machines have no such move, so it
# is lowered away before the machine is compiled. Linear time.
input: abba
alphabet: ab
blank: ' '
time: n + 3
start state: look
table:
  # Remember the first letter, without moving.
  look:
    a: {S: carry a}
    b: {S: carry b}
  # Carry it to the end of the word.
  carry a:
    [a, b]: R
    ' ': {L: expect a}
  carry b:
    [a, b]: R
    ' ': {L: expect b}
  expect a:
    a: {S: accept}
  expect b:
    b: {S: accept}
  accept:
