//! Motions as quaternions, Euler angles and matrices.

use super::model::{Kind, Model};
use super::motion::Motion;
use super::numbers::{Tolerance, finite, half, is_negative, root};
use crate::algorithms::careful::mirrors::MATRIX_TOLERANCE;
use crate::base::error::require;
use crate::base::floats::converted;
use crate::geometry::{euler, quaternion};
use crate::{Algebra, Analytic, DynMultivector, Error, EulerOrder, Function, Result};
use alloc::{vec, vec::Vec};

/// The value of an expression in which `$R` is the real scalar that `$T` is, so that it can run the code of
/// generated types; none for any other coefficient.
macro_rules! with_real {
    ($T:ty, $R:ident => $value:expr) => {
        match () {
            #[cfg(feature = "std")]
            () if const { <$T>::IS_RECORDED && <$T>::EPSILON > f64::EPSILON } => {
                type $R = crate::programs::recorder::Recorded<f32>;
                Some($value)
            }
            #[cfg(feature = "std")]
            () if const { <$T>::IS_RECORDED } => {
                type $R = crate::programs::recorder::Recorded<f64>;
                Some($value)
            }
            () => crate::base::floats::with_float!($T, $R => $value),
        }
    };
}

fn three_dimensional(algebra: &Algebra) -> Result<Model<'_>> {
    let model = Model::of_rotations(algebra)?;
    require(model.dimension() == 3, "quaternions and Euler angles need a space of three dimensions")
        .map(|()| model)
}

fn array<T: Clone, const N: usize>(values: &[T]) -> Result<[T; N]> {
    <&[T; N]>::try_from(values)
        .cloned()
        .map_err(|_| Error::WrongLength { expected: N, found: values.len() })
}

fn require_square<T: Analytic>(rows: &[impl AsRef<[T]>], size: usize) -> Result<()> {
    let lengths = [rows.len()].into_iter().chain(rows.iter().map(|row| row.as_ref().len()));
    match lengths.into_iter().find(|&length| length != size) {
        Some(found) => Err(Error::WrongLength { expected: size, found }),
        None => rows.iter().try_for_each(|row| finite(row.as_ref())),
    }
}

impl Model<'_> {
    /// `w - z e12 + y e13 - x e23`.
    pub(super) fn rotor<T: Analytic>(&self, [x, y, z, w]: [T; 4]) -> DynMultivector<T> {
        let blades = [&[][..], &[0, 1], &[0, 2], &[1, 2]].map(|axes| self.blade(axes));
        DynMultivector::from_sorted(self.algebra, blades.into_iter().zip([w, -z, y, -x]))
    }

    /// The rotor of a rotation matrix on the axes.
    pub(super) fn turn<T: Analytic>(&self, rows: &[impl AsRef<[T]>]) -> Result<DynMultivector<T>> {
        let n = self.dimension();
        let entry = |row: usize, column: usize| &rows[row].as_ref()[column];
        let by_quaternion = (n == 3).then(|| with_real!(T, R => {
            let matrix = [0, 1, 2].map(|row| [0, 1, 2].map(|column| converted::<T, R>(entry(row, column))));
            quaternion::from_matrix(matrix).map(|q| self.rotor(q.each_ref().map(converted)))
        }));
        if let Some(rotor) = by_quaternion.flatten() {
            return rotor;
        }
        let columns = (0..n).map(|column| {
            self.vector(&(0..n).map(|row| entry(row, column).clone()).collect::<Vec<_>>())
        });
        let axis = |axis: usize| {
            DynMultivector::from_sorted(self.algebra, [(self.blade(&[axis]), T::one())])
        };
        rotor_of_images(&(0..n).map(axis).collect::<Vec<_>>(), columns.collect::<Result<_>>()?)
    }
}

/// The rotor that takes orthonormal Euclidean vectors to their images, as a product of mirrors. Of the two
/// mirrors that take an image to its axis or to the opposite, the one with the longer normal keeps its digits.
fn rotor_of_images<T: Analytic>(
    axes: &[DynMultivector<T>],
    mut images: Vec<DynMultivector<T>>,
) -> Result<DynMultivector<T>> {
    for (i, a) in images.iter().enumerate() {
        for (j, b) in images[..=i].iter().enumerate() {
            let error = a.dot(b)? - T::from_i32((i == j).into());
            let is_kept =
                Tolerance::Drift.cancels(&error, &T::one().scaled(1024.0 * MATRIX_TOLERANCE))?;
            require(is_kept, "the matrix is not a rotation: its columns are not orthonormal")?;
        }
    }
    let (mut rotor, mut count) = (axes[0].algebra.scalar(T::one()), 0);
    for (place, axis) in axes.iter().enumerate() {
        let normals = match is_negative(&images[place].dot(axis)?) {
            true => vec![images[place].try_sub(axis)?],
            false => vec![images[place].try_add(axis)?, axis.clone()],
        };
        for normal in normals {
            for image in &mut images[place..] {
                let depth = image.dot(&normal)?.try_div(&half(&normal.energy()?)?)?;
                *image = image.plus_multiple(&-depth, &normal)?;
            }
            (rotor, count) = (rotor.try_mul(&normal)?, count + 1);
        }
    }
    require(count % 2 == 0, "the matrix is a reflection, not a rotation")?;
    let rotor = rotor.over(&root(&rotor.energy()?)?)?;
    Ok(if is_negative(&rotor.scalar_part()) { -rotor } else { rotor })
}

