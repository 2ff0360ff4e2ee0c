//! The inertia of a rigid body. It is kept about the centre of mass, so it keeps its digits far from the origin.

use super::motor;
use super::tied::{Point, Twist, Wrench};
use crate::base::error::require;
use crate::geometry::coordinates::{
    Each, MATRIX_TOLERANCE, along, cross, difference, dot, finite, from_fn,
};
use crate::geometry::flats::{Coordinate, Tag, flat, shown};
use crate::{ConstCoefficient, Real, Result};
use core::ops::{Add, AddAssign, Mul};

/// A mass, its centre, and its inertia tensor. Times a [`Twist`] it gives the momentum, as a [`Wrench`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Inertia<T, A> {
    mass: Coordinate<T, A>,
    centre: [T; 3],
    /// The entries xx, yy, zz, xy, xz and yz, about the centre.
    tensor: [T; 6],
}

flat!(@layout Inertia, Self::ZERO, [0 1 2 3 4 5 6 7 8 9]);

shown! {
    Inertia body: "mass " [body.mass], " at (" body.centre, ") with moments (" body.tensor[..3], ") and products (" body.tensor[3..] => ")";
}

/// The row and column of each stored entry.
const ENTRIES: [[usize; 2]; 6] = [[0, 0], [1, 1], [2, 2], [0, 1], [0, 2], [1, 2]];

/// The rows of the adjugate of a symmetric matrix, and its determinant.
#[inline(always)]
fn adjugate<T: ConstCoefficient>([a, b, c]: [[T; 3]; 3]) -> ([[T; 3]; 3], T) {
    ([cross(b, c), cross(c, a), cross(a, b)], dot(a, cross(b, c)))
}

/// Whether no eigenvalue of a symmetric matrix of order one is negative by more than a typed-in digit.
fn is_semidefinite<T: Real + ConstCoefficient>(mut matrix: [[T; 3]; 3]) -> bool {
    (0..3).for_each(|i| matrix[i][i] = matrix[i][i] + T::from_f64(MATRIX_TOLERANCE));
    // The pivots of elimination keep the digits that a determinant would lose.
    (0..3).all(|k| {
        let pivot = matrix[k];
        (k + 1..3).for_each(|i| matrix[i] = along(matrix[i], -(pivot[i] / pivot[k]), pivot));
        pivot[k] > T::ZERO
    })
}

impl<T: ConstCoefficient, A: Tag> Inertia<T, A> {
    /// No body at all.
    pub const ZERO: Self = Self { mass: T::ZERO, centre: [T::ZERO; 3], tensor: [T::ZERO; 6] };

    /// The mass. [Example](crate::guide::motors)
    #[inline]
    pub fn mass(self) -> T {
        self.mass
    }

    /// The centre of mass. [Example](crate::guide::motors)
    #[inline]
    pub fn centre(self) -> Point<T, A> {
        Point::from_array(self.centre)
    }

    /// The same as [`centre`](Self::centre).
    #[inline]
    #[must_use]
    pub fn center(self) -> Point<T, A> {
        self.centre()
    }

    /// The inertia tensor about the centre of mass. [Example](crate::guide::motors)
    #[inline]
    pub fn about_centre(self) -> [[T; 3]; 3] {
        let [xx, yy, zz, xy, xz, yz] = self.tensor;
        [[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]]
    }

    /// The same as [`about_centre`](Self::about_centre).
    #[inline]
    #[must_use]
    pub fn about_center(self) -> [[T; 3]; 3] {
        self.about_centre()
    }

    /// The image under a motor, given by its coefficients.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn moved_by(self, motor: [T; 8]) -> Self {
        let turn = motor::to_matrix(motor);
        let half = turn.each(|row| self.about_centre().each(|column| dot(row, column)));
        let tensor = ENTRIES.each(|[row, column]| dot(half[row], turn[column]));
        Self { mass: self.mass, centre: motor::move_point(motor, self.centre), tensor }
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn momentum(self, twist: Twist<T, A>) -> Wrench<T, A> {
        let linear = twist.velocity(self.centre()).to_array().each(|c| c * self.mass);
        let ([a, b, c], spin) = (self.about_centre(), twist.angular());
        Wrench::new(
            linear,
            along(cross(self.centre, linear), T::ONE, [dot(a, spin), dot(b, spin), dot(c, spin)]),
        )
    }
}

