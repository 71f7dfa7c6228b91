# Adds 1 to a binary numeral, and accepts if the sum needs a new digit: the words 1, 11, ...
# and the empty word.
#
# The new digit goes left of the input, and the machine then checks that the cell left of
# that is free. So it needs a two-way tape, which lowering folds into a one-way tape. With
# `--tape one-way` it never halts on these words. Linear time.
input: '111'
alphabet: '01'
blank: ' '
start state: seek end
table:
  seek end:
    [0, 1]: R
    ' ': {L: carry}
  carry:
    1: {write: 0, L}
    0: {write: 1, L: fits}
    ' ': {write: 1, L: margin}
  margin:
    ' ': {R: accept}
  fits:
  accept:
