// Accepts the words that read the same in both directions, with two tapes.
//
// It copies the word to the second tape, and then reads the word forwards and the copy
// backwards. That is three sweeps, or 3n + 3 steps, where one tape needs quadratic time.
//
// The format is that of turingmachinesimulator.com. A rule is two lines: the state and what
// each head reads; then the next state, what each head writes, and how each moves.
name: mirror
init: copy
accept: accept

// Copy the word.
copy,0,_
copy,0,0,>,>

copy,1,_
copy,1,1,>,>

copy,_,_
rewind,_,_,<,-

// Take the first head back. The second waits just after the copy.
rewind,0,_
rewind,0,_,<,-

rewind,1,_
rewind,1,_,<,-

rewind,_,_
compare,_,_,>,<

// No rule covers two letters that differ, so there the machine stops and rejects.
compare,0,0
compare,0,0,>,<

compare,1,1
compare,1,1,>,<

compare,_,_
accept,_,_,-,-