impl<T: Real + ConstCoefficient, A: Tag> Inertia<T, A> {
    /// The body with this mass, centre of mass, and inertia tensor about that centre. [Example](crate::guide::motors)
    ///
    /// # Errors
    /// No body has that mass or that tensor, to four digits, or a value is not finite.
    pub fn new(mass: T, centre: Point<T, A>, about_centre: [[T; 3]; 3]) -> Result<Self> {
        let ([mass], centre) = (finite([mass])?, finite(centre.to_array())?);
        about_centre.into_iter().try_for_each(|row| finite(row).map(drop))?;
        require(mass >= T::ZERO, "the mass is negative")?;
        let size = about_centre.as_flattened().iter().fold(T::ZERO, |sum, entry| sum + entry.abs());
        if size > T::ZERO {
            require(mass > T::ZERO, "the mass is zero, so the inertia tensor must be zero too")?;
            let unit = about_centre.each(|row| row.each(|entry| entry / size));
            let is_mirrored = |&[i, j]: &[usize; 2]| {
                (unit[i][j] - unit[j][i]).abs() <= T::from_f64(MATRIX_TOLERANCE)
            };
            require(ENTRIES[3..].iter().all(is_mirrored), "the inertia tensor is not symmetric")?;
            require(is_semidefinite(unit), "the inertia tensor has a negative principal moment")?;
            // These are the second moments of the mass.
            let half_trace = (unit[0][0] + unit[1][1] + unit[2][2]).scaled(0.5);
            let spread = from_fn(|i| {
                from_fn(|j| if i == j { half_trace - unit[i][j] } else { -unit[i][j] })
            });
            require(
                is_semidefinite(spread),
                "the inertia tensor has a principal moment larger than the sum of the other two",
            )?;
        }
        let tensor = ENTRIES.each(|[i, j]| {
            if i == j {
                about_centre[i][j]
            } else {
                (about_centre[i][j] + about_centre[j][i]).scaled(0.5)
            }
        });
        Ok(Self { mass, centre, tensor })
    }

    /// The twist whose product with this is `wrench`: a velocity from a momentum, or an acceleration from a force.
    /// [Example](crate::guide::motors)
    ///
    /// # Errors
    /// The body has no mass, or no moment about some axis, or a value is not finite.
    #[inline]
    pub fn solve(self, wrench: Wrench<T, A>) -> Result<Twist<T, A>> {
        let trace = self.tensor[0] + self.tensor[1] + self.tensor[2];
        let (adjugate, determinant) =
            adjugate(self.about_centre().each(|row| row.each(|entry| entry / trace)));
        finite([self.mass, trace])?;
        let is_solid = self.mass > T::ZERO && determinant > T::from_f64(T::EPSILON);
        require(
            is_solid,
            "the inertia has no inverse: the body has no mass, or is a point or a thin rod",
        )?;
        let torque = difference(wrench.torque(), cross(self.centre, wrench.force()));
        let angular = finite(adjugate.each(|row| dot(row, torque) / (determinant * trace)))?;
        let linear =
            difference(wrench.force().each(|c| c / self.mass), cross(angular, self.centre));
        Ok(Twist::new(angular, finite(linear)?))
    }

    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn joined(self, other: Self) -> Self {
        let (mass, step) = (self.mass + other.mass, difference(other.centre, self.centre));
        let [share, rest] = T::rejoined(|| {
            if mass > T::ZERO { [other.mass / mass, self.mass / mass] } else { [T::ZERO, T::ONE] }
        });
        // The theorem of parallel axes, for two masses about their common centre.
        let [x, y, z] = step;
        let apart = [y * y + z * z, x * x + z * z, x * x + y * y, -(x * y), -(x * z), -(y * z)];
        let tensor = along(along(self.tensor, T::ONE, other.tensor), self.mass * share, apart);
        Self { mass, centre: along(self.centre.each(|c| c * rest), share, other.centre), tensor }
    }
}

impl<T: ConstCoefficient, A: Tag> Default for Inertia<T, A> {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

/// The momentum of the body at this velocity.
impl<T: ConstCoefficient, A: Tag> Mul<Twist<T, A>> for Inertia<T, A> {
    type Output = Wrench<T, A>;
    #[inline(always)]
    fn mul(self, twist: Twist<T, A>) -> Wrench<T, A> {
        self.momentum(twist)
    }
}

/// The two bodies, fixed to each other.
impl<T: Real + ConstCoefficient, A: Tag> Add for Inertia<T, A> {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        self.joined(other)
    }
}

impl<T: Real + ConstCoefficient, A: Tag> AddAssign for Inertia<T, A> {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<T: Real + ConstCoefficient, A: Tag> core::iter::Sum for Inertia<T, A> {
    fn sum<Bodies: Iterator<Item = Self>>(bodies: Bodies) -> Self {
        bodies.fold(Self::ZERO, Add::add)
    }
}
