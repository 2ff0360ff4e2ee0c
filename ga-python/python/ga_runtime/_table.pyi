# Written by tools/write_stubs.py.
from typing import Any

from ._native import Algebra, Drawing, Multivector

__all__ = [
    "geometric",
    "GeometricProduct",
    "outer",
    "OuterProduct",
    "inner",
    "InnerProduct",
    "regressive",
    "left_contraction",
    "LeftContraction",
    "right_contraction",
    "RightContraction",
    "scalar_product",
    "ScalarProduct",
    "commutator",
    "anticommutator",
    "cross",
    "Cross",
    "sandwich",
    "grade",
    "Grade",
    "grades",
    "scalar_part",
    "even",
    "odd",
    "coefficient",
    "Coeff",
    "term_count",
    "is_zero",
    "is_homogeneous",
    "HomogeneousQ",
    "is_blade",
    "is_versor",
    "blade",
    "e",
    "pseudoscalar",
    "pseudoscalar_of",
    "Pseudoscalar",
    "vector",
    "ToBasis",
    "to_coordinates",
    "ToVector",
    "dense",
    "graded",
    "isclose",
    "chop",
    "to_dense",
    "reverse",
    "Turn",
    "involute",
    "Involution",
    "conjugate",
    "dual",
    "undual",
    "Dual",
    "right_complement",
    "left_complement",
    "norm_squared",
    "norm",
    "magnitude",
    "Magnitude",
    "normalize",
    "inverse",
    "MultivectorInverse",
    "powi",
    "pow",
    "GeometricPower",
    "sqrt",
    "Sqrt",
    "exp",
    "Exp",
    "abs",
    "Abs",
    "log",
    "Log",
    "ln",
    "sin",
    "Sin",
    "cos",
    "Cos",
    "tan",
    "Tan",
    "sinh",
    "Sinh",
    "cosh",
    "Cosh",
    "tanh",
    "Tanh",
    "asin",
    "arcsin",
    "ArcSin",
    "acos",
    "arccos",
    "ArcCos",
    "atan",
    "arctan",
    "atan2",
    "ArcTan",
    "asinh",
    "ArcSinh",
    "acosh",
    "ArcCosh",
    "atanh",
    "ArcTanh",
    "sign",
    "Sign",
    "outer_exp",
    "series",
    "series_of",
    "GeometricProductSeries",
    "GeometricExp",
    "GeometricSin",
    "GeometricCos",
    "GeometricTan",
    "polynomial",
    "apply",
    "reflect",
    "Reflectionn",
    "reflect_in",
    "Reflection",
    "project",
    "reject",
    "Projection",
    "CProjection",
    "Rejection",
    "rotate",
    "rotate_between",
    "Rotation",
    "from_plane_angle",
    "from_vectors",
    "from_vectors_angle",
    "slerp",
    "nlerp",
    "shortest",
    "factorize",
    "split",
    "boost_rotation",
    "Rotor",
    "meet",
    "join",
    "up",
    "down",
    "point",
    "direction",
    "plane",
    "sphere",
    "flat_through",
    "round_through",
    "position",
    "radius",
    "classify",
    "intersection",
    "distance",
    "angle",
    "project_onto",
    "from_translation",
    "from_axis_angle",
    "dilation",
    "from_even",
    "blend",
    "fit",
    "translation",
    "from_quaternion",
    "to_quaternion",
    "from_euler",
    "to_euler",
    "from_matrix",
    "to_matrix",
    "from_homogeneous",
    "to_homogeneous",
    "from_twist",
    "twist",
    "reciprocal_frame",
    "outermorphism",
    "determinant",
    "trace",
    "adjoint",
    "compose",
    "length",
    "Length",
    "Cl",
    "Metric",
    "Conformal",
    "UnitBasis",
    "embedding",
    "QuaternionProduct",
    "QuaternionInverse",
    "QuaternionMagnitude",
    "QuaternionConjugate",
    "QuaternionTurn",
    "Re",
    "Im",
    "diff",
    "D",
    "subs",
    "grad",
    "vector_derivative",
    "div",
    "curl",
    "laplacian",
    "scalar_curvature",
    "function",
    "partial",
    "field",
    "multivector",
    "solve",
    "code",
    "positive",
    "symbol",
    "Symbol",
    "eval",
    "to_f64",
    "N",
    "Simplify",
    "FullSimplify",
    "Together",
    "Factor",
    "GFactor",
    "Expand",
    "draw",
    "GADraw",
]

def geometric(a: Any, *more: Any) -> Multivector:
    """The geometric product, also written `*` or by juxtaposition."""

GeometricProduct = geometric

def outer(a: Any, *more: Any) -> Multivector:
    """The outer product, also written `^` or `∧`."""

OuterProduct = outer

def inner(a: Any, *more: Any) -> Multivector:
    """The inner product of Hestenes, from left to right; zero beside a scalar."""

InnerProduct = inner

def regressive(a: Any, *more: Any) -> Multivector:
    """The regressive product, also written `&` or `∨`."""

def left_contraction(a: Any, b: Any) -> Multivector:
    """The grade s-r part of the product."""

LeftContraction = left_contraction

def right_contraction(a: Any, b: Any) -> Multivector:
    """The grade r-s part of the product."""

RightContraction = right_contraction

def scalar_product(a: Any, b: Any) -> Multivector:
    """The scalar part of the product."""

ScalarProduct = scalar_product

def commutator(a: Any, b: Any) -> Multivector:
    """(a b - b a)/2."""

def anticommutator(a: Any, b: Any) -> Multivector:
    """(a b + b a)/2."""

def cross(a: Any, b: Any) -> Multivector:
    """The cross product of vectors in three dimensions."""

Cross = cross

