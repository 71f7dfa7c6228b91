# Accepts the words of even length, by the slowest road: it takes its n letters for n zero
# bits, and counts up until they overflow. That is exponential time on every word.
#
# An increment runs right over the ones. The last runs over all n of them, and the parity
# of that run is the answer.
input: '0000'
alphabet: '0'
blank: ' '
start state: even
table:
  even:
    1: {write: 0, R: odd}
    0: {write: 1, L: return}
    ' ': {R: accept}
  odd:
    1: {write: 0, R: even}
    0: {write: 1, L: return}
    ' ': {R: reject}
  return:
    0: L
    ' ': {R: even}
  accept:
  reject:
