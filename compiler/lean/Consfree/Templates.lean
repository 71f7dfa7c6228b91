import Consfree.Templates.Figure2
import Consfree.Templates.Head
import Consfree.Templates.Zipper.Output
/-! # The templates of `compiler/src/templates`, but for Figure 3 -/
