# Accepts the words that read the same in both directions.
#
# Each round erases the first letter, carries it to the other end, and erases the last
# letter if it is the same. That is about n/2 rounds of up to 2n steps: quadratic time.
input: '10101'
alphabet: '01'
blank: ' '
start state: take
table:
  take:
    0: {write: ' ', R: carry0}
    1: {write: ' ', R: carry1}
    ' ': {R: accept}
  carry0:
    [0, 1]: R
    ' ': {L: match0}
  carry1:
    [0, 1]: R
    ' ': {L: match1}
  # A blank here means that the letter carried was the middle one.
  match0:
    0: {write: ' ', L: return}
    1: {R: reject}
    ' ': {R: accept}
  match1:
    0: {R: reject}
    1: {write: ' ', L: return}
    ' ': {R: accept}
  return:
    [0, 1]: L
    ' ': {R: take}
  accept:
  reject:
