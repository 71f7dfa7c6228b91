import Consfree.Counting.Assumed
import Consfree.Counting.Base
import Consfree.Counting.Decimal
import Consfree.Counting.Exponent
import Consfree.Counting.Growing.Base
import Consfree.Counting.Growing.Exponent
/-! # The counting modules of `compiler/src/counting`, but for `pair` -/
