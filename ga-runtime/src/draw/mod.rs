//! Pictures of multivectors of two and three dimensions, and of projective and conformal shapes.
//!
//! ```
//! use ga_runtime::{Algebra, DynMultivector, draw::Scene};
//!
//! let x: DynMultivector<f64> = Algebra::new(3, 0, 0)?.parse("e3 + e12 + e23 + e123")?;
//! let svg = Scene::new().add(&x)?.label("the paper's figure")?.to_svg();
//! assert!(svg.starts_with("<svg"));
//! # Ok::<(), ga_runtime::Error>(())
//! ```

mod cloud;
mod drawable;
mod figure;
mod html;
mod order;
mod picture;
mod scene;
mod shapes;
mod svg;
mod view;

pub use drawable::Drawable;
pub use scene::{MAX_CLOUD_POINTS, MAX_SCENE_VALUES, Scene};
