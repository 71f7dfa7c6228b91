# Accepts the words over a and b that are not of the form ww, by guessing where the halves differ.
#
# A word of odd length is one. Any other splits into two pieces of odd length whose middle letters
# differ, since those middles lie exactly half the word apart. So the machine guesses the middle
# letter of the first piece, and pairs off the letters around it, which leaves the second piece.
# It finds the middle of that, and accepts if it is the other letter.
#
# An instruction that is a list is a choice.
alphabet: ab
input: abaabb
blank: ' '
start state: even
table:
  # A word of odd length is accepted at once.
  even: {[a, b]: {R: odd}, ' ': {L: rewind}}
  odd: {[a, b]: {R: even}, ' ': {R: accept}}
  rewind: {[a, b]: L, ' ': {R: guess}}

  # The guess: pass this letter, or mark it as the first middle.
  guess:
    a: [R, {write: A, L: outward}]
    b: [R, {write: B, L: outward}]

  # Cross off a letter on each side of the mark, until none is left before it.
  outward: {[x, A, B]: L, [a, b]: {write: x, R: across}, ' ': {R: first}}
  across: {[x, A, B]: R, [a, b]: {write: x, L: outward}}

  # Cross off the first and the last letter of the rest. The one that stays alone is its middle.
  first: {[x, A, B]: R, a: {write: x, R: had a}, b: {write: x, R: had b}}
  had a: {[a, b]: {R: onward}, ' ': {L: needs B}}
  had b: {[a, b]: {R: onward}, ' ': {L: needs A}}
  onward: {[a, b]: R, ' ': {L: last}}
  last: {[a, b]: {write: ' ', L: back}}
  back: {[a, b]: L, x: {R: first}}

  needs A: {x: L, A: {R: accept}}
  needs B: {x: L, B: {R: accept}}
  accept:
