//! Derivatives of symbolic fields, in any coordinates.

mod chart;
mod curvature;
mod derivatives;