/// Motions from other forms. A matrix is indexed `[row][column]`.
/// # Rotors from other forms
impl Algebra {
    /// The rotor of a quaternion `[x, y, z, w]` of any length, in three dimensions.
    ///
    /// ```
    /// let space = ga_runtime::Algebra::new(3, 0, 0)?;
    /// let half_turn = space.from_quaternion(&[0.0, 0.0, 2.0, 0.0])?;
    /// assert_eq!(half_turn.to_quaternion()?, [0.0, 0.0, 1.0, 0.0]);
    /// assert_eq!(half_turn.to_matrix()?[0], [-1.0, 0.0, 0.0]);
    /// assert_eq!(half_turn.to_euler("ZYX".parse()?)?[0], std::f64::consts::PI);
    /// # Ok::<(), ga_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    /// The space has another dimension, or the quaternion is zero or not finite.
    pub fn from_quaternion<T: Analytic>(&self, quaternion: &[T]) -> Result<DynMultivector<T>> {
        three_dimensional(self)?.rotor(array(quaternion)?).normalize()
    }

    /// The rotor of three turns about coordinate axes, in three dimensions. [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The space has another dimension, or the angles are not three finite numbers.
    pub fn from_euler<T: Analytic>(
        &self,
        order: EulerOrder,
        radians: &[T],
    ) -> Result<DynMultivector<T>> {
        let (model, (axes, is_intrinsic)) = (three_dimensional(self)?, order.axes());
        axes.into_iter().zip(array::<T, 3>(radians)?).try_fold(
            self.scalar(T::one()),
            |earlier, (axis, angle)| {
                let (angle, mut q) = (half(&angle)?, [(); 4].map(|()| T::zero()));
                (q[axis], q[3]) = (angle.evaluate(Function::Sin)?, angle.evaluate(Function::Cos)?);
                if is_intrinsic {
                    earlier.try_mul(&model.rotor(q))
                } else {
                    model.rotor(q).try_mul(&earlier)
                }
            },
        )
    }

    /// The rotor of a rotation matrix of the Euclidean space, or of a matrix on all vectors of an orthonormal
    /// basis, as [`to_matrix`](DynMultivector::to_matrix) gives. Its scalar part is not negative.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The matrix has another size, or is not that of a rotor to four digits, as a reflection is not.
    pub fn from_matrix<T: Analytic>(&self, rows: &[impl AsRef<[T]>]) -> Result<DynMultivector<T>> {
        match Model::of_rotations(self) {
            Ok(model) if rows.len() != self.dimension() || model.kind == Kind::Vectors => {
                require_square(rows, model.dimension())
                    .and_then(|()| T::metered(|| model.turn(rows)))
            }
            _ => T::rotor_from_matrix(self, &rows.iter().map(AsRef::as_ref).collect::<Vec<_>>()),
        }
    }

    /// The motor of a homogeneous matrix: a rotation, with the translation in its last column.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The algebra has no translations, the matrix has another size, or it is not that of a rigid motion.
    pub fn from_homogeneous<T: Analytic>(
        &self,
        rows: &[impl AsRef<[T]>],
    ) -> Result<DynMultivector<T>> {
        let model = Model::of(self)?;
        let n = model.dimension();
        require_square(rows, n + 1)?;
        let errors = rows[n]
            .as_ref()
            .iter()
            .enumerate()
            .map(|(column, entry)| entry.clone() - T::from_i32((column == n).into()));
        let error = T::try_sum(errors.map(|error| error.clone() * error))?;
        let is_affine = Tolerance::Drift.hides(&error, &T::one().scaled(0.04));
        require(
            is_affine,
            "the last row of the matrix must be zeros and a one: is it transposed?",
        )?;
        let shift: Vec<_> = rows[..n].iter().map(|row| row.as_ref()[n].clone()).collect();
        T::metered(|| model.translator(&model.vector(&shift)?)?.try_mul(&model.turn(rows)?))
    }
}

/// Motions in other forms. See [`Algebra::from_quaternion`].
/// # Rotors in other forms
impl<T: Analytic> DynMultivector<T> {
    /// The unit quaternion `[x, y, z, w]` of the turn of a motion, in three dimensions.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The space has another dimension, or the value is no motion.
    pub fn to_quaternion(&self) -> Result<[T; 4]> {
        let model = three_dimensional(&self.algebra)?;
        let turn = Motion::read(&model, self)?.turn;
        let turn = turn.over(&root(&turn.energy()?)?)?;
        let [w, e12, e13, e23] =
            [&[][..], &[0, 1], &[0, 2], &[1, 2]].map(|axes| turn.get(&model.blade(axes)));
        Ok([T::zero() - e23, e13, T::zero() - e12, w])
    }

    /// The three angles of the turn of a motion. At gimbal lock the third is zero.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The space has another dimension, or the value is no motion.
    pub fn to_euler(&self, order: EulerOrder) -> Result<[T; 3]> {
        let q = self.to_quaternion()?;
        let angles = with_real!(T, R => euler::to_euler(order, q.each_ref().map(converted::<T, R>)).each_ref().map(converted));
        angles.map_or_else(|| self.exact_euler(order), Ok)
    }

    /// From the entries of the matrix, which gives the shorter formulas.
    fn exact_euler(&self, order: EulerOrder) -> Result<[T; 3]> {
        let model = three_dimensional(&self.algebra)?;
        let (matrix, ([i, j, last], is_intrinsic)) = (self.on_axes(&model)?.0, order.axes());
        // Fixed axes are moving ones for the transpose, with the angles negated.
        let (k, is_even) = (3 - i - j, ((i + 1) % 3 == j) == is_intrinsic);
        let m = |row: usize, column: usize| {
            if is_intrinsic { matrix[row][column].clone() } else { matrix[column][row].clone() }
        };
        let signed = |x: T| if is_even { x } else { -x };
        let (middle, first, third) = match last == i {
            true => (
                m(i, i).evaluate(Function::Acos)?,
                [m(j, i), -signed(m(k, i))],
                [m(i, j), signed(m(i, k))],
            ),
            false => (
                signed(m(i, k)).evaluate(Function::Asin)?,
                [-signed(m(j, k)), m(k, k)],
                [-signed(m(i, j)), m(i, i)],
            ),
        };
        if first.iter().all(T::is_zero) {
            return Ok([signed(m(k, j)).angle_with(&m(j, j))?, middle, T::zero()]);
        }
        Ok([first[0].angle_with(&first[1])?, middle, third[0].angle_with(&third[1])?])
    }

    /// The rows of the linear part of a motion, and its shift.
    fn on_axes(&self, model: &Model<'_>) -> Result<(Vec<Vec<T>>, Vec<T>)> {
        let Motion { turn, scale, shift } = Motion::read(model, self)?;
        let factor = scale.unwrap_or_else(T::one).try_div(&turn.energy()?)?;
        let column = |axis: usize| {
            let image = turn
                .sandwich(&Self::from_sorted(&self.algebra, [(model.blade(&[axis]), T::one())]))?;
            Ok(model.coordinates(&image.grade(1).try_scale(&factor)?))
        };
        Ok((
            transposed((0..model.dimension()).map(column).collect::<Result<_>>()?),
            model.coordinates(&shift),
        ))
    }

    /// The matrix of a versor on the coefficients of a vector, in any algebra. In a model that has points,
    /// [`to_homogeneous`](Self::to_homogeneous) is the one that acts on their coordinates.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The value is not an invertible versor, or the algebra declares no dimension.
    pub fn to_matrix(&self) -> Result<Vec<Vec<T>>> {
        let (algebra, n) = (&self.algebra, self.algebra.declared_dimension("a matrix")?);
        let column = |axis: usize| {
            self.apply(&algebra.blade(&[algebra.first_index() + axis])?)?.grade(1).to_coordinates()
        };
        Ok(transposed((0..n).map(column).collect::<Result<_>>()?))
    }

    /// The homogeneous matrix of a motion, which acts on the coordinates of a point with a one after them.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The value is no motion, or the algebra is no model.
    pub fn to_homogeneous(&self) -> Result<Vec<Vec<T>>> {
        let model = Model::of_rotations(&self.algebra)?;
        let (mut rows, shift) = T::metered(|| self.on_axes(&model))?;
        rows.iter_mut().zip(shift).for_each(|(row, shift)| row.push(shift));
        rows.push(
            (0..=rows.len())
                .map(|column| T::from_i32((column == model.dimension()).into()))
                .collect(),
        );
        Ok(rows)
    }
}

fn transposed<T: Clone>(columns: Vec<Vec<T>>) -> Vec<Vec<T>> {
    (0..columns.len())
        .map(|row| columns.iter().map(|column| column[row].clone()).collect())
        .collect()
}
