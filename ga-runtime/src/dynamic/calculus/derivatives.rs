//! Geometric calculus on symbolic coefficients.

use super::chart::Chart;
use crate::base::error::require;
use crate::dynamic::functions::series::check_order;
use crate::dynamic::value::multivector::DynMultivector;
use crate::programs::formula::Target;
use crate::symbolic::decide::tape::Tape;
use crate::{Coefficient, Product, Result, Symbolic};
use alloc::vec::Vec;

/// In each of these, `coordinates` names the symbol that goes with each basis vector, in order. Where
/// the metric depends on them, the basis is the tangent one, and the derivative is the covariant one.
/// # Substitution, derivatives and code
impl DynMultivector<Symbolic> {
    /// The derivative of each coefficient by a symbol. [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// An expression swells past the limit.
    pub fn diff(&self, symbol: &str) -> Result<Self> {
        Symbolic::metered(|| self.try_map(|value| Ok(value.diff(symbol))))
    }

    /// [`Symbolic::diff_by`] of each coefficient. [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// `variable` is no symbol or unknown function, or an expression swells past the limit.
    pub fn diff_by(&self, variable: &Symbolic) -> Result<Self> {
        Symbolic::metered(|| self.try_map(|value| Ok(value.diff_by(variable))))
    }

    /// Replaces a symbol by a value in each coefficient. [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// The result divides by zero or leaves the domain of a function.
    pub fn subs(&self, symbol: &str, value: &Symbolic) -> Result<Self> {
        Symbolic::metered(|| self.try_map(|coefficient| coefficient.subs(symbol, value)))
    }

    /// Replaces several symbols at once in each coefficient. [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// As [`subs`](Self::subs).
    pub fn subs_all(&self, values: &[(&str, Symbolic)]) -> Result<Self> {
        Symbolic::metered(|| self.try_map(|coefficient| coefficient.subs_all(values)))
    }

    /// Evaluates each coefficient, with these values for its symbols. [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// As [`Symbolic::eval`].
    pub fn eval(&self, values: &[(&str, f64)]) -> Result<DynMultivector<f64>> {
        let numbers =
            Tape::at(&self.terms.iter().map(|term| term.1.clone()).collect::<Vec<_>>(), values)?;
        Ok(DynMultivector::from_sorted(
            &self.algebra,
            self.terms.iter().map(|term| term.0.clone()).zip(numbers),
        ))
    }

    /// Puts `image` in for a symbol, a subexpression or an unknown function, in each coefficient.
    /// [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// As [`Symbolic::replace`].
    pub fn replace(&self, pattern: &Symbolic, image: &Symbolic) -> Result<Self> {
        Symbolic::metered(|| self.try_map(|coefficient| coefficient.replace(pattern, image)))
    }

    /// [`Symbolic::replace_all`] in each coefficient. [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// As [`Symbolic::replace`].
    pub fn replace_all(&self, rules: &[(Symbolic, Symbolic)]) -> Result<Self> {
        Symbolic::metered(|| self.try_map(|coefficient| coefficient.replace_all(rules)))
    }

    /// The source of a function of the symbols that gives the coefficients which are not zero, in
    /// blade order; for a scalar, just that. [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// As [`Symbolic::to_code`].
    pub fn to_code(&self, language: crate::Language, name: &str) -> Result<alloc::string::String> {
        self.source(language.into(), name)
    }

    /// The same [in Python](Symbolic::to_python), where the coefficients come as a tuple.
    /// [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// As [`Symbolic::to_code`].
    pub fn to_python(&self, name: &str) -> Result<alloc::string::String> {
        self.source(Target::Python, name)
    }

    pub(crate) fn source(&self, language: Target, name: &str) -> Result<alloc::string::String> {
        if self.is_homogeneous(0) {
            return crate::symbolic::print::code::function(
                &[self.scalar_part()],
                None,
                language,
                name,
            );
        }
        let (labels, values): (Vec<_>, Vec<_>) =
            self.named_terms().map(|(name, value)| (name, value.clone())).unzip();
        crate::symbolic::print::code::function(&values, Some(&labels), language, name)
    }

    /// The algebra of the tangent basis of the surface or coordinates that this position vector describes.
    /// [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// The value is not a vector, or an expression swells past the limit.
    pub fn induced_algebra(&self, coordinates: &[impl AsRef<str>]) -> Result<crate::Algebra> {
        self.as_vector()?;
        require(
            !coordinates.iter().any(|name| self.algebra.mentions(name.as_ref())),
            "the space around an embedding must have a constant metric",
        )?;
        let tangents =
            coordinates.iter().map(|name| self.diff(name.as_ref())).collect::<Result<Vec<_>>>()?;
        let row = |a: &Self| {
            tangents
                .iter()
                .map(|b| Ok(a.try_scalar_product(b)?.scalar_part()))
                .collect::<Result<Vec<_>>>()
        };
        crate::Algebra::from_metric(&tangents.iter().map(row).collect::<Result<Vec<_>>>()?)
    }

    fn nabla(&self, product: Product, coordinates: &[impl AsRef<str>]) -> Result<Self> {
        Symbolic::metered(|| Chart::new(&self.algebra, coordinates)?.nabla(product, self))
    }

    /// ∇F: the sum of each reciprocal basis vector times the derivative by its coordinate.
    /// [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// A coordinate is repeated, has no basis vector or a null one; or an expression swells.
    pub fn vector_derivative(&self, coordinates: &[impl AsRef<str>]) -> Result<Self> {
        self.nabla(Product::Geometric, coordinates)
    }

    /// The gradient: the vector derivative, under its name for scalars. [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// As [`vector_derivative`](Self::vector_derivative).
    pub fn grad(&self, coordinates: &[impl AsRef<str>]) -> Result<Self> {
        self.vector_derivative(coordinates)
    }

    /// ∇·F, which lowers the grade. [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// As [`vector_derivative`](Self::vector_derivative).
    pub fn div(&self, coordinates: &[impl AsRef<str>]) -> Result<Self> {
        self.nabla(Product::LeftContraction, coordinates)
    }

    /// ∇∧F, which raises the grade. In three dimensions its dual is the curl of vector calculus.
    /// [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// As [`vector_derivative`](Self::vector_derivative).
    pub fn curl(&self, coordinates: &[impl AsRef<str>]) -> Result<Self> {
        self.nabla(Product::Outer, coordinates)
    }

    /// ∇∇F, which keeps the grade. In flat space it is the Laplacian of each Cartesian component.
    /// [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// As [`vector_derivative`](Self::vector_derivative).
    pub fn laplacian(&self, coordinates: &[impl AsRef<str>]) -> Result<Self> {
        Symbolic::metered(|| {
            let chart = Chart::new(&self.algebra, coordinates)?;
            chart.nabla(Product::Geometric, &chart.nabla(Product::Geometric, self)?)
        })
    }

    /// The power series of each coefficient in one symbol, at zero, up to the power `order`.
    /// [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// As [`series_of`](Self::series_of).
    pub fn series_in(&self, symbol: &str, order: usize) -> Result<Self> {
        let variable = self.algebra.scalar(Symbolic::symbol(symbol));
        self.try_map(|value| {
            Ok(variable.series_of(value, symbol, order)?.scalar_part().normal_form())
        })
    }

    /// The power series at zero of `function`, an expression in `symbol`, up to the power `order`.
    /// [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// The expression or a derivative of it is not defined at zero, or the work passes a limit.
    pub fn series_of(&self, function: &Symbolic, symbol: &str, order: usize) -> Result<Self> {
        check_order(order)?;
        Symbolic::metered(|| {
            let mut derivative = function.normal_form();
            let mut coefficients = alloc::vec![derivative.subs(symbol, &Symbolic::zero())?];
            for power in 1..=order as i32 {
                derivative = derivative.diff(symbol) / Symbolic::from(power);
                coefficients.push(derivative.subs(symbol, &Symbolic::zero())?);
            }
            self.polynomial(&coefficients)
        })
    }
}
