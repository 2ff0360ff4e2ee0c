//! The functions of the geometric models that can be recorded. The types of a row are those of the
//! code that it calls.

use super::primitive::Primitive;
use super::types::{Object, Type};
use crate::derive::{Model, ValueType};
use ga_runtime::__private::recorder::Recorded;
use ga_runtime::__private::{self as private, Packed, quaternion};
use ga_runtime::{ConstCoefficient, Result, pga, pga2, pga3};

type Real = Recorded;
type Slots<'s> = std::slice::Iter<'s, Real>;
type Body = Box<dyn Fn(&[Real]) -> Option<Vec<Real>>>;

pub struct Signature<'a> {
    pub owner: Type<'a>,
    pub parameters: Vec<Type<'a>>,
    pub output: Type<'a>,
    /// From the slots of the arguments to those of the result; none where it fails, or is false.
    pub body: Body,
    /// Whether its comparisons of constants come out the same in every float.
    pub has_fixed_tolerance: bool,
}

trait Output {
    fn ty<'a>() -> Type<'a>;
    fn write(self, slots: &mut Vec<Real>) -> Option<()>;
}

trait Input: Output {
    fn read(slots: &mut Slots<'_>) -> Self;
}

impl Output for Real {
    fn ty<'a>() -> Type<'a> {
        Type::SCALAR
    }

    fn write(self, slots: &mut Vec<Real>) -> Option<()> {
        slots.push(self);
        Some(())
    }
}

impl Input for Real {
    fn read(slots: &mut Slots<'_>) -> Self {
        slots.next().copied().unwrap_or(Self::ZERO)
    }
}

impl<T: Output, const N: usize> Output for [T; N] {
    fn ty<'a>() -> Type<'a> {
        Type::Array(Box::new(T::ty()), N)
    }

    fn write(self, slots: &mut Vec<Real>) -> Option<()> {
        self.into_iter().try_for_each(|item| item.write(slots))
    }
}

impl<T: Input, const N: usize> Input for [T; N] {
    fn read(slots: &mut Slots<'_>) -> Self {
        std::array::from_fn(|_| T::read(slots))
    }
}

impl<A: Output, B: Output> Output for (A, B) {
    fn ty<'a>() -> Type<'a> {
        Type::Tuple(vec![A::ty(), B::ty()])
    }

    fn write(self, slots: &mut Vec<Real>) -> Option<()> {
        self.0.write(slots).and_then(|()| self.1.write(slots))
    }
}

impl<T: Output> Output for Result<T> {
    fn ty<'a>() -> Type<'a> {
        T::ty().fallible()
    }

    fn write(self, slots: &mut Vec<Real>) -> Option<()> {
        self.ok()?.write(slots)
    }
}

impl Output for bool {
    fn ty<'a>() -> Type<'a> {
        Type::Primitive(Primitive::BOOL)
    }

    fn write(self, _: &mut Vec<Real>) -> Option<()> {
        self.then_some(())
    }
}

/// The coefficients of one grade, or with `GRADE` zero of a rotor, in blade order.
struct Graded<const GRADE: usize, const N: usize>([Real; N]);
type Rotor<const N: usize> = Graded<0, N>;

impl<const GRADE: usize, const N: usize> Output for Graded<GRADE, N> {
    fn ty<'a>() -> Type<'a> {
        Type::Element(if GRADE == 0 { ValueType::Rotor } else { ValueType::Grade(GRADE) })
    }

    fn write(self, slots: &mut Vec<Real>) -> Option<()> {
        self.0.write(slots)
    }
}

impl<const GRADE: usize, const N: usize> Input for Graded<GRADE, N> {
    fn read(slots: &mut Slots<'_>) -> Self {
        Self(Input::read(slots))
    }
}

macro_rules! objects {
    ($($model:ident: $($Object:ident $(<$N:ident>)?)*;)*) => {$($(
        impl$(<const $N: usize>)? Output for $model::$Object<Real $(, $N)?> {
            fn ty<'a>() -> Type<'a> {
                Type::Object(Object::$Object)
            }

            fn write(self, slots: &mut Vec<Real>) -> Option<()> {
                slots.extend(self.slots());
                Some(())
            }
        }

        impl$(<const $N: usize>)? Input for $model::$Object<Real $(, $N)?> {
            fn read(slots: &mut Slots<'_>) -> Self {
                Self::from_slots(|_| Real::read(slots))
            }
        }
    )*)*};
}

objects!(pga: Point<N> Direction<N>; pga2: Point Direction Line; pga3: Point Direction Line Plane Twist Wrench Inertia;);

fn signature<'a, O: Output + 'static>(
    owner: Type<'a>,
    parameters: Vec<Type<'a>>,
    body: fn(&mut Slots<'_>) -> O,
) -> Signature<'a> {
    let body = move |inputs: &[Real]| {
        let mut slots = Vec::new();
        body(&mut inputs.iter()).write(&mut slots).map(|()| slots)
    };
    Signature {
        owner,
        parameters,
        output: O::ty(),
        body: Box::new(body),
        has_fixed_tolerance: false,
    }
}

/// Adds the rows with this name. One with no body is a method of its first parameter.
macro_rules! rows {
    ($rows:ident, $wanted:ident: $($Owner:ty { $($name:ident($($parameter:ident: $Type:ty),*) $(= $body:expr)?;)* })*) => {$($(
        if $wanted == stringify!($name) {
            $rows.push(signature(<$Owner>::ty(), vec![$(<$Type>::ty()),*], |slots| {
                $(let $parameter = <$Type>::read(slots);)*
                rows!(@body $Owner, $name [$($parameter),*] $($body)?)
            }));
        }
    )*)*};
    (@body $Owner:ty, $name:ident [$($parameter:ident),*]) => { <$Owner>::$name($($parameter),*) };
    (@body $Owner:ty, $name:ident $parameters:tt $body:expr) => { $body };
}

/// What the two projective models have in common.
macro_rules! projective_rows {
    ($rows:ident, $name:ident, $model:ident, $size:literal, $homogeneous:literal) => {
        type Point = $model::Point<Real>;
        type Direction = $model::Direction<Real>;
        type Line = $model::Line<Real>;
        type Motor = Rotor<{ 1 << $size }>;
        type PointBlade = Graded<$size, $homogeneous>;
        type LineBlade = Graded<{ $size - 1 }, { 3 * ($size - 1) }>;
        use private::$model as motor;
        use $model::Between;

        rows! { $rows, $name:
            Point {
                to_blade(a: Point) = Graded::<$size, $homogeneous>(a.to_blade());
                try_from(blade: PointBlade) = Point::from_blade(blade.0);
                lerp(a: Point, b: Point, t: Real); is_finite(a: Point);
                join(a: Point, b: Point); distance(a: Point, b: Point); distance(a: Point, b: Line);
                project(a: Point, b: Line); reflect(a: Point, b: Point); reflect(a: Point, b: Line);
            }
            Direction {
                to_blade(a: Direction) = Graded::<$size, $homogeneous>(a.to_blade());
                try_from(blade: PointBlade) = Direction::from_blade(blade.0);
                lerp(a: Direction, b: Direction, t: Real); is_finite(a: Direction);
                dot(a: Direction, b: Direction); length_squared(a: Direction); length(a: Direction);
                normalize(a: Direction); angle(a: Direction, b: Direction);
                reflect(a: Direction, b: Point); reflect(a: Direction, b: Line);
            }
            Line {
                to_blade(a: Line) = Graded::<{ $size - 1 }, { 3 * ($size - 1) }>(a.to_blade());
                from_unit_blade(blade: LineBlade) = Line::from_unit_blade(blade.0);
                try_from(blade: LineBlade) = Line::from_blade(blade.0);
                direction(a: Line); is_finite(a: Line); meet(a: Line, b: Line); angle(a: Line, b: Line);
                distance(a: Line, b: Point); distance(a: Line, b: Line); project(a: Line, b: Point);
                reflect(a: Line, b: Point); reflect(a: Line, b: Line);
            }
            Motor {
                apply(m: Motor, a: Point) = Point::from_array(motor::move_point(m.0, a.to_array()));
                apply(m: Motor, a: Direction) = Direction::from_array(motor::turn(m.0, a.to_array()));
                translation(m: Motor) = motor::translation(m.0);
                from_translation(offset: [Real; $size]) = rotor(motor::from_translation(offset));
                const_translation(offset: [Real; $size]) = rotor(motor::from_translation(offset));
                translation_part(m: Motor) = rotor(motor::from_translation(motor::translation(m.0)));
                rotation_part(m: Motor) = rotor(motor::rotation(m.0));
                to_homogeneous(m: Motor) = private::to_homogeneous::<_, $size, $homogeneous>(motor::to_matrix(m.0), motor::translation(m.0));
                from_homogeneous(rows: [[Real; $homogeneous]; $homogeneous]) = private::from_homogeneous::<_, _, $size, $homogeneous>(rows, motor::from_matrix).map(rotor);
                between(a: Point, b: Point) = a.motor_to(b).map(rotor);
                between(a: Direction, b: Direction) = a.motor_to(b).map(rotor);
                between(a: Line, b: Line) = a.motor_to(b).map(rotor);
            }
        }
    };
}

fn rotor<const N: usize>(coefficients: [Real; N]) -> Rotor<N> {
    Graded(coefficients)
}

fn in_the_plane<'a>(name: &str) -> Vec<Signature<'a>> {
    let mut rows = Vec::new();
    projective_rows!(rows, name, pga2, 2, 3);
    rows! { rows, name:
        Line { new(a: Real, b: Real, c: Real); normal(a: Line); signed_distance(a: Line, b: Point); }
        Motor {
            angle(m: Motor) = motor::angle(m.0);
            look_at(eye: Point, target: Point) = motor::look_at(eye.to_array(), target.to_array()).map(rotor);
            from_point_angle(center: Point, angle: Real) = rotor(motor::about(center.to_array(), angle));
            look_to(eye: Point, forward: [Real; 2]) = motor::look_to(eye.to_array(), forward).map(rotor);
            from_rotation_translation(angle: Real, offset: [Real; 2]) = rotor(motor::turn_then_shift(angle, offset));
            to_rotation_translation(m: Motor) = (motor::angle(m.0), motor::translation(m.0));
            from_angle(angle: Real) = rotor(motor::about([Real::ZERO; 2], angle));
        }
    }
    rows
}

fn in_space<'a>(name: &str) -> Vec<Signature<'a>> {
    type Plane = pga3::Plane<Real>;
    let mut rows = Vec::new();
    projective_rows!(rows, name, pga3, 3, 4);
    rows! { rows, name:
        Point { join(a: Point, b: Line); distance(a: Point, b: Plane); project(a: Point, b: Plane); reflect(a: Point, b: Plane); }
        Direction { cross(a: Direction, b: Direction); reflect(a: Direction, b: Plane); }
        Line {
            new(point: Point, direction: [Real; 3]); moment(a: Line); foot(a: Line); closest_points(a: Line, b: Line);
            join(a: Line, b: Point); meet(a: Line, b: Plane); distance(a: Line, b: Plane); angle(a: Line, b: Plane);
            project(a: Line, b: Plane); reflect(a: Line, b: Plane);
        }
        LineBlade { nearest_line(blade: LineBlade) = Line::nearest_to_blade(blade.0); }
        Plane {
            to_blade(a: Plane) = Graded::<1, 4>(a.to_blade());
            from_unit_blade(blade: Graded<1, 4>) = Plane::from_unit_blade(blade.0);
            try_from(blade: Graded<1, 4>) = Plane::from_blade(blade.0);
            new(a: Real, b: Real, c: Real, d: Real); through(a: Point, b: Point, c: Point);
            normal(a: Plane); foot(a: Plane); signed_distance(a: Plane, b: Point); is_finite(a: Plane);
            meet(a: Plane, b: Plane); meet(a: Plane, b: Line); project(a: Plane, b: Point);
            distance(a: Plane, b: Point); distance(a: Plane, b: Line); distance(a: Plane, b: Plane);
            angle(a: Plane, b: Plane); angle(a: Plane, b: Line);
            reflect(a: Plane, b: Point); reflect(a: Plane, b: Line); reflect(a: Plane, b: Plane);
        }
        Motor {
            to_quaternion(m: Motor) = motor::to_quaternion(m.0);
            from_axis_angle(axis: [Real; 3], angle: Real) = quaternion::from_axis_angle(axis, angle).map(motor::from_quaternion).map(rotor);
            from_screw(axis: Line, angle: Real, distance: Real) = rotor(motor::screw(axis, angle, distance));
            look_at(eye: Point, target: Point, up: [Real; 3]) = motor::look_at(eye.to_array(), target.to_array(), up).map(rotor);
            between(a: Plane, b: Plane) = a.motor_to(b).map(rotor);
            look_to(eye: Point, forward: [Real; 3], up: [Real; 3]) = motor::look_to(eye.to_array(), forward, up).map(rotor);
            to_rotation_translation(m: Motor) = (motor::to_quaternion(m.0), motor::translation(m.0));
        }
    }
    rows.extend(of_bodies(name));
    rows
}

/// Any other projective space, whose blades of points have `H` coefficients, and whose motors `M`.
fn in_hyperspace<'a, const N: usize, const H: usize, const M: usize>(
    name: &str,
) -> Vec<Signature<'a>> {
    type Point<const N: usize> = pga::Point<Real, N>;
    type Direction<const N: usize> = pga::Direction<Real, N>;
    let mut rows = Vec::new();
    rows! { rows, name:
        Point<N> {
            to_blade(a: Point<N>) = Graded::<N, H>(a.to_blade());
            from_unit_blade(blade: Graded<N, H>) = Point::<N>::from_unit_blade(blade.0);
            try_from(blade: Graded<N, H>) = Point::<N>::from_blade(blade.0);
            lerp(a: Point<N>, b: Point<N>, t: Real); distance(a: Point<N>, b: Point<N>);
        }
        Direction<N> {
            to_blade(a: Direction<N>) = Graded::<N, H>(a.to_blade());
            from_unit_blade(blade: Graded<N, H>) = Direction::<N>::from_unit_blade(blade.0);
            try_from(blade: Graded<N, H>) = Direction::<N>::from_blade(blade.0);
            lerp(a: Direction<N>, b: Direction<N>, t: Real); dot(a: Direction<N>, b: Direction<N>);
            length_squared(a: Direction<N>); length(a: Direction<N>); normalize(a: Direction<N>);
        }
        Rotor<M> { from_translation(offset: [Real; N]) = rotor::<M>(pga::shift(offset)); }
    }
    rows
}

fn of_bodies<'a>(name: &str) -> Vec<Signature<'a>> {
    type Point = pga3::Point<Real>;
    type Twist = pga3::Twist<Real>;
    type Wrench = pga3::Wrench<Real>;
    type Inertia = pga3::Inertia<Real>;
    type Motor = Rotor<8>;
    type Bivector = Graded<2, 6>;
    let mut rows = Vec::new();
    rows! { rows, name:
        Inertia { new(mass: Real, centre: Point, about_centre: [[Real; 3]; 3]); joined(a: Inertia, b: Inertia); }
        Motor {
            from_quaternion(xyzw: [Real; 4]) = private::unit(xyzw).map(private::pga3::from_quaternion).map(rotor);
            from_rotation_translation(xyzw: [Real; 4], offset: [Real; 3]) = private::unit(xyzw).map(|turn| rotor(private::pga3::rigid(turn, offset)));
        }
    }
    rows.iter_mut().for_each(|row| row.has_fixed_tolerance = true);
    rows! { rows, name:
        Twist {
            to_blade(a: Twist) = Graded::<2, 6>(a.to_blade());
            from(blade: Bivector) = Twist::from_unit_blade(blade.0);
            from_unit_blade(blade: Bivector) = Twist::from_unit_blade(blade.0);
            new(angular: [Real; 3], linear: [Real; 3]); angular(a: Twist); linear(a: Twist); is_finite(a: Twist);
            velocity(a: Twist, point: Point); cross(a: Twist, b: Twist); cross(a: Twist, b: Wrench);
            exp_jacobian(a: Twist); log_jacobian(a: Twist);
        }
        Wrench {
            to_blade(a: Wrench) = Graded::<2, 6>(a.to_blade());
            from(blade: Bivector) = Wrench::from_unit_blade(blade.0);
            from_unit_blade(blade: Bivector) = Wrench::from_unit_blade(blade.0);
            new(force: [Real; 3], torque: [Real; 3]); at(point: Point, force: [Real; 3]);
            force(a: Wrench); torque(a: Wrench); power(a: Wrench, b: Twist); is_finite(a: Wrench);
        }
        Inertia {
            mass(a: Inertia); centre(a: Inertia); about_centre(a: Inertia); is_finite(a: Inertia);
            momentum(a: Inertia, b: Twist); solve(a: Inertia, b: Wrench);
        }
        Motor {
            apply(m: Motor, a: Inertia) = a.moved_by(m.0);
            adjoint(m: Motor) = private::pga3::adjoint(m.0);
        }
    }
    rows
}

fn of_turns<'a>(name: &str) -> Vec<Signature<'a>> {
    type Turn = Rotor<4>;
    fn turn(xyzw: [Real; 4]) -> Turn {
        rotor(quaternion::to_rotor(xyzw))
    }
    let mut rows = Vec::new();
    rows! { rows, name:
        Turn {
            to_quaternion(r: Turn) = quaternion::of_rotor(r.0);
            to_axis_angle(r: Turn) = quaternion::to_axis_angle(quaternion::of_rotor(r.0));
            from_quaternion(xyzw: [Real; 4]) = private::unit(xyzw).map(turn);
            from_axis_angle(axis: [Real; 3], angle: Real) = quaternion::from_axis_angle(axis, angle).map(turn);
            from_matrix(rows: [[Real; 3]; 3]) = quaternion::from_matrix(rows).map(turn);
            look_to(forward: [Real; 3], up: [Real; 3]) = quaternion::look_along(forward, up).map(turn);
            look_at(forward: [Real; 3], up: [Real; 3]) = quaternion::look_along(forward, up).map(turn);
        }
    }
    rows
}

/// The functions of a model that have this name.
pub fn signatures<'a>(model: (Model, usize), name: &str) -> Vec<Signature<'a>> {
    match model {
        (Model::Projective, 2) => in_the_plane(name),
        (Model::Projective, 3) => in_space(name),
        (Model::Projective, 1) => in_hyperspace::<1, 2, 2>(name),
        (Model::Projective, 4) => in_hyperspace::<4, 5, 16>(name),
        (Model::Projective, 5) => in_hyperspace::<5, 6, 32>(name),
        (Model::Projective, 6) => in_hyperspace::<6, 7, 64>(name),
        (Model::Projective, 7) => in_hyperspace::<7, 8, 128>(name),
        (Model::Euclidean, 3) => of_turns(name),
        _ => Vec::new(),
    }
}
