# Counts a binary number down to zero, and accepts if that took an even number of rounds.
# The lowest digit comes first, so these are the empty word and the words that start with 0.
#
# The first digit alone would tell, but this machine does count: n ones are the number
# 2^n - 1, and a round takes four steps on average. Exponential time.
input: '011'
alphabet: '01'
blank: ' '
time: 4 * 2^n
start state: even
table:
  # Subtract 1: zeros turn into ones up to the first 1. If there is none, the number was zero.
  even:
    0: {write: 1, R}
    1: {write: 0, L: to odd}
    ' ': {R: accept}
  odd:
    0: {write: 1, R}
    1: {write: 0, L: to even}
    ' ': {R: reject}
  # Go back to the lowest digit.
  to odd:
    1: L
    ' ': {R: odd}
  to even:
    1: L
    ' ': {R: even}
  accept:
  reject:
