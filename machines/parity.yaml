# Accepts the words with an even number of 1s.
#
# One pass to the right, with the parity so far as the state: linear time.
# `odd` has no rule for the blank, so the machine stops there and rejects.
input: '1001'
alphabet: '01'
blank: ' '
start state: even
table:
  even:
    0: R
    1: {R: odd}
    ' ': {R: accept}
  odd:
    0: R
    1: {R: even}
  accept:
