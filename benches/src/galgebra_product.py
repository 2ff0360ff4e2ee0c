"""Times the expanded product of three fully symbolic Cl(3,1) multivectors in galgebra.

Prints the seconds, then each coefficient at the point where the k-th symbol is sin(k + 1).
"""
import itertools
import math
import time

import sympy
from galgebra.ga import Ga

algebra = Ga("e_1 e_2 e_3 e_4", g=[1, 1, 1, -1])
vectors = algebra.mv()
blades = [
    math.prod((vectors[i] for i in indices), start=algebra.mv(1, "scalar"))
    for grade in range(5)
    for indices in itertools.combinations(range(4), grade)
]
symbols = sympy.symbols("x0:48", real=True)
a, b, c = (sum(s * blade for s, blade in zip(symbols[start:], blades)) for start in (0, 16, 32))

start = time.perf_counter()
product = (a * b * c).expand()
print(time.perf_counter() - start)

point = {symbol: math.sin(k + 1) for k, symbol in enumerate(symbols)}
for coefficient in product.blade_coefs():
    print(float(coefficient.xreplace(point)))
