"""The names that `from ga_runtime import *` brings.

The list never grows, as a new name such as `angle` or `point` would replace a user's own. It leaves Python's own
`abs`, `eval` and `pow` alone.
"""

NAMES = """
Algebra Drawing Error Multivector pi stack symbols geometric GeometricProduct outer OuterProduct inner InnerProduct
regressive left_contraction LeftContraction right_contraction RightContraction scalar_product ScalarProduct commutator
anticommutator cross Cross sandwich grade Grade grades scalar_part even odd coefficient Coeff term_count is_zero
is_homogeneous HomogeneousQ is_blade is_versor blade e pseudoscalar pseudoscalar_of Pseudoscalar vector ToBasis
to_coordinates ToVector dense to_dense reverse Turn involute Involution conjugate dual undual Dual right_complement
left_complement norm_squared norm magnitude Magnitude normalize inverse MultivectorInverse powi GeometricPower sqrt
Sqrt exp Exp Abs log Log ln sin Sin cos Cos tan Tan sinh Sinh cosh Cosh tanh Tanh asin arcsin ArcSin acos arccos
ArcCos atan arctan atan2 ArcTan asinh ArcSinh acosh ArcCosh atanh ArcTanh sign Sign outer_exp series series_of
GeometricProductSeries GeometricExp GeometricSin GeometricCos GeometricTan polynomial apply reflect Reflectionn
reflect_in Reflection project reject Projection CProjection Rejection rotate rotate_between Rotation from_plane_angle
from_vectors from_vectors_angle slerp shortest factorize split boost_rotation Rotor meet join up down reciprocal_frame
outermorphism determinant trace adjoint compose length Length Cl Metric Conformal UnitBasis embedding
QuaternionProduct QuaternionInverse QuaternionMagnitude QuaternionConjugate QuaternionTurn Re Im diff D subs grad
vector_derivative div curl laplacian scalar_curvature function partial field multivector solve code positive symbol
Symbol to_f64 N Simplify FullSimplify Together Factor GFactor Expand draw GADraw
""".split()
