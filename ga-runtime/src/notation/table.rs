//! The one table of functions. It drives evaluation, help, completion and the reference page.

use super::Notation;
use super::arguments::Call;
use super::calculus::CalculusOperation;
use super::operators::raise;
use super::value::Value;
use super::{Span, error_at};
use crate::algorithms::definitions::LISTED;
use crate::base::text::names::is_reserved;
use crate::{Algebra, DynMultivector, Error, Function, Product, Result};
use alloc::format;

pub(super) struct FunctionRow {
    /// Its Rust name first, if it has one.
    pub names: &'static [&'static str],
    /// `a, b?` takes one or two arguments; `a, ...` one or more.
    pub parameters: &'static str,
    pub summary: &'static str,
}

pub(super) struct Section {
    pub title: &'static str,
    pub entries: &'static [FunctionRow],
}

macro_rules! functions {
    ($call:ident; $($title:literal { $($first:literal $(| $name:literal)* ($parameters:literal) $summary:literal => $body:expr;)* })*) => {
        pub(super) const SECTIONS: &[Section] = &[$(Section {
            title: $title,
            entries: &[$(FunctionRow { names: &[$first $(, $name)*], parameters: $parameters, summary: $summary }),*],
        }),*];

        const FIRST_NAMES: &[&str] = &[$($($first,)*)*];

        pub(super) fn run<T: Notation>(entry: &FunctionRow, call: &mut Call<'_, '_, T>) -> Result<Value<T>> {
            // A closure each keeps this frame small, as it is on the stack of nested calls.
            let body: fn(&mut Call<'_, '_, T>) -> Result<Value<T>> = match entry.names[0] {
                $($($first => |$call| Ok(Value::from($body)),)*)*
                _ => |_| Err(Error::Domain("unknown function")),
            };
            body(call)
        }
    };
}

functions! { c;
    "Products" {
        "geometric" | "GeometricProduct" ("a, ...") "The geometric product, also written `*` or by juxtaposition." => c.fold(Product::Geometric)?;
        "outer" | "OuterProduct" ("a, ...") "The outer product, also written `^` or `∧`." => c.fold(Product::Outer)?;
        "inner" | "InnerProduct" ("a, ...") "The inner product of Hestenes, from left to right; zero beside a scalar." => c.fold(Product::Inner)?;
        "regressive" ("a, ...") "The regressive product, also written `&` or `∨`." => c.fold(Product::Regressive)?;
        "left_contraction" | "LeftContraction" ("a, b") "The grade s-r part of the product." => c.fold(Product::LeftContraction)?;
        "right_contraction" | "RightContraction" ("a, b") "The grade r-s part of the product." => c.fold(Product::RightContraction)?;
        "scalar_product" | "ScalarProduct" ("a, b") "The scalar part of the product." => c.fold(Product::Scalar)?;
        "commutator" ("a, b") "(a b - b a)/2." => c.fold(Product::Commutator)?;
        "anticommutator" ("a, b") "(a b + b a)/2." => c.fold(Product::Anticommutator)?;
        "cross" | "Cross" ("a, b") "The cross product of vectors in three dimensions." => c.vector(0)?.cross(&c.vector(1)?)?;
        "sandwich" ("r, x") "r x reverse(r)." => c.get(0)?.sandwich(&c.get(1)?)?;
    }
    "Parts and blades" {
        "grade" | "Grade" ("x, k") "The part of grade k." => c.get(0)?.grade(c.count(1)?);
        "grades" ("x") "The list of grades that have a term." => c.wrap_all(c.get(0)?.grades().into_iter().map(|grade| T::from_i32(grade as i32)));
        "scalar_part" ("x") "The part of grade 0." => c.get(0)?.grade(0);
        "even" ("x") "The part of the even grades." => c.get(0)?.even();
        "odd" ("x") "The part of the odd grades." => c.get(0)?.odd();
        "coefficient" | "Coeff" ("x, blade") "The coefficient of a basis blade." => c.coefficient()?;
        "term_count" ("x") "The number of terms that are not zero." => c.wrap(T::from_i32(c.get(0)?.term_count() as i32));
        "is_zero" ("x") "Whether x is exactly zero, as `x == 0` says." => c.value(0).try_eq(&c.get(0)?.algebra().zero().into())?;
        "is_homogeneous" | "HomogeneousQ" ("x, k") "Whether every term has grade k." => c.get(0)?.is_homogeneous(c.count(1)?);
        "is_blade" ("x") "Whether x is an outer product of vectors." => c.get(0)?.is_blade();
        "is_versor" ("x") "Whether x is a product of invertible vectors." => c.get(0)?.is_versor()?;
        "blade" | "e" ("index, ...") "The product of the basis vectors with these indices." => c.blade_from_indices()?;
        "pseudoscalar" | "pseudoscalar_of" | "Pseudoscalar" ("n?") "The product of the first n basis vectors, or of all." => c.pseudoscalar(0)?;
        "vector" | "ToBasis" ("list") "The vector with these coordinates." => c.algebra().vector(c.scalars(0)?)?;
        "to_coordinates" | "ToVector" ("v, n?") "The list of a vector's coordinates, n of them if given." => c.coordinates()?;
        "dense" ("list") "The multivector with these coefficients, in blade order." => c.algebra().dense(c.scalars(0)?)?;
        "graded" ("k, list") "The value of grade k with these coefficients, in blade order." => c.algebra().graded(c.count(0)?, c.scalars(1)?)?;
        "isclose" ("a, b, rtol?, atol?") "Whether the size of a - b is within atol plus rtol times their own. By default floats must agree to half their digits, and exact values be equal." => c.is_close()?;
        "chop" ("x, tolerance?") "x without its terms up to that size; by default, without a residue of rounding." => c.get(0)?.chop(c.has(1).then(|| c.scalar(1)).transpose()?.as_ref())?;
        "to_dense" ("x") "The list of all coefficients, in blade order." => c.wrap_all(c.get(0)?.to_dense()?);
    }
    "Involutions, duals and norms" {
        "reverse" | "Turn" ("x") "Reverses the order of the vectors in each blade." => c.get(0)?.reverse();
        "involute" | "Involution" ("x") "Negates the odd grades." => c.get(0)?.involute();
        "conjugate" ("x") "The Clifford conjugate: the reverse of the involute." => c.get(0)?.conjugate();
        "dual" ("x") "x over the unit pseudoscalar; in a degenerate algebra, the right complement." => c.get(0)?.dual()?;
        "undual" ("x") "Undoes `dual`." => c.get(0)?.undual()?;
        "Dual" ("x, n?") "x times the reverse of e1..en, which is minus `dual` if an odd number of them square to -1." => c.get(0)?.try_mul(&c.pseudoscalar(1)?.reverse())?;
        "right_complement" ("x") "On basis blades, x ^ right_complement(x) is the pseudoscalar." => c.get(0)?.right_complement()?;
        "left_complement" ("x") "On basis blades, left_complement(x) ^ x is the pseudoscalar." => c.get(0)?.left_complement()?;
        "norm_squared" ("x") "The scalar part of reverse(x) x, which can be negative." => c.wrap(c.get(0)?.try_norm_squared()?);
        "norm" ("x") "The root of the absolute value of `norm_squared`." => c.wrap(c.get(0)?.try_norm()?);
        "magnitude" | "Magnitude" ("x") "The formal root of `norm_squared`, with no absolute value." => c.wrap(c.get(0)?.magnitude()?);
        "normalize" ("x") "x over its norm." => c.get(0)?.normalize()?;
    }
    "Functions" {
        "inverse" | "MultivectorInverse" ("x") "The inverse of any invertible element, or of a linear map given as a list." => c.inverse()?;
        "powi" | "pow" | "GeometricPower" ("x, n") "A power, also written `**`." => raise(&c.get(0)?, &c.get(1)?)?;
        "sqrt" | "Sqrt" ("x") "The principal square root." => c.each(DynMultivector::sqrt)?;
        "exp" | "Exp" ("x") "The exponential." => c.each(DynMultivector::exp)?;
        "abs" | "Abs" ("x") "The absolute value of a scalar." => c.wrap(c.scalar(0)?.without_sign()?);
        "log" | "Log" | "ln" ("x") "The principal natural logarithm." => c.each(DynMultivector::log)?;
        "sin" | "Sin" ("x") "The sine." => c.each(DynMultivector::sin)?;
        "cos" | "Cos" ("x") "The cosine." => c.each(DynMultivector::cos)?;
        "tan" | "Tan" ("x") "The tangent." => c.each(DynMultivector::tan)?;
        "sinh" | "Sinh" ("x") "The hyperbolic sine." => c.each(DynMultivector::sinh)?;
        "cosh" | "Cosh" ("x") "The hyperbolic cosine." => c.each(DynMultivector::cosh)?;
        "tanh" | "Tanh" ("x") "The hyperbolic tangent." => c.each(DynMultivector::tanh)?;
        "asin" | "arcsin" | "ArcSin" ("x") "The inverse sine of a scalar." => c.each(DynMultivector::asin)?;
        "acos" | "arccos" | "ArcCos" ("x") "The inverse cosine of a scalar." => c.each(DynMultivector::acos)?;
        "atan" | "arctan" ("x") "The inverse tangent of a scalar." => c.each(DynMultivector::atan)?;
        "atan2" ("y, x") "The angle of the point (x, y), from -π to π." => c.wrap(c.scalar(0)?.angle_with(&c.scalar(1)?)?);
        "ArcTan" ("x, y?") "`atan(x)`, or `atan2(y, x)`." => if c.has(1) { c.wrap(c.scalar(1)?.angle_with(&c.scalar(0)?)?) } else { c.get(0)?.atan()? };
        "asinh" | "ArcSinh" ("x") "The inverse hyperbolic sine." => c.each(DynMultivector::asinh)?;
        "acosh" | "ArcCosh" ("x") "The inverse hyperbolic cosine." => c.each(DynMultivector::acosh)?;
        "atanh" | "ArcTanh" ("x") "The inverse hyperbolic tangent." => c.each(DynMultivector::atanh)?;
        "sign" | "Sign" ("x") "-1, 0 or 1, as the scalar is negative, zero or positive." => c.wrap(c.scalar(0)?.sign_value()?);
        "outer_exp" ("x") "The exponential with the outer product: 1 + x + x ^ x/2 + ..." => c.get(0)?.outer_exp()?;
        "series" | "series_of" | "GeometricProductSeries" ("f, x, n?") "The power series of f in its symbol x, up to the power n, or 10. For any other x, f is a function's name or an expression in one symbol." => c.given_series()?;
        "GeometricExp" ("x, n?") "The series of the exponential up to the power n, or 10." => c.series(Function::Exp, 0)?;
        "GeometricSin" ("x, n?") "The series of the sine up to the power n, or 10." => c.series(Function::Sin, 0)?;
        "GeometricCos" ("x, n?") "The series of the cosine up to the power n, or 10." => c.series(Function::Cos, 0)?;
        "GeometricTan" ("x, n?") "The series of the tangent up to the power n, or 10." => c.series(Function::Tan, 0)?;
        "polynomial" ("x, list") "The polynomial in x with these coefficients, the constant first." => c.get(0)?.polynomial(&c.scalars(1)?)?;
    }
    "Geometry" {
        "apply" ("r, x") "The isometry of the versor r: r x / r, with x involuted if r is odd." => c.get(0)?.apply(&c.get(1)?)?;
        "reflect" | "Reflectionn" ("x, normal") "The mirror image in the hyperplane normal to a vector." => c.get(0)?.reflect(&c.get(1)?)?;
        "reflect_in" ("x, blade") "The mirror image in the subspace of a blade." => c.get(0)?.reflect_in(&c.get(1)?)?;
        "Reflection" ("x, a, b?") "The mirror image in the plane of two vectors; after `<< CliffordBasic.m`, also `reflect` in one." => c.reflection()?;
        "project" ("x, blade") "The part of x that lies in the subspace of the blade. For a point on a plane and the like, use `project_onto`." => c.get(0)?.project(&c.get(1)?)?;
        "reject" ("x, blade") "What `project` leaves." => c.get(0)?.reject(&c.get(1)?)?;
        "Projection" | "CProjection" ("x, blade") "The inner product over the blade; for a vector, `project`." => c.over_blade(Product::Inner)?;
        "Rejection" ("x, blade") "The outer product over the blade; for a vector, `reject`." => c.over_blade(Product::Outer)?;
        "rotate" | "rotate_between" ("x, a, b, radians?") "Turns x from the vector a toward b, by the angle or else all the way." => c.rotation(None)?;
        "Rotation" ("x, a, b, degrees?") "As `rotate`, in degrees; after `<< CliffordBasic.m`, in radians." => c.rotation((!c.evaluator.session.reads_basic_package).then_some(180))?;
        "from_plane_angle" ("plane, radians") "The rotor exp(-radians/2 B), with B the unit plane." => DynMultivector::from_plane_angle(&c.get(0)?, &c.scalar(1)?)?;
        "from_vectors" ("a, b") "The rotor that turns the direction of a into that of b." => DynMultivector::from_vectors(&c.vector(0)?, &c.vector(1)?)?;
        "from_vectors_angle" ("a, b, radians") "The rotor that turns from a toward b by the angle, in every signature." => DynMultivector::from_vectors_angle(&c.vector(0)?, &c.vector(1)?, &c.scalar(2)?)?;
        "slerp" ("r, s, t") "The rotor a fraction t of the shorter way from r to s." => c.get(0)?.slerp(&c.get(1)?, &c.scalar(2)?)?;
        "nlerp" ("r, s, t") "The rotor nearest to (1 - t) r + t s, with the sign of s that is nearer to r." => c.get(0)?.nlerp(&c.get(1)?, &c.scalar(2)?)?;
        "shortest" ("r") "The rotor or its negative, whichever turns the shorter way." => c.get(0)?.shortest()?;
        "factorize" ("x") "The list of vectors whose product is the blade or versor." => c.get(0)?.factorize()?;
        "split" ("bivector") "The list of its commuting simple parts." => c.get(0)?.split()?;
        "boost_rotation" | "Rotor" ("bivector") "{rapidity, unit boost plane, angle, unit rotation plane} of a spacetime bivector." => c.boost_rotation()?;
        "meet" ("a, b") "The blade of the intersection of two subspaces. For shapes use `intersection`: in Cl(n,0,1) this is the opposite." => c.get(0)?.meet(&c.get(1)?)?;
        "join" ("a, b") "The blade of the span of two subspaces. For shapes use `flat_through`: in Cl(n,0,1) this is the opposite." => c.get(0)?.join(&c.get(1)?)?;
        "up" ("x") "The null vector of a Euclidean vector, in `Conformal(n)` or Cl(n+1,1)." => c.get(0)?.up()?;
        "down" ("X") "The Euclidean vector of a null vector, in `Conformal(n)` or Cl(n+1,1)." => c.get(0)?.down()?;
    }
    "Shapes, in Cl(n,0,1), Conformal(n) and Cl(n+1,1)" {
        "point" ("place") "The point with this list of coordinates." => c.algebra().point(&c.scalars(0)?)?;
        "direction" ("way") "The direction with this list of coordinates, which motions turn but do not shift." => c.algebra().direction(&c.scalars(0)?)?;
        "plane" ("normal, offset") "The hyperplane of the points x with normal · x + offset = 0." => c.algebra().plane(&c.scalars(0)?, &c.scalar(1)?)?;
        "sphere" ("centre, radius") "The sphere, in a conformal model; in the plane, a circle." => c.algebra().sphere(&c.scalars(0)?, &c.scalar(1)?)?;
        "flat_through" ("shape, ...") "The smallest flat through points and flats, and along directions." => DynMultivector::flat_through(&c.all()?)?;
        "round_through" ("point, ...") "The point pair, circle or sphere through the points." => DynMultivector::round_through(&c.all()?)?;
        "position" ("shape") "The coordinates of a point, or of the centre of a round." => c.wrap_all(c.get(0)?.position()?);
        "radius" ("shape") "The radius of a round." => c.wrap(c.get(0)?.radius()?);
        "classify" ("shape") "Its kind, such as \"point\", \"direction\", \"line\", \"plane\", \"point pair\", \"circle\" or \"sphere\"." => Value::Text(c.get(0)?.classify()?.into());
        "intersection" ("a, b") "The shape in which two shapes meet." => c.get(0)?.intersection(&c.get(1)?)?;
        "distance" ("a, b") "The least distance between two shapes." => c.wrap(c.get(0)?.distance(&c.get(1)?)?);
        "angle" ("a, b") "The angle between flats, spheres or directions, up to π/2; between two directions, up to π." => c.wrap(c.get(0)?.angle(&c.get(1)?)?);
        "project_onto" ("shape, target") "The orthogonal projection onto a flat, or the nearest point of a round." => c.get(0)?.project_onto(&c.get(1)?)?;
    }
    "Motions, in the same algebras; rotations also in Cl(n)" {
        "from_translation" ("shift") "The motor that shifts by this list of coordinates." => c.algebra().from_translation(&c.scalars(0)?)?;
        "from_axis_angle" ("axis, radians") "The right-handed turn about an axis through the origin." => c.algebra().from_axis_angle(&c.scalars(0)?, &c.scalar(1)?)?;
        "dilation" ("scale") "The rotor that scales about the origin, in a conformal model." => c.algebra().dilation(&c.scalar(0)?)?;
        "from_even" ("x") "The rotor nearest to an even value, in any algebra." => c.get(0)?.from_even()?;
        "blend" ("rotors, weights") "The rotor nearest to the weighted sum, whatever the signs of the rotors." => DynMultivector::blend(&c.list(0)?, &c.scalars(1)?)?;
        "fit" ("sources, targets") "The motor that best takes some points to others, by least squares (Kabsch); in Cl(n), the rotor for vectors." => DynMultivector::fit(&c.list(0)?, &c.list(1)?)?;
        "translation" ("motion") "The coordinates of the point that it takes the origin to." => c.wrap_all(c.get(0)?.translation()?);
        "from_quaternion" ("xyzw") "The rotor of the quaternion {x, y, z, w}." => c.algebra().from_quaternion(&c.scalars(0)?)?;
        "to_quaternion" ("motion") "The unit quaternion {x, y, z, w} of its turn." => c.wrap_all(c.get(0)?.to_quaternion()?);
        "from_euler" ("order, angles") "The rotor of three angles in radians. The order \"ZYX\" is about moving axes, and \"xyz\" about fixed ones." => c.algebra().from_euler(c.euler_order(0)?, &c.scalars(1)?)?;
        "to_euler" ("motion, order") "The three angles of its turn. At gimbal lock the third is zero." => c.wrap_all(c.get(0)?.to_euler(c.euler_order(1)?)?);
        "from_matrix" ("rows") "The rotor of a rotation matrix, or of a matrix on all vectors of the algebra." => c.algebra().from_matrix(&c.rows(0)?)?;
        "to_matrix" ("versor") "The rows of its matrix on the vectors of the algebra. For points, use `to_homogeneous`." => c.wrap_rows(c.get(0)?.to_matrix()?);
        "from_homogeneous" ("rows") "The motor of a homogeneous matrix." => c.algebra().from_homogeneous(&c.rows(0)?)?;
        "to_homogeneous" ("motion") "The rows of its homogeneous matrix." => c.wrap_rows(c.get(0)?.to_homogeneous()?);
        "from_twist" ("rates") "The motor that a constant velocity makes in unit time: the angular part first, then the linear one." => c.algebra().from_twist(&c.scalars(0)?)?;
        "twist" ("motion") "Undoes `from_twist`, by the shorter way." => c.wrap_all(c.get(0)?.twist()?);
    }
    "Linear maps, given by the images of the basis vectors" {
        "reciprocal_frame" ("list") "The vectors whose inner products with these form the identity." => c.algebra().reciprocal_frame(&c.list(0)?)?;
        "outermorphism" ("images, x") "The image of any multivector." => c.map(0)?.apply(&c.get(1)?)?;
        "determinant" ("images") "The determinant." => c.wrap(c.map(0)?.determinant()?);
        "trace" ("images") "The trace." => c.wrap(c.map(0)?.trace()?);
        "adjoint" ("images") "The map g with g(a) · b = a · f(b)." => c.map(0)?.adjoint()?;
        "compose" ("f, g, ...") "The map that does g, and then f." => (1..c.arguments.len()).try_fold(c.map(0)?, |f, g| f.after(&c.map(g)?))?;
    }
    "Lists" {
        // The parser makes loops of these two, so they are never called.
        "Sum" ("x, range, ...") "The sum of x over `{k, last}`, `{k, first, last, step?}` or `{k, list}`." => Err::<bool, _>(c.fault(1, "a range"))?;
        "Table" ("x, range, ...") "The list of those values of x." => Err::<bool, _>(c.fault(1, "a range"))?;
        "length" | "Length" ("list") "The number of items; `list[[k]]` is one of them." => c.length()?;
    }
    "Algebras, for `$Algebra`" {
        "Cl" ("p, q?, r?") "p vectors square to 1, q to -1 and r to 0." => Algebra::new(c.count(0)?, c.count_or(1, || Ok(0))?, c.count_or(2, || Ok(0))?)?;
        "Metric" ("square, ...") "Any squares, or the rows of any symmetric matrix of inner products." => c.symbolic(CalculusOperation::Metric)?;
        "Conformal" ("n") "e1 to en, with the null vectors `no` and `ni`." => c.symbolic(CalculusOperation::Conformal)?;
        "UnitBasis" ("factor, ...") "Unit vectors along orthogonal coordinates with these scale factors." => c.symbolic(CalculusOperation::UnitBasis)?;
        "embedding" ("position, coordinates") "The metric of the tangent vectors of a position vector." => c.symbolic(CalculusOperation::Embedding)?;
    }
    "Quaternions" {
        "QuaternionProduct" ("q, ...") "Hamilton's product of sums of 1, i, j and k." => c.quaternion_product()?;
        "QuaternionInverse" ("q") "The inverse." => c.write_quaternion(c.quaternion(0)?.inverse()?)?;
        "QuaternionMagnitude" ("q") "The modulus." => c.wrap(c.quaternion(0)?.magnitude()?);
        "QuaternionConjugate" | "QuaternionTurn" ("q") "Negates i, j and k." => c.write_quaternion(c.quaternion(0)?.conjugate())?;
        "Re" ("q") "The real part." => c.real_part()?;
        "Im" ("q") "The list of the coefficients of i, j and k." => c.wrap_all(c.quaternion(0)?.imaginary);
    }
    "Symbols and calculus" {
        "diff" | "D" ("f, x, ...") "The derivative by each symbol, unknown function or derivative of one, in turn; `{x, n}` takes it n times." => c.symbolic(CalculusOperation::Diff)?;
        "subs" ("f, x, value") "Replaces a symbol, a subexpression or an unknown `g(x, y)` by a value, or a list of them by a list of values." => c.symbolic(CalculusOperation::Subs)?;
        "grad" | "vector_derivative" ("f, coordinates") "The vector derivative, with the reciprocal basis; of a scalar, the gradient." => c.symbolic(CalculusOperation::VectorDerivative)?;
        "div" ("f, coordinates") "The part of the vector derivative that lowers the grade." => c.symbolic(CalculusOperation::Div)?;
        "curl" ("f, coordinates") "The part that raises the grade; in three dimensions its dual is the usual curl." => c.symbolic(CalculusOperation::Curl)?;
        "laplacian" ("f, coordinates") "The vector derivative, taken twice." => c.symbolic(CalculusOperation::Laplacian)?;
        "scalar_curvature" ("coordinates") "The Ricci scalar of the metric: 2/R^2 on a sphere." => c.symbolic(CalculusOperation::Curvature)?;
        "function" ("f, ...") "Declares unknown functions, from the next statement on." => c.symbolic(CalculusOperation::Function)?;
        "partial" ("name, orders, arguments") "The unknown function of a name in quotes, differentiated so often by each argument." => c.symbolic(CalculusOperation::Partial)?;
        "field" ("name, coordinates, grade?") "A general field, of one grade or of all, whose unknown functions start with a name in quotes." => c.symbolic(CalculusOperation::Field)?;
        "multivector" ("name, grade?") "A general element, of one grade or of all, whose symbols start with a name in quotes." => c.symbolic(CalculusOperation::General)?;
        "solve" ("equations, unknowns") "The values of symbols, or of a general multivector, from linear equations." => c.symbolic(CalculusOperation::Solve)?;
        "code" ("x, language, name?") "x as a function of its symbols in \"rust\", \"wgsl\", \"c\" or \"python\"." => c.symbolic(CalculusOperation::Code)?;
        "positive" ("x, ...") "Declares symbols positive from the next statement on, so that sqrt(x^2) is x." => c.symbolic(CalculusOperation::Positive)?;
        "symbol" | "Symbol" ("name") "The symbol with any name, given in quotes." => c.symbolic(CalculusOperation::Symbol)?;
        "eval" | "to_f64" | "N" ("x") "x with its numbers as decimals, to the precision of f64." => c.decimals()?;
        "Simplify" | "FullSimplify" | "Together" | "Factor" | "GFactor" ("x") "x itself, as every value is already simplified." => c.value(0).clone();
        "Expand" ("x") "x, printed with no factors pulled out." => c.expand();
    }
    "Drawing" {
        "draw" | "GADraw" ("x, ...") "Draws multivectors of up to three dimensions, and projective and conformal shapes and motors. A string labels the value before it; `{t, 0, 1}` gives a symbol a slider; `ViewPoint -> {x, y, z}` places the eye." => c.draw()?;
    }
}

// Each function of the one list has a row here.
const _: () = {
    let (mut listed, mut row) = (0, 0);
    while listed < LISTED.len() {
        assert!(row < FIRST_NAMES.len(), "{}", LISTED[listed]);
        let is_found = LISTED[listed].eq_ignore_ascii_case(FIRST_NAMES[row]);
        (listed, row) = if is_found { (listed + 1, 0) } else { (listed, row + 1) };
    }
};

pub(super) fn entries() -> impl Iterator<Item = &'static FunctionRow> {
    SECTIONS.iter().flat_map(|section| section.entries)
}

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    entries().flat_map(|entry| entry.names).copied()
}

pub(super) fn find(name: &str) -> Option<&'static FunctionRow> {
    entries().find(|entry| entry.names.contains(&name))
}

/// Whether this is a function such as `tanh`, which answers are printed with.
#[cfg(feature = "symbolic")]
pub(super) fn is_elementary(name: &str) -> bool {
    let section = SECTIONS.iter().filter(|section| section.title == "Functions");
    section.flat_map(|section| section.entries).any(|entry| entry.names[0] == name)
}

/// The function that a name means even with no bracket after it. Single letters stay symbols.
pub(super) fn find_bare(name: &str) -> Option<&'static FunctionRow> {
    find(name).filter(|_| is_reserved(name))
}

impl FunctionRow {
    pub fn check_count(&self, name: &str, span: &Span, count: usize) -> Result<()> {
        let marks = |mark| self.parameters.bytes().filter(|&byte| byte == mark).count();
        let (listed, is_open) = (1 + marks(b','), self.parameters.ends_with("..."));
        if count + marks(b'?') + usize::from(is_open) >= listed && (is_open || count <= listed) {
            return Ok(());
        }
        let plural = if count == 1 { "" } else { "s" };
        Err(error_at(
            span,
            format!("expected `{name}({})`, found {count} argument{plural}", self.parameters),
        ))
    }
}