def sandwich(r: Any, x: Any) -> Multivector:
    """r x reverse(r)."""

def grade(x: Any, k: Any) -> Multivector:
    """The part of grade k."""

Grade = grade

def grades(x: Any) -> list[int]:
    """The list of grades that have a term. Of an array, those that any item has."""

def scalar_part(x: Any) -> Multivector:
    """The part of grade 0."""

def even(x: Any) -> Multivector:
    """The part of the even grades."""

def odd(x: Any) -> Multivector:
    """The part of the odd grades."""

def coefficient(x: Any, blade: Any) -> Multivector:
    """The coefficient of a basis blade. The blade can be given by its name."""

Coeff = coefficient

def term_count(x: Any) -> Any:
    """The number of terms that are not zero."""

def is_zero(x: Any) -> Any:
    """Whether x is exactly zero, as `x == 0` says."""

def is_homogeneous(x: Any, k: Any) -> Any:
    """Whether every term has grade k."""

HomogeneousQ = is_homogeneous

def is_blade(x: Any) -> Any:
    """Whether x is an outer product of vectors."""

def is_versor(x: Any) -> Any:
    """Whether x is a product of invertible vectors."""

def blade(index: Any, *more: Any) -> Multivector:
    """The product of the basis vectors with these indices."""

e = blade

def pseudoscalar(n: Any = ...) -> Multivector:
    """The product of the first n basis vectors, or of all."""

pseudoscalar_of = pseudoscalar
Pseudoscalar = pseudoscalar

def vector(list: Any) -> Multivector:
    """The vector with these coordinates."""

ToBasis = vector

def to_coordinates(v: Any, n: Any = ...) -> Any:
    """The list of a vector's coordinates, n of them if given."""

ToVector = to_coordinates

def dense(list: Any) -> Multivector:
    """The multivector with these coefficients, in blade order."""

def graded(k: Any, list: Any) -> Multivector:
    """The value of grade k with these coefficients, in blade order."""

def isclose(a: Any, b: Any, rtol: Any = ..., atol: Any = ...) -> Any:
    """Whether the size of a - b is within atol plus rtol times their own. By default floats must agree to half their digits, and exact values be equal."""

def chop(x: Any, tolerance: Any = ...) -> Multivector:
    """x without its terms up to that size; by default, without a residue of rounding."""

def to_dense(x: Any) -> Any:
    """The list of all coefficients, in blade order."""

def reverse(x: Any) -> Multivector:
    """Reverses the order of the vectors in each blade."""

Turn = reverse

def involute(x: Any) -> Multivector:
    """Negates the odd grades."""

Involution = involute

def conjugate(x: Any) -> Multivector:
    """The Clifford conjugate: the reverse of the involute."""

def dual(x: Any) -> Multivector:
    """x over the unit pseudoscalar; in a degenerate algebra, the right complement."""

def undual(x: Any) -> Multivector:
    """Undoes `dual`."""

def Dual(x: Any, n: Any = ...) -> Multivector:
    """x times the reverse of e1..en, which is minus `dual` if an odd number of them square to -1."""

def right_complement(x: Any) -> Multivector:
    """On basis blades, x ^ right_complement(x) is the pseudoscalar."""

def left_complement(x: Any) -> Multivector:
    """On basis blades, left_complement(x) ^ x is the pseudoscalar."""

def norm_squared(x: Any) -> Multivector:
    """The scalar part of reverse(x) x, which can be negative."""

def norm(x: Any) -> Multivector:
    """The root of the absolute value of `norm_squared`."""

def magnitude(x: Any) -> Multivector:
    """The formal root of `norm_squared`, with no absolute value."""

Magnitude = magnitude

def normalize(x: Any) -> Multivector:
    """x over its norm."""

def inverse(x: Any) -> Any:
    """The inverse of any invertible element, or of a linear map given as a list."""

MultivectorInverse = inverse

def powi(x: Any, n: Any) -> Multivector:
    """A power, also written `**`."""

pow = powi
GeometricPower = powi

def sqrt(x: Any) -> Multivector:
    """The principal square root."""

Sqrt = sqrt

def exp(x: Any) -> Multivector:
    """The exponential."""

Exp = exp

def abs(x: Any) -> Multivector:
    """The absolute value of a scalar."""

Abs = abs

def log(x: Any) -> Multivector:
    """The principal natural logarithm."""

Log = log
ln = log

def sin(x: Any) -> Multivector:
    """The sine."""

Sin = sin

def cos(x: Any) -> Multivector:
    """The cosine."""

Cos = cos

def tan(x: Any) -> Multivector:
    """The tangent."""

Tan = tan

def sinh(x: Any) -> Multivector:
    """The hyperbolic sine."""

Sinh = sinh

def cosh(x: Any) -> Multivector:
    """The hyperbolic cosine."""

Cosh = cosh

def tanh(x: Any) -> Multivector:
    """The hyperbolic tangent."""

Tanh = tanh

def asin(x: Any) -> Multivector:
    """The inverse sine of a scalar."""

arcsin = asin
ArcSin = asin

def acos(x: Any) -> Multivector:
    """The inverse cosine of a scalar."""

arccos = acos
ArcCos = acos

def atan(x: Any) -> Multivector:
    """The inverse tangent of a scalar."""

arctan = atan

def atan2(y: Any, x: Any) -> Multivector:
    """The angle of the point (x, y), from -π to π."""

def ArcTan(x: Any, y: Any = ...) -> Multivector:
    """`atan(x)`, or `atan2(y, x)`."""

def asinh(x: Any) -> Multivector:
    """The inverse hyperbolic sine."""

ArcSinh = asinh

def acosh(x: Any) -> Multivector:
    """The inverse hyperbolic cosine."""

ArcCosh = acosh

def atanh(x: Any) -> Multivector:
    """The inverse hyperbolic tangent."""

ArcTanh = atanh

def sign(x: Any) -> Multivector:
    """-1, 0 or 1, as the scalar is negative, zero or positive."""

Sign = sign

def outer_exp(x: Any) -> Multivector:
    """The exponential with the outer product: 1 + x + x ^ x/2 + ..."""

def series(f: Any, x: Any, n: Any = ...) -> Multivector:
    """The power series of f in its symbol x, up to the power n, or 10. For any other x, f is a function's name or an expression in one symbol. A function is given as `ga.exp`, or by its name."""

series_of = series
GeometricProductSeries = series

def GeometricExp(x: Any, n: Any = ...) -> Multivector:
    """The series of the exponential up to the power n, or 10."""

def GeometricSin(x: Any, n: Any = ...) -> Multivector:
    """The series of the sine up to the power n, or 10."""

def GeometricCos(x: Any, n: Any = ...) -> Multivector:
    """The series of the cosine up to the power n, or 10."""

def GeometricTan(x: Any, n: Any = ...) -> Multivector:
    """The series of the tangent up to the power n, or 10."""

def polynomial(x: Any, list: Any) -> Multivector:
    """The polynomial in x with these coefficients, the constant first."""

def apply(r: Any, x: Any) -> Multivector:
    """The isometry of the versor r: r x / r, with x involuted if r is odd."""

def reflect(x: Any, normal: Any) -> Multivector:
    """The mirror image in the hyperplane normal to a vector."""

Reflectionn = reflect

def reflect_in(x: Any, blade: Any) -> Multivector:
    """The mirror image in the subspace of a blade."""

def Reflection(x: Any, a: Any, b: Any = ...) -> Multivector:
    """The mirror image in the plane of two vectors; after `<< CliffordBasic.m`, also `reflect` in one."""

def project(x: Any, blade: Any) -> Multivector:
    """The part of x that lies in the subspace of the blade. For a point on a plane and the like, use `project_onto`."""

def reject(x: Any, blade: Any) -> Multivector:
    """What `project` leaves."""

def Projection(x: Any, blade: Any) -> Multivector:
    """The inner product over the blade; for a vector, `project`."""

CProjection = Projection

def Rejection(x: Any, blade: Any) -> Multivector:
    """The outer product over the blade; for a vector, `reject`."""

def rotate(x: Any, a: Any, b: Any, radians: Any = ...) -> Multivector:
    """Turns x from the vector a toward b, by the angle or else all the way."""

rotate_between = rotate

def Rotation(x: Any, a: Any, b: Any, degrees: Any = ...) -> Multivector:
    """As `rotate`, in degrees; after `<< CliffordBasic.m`, in radians."""

def from_plane_angle(plane: Any, radians: Any) -> Multivector:
    """The rotor exp(-radians/2 B), with B the unit plane."""

def from_vectors(a: Any, b: Any) -> Multivector:
    """The rotor that turns the direction of a into that of b."""

def from_vectors_angle(a: Any, b: Any, radians: Any) -> Multivector:
    """The rotor that turns from a toward b by the angle, in every signature."""

def slerp(r: Any, s: Any, t: Any) -> Multivector:
    """The rotor a fraction t of the shorter way from r to s."""

def nlerp(r: Any, s: Any, t: Any) -> Multivector:
    """The rotor nearest to (1 - t) r + t s, with the sign of s that is nearer to r."""

def shortest(r: Any) -> Multivector:
    """The rotor or its negative, whichever turns the shorter way."""

def factorize(x: Any) -> list[Multivector]:
    """The list of vectors whose product is the blade or versor."""

def split(bivector: Any) -> list[Multivector]:
    """The list of its commuting simple parts."""

def boost_rotation(bivector: Any) -> list[Multivector]:
    """{rapidity, unit boost plane, angle, unit rotation plane} of a spacetime bivector."""

Rotor = boost_rotation

def meet(a: Any, b: Any) -> Multivector:
    """The blade of the intersection of two subspaces. For shapes use `intersection`: in Cl(n,0,1) this is the opposite."""

def join(a: Any, b: Any) -> Multivector:
    """The blade of the span of two subspaces. For shapes use `flat_through`: in Cl(n,0,1) this is the opposite."""

def up(x: Any) -> Multivector:
    """The null vector of a Euclidean vector, in `Conformal(n)` or Cl(n+1,1)."""

def down(X: Any) -> Multivector:
    """The Euclidean vector of a null vector, in `Conformal(n)` or Cl(n+1,1)."""

def point(place: Any) -> Multivector:
    """The point with this list of coordinates."""

def direction(way: Any) -> Multivector:
    """The direction with this list of coordinates, which motions turn but do not shift."""

def plane(normal: Any, offset: Any) -> Multivector:
    """The hyperplane of the points x with normal · x + offset = 0."""

def sphere(centre: Any, radius: Any) -> Multivector:
    """The sphere, in a conformal model; in the plane, a circle."""

def flat_through(shape: Any, *more: Any) -> Multivector:
    """The smallest flat through points and flats, and along directions."""

def round_through(point: Any, *more: Any) -> Multivector:
    """The point pair, circle or sphere through the points."""

def position(shape: Any) -> Any:
    """The coordinates of a point, or of the centre of a round. Floats come as a NumPy array, with these entries along its last axes."""

def radius(shape: Any) -> Multivector:
    """The radius of a round."""

def classify(shape: Any) -> Any:
    """Its kind, such as "point", "direction", "line", "plane", "point pair", "circle" or "sphere". An array gives a NumPy array of names."""

def intersection(a: Any, b: Any) -> Multivector:
    """The shape in which two shapes meet."""

def distance(a: Any, b: Any) -> Multivector:
    """The least distance between two shapes."""

def angle(a: Any, b: Any) -> Multivector:
    """The angle between flats, spheres or directions, up to π/2; between two directions, up to π."""

def project_onto(shape: Any, target: Any) -> Multivector:
    """The orthogonal projection onto a flat, or the nearest point of a round."""

def from_translation(shift: Any) -> Multivector:
    """The motor that shifts by this list of coordinates."""

def from_axis_angle(axis: Any, radians: Any) -> Multivector:
    """The right-handed turn about an axis through the origin."""

def dilation(scale: Any) -> Multivector:
    """The rotor that scales about the origin, in a conformal model."""

def from_even(x: Any) -> Multivector:
    """The rotor nearest to an even value, in any algebra."""

def blend(rotors: Any, weights: Any) -> Multivector:
    """The rotor nearest to the weighted sum, whatever the signs of the rotors. An array holds the rotors, or the weights, of each blend along its last axis."""

def fit(sources: Any, targets: Any) -> Multivector:
    """The motor that best takes some points to others, by least squares (Kabsch); in Cl(n), the rotor for vectors. An array holds the points of each fit along its last axis."""

def translation(motion: Any) -> Any:
    """The coordinates of the point that it takes the origin to. Floats come as a NumPy array, with these entries along its last axes."""

def from_quaternion(xyzw: Any) -> Multivector:
    """The rotor of the quaternion {x, y, z, w}."""

def to_quaternion(motion: Any) -> Any:
    """The unit quaternion {x, y, z, w} of its turn. Floats come as a NumPy array, with these entries along its last axes."""

def from_euler(order: Any, angles: Any) -> Multivector:
    """The rotor of three angles in radians. The order "ZYX" is about moving axes, and "xyz" about fixed ones."""

def to_euler(motion: Any, order: Any) -> Any:
    """The three angles of its turn. At gimbal lock the third is zero. Floats come as a NumPy array, with these entries along its last axes."""

def from_matrix(rows: Any) -> Multivector:
    """The rotor of a rotation matrix, or of a matrix on all vectors of the algebra."""

def to_matrix(versor: Any) -> Any:
    """The rows of its matrix on the vectors of the algebra. For points, use `to_homogeneous`. Floats come as a NumPy array, with these entries along its last axes."""

def from_homogeneous(rows: Any) -> Multivector:
    """The motor of a homogeneous matrix."""

def to_homogeneous(motion: Any) -> Any:
    """The rows of its homogeneous matrix. Floats come as a NumPy array, with these entries along its last axes."""

def from_twist(rates: Any) -> Multivector:
    """The motor that a constant velocity makes in unit time: the angular part first, then the linear one."""

def twist(motion: Any) -> Any:
    """Undoes `from_twist`, by the shorter way. Floats come as a NumPy array, with these entries along its last axes."""

def reciprocal_frame(list: Any) -> list[Multivector]:
    """The vectors whose inner products with these form the identity."""

def outermorphism(images: Any, x: Any) -> Multivector:
    """The image of any multivector."""

def determinant(images: Any) -> Multivector:
    """The determinant."""

def trace(images: Any) -> Multivector:
    """The trace."""

def adjoint(images: Any) -> list[Multivector]:
    """The map g with g(a) · b = a · f(b)."""

def compose(f: Any, g: Any, *more: Any) -> list[Multivector]:
    """The map that does g, and then f."""

def length(list: Any) -> int:
    """The number of items; `list[[k]]` is one of them."""

Length = length

def Cl(p: Any, q: Any = ..., r: Any = ...) -> Algebra:
    """p vectors square to 1, q to -1 and r to 0."""

def Metric(square: Any, *more: Any) -> Algebra:
    """Any squares, or the rows of any symmetric matrix of inner products."""

def Conformal(n: Any) -> Algebra:
    """e1 to en, with the null vectors `no` and `ni`."""

def UnitBasis(factor: Any, *more: Any) -> Algebra:
    """Unit vectors along orthogonal coordinates with these scale factors."""

def embedding(position: Any, coordinates: Any) -> Algebra:
    """The metric of the tangent vectors of a position vector."""

def QuaternionProduct(q: Any, *more: Any) -> Multivector:
    """Hamilton's product of sums of 1, i, j and k."""

def QuaternionInverse(q: Any) -> Multivector:
    """The inverse."""

def QuaternionMagnitude(q: Any) -> Multivector:
    """The modulus."""

def QuaternionConjugate(q: Any) -> Multivector:
    """Negates i, j and k."""

QuaternionTurn = QuaternionConjugate

def Re(q: Any) -> Multivector:
    """The real part."""

def Im(q: Any) -> list[Multivector]:
    """The list of the coefficients of i, j and k."""

def diff(f: Any, x: Any, *more: Any) -> Multivector:
    """The derivative by each symbol, unknown function or derivative of one, in turn; `{x, n}` takes it n times."""

D = diff

def subs(f: Any, /, *rules: Any, **values: Any) -> Multivector:
    """Replaces a symbol, a subexpression or an unknown `g(x, y)` by a value, or a list of them by a list of values. Also takes a dict, or keywords: `x.subs({a: 1})`, `x.subs(a=1)`."""

def grad(f: Any, coordinates: Any) -> Multivector:
    """The vector derivative, with the reciprocal basis; of a scalar, the gradient."""

vector_derivative = grad

def div(f: Any, coordinates: Any) -> Multivector:
    """The part of the vector derivative that lowers the grade."""

def curl(f: Any, coordinates: Any) -> Multivector:
    """The part that raises the grade; in three dimensions its dual is the usual curl."""

def laplacian(f: Any, coordinates: Any) -> Multivector:
    """The vector derivative, taken twice."""

def scalar_curvature(coordinates: Any) -> Multivector:
    """The Ricci scalar of the metric: 2/R^2 on a sphere."""

def function(f: Any, *more: Any) -> Any:
    """Declares unknown functions, from the next statement on. Here it gives the functions, to be called: `f = ga.function("f")`, and then `f(x, y)`."""

def partial(name: Any, orders: Any, arguments: Any) -> Multivector:
    """The unknown function of a name in quotes, differentiated so often by each argument."""

def field(name: Any, coordinates: Any, grade: Any = ...) -> Multivector:
    """A general field, of one grade or of all, whose unknown functions start with a name in quotes."""

def multivector(name: Any, grade: Any = ...) -> Multivector:
    """A general element, of one grade or of all, whose symbols start with a name in quotes."""

def solve(equations: Any, unknowns: Any) -> Any:
    """The values of symbols, or of a general multivector, from linear equations. Each equation is a value that must be zero, or one of SymPy's."""

def code(x: Any, language: Any, name: Any = ...) -> str:
    """x as a function of its symbols in "rust", "wgsl", "c" or "python"."""

def positive(x: Any, *more: Any) -> Any:
    """Declares symbols positive from the next statement on, so that sqrt(x^2) is x."""

def symbol(name: Any) -> Multivector:
    """The symbol with any name, given in quotes."""

Symbol = symbol

def eval(x: Any, values: Any = ..., /, **named: Any) -> Multivector:
    """x with its numbers as decimals, to the precision of f64. The result has floats. A dict or keywords give each symbol a number or an array: `x.eval(t=times)`."""

to_f64 = eval
N = eval

def Simplify(x: Any) -> Multivector:
    """x itself, as every value is already simplified."""

FullSimplify = Simplify
Together = Simplify
Factor = Simplify
GFactor = Simplify

def Expand(x: Any) -> Multivector:
    """x, printed with no factors pulled out."""

def draw(x: Any = ..., /, *more: Any, viewpoint: Any = ..., **labelled: Any) -> Drawing:
    """Draws multivectors of up to three dimensions, and projective and conformal shapes and motors. A string labels the value before it; `{t, 0, 1}` gives a symbol a slider; `ViewPoint -> {x, y, z}` places the eye. Here the slider is `(t, 0, 1)`, `viewpoint=(x, y, z)` places the eye, and any other keyword labels a value.
    An array is one cloud or path if it is long, or holds points."""

GADraw = draw

class _MultivectorFunctions:
    def geometric(self, *more: Any) -> Multivector: ...
    def outer(self, *more: Any) -> Multivector: ...
    def inner(self, *more: Any) -> Multivector: ...
    def regressive(self, *more: Any) -> Multivector: ...
    def left_contraction(self, b: Any) -> Multivector: ...
    def right_contraction(self, b: Any) -> Multivector: ...
    def scalar_product(self, b: Any) -> Multivector: ...
    def commutator(self, b: Any) -> Multivector: ...
    def anticommutator(self, b: Any) -> Multivector: ...
    def cross(self, b: Any) -> Multivector: ...
    def sandwich(self, x: Any) -> Multivector: ...
    def grade(self, k: Any) -> Multivector: ...
    def grades(self) -> list[int]: ...
    def scalar_part(self) -> Multivector: ...
    def even(self) -> Multivector: ...
    def odd(self) -> Multivector: ...
    def coefficient(self, blade: Any) -> Multivector: ...
    def term_count(self) -> Any: ...
    def is_zero(self) -> Any: ...
    def is_homogeneous(self, k: Any) -> Any: ...
    def is_blade(self) -> Any: ...
    def is_versor(self) -> Any: ...
    def blade(self, *more: Any) -> Multivector: ...
    e = blade
    def pseudoscalar(self) -> Multivector: ...
    pseudoscalar_of = pseudoscalar
    def vector(self) -> Multivector: ...
    def to_coordinates(self, n: Any = ...) -> Any: ...
    def dense(self) -> Multivector: ...
    def graded(self, list: Any) -> Multivector: ...
    def isclose(self, b: Any, rtol: Any = ..., atol: Any = ...) -> Any: ...
    def chop(self, tolerance: Any = ...) -> Multivector: ...
    def to_dense(self) -> Any: ...
    def reverse(self) -> Multivector: ...
    def involute(self) -> Multivector: ...
    def conjugate(self) -> Multivector: ...
    def dual(self) -> Multivector: ...
    def undual(self) -> Multivector: ...
    def Dual(self, n: Any = ...) -> Multivector: ...
    def right_complement(self) -> Multivector: ...
    def left_complement(self) -> Multivector: ...
    def norm_squared(self) -> Multivector: ...
    def norm(self) -> Multivector: ...
    def magnitude(self) -> Multivector: ...
    def normalize(self) -> Multivector: ...
    def inverse(self) -> Any: ...
    def powi(self, n: Any) -> Multivector: ...
    pow = powi
    def sqrt(self) -> Multivector: ...
    def exp(self) -> Multivector: ...
    def abs(self) -> Multivector: ...
    def log(self) -> Multivector: ...
    ln = log
    def sin(self) -> Multivector: ...
    def cos(self) -> Multivector: ...
    def tan(self) -> Multivector: ...
    def sinh(self) -> Multivector: ...
    def cosh(self) -> Multivector: ...
    def tanh(self) -> Multivector: ...
    def asin(self) -> Multivector: ...
    arcsin = asin
    def acos(self) -> Multivector: ...
    arccos = acos
    def atan(self) -> Multivector: ...
    arctan = atan
    def atan2(self, x: Any) -> Multivector: ...
    def ArcTan(self, y: Any = ...) -> Multivector: ...
    def asinh(self) -> Multivector: ...
    def acosh(self) -> Multivector: ...
    def atanh(self) -> Multivector: ...
    def sign(self) -> Multivector: ...
    def outer_exp(self) -> Multivector: ...
    def series(self, x: Any, n: Any = ...) -> Multivector: ...
    series_of = series
    def GeometricExp(self, n: Any = ...) -> Multivector: ...
    def GeometricSin(self, n: Any = ...) -> Multivector: ...
    def GeometricCos(self, n: Any = ...) -> Multivector: ...
    def GeometricTan(self, n: Any = ...) -> Multivector: ...
    def polynomial(self, list: Any) -> Multivector: ...
    def apply(self, x: Any) -> Multivector: ...
    def reflect(self, normal: Any) -> Multivector: ...
    def reflect_in(self, blade: Any) -> Multivector: ...
    def Reflection(self, a: Any, b: Any = ...) -> Multivector: ...
    def project(self, blade: Any) -> Multivector: ...
    def reject(self, blade: Any) -> Multivector: ...
    def Projection(self, blade: Any) -> Multivector: ...
    def Rejection(self, blade: Any) -> Multivector: ...
    def rotate(self, a: Any, b: Any, radians: Any = ...) -> Multivector: ...
    rotate_between = rotate
    def Rotation(self, a: Any, b: Any, degrees: Any = ...) -> Multivector: ...
    def from_plane_angle(self, radians: Any) -> Multivector: ...
    def from_vectors(self, b: Any) -> Multivector: ...
    def from_vectors_angle(self, b: Any, radians: Any) -> Multivector: ...
    def slerp(self, s: Any, t: Any) -> Multivector: ...
    def nlerp(self, s: Any, t: Any) -> Multivector: ...
    def shortest(self) -> Multivector: ...
    def factorize(self) -> list[Multivector]: ...
    def split(self) -> list[Multivector]: ...
    def boost_rotation(self) -> list[Multivector]: ...
    def meet(self, b: Any) -> Multivector: ...
    def join(self, b: Any) -> Multivector: ...
    def up(self) -> Multivector: ...
    def down(self) -> Multivector: ...
    def point(self) -> Multivector: ...
    def direction(self) -> Multivector: ...
    def plane(self, offset: Any) -> Multivector: ...
    def sphere(self, radius: Any) -> Multivector: ...
    def flat_through(self, *more: Any) -> Multivector: ...
    def round_through(self, *more: Any) -> Multivector: ...
    def position(self) -> Any: ...
    def radius(self) -> Multivector: ...
    def classify(self) -> Any: ...
    def intersection(self, b: Any) -> Multivector: ...
    def distance(self, b: Any) -> Multivector: ...
    def angle(self, b: Any) -> Multivector: ...
    def project_onto(self, target: Any) -> Multivector: ...
    def from_translation(self) -> Multivector: ...
    def from_axis_angle(self, radians: Any) -> Multivector: ...
    def dilation(self) -> Multivector: ...
    def from_even(self) -> Multivector: ...
    def blend(self, weights: Any) -> Multivector: ...
    def fit(self, targets: Any) -> Multivector: ...
    def translation(self) -> Any: ...
    def from_quaternion(self) -> Multivector: ...
    def to_quaternion(self) -> Any: ...
    def from_euler(self, angles: Any) -> Multivector: ...
    def to_euler(self, order: Any) -> Any: ...
    def from_matrix(self) -> Multivector: ...
    def to_matrix(self) -> Any: ...
    def from_homogeneous(self) -> Multivector: ...
    def to_homogeneous(self) -> Any: ...
    def from_twist(self) -> Multivector: ...
    def twist(self) -> Any: ...
    def reciprocal_frame(self) -> list[Multivector]: ...
    def outermorphism(self, x: Any) -> Multivector: ...
    def determinant(self) -> Multivector: ...
    def trace(self) -> Multivector: ...
    def adjoint(self) -> list[Multivector]: ...
    def compose(self, g: Any, *more: Any) -> list[Multivector]: ...
    def length(self) -> int: ...
    def Cl(self, q: Any = ..., r: Any = ...) -> Algebra: ...
    def Metric(self, *more: Any) -> Algebra: ...
    def Conformal(self) -> Algebra: ...
    def UnitBasis(self, *more: Any) -> Algebra: ...
    def embedding(self, coordinates: Any) -> Algebra: ...
    def QuaternionProduct(self, *more: Any) -> Multivector: ...
    def QuaternionInverse(self) -> Multivector: ...
    def QuaternionMagnitude(self) -> Multivector: ...
    def QuaternionConjugate(self) -> Multivector: ...
    def Re(self) -> Multivector: ...
    def Im(self) -> list[Multivector]: ...
    def diff(self, x: Any, *more: Any) -> Multivector: ...
    def subs(self, /, *rules: Any, **values: Any) -> Multivector: ...
    def grad(self, coordinates: Any) -> Multivector: ...
    vector_derivative = grad
    def div(self, coordinates: Any) -> Multivector: ...
    def curl(self, coordinates: Any) -> Multivector: ...
    def laplacian(self, coordinates: Any) -> Multivector: ...
    def scalar_curvature(self) -> Multivector: ...
    def function(self, *more: Any) -> Any: ...
    def partial(self, orders: Any, arguments: Any) -> Multivector: ...
    def field(self, coordinates: Any, grade: Any = ...) -> Multivector: ...
    def multivector(self, grade: Any = ...) -> Multivector: ...
    def solve(self, unknowns: Any) -> Any: ...
    def code(self, language: Any, name: Any = ...) -> str: ...
    def positive(self, *more: Any) -> Any: ...
    def symbol(self) -> Multivector: ...
    def eval(self, values: Any = ..., /, **named: Any) -> Multivector: ...
    to_f64 = eval
    def Simplify(self) -> Multivector: ...
    def Expand(self) -> Multivector: ...
    def draw(self, /, *more: Any, viewpoint: Any = ..., **labelled: Any) -> Drawing: ...

class _AlgebraFunctions:
    def geometric(self, a: Any, *more: Any) -> Multivector: ...
    def outer(self, a: Any, *more: Any) -> Multivector: ...
    def inner(self, a: Any, *more: Any) -> Multivector: ...
    def regressive(self, a: Any, *more: Any) -> Multivector: ...
    def left_contraction(self, a: Any, b: Any) -> Multivector: ...
    def right_contraction(self, a: Any, b: Any) -> Multivector: ...
    def scalar_product(self, a: Any, b: Any) -> Multivector: ...
    def commutator(self, a: Any, b: Any) -> Multivector: ...
    def anticommutator(self, a: Any, b: Any) -> Multivector: ...
    def cross(self, a: Any, b: Any) -> Multivector: ...
    def sandwich(self, r: Any, x: Any) -> Multivector: ...
    def grade(self, x: Any, k: Any) -> Multivector: ...
    def grades(self, x: Any) -> list[int]: ...
    def scalar_part(self, x: Any) -> Multivector: ...
    def even(self, x: Any) -> Multivector: ...
    def odd(self, x: Any) -> Multivector: ...
    def coefficient(self, x: Any, blade: Any) -> Multivector: ...
    def term_count(self, x: Any) -> Any: ...
    def is_zero(self, x: Any) -> Any: ...
    def is_homogeneous(self, x: Any, k: Any) -> Any: ...
    def is_blade(self, x: Any) -> Any: ...
    def is_versor(self, x: Any) -> Any: ...
    def blade(self, index: Any, *more: Any) -> Multivector: ...
    e = blade
    def pseudoscalar(self, n: Any = ...) -> Multivector: ...
    pseudoscalar_of = pseudoscalar
    def vector(self, list: Any) -> Multivector: ...
    def to_coordinates(self, v: Any, n: Any = ...) -> Any: ...
    def dense(self, list: Any) -> Multivector: ...
    def graded(self, k: Any, list: Any) -> Multivector: ...
    def isclose(self, a: Any, b: Any, rtol: Any = ..., atol: Any = ...) -> Any: ...
    def chop(self, x: Any, tolerance: Any = ...) -> Multivector: ...
    def to_dense(self, x: Any) -> Any: ...
    def reverse(self, x: Any) -> Multivector: ...
    def involute(self, x: Any) -> Multivector: ...
    def conjugate(self, x: Any) -> Multivector: ...
    def dual(self, x: Any) -> Multivector: ...
    def undual(self, x: Any) -> Multivector: ...
    def Dual(self, x: Any, n: Any = ...) -> Multivector: ...
    def right_complement(self, x: Any) -> Multivector: ...
    def left_complement(self, x: Any) -> Multivector: ...
    def norm_squared(self, x: Any) -> Multivector: ...
    def norm(self, x: Any) -> Multivector: ...
    def magnitude(self, x: Any) -> Multivector: ...
    def normalize(self, x: Any) -> Multivector: ...
    def inverse(self, x: Any) -> Any: ...
    def powi(self, x: Any, n: Any) -> Multivector: ...
    pow = powi
    def sqrt(self, x: Any) -> Multivector: ...
    def exp(self, x: Any) -> Multivector: ...
    def abs(self, x: Any) -> Multivector: ...
    def log(self, x: Any) -> Multivector: ...
    ln = log
    def sin(self, x: Any) -> Multivector: ...
    def cos(self, x: Any) -> Multivector: ...
    def tan(self, x: Any) -> Multivector: ...
    def sinh(self, x: Any) -> Multivector: ...
    def cosh(self, x: Any) -> Multivector: ...
    def tanh(self, x: Any) -> Multivector: ...
    def asin(self, x: Any) -> Multivector: ...
    arcsin = asin
    def acos(self, x: Any) -> Multivector: ...
    arccos = acos
    def atan(self, x: Any) -> Multivector: ...
    arctan = atan
    def atan2(self, y: Any, x: Any) -> Multivector: ...
    def ArcTan(self, x: Any, y: Any = ...) -> Multivector: ...
    def asinh(self, x: Any) -> Multivector: ...
    def acosh(self, x: Any) -> Multivector: ...
    def atanh(self, x: Any) -> Multivector: ...
    def sign(self, x: Any) -> Multivector: ...
    def outer_exp(self, x: Any) -> Multivector: ...
    def series(self, f: Any, x: Any, n: Any = ...) -> Multivector: ...
    series_of = series
    def GeometricExp(self, x: Any, n: Any = ...) -> Multivector: ...
    def GeometricSin(self, x: Any, n: Any = ...) -> Multivector: ...
    def GeometricCos(self, x: Any, n: Any = ...) -> Multivector: ...
    def GeometricTan(self, x: Any, n: Any = ...) -> Multivector: ...
    def polynomial(self, x: Any, list: Any) -> Multivector: ...
    def apply(self, r: Any, x: Any) -> Multivector: ...
    def reflect(self, x: Any, normal: Any) -> Multivector: ...
    def reflect_in(self, x: Any, blade: Any) -> Multivector: ...
    def Reflection(self, x: Any, a: Any, b: Any = ...) -> Multivector: ...
    def project(self, x: Any, blade: Any) -> Multivector: ...
    def reject(self, x: Any, blade: Any) -> Multivector: ...
    def Projection(self, x: Any, blade: Any) -> Multivector: ...
    def Rejection(self, x: Any, blade: Any) -> Multivector: ...
    def rotate(self, x: Any, a: Any, b: Any, radians: Any = ...) -> Multivector: ...
    rotate_between = rotate
    def Rotation(self, x: Any, a: Any, b: Any, degrees: Any = ...) -> Multivector: ...
    def from_plane_angle(self, plane: Any, radians: Any) -> Multivector: ...
    def from_vectors(self, a: Any, b: Any) -> Multivector: ...
    def from_vectors_angle(self, a: Any, b: Any, radians: Any) -> Multivector: ...
    def slerp(self, r: Any, s: Any, t: Any) -> Multivector: ...
    def nlerp(self, r: Any, s: Any, t: Any) -> Multivector: ...
    def shortest(self, r: Any) -> Multivector: ...
    def factorize(self, x: Any) -> list[Multivector]: ...
    def split(self, bivector: Any) -> list[Multivector]: ...
    def boost_rotation(self, bivector: Any) -> list[Multivector]: ...
    def meet(self, a: Any, b: Any) -> Multivector: ...
    def join(self, a: Any, b: Any) -> Multivector: ...
    def up(self, x: Any) -> Multivector: ...
    def down(self, X: Any) -> Multivector: ...
    def point(self, place: Any) -> Multivector: ...
    def direction(self, way: Any) -> Multivector: ...
    def plane(self, normal: Any, offset: Any) -> Multivector: ...
    def sphere(self, centre: Any, radius: Any) -> Multivector: ...
    def flat_through(self, shape: Any, *more: Any) -> Multivector: ...
    def round_through(self, point: Any, *more: Any) -> Multivector: ...
    def position(self, shape: Any) -> Any: ...
    def radius(self, shape: Any) -> Multivector: ...
    def classify(self, shape: Any) -> Any: ...
    def intersection(self, a: Any, b: Any) -> Multivector: ...
    def distance(self, a: Any, b: Any) -> Multivector: ...
    def angle(self, a: Any, b: Any) -> Multivector: ...
    def project_onto(self, shape: Any, target: Any) -> Multivector: ...
    def from_translation(self, shift: Any) -> Multivector: ...
    def from_axis_angle(self, axis: Any, radians: Any) -> Multivector: ...
    def dilation(self, scale: Any) -> Multivector: ...
    def from_even(self, x: Any) -> Multivector: ...
    def blend(self, rotors: Any, weights: Any) -> Multivector: ...
    def fit(self, sources: Any, targets: Any) -> Multivector: ...
    def translation(self, motion: Any) -> Any: ...
    def from_quaternion(self, xyzw: Any) -> Multivector: ...
    def to_quaternion(self, motion: Any) -> Any: ...
    def from_euler(self, order: Any, angles: Any) -> Multivector: ...
    def to_euler(self, motion: Any, order: Any) -> Any: ...
    def from_matrix(self, rows: Any) -> Multivector: ...
    def to_matrix(self, versor: Any) -> Any: ...
    def from_homogeneous(self, rows: Any) -> Multivector: ...
    def to_homogeneous(self, motion: Any) -> Any: ...
    def from_twist(self, rates: Any) -> Multivector: ...
    def twist(self, motion: Any) -> Any: ...
    def reciprocal_frame(self, list: Any) -> list[Multivector]: ...
    def outermorphism(self, images: Any, x: Any) -> Multivector: ...
    def determinant(self, images: Any) -> Multivector: ...
    def trace(self, images: Any) -> Multivector: ...
    def adjoint(self, images: Any) -> list[Multivector]: ...
    def compose(self, f: Any, g: Any, *more: Any) -> list[Multivector]: ...
    def length(self, list: Any) -> int: ...
    def Cl(self, p: Any, q: Any = ..., r: Any = ...) -> Algebra: ...
    def Metric(self, square: Any, *more: Any) -> Algebra: ...
    def Conformal(self, n: Any) -> Algebra: ...
    def UnitBasis(self, factor: Any, *more: Any) -> Algebra: ...
    def embedding(self, position: Any, coordinates: Any) -> Algebra: ...
    def QuaternionProduct(self, q: Any, *more: Any) -> Multivector: ...
    def QuaternionInverse(self, q: Any) -> Multivector: ...
    def QuaternionMagnitude(self, q: Any) -> Multivector: ...
    def QuaternionConjugate(self, q: Any) -> Multivector: ...
    def Re(self, q: Any) -> Multivector: ...
    def Im(self, q: Any) -> list[Multivector]: ...
    def diff(self, f: Any, x: Any, *more: Any) -> Multivector: ...
    def subs(self, f: Any, /, *rules: Any, **values: Any) -> Multivector: ...
    def grad(self, f: Any, coordinates: Any) -> Multivector: ...
    vector_derivative = grad
    def div(self, f: Any, coordinates: Any) -> Multivector: ...
    def curl(self, f: Any, coordinates: Any) -> Multivector: ...
    def laplacian(self, f: Any, coordinates: Any) -> Multivector: ...
    def scalar_curvature(self, coordinates: Any) -> Multivector: ...
    def function(self, f: Any, *more: Any) -> Any: ...
    def partial(self, name: Any, orders: Any, arguments: Any) -> Multivector: ...
    def field(self, name: Any, coordinates: Any, grade: Any = ...) -> Multivector: ...
    def multivector(self, name: Any, grade: Any = ...) -> Multivector: ...
    def solve(self, equations: Any, unknowns: Any) -> Any: ...
    def code(self, x: Any, language: Any, name: Any = ...) -> str: ...
    def positive(self, x: Any, *more: Any) -> Any: ...
    def symbol(self, name: Any) -> Multivector: ...
    def eval(self, x: Any, values: Any = ..., /, **named: Any) -> Multivector: ...
    to_f64 = eval
    def Simplify(self, x: Any) -> Multivector: ...
    def Expand(self, x: Any) -> Multivector: ...
    def draw(self, x: Any = ..., /, *more: Any, viewpoint: Any = ..., **labelled: Any) -> Drawing: ...
