//! A baseline for Klein, which is C++: its published formulas for a motor, written here. They check nothing.
//!
//! A motor is `b + c`, with `b` on 1, e12, e13 and e23 and `c` on the blades with e0. Its squared norm is
//! `b·b + 2 (b·c) e0123`, where `b·c` pairs each blade with its complement. So the unit motor is
//! `s b + s (c - b (b·c)/(b·b))`, with `s = 1/√(b·b)`. The root of a motor is the unit of one plus it.

/// The lanes of `b` and of `c`, signed so that `b·c` is a plain dot product.
fn to_lanes<T: std::ops::Neg<Output = T>>(
    [s, e01, e02, e03, e12, e13, e23, e0123]: [T; 8],
) -> [[T; 4]; 2] {
    [[s, e12, e13, e23], [-e0123, e03, -e02, e01]]
}

fn from_lanes<T: std::ops::Neg<Output = T>>(
    [[s, e12, e13, e23], [w, z, y, x]]: [[T; 4]; 2],
) -> [T; 8] {
    [s, x, -y, z, e12, e13, e23, -w]
}

macro_rules! motor {
    ($float:ty, $Lanes:ty) => {
        #[derive(Clone, Copy)]
        pub struct Motor($Lanes, $Lanes);

        impl Motor {
            pub fn from_array(all: [$float; 8]) -> Self {
                let [b, c] = super::to_lanes(all);
                Self(b.into(), c.into())
            }

            pub fn to_array(self) -> [$float; 8] {
                super::from_lanes([self.0.into(), self.1.into()])
            }

            #[inline(always)]
            pub fn sqrt(self) -> Self {
                Self(self.0 + <$Lanes>::X, self.1).normalize()
            }

            #[inline(always)]
            pub fn normalize(self) -> Self {
                let [scale, share] = factors(self.0, self.1);
                Self(self.0 * scale, self.1 * scale - self.0 * share)
            }
        }
    };
}

/// `s` and `s (b·c)/(b·b)` in each lane, with an exact root.
macro_rules! exact_factors {
    ($Lanes:ty) => {
        #[inline(always)]
        fn factors(b: $Lanes, c: $Lanes) -> [$Lanes; 2] {
            let scale = b.length_recip();
            [scale, b.dot(c) * scale * (scale * scale)].map(<$Lanes>::splat)
        }
    };
}

pub mod single {
    use glam::Vec4;

    pub const NAME: &str = "Klein's formulas, in SSE";
    motor!(f32, Vec4);

    #[cfg(not(target_arch = "x86_64"))]
    exact_factors!(Vec4);

    /// `s` and `s (b·c)/(b·b)` in each lane, from the processor's estimates and one step of Newton's method.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn factors(b: Vec4, c: Vec4) -> [Vec4; 2] {
        use std::arch::x86_64::{_mm_rcp_ps, _mm_rsqrt_ps};
        let square = b.dot_into_vec(b);
        // SAFETY: every x86-64 processor has SSE.
        let [root, inverse] =
            unsafe { [_mm_rsqrt_ps(square.into()), _mm_rcp_ps(square.into())] }.map(Vec4::from);
        let scale = 0.5 * root * (3.0 - square * root * root);
        [scale, b.dot_into_vec(c) * (inverse * (2.0 - square * inverse)) * scale]
    }
}

pub mod double {
    pub const NAME: &str = "Klein's formulas";
    motor!(f64, glam::DVec4);
    exact_factors!(glam::DVec4);
}
