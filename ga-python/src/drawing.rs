//! Pictures.

use ga_runtime::draw::Scene;
use pyo3::prelude::*;

/// A picture of multivectors. A notebook shows it, and dragging turns it.
#[pyclass(frozen, module = "ga_runtime")]
pub struct Drawing(pub Box<Scene>);

#[pymethods]
impl Drawing {
    /// A still picture, as an SVG document.
    fn to_svg(&self) -> String {
        self.0.to_svg()
    }

    /// A whole page with the picture that turns. It loads nothing else.
    fn to_html(&self) -> String {
        self.0.to_html()
    }

    fn _repr_html_(&self) -> String {
        self.0.to_html_fragment()
    }

    fn __repr__(&self) -> &'static str {
        "<Drawing>"
    }
}

/// The direction of the eye, as an argument of `draw`.
#[pyclass(frozen)]
pub struct Viewpoint(pub [f64; 3]);

#[pymethods]
impl Viewpoint {
    #[new]
    fn new(direction: [f64; 3]) -> Self {
        Self(direction)
    }
}
