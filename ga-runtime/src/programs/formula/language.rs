//! What differs between the languages that a formula is printed in.

use alloc::format;
use alloc::string::String;

/// A language that a formula can be printed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// Rust.
    Rust,
    /// The shading language of WebGPU.
    Wgsl,
    /// C99, with `math.h`.
    C,
}

/// The same, and Python. To add that to the public list would break a `match` on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// Rust.
    Rust,
    /// The shading language of WebGPU.
    Wgsl,
    /// C99, with `math.h`.
    C,
    /// Python, with the elementary functions in the module `xp`.
    Python,
}

impl From<Language> for Target {
    fn from(language: Language) -> Self {
        match language {
            Language::Rust => Self::Rust,
            Language::Wgsl => Self::Wgsl,
            Language::C => Self::C,
        }
    }
}

const PYTHON_WORDS: &str = "False None True and as assert async await break class continue def del \
    elif else except finally for from global if import in is lambda nonlocal not or pass raise \
    return try while with yield abs hasattr xp";

const RUST_WORDS: &str = "abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self Self static struct super trait true try type typeof unsafe unsized \
    use virtual where while yield None Some Ok Err";

const C_WORDS: &str = "alignas alignof asm auto bool break case char const constexpr continue \
    default do double else enum extern false float for goto if inline int long nullptr register \
    restrict return short signed sizeof static static_assert struct switch thread_local true \
    typedef typeof typeof_unqual union unsigned void volatile while main linux unix \
    math_errhandling INFINITY NAN NULL MAXFLOAT HUGE signgam float_t double_t";

/// What `math.h` and its common extensions declare, also with `f` or `l` at the end, and what
/// compilers know as built in.
const C_FUNCTIONS: &str = "acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh \
    drem erf erfc exp exp10 exp2 expm1 fabs fdim finite floor fma fmax fmin fmod fpclassify frexp \
    gamma hypot ilogb isfinite isgreater isgreaterequal isinf isless islessequal islessgreater \
    isnan isnormal isunordered j0 j1 jn ldexp lgamma llrint llround log log10 log1p log2 logb lrint \
    lround modf nan nearbyint nextafter nextdown nexttoward nextup pow pow10 remainder remquo rint \
    round roundeven scalb scalbln scalbn signbit significand sin sincos sinh sqrt tan tanh tgamma \
    trunc y0 y1 yn abs labs abort exit free malloc calloc realloc alloca index rindex ffs printf \
    puts putchar conj cabs carg creal cimag cexp clog cpow csqrt csin ccos ctan strlen memcpy memset";

const WGSL_WORDS: &str = "alias break case const const_assert continue continuing default \
    diagnostic discard else enable false fn for if let loop override requires return struct switch \
    true var while NULL Self abstract active alignas alignof as asm asm_fragment async attribute \
    auto await become binding_array cast catch class co_await co_return co_yield coherent \
    column_major common compile compile_fragment concept const_cast consteval constexpr constinit \
    crate debugger decltype delete demote demote_to_helper do dynamic_cast enum explicit export \
    extends extern external fallthrough filter final finally friend from fxgroup get goto \
    groupshared highp impl implements import inline instanceof interface layout lowp macro \
    macro_rules match mediump meta mod module move mut mutable namespace new nil noexcept noinline \
    nointerpolation non_coherent noncoherent noperspective null nullptr of operator package \
    packoffset partition pass patch pixelfragment precise precision premerge priv protected pub \
    public readonly ref regardless register reinterpret_cast require resource restrict self set \
    shared sizeof smooth snorm static static_assert static_cast std subroutine super target \
    template this thread_local throw trait try type typedef typeid typename typeof union unless \
    unorm unsafe unsized use using varying virtual volatile wgsl where with writeonly yield \
    array f32 sign log abs pow atan2 min max sqrt exp exp2 log2 sin cos tan asin acos atan sinh cosh \
    tanh asinh acosh atanh floor ceil trunc select bitcast fma exact_remainder i32 u32 bool";

impl Language {
    /// An ASCII identifier for `name` that means nothing else in this language, and is not taken.
    pub fn identifier(self, name: &str, is_taken: impl Fn(&str) -> bool) -> String {
        Target::from(self).identifier(name, is_taken)
    }
}

impl Target {
    /// An ASCII identifier for `name` that means nothing else in this language, and is not taken.
    pub fn identifier(self, name: &str, is_taken: impl Fn(&str) -> bool) -> String {
        let mut safe = String::new();
        for character in name.chars() {
            match character {
                _ if character.is_ascii_alphanumeric() => safe.push(character),
                _ if character.is_ascii() => safe.push('_'),
                _ => safe += &format!("u{:x}", u32::from(character)),
            }
        }
        // The macros of `math.h` are capitals with an underscore.
        let may_be_macro = self == Self::C
            && ["M_", "FP_", "HUGE_", "MATH_"].iter().any(|start| safe.starts_with(start));
        if may_be_macro || !safe.starts_with(|first: char| first.is_ascii_alphabetic()) {
            safe.insert(0, 'v');
        }
        let words = match self {
            Self::Rust => RUST_WORDS,
            Self::Wgsl => WGSL_WORDS,
            Self::C => C_WORDS,
            Self::Python => PYTHON_WORDS,
        };
        let is_function = |name: &str| {
            let is_form_of = |function| matches!(name.strip_prefix(function), Some("" | "f" | "l"));
            self == Self::C && C_FUNCTIONS.split(' ').any(is_form_of)
        };
        while is_taken(&safe) || is_function(&safe) || words.split(' ').any(|word| word == safe) {
            safe.push('_');
        }
        safe
    }
}
