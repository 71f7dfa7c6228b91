# Accepts the words of balanced brackets.
#
# Each `)` is crossed out together with the nearest `(` before it, which in a nest of depth
# n/2 takes quadratic time. The tape is one-way, so no blank shows where the word starts:
# the first bracket is rewritten to `first`, a symbol of several characters, to mark it.
input: (()())
alphabet: ()
blank: ' '
tape: one-way
time: n^2/2 + n + 1
start state: mark
table:
  mark:
    (: {write: first, R: seek close}
    ' ': {R: accept}
  seek close:
    [(, x]: R
    ): {write: x, L: seek open}
  seek open:
    x: L
    (: {write: x, R: seek close}
    # All is balanced up to here, so what follows is a problem of its own.
    first: {write: x, R: next}
  next:
    x: R
    (: {write: first, R: seek close}
    ' ': {R: accept}
  accept:
