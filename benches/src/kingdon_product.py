"""Times the product of three fully symbolic Cl(3,1) multivectors in kingdon, over python-flint.

Prints the seconds, then each coefficient at the point where the k-th symbol is k + 1.
"""

import timeit

from flint import fmpq_mpoly_ctx
from kingdon import Algebra

algebra = Algebra(3, 1)
symbols = fmpq_mpoly_ctx.get(("x", 48)).gens()
a, b, c = (algebra.multivector(list(symbols[start : start + 16])) for start in (0, 16, 32))

product = a * b * c
print(min(timeit.repeat(lambda: a * b * c, number=1, repeat=50)))
for coefficient in product.values():
    print(float(coefficient(*range(1, 49))))
