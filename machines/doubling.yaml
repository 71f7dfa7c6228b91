# Accepts every word, but only after counting through all 2^2^n numbers of 2^n bits.
#
# It puts one 0 after the word, and doubles that block once for each letter. Then it counts
# in the block until it overflows. A number takes four steps on average, and the doubling
# about 4^n in all. No counter of level 1 holds that many steps: this machine needs level 2.
input: aa
alphabet: a
blank: ' '
time: 7 * 2^2^n
start state: begin
table:
  # Write the first 0, and go back to the first letter.
  begin:
    a: R
    ' ': {write: 0, L: rewind}
  rewind:
    a: L
    ' ': {R: take}
  # Erase a letter and double the block. When no letter is left, count.
  take:
    a: {write: ' ', R: mark}
    0: {R: to lowest}
  # Mark each 0 as old (o), and append a copy (c) for it.
  mark:
    [a, o]: R
    0: {write: o, R: append}
    c: {R: to end}
  append:
    [0, c]: R
    ' ': {write: c, L: return}
  return:
    [0, c]: L
    o: {R: mark}
  # Turn the old and the copies into zeros, on the way back to the first letter.
  to end:
    c: R
    ' ': {L: unmark}
  unmark:
    [o, c]: {write: 0, L}
    a: L
    ' ': {R: take}
  # Add 1, with the lowest digit last, until the carry leaves the block.
  to lowest:
    [0, 1]: R
    ' ': {L: carry}
  carry:
    1: {write: 0, L}
    0: {write: 1, R: to lowest}
    ' ': {R: accept}
  accept:
