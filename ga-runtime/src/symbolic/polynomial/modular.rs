//! Images of a greatest common divisor modulo a prime, and its sparse interpolation (Zippel,
//! "Probabilistic algorithms for sparse polynomials", 1979).

use super::atom::Atom;
use super::poly::Poly;
use super::primes::Modulus;
use crate::Result;
use crate::symbolic::budget::spend;
use alloc::{vec, vec::Vec};

/// The exponent of each variable, and the coefficient modulo a prime.
type ResidueTerm = (Vec<u32>, u64);

/// How many products of words count as one step.
const PER_STEP: usize = 32;

/// The terms of a polynomial with whole coefficients: numbered variables with their exponents,
/// and a residue.
struct Image(Vec<(Vec<(usize, u32)>, u64)>);

/// A prime, and a fixed stream of points at which to evaluate.
pub(crate) struct Sampler<'a> {
    field: Modulus,
    state: u64,
    /// The first is the main variable.
    variables: &'a [Atom],
}

impl<'a> Sampler<'a> {
    pub fn new(prime: u64, variables: &'a [Atom]) -> Self {
        Self { field: Modulus(prime), state: prime, variables }
    }

    fn random(&mut self) -> u64 {
        self.state = self
            .state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        1 + (self.state ^ self.state >> 29) % (self.field.0 - 1)
    }

    fn random_point(&mut self) -> Vec<u64> {
        (0..self.variables.len()).map(|_| self.random()).collect()
    }

    fn image(&self, poly: &Poly) -> Image {
        let mut numbers: Vec<(&Atom, usize)> = self.variables.iter().zip(0..).collect();
        numbers.sort();
        let number = |atom: &Atom| numbers[numbers.partition_point(|entry| entry.0 < atom)].1;
        let term = |(monomial, coefficient): &super::poly::Term| {
            let powers = monomial.powers().iter().map(|(atom, exponent)| (number(atom), *exponent));
            (powers.collect(), self.field.reduce(coefficient.numerator()))
        };
        Image(poly.terms().iter().map(term).collect())
    }

    fn value(&self, powers: &[(usize, u32)], point: &[u64]) -> u64 {
        powers.iter().fold(1, |value, &(variable, exponent)| {
            self.field.mul(value, self.field.pow(point[variable], exponent.into()))
        })
    }

    /// The monic divisor of two polynomials in one variable, lowest power first; none if the
    /// point has cancelled a leading coefficient.
    fn univariate_gcd(&self, mut a: Vec<u64>, mut b: Vec<u64>) -> Result<Option<Vec<u64>>> {
        let field = self.field;
        if a.last() == Some(&0) || b.last() == Some(&0) {
            return Ok(None);
        }
        while let Some(&lead) = b.last() {
            spend(4 + (a.len().saturating_sub(b.len()) + 2) * b.len() / PER_STEP)?;
            let inverse = field.inverse(lead);
            b.iter_mut().for_each(|x| *x = field.mul(*x, inverse));
            while let (Some(shift), Some(&top)) = (a.len().checked_sub(b.len()), a.last()) {
                a[shift..]
                    .iter_mut()
                    .zip(&b)
                    .for_each(|(x, &y)| *x = field.sub(*x, field.mul(top, y)));
                a.truncate(a.iter().rposition(|&x| x != 0).map_or(0, |last| last + 1));
            }
            (a, b) = (b, a);
        }
        Ok(Some(a))
    }

    /// For each variable, a degree that the divisor of `a` and `b` cannot pass.
    pub fn degree_bounds(&mut self, a: &Poly, b: &Poly) -> Result<Vec<u32>> {
        let point = self.random_point();
        let (left, right) = (self.lines(a, &point)?, self.lines(b, &point)?);
        let bound = |(a, b): (Vec<u64>, Vec<u64>)| {
            let most = a.len().min(b.len());
            Ok(self.univariate_gcd(a, b)?.map_or(most, |divisor| divisor.len()) as u32 - 1)
        };
        left.into_iter().zip(right).map(bound).collect()
    }

    /// For each variable x, the polynomial in t that is left at `point` with x scaled by t.
    fn lines(&self, poly: &Poly, point: &[u64]) -> Result<Vec<Vec<u64>>> {
        spend(
            poly.len()
                + poly
                    .variables()
                    .iter()
                    .take(64)
                    .map(|atom| poly.degree(atom) as usize / PER_STEP)
                    .sum::<usize>(),
        )?;
        let mut lines = vec![vec![0]; point.len()];
        let mut total = 0;
        for (powers, coefficient) in self.image(poly).0 {
            let value = self.field.mul(coefficient, self.value(&powers, point));
            total = self.field.add(total, value);
            for (variable, exponent) in powers {
                let (line, exponent) = (&mut lines[variable], exponent as usize);
                line.resize(line.len().max(exponent + 1), 0);
                (line[0], line[exponent]) =
                    (self.field.sub(line[0], value), self.field.add(line[exponent], value));
            }
        }
        lines.iter_mut().for_each(|line| line[0] = self.field.add(line[0], total));
        Ok(lines)
    }

    /// The divisors in the main variable, scaled to lead with `inputs[2]`, at the points
    /// `base * ratio`, `base * ratio²` and so on.
    fn divisors(
        &self,
        inputs: &[Image; 3],
        base: &[u64],
        ratio: &[u64],
        count: usize,
    ) -> Result<Option<Vec<Vec<u64>>>> {
        let field = self.field;
        let mut states = inputs.each_ref().map(|image| {
            let state = |(powers, coefficient): &(Vec<(usize, u32)>, u64)| {
                let degree =
                    powers.iter().find(|power| power.0 == 0).map_or(0, |power| power.1 as usize);
                (
                    degree,
                    field.mul(*coefficient, self.value(powers, base)),
                    self.value(powers, ratio),
                )
            };
            image.0.iter().map(state).collect::<Vec<_>>()
        });
        spend(states.iter().map(Vec::len).sum::<usize>() * (8 + count) / PER_STEP)?;
        let next = |_| {
            let [a, b, lead] = states.each_mut().map(|terms| {
                let mut line = vec![0; terms.iter().map(|term| term.0 + 1).max().unwrap_or(1)];
                for (degree, value, step) in terms {
                    *value = field.mul(*value, *step);
                    line[*degree] = field.add(line[*degree], *value);
                }
                line
            });
            Ok(self
                .univariate_gcd(a, b)?
                .map(|divisor| divisor.iter().map(|&x| field.mul(x, lead[0])).collect()))
        };
        (0..count).map(next).collect()
    }

    /// The multiple of the divisor of `a` and `b` whose leading coefficient in the main variable
    /// is `lead`, as exponents and residues; none if a point was unlucky.
    ///
    /// Variables join one at a time. The terms found so far say which unknowns there are, so each
    /// new value of the next variable takes one small linear system.
    pub fn interpolate(
        &mut self,
        polys: [&Poly; 3],
        bounds: &[u32],
    ) -> Result<Option<Vec<ResidueTerm>>> {
        let inputs = polys.map(|poly| self.image(poly));
        let (mut anchor, ones) = (self.random_point(), vec![1; bounds.len()]);
        anchor[0] = 1;
        let Some(mut first) = self.divisors(&inputs, &anchor, &ones, 1)? else { return Ok(None) };
        let first = first.swap_remove(0);
        let mut terms: Vec<ResidueTerm> = (0..)
            .zip(&first)
            .filter(|term| *term.1 != 0)
            .map(|(degree, &x)| (vec![degree], x))
            .collect();
        for variable in 1..bounds.len() {
            let mut ratio = ones.clone();
            ratio[1..variable].fill_with(|| self.random());
            let groups: Vec<_> = terms.chunk_by(|a, b| a.0[0] == b.0[0]).collect();
            let node = |term: &(Vec<u32>, u64)| {
                self.value(&term.0.iter().copied().enumerate().collect::<Vec<_>>(), &ratio)
            };
            let nodes: Vec<Vec<u64>> =
                groups.iter().map(|group| group.iter().map(node).collect()).collect();
            let count = groups.iter().map(|group| group.len()).max().unwrap_or(0);
            let mut places = vec![anchor[variable]];
            let mut values: Vec<Vec<u64>> = terms.iter().map(|term| vec![term.1]).collect();
            for _ in 0..bounds[variable] {
                let mut base = [&ones[..variable], &anchor[variable..]].concat();
                base[variable] = self.random();
                places.push(base[variable]);
                let divisors = self.divisors(&inputs, &base, &ratio, count)?;
                let Some(divisors) =
                    divisors.filter(|all| all.iter().all(|divisor| divisor.len() == first.len()))
                else {
                    return Ok(None);
                };
                let mut next = values.iter_mut();
                for (group, nodes) in groups.iter().zip(&nodes) {
                    let sums: Vec<u64> =
                        divisors.iter().map(|divisor| divisor[group[0].0[0] as usize]).collect();
                    self.weights(nodes, &sums)?
                        .into_iter()
                        .zip(next.by_ref())
                        .for_each(|(weight, values)| values.push(weight));
                }
            }
            let basis = self.lagrange_basis(&places)?;
            spend(terms.len() * places.len() * places.len() / PER_STEP)?;
            let expand = |((exponents, _), values): (&(Vec<u32>, u64), &Vec<u64>)| {
                let coefficient =
                    |power: usize| self.dot(basis.iter().map(|poly| poly[power]), values);
                (0..places.len())
                    .map(|power| ([exponents, &[power as u32][..]].concat(), coefficient(power)))
                    .collect::<Vec<_>>()
            };
            terms = terms.iter().zip(&values).flat_map(expand).filter(|term| term.1 != 0).collect();
        }
        Ok(Some(terms))
    }

    fn dot(&self, a: impl Iterator<Item = u64>, b: &[u64]) -> u64 {
        a.zip(b).fold(0, |sum, (x, &y)| self.field.add(sum, self.field.mul(x, y)))
    }

    /// The polynomials that are one at one node and zero at the others.
    fn lagrange_basis(&self, nodes: &[u64]) -> Result<Vec<Vec<u64>>> {
        let field = self.field;
        spend(nodes.len() * (128 + 4 * nodes.len()) / PER_STEP)?;
        let mut product = vec![1];
        for &node in nodes {
            product.insert(0, 0);
            (1..product.len()).for_each(|k| {
                product[k - 1] = field.sub(product[k - 1], field.mul(node, product[k]))
            });
        }
        let basis = |&node: &u64| {
            let mut quotient = product[1..].to_vec();
            (1..quotient.len()).rev().for_each(|k| {
                quotient[k - 1] = field.add(quotient[k - 1], field.mul(node, quotient[k]))
            });
            let scale = field.inverse(
                quotient.iter().rev().fold(0, |value, &x| field.add(field.mul(value, node), x)),
            );
            quotient.iter().map(|&x| field.mul(x, scale)).collect()
        };
        Ok(nodes.iter().map(basis).collect())
    }

    /// The weights w with `sums[k] = Σ w[i] nodes[i]^(k+1)`.
    fn weights(&self, nodes: &[u64], sums: &[u64]) -> Result<Vec<u64>> {
        let weight = |(poly, &node): (Vec<u64>, &u64)| {
            self.field.mul(self.dot(poly.into_iter(), sums), self.field.inverse(node))
        };
        Ok(self.lagrange_basis(nodes)?.into_iter().zip(nodes).map(weight).collect())
    }
}
