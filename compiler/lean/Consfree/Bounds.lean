import Consfree.Bounds.Notation
import Consfree.Bounds.Sound
/-! # Certificates for bounds on running time, as `compiler/src/bounds` finds them -/
