#![forbid(unsafe_code)]

#[derive(Clone, Copy)]
struct Borrowed(&'static u8);

ga_runtime::__ga_bytemuck!(element Borrowed, f32);

fn main() {
    let _: Borrowed = ga_runtime::bytemuck::cast(0_usize);
}
