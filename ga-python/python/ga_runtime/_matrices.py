"""Multivectors as complex matrices."""

from typing import Any

import numpy as np

from . import _native
from ._extend import method_of
from ._native import Algebra, Error, Multivector
from ._operands import is_sympy, real_array


@method_of(Multivector)
def matrix_representation(self: Multivector) -> Any:
    """The smallest complex matrix that stands for this value: Pauli's in Cl(3), and Dirac's in Cl(1,3).

    It is a NumPy array, with two more axes than the value. With symbols, it is a SymPy matrix.
    """
    if self.symbols():
        from ._sympy import to_matrix

        return to_matrix(_native.to_exact_matrix(self))
    parts = _native.to_complex_matrices(self)
    return parts.view(np.result_type(parts, 1j))[..., 0]


@method_of(Algebra)
def from_matrix_representation(self: Algebra, matrix: Any) -> Multivector:
    """Undoes `Multivector.matrix_representation`. Whole numbers, fractions and SymPy's entries stay exact."""
    if is_sympy(matrix, "MatrixBase"):
        matrix = np.array(matrix.tolist(), object)
    try:
        matrix = np.asanyarray(matrix)
    except ValueError as error:
        raise Error("the rows differ in length") from error
    if matrix.ndim == 2 and matrix.dtype.kind in "biuO":
        return _native.from_exact_matrix(self, [[exact_parts(entry) for entry in row] for row in matrix.tolist()])
    _native.check_size(matrix.shape)
    return _native.from_complex_matrices(self, np.stack([real_array(matrix.real), matrix.imag], axis=-1))


def exact_parts(entry: Any) -> tuple[Any, Any]:
    if is_sympy(entry):
        from ._sympy import real_and_imaginary

        return real_and_imaginary(entry)
    return (entry.real, entry.imag) if isinstance(entry, complex) else (entry, 0)
