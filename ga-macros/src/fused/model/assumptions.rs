//! A macro sees names, and not what they stand for. Here it makes sure of each that it relies on: the
//! function runs as it was written where one is the user's own, and a shader does not compile.

use super::types::Object;
use proc_macro2::TokenStream;

/// The functions of the module `conformal` that are worked out, and whether each takes a point.
pub const CONFORMAL_FUNCTIONS: [(&str, bool); 4] =
    [("up", true), ("translation", true), ("origin", false), ("infinity", false)];

#[derive(Clone, Default)]
pub struct Assumptions {
    /// Statements that compile only if the names mean what they are taken for.
    pub checks: Vec<TokenStream>,
    /// Conditions that hold only then. The compiler folds them.
    pub guards: Vec<TokenStream>,
    seen: Vec<std::rc::Rc<str>>,
    /// The variables whose types tell whether each guess was right.
    pub verdicts: Vec<proc_macro2::Ident>,
    /// Types of the algebra, through which the others can be named; the surest first.
    pub anchors: Vec<TokenStream>,
    /// How the user names each object that may be their own type.
    pub paths: Vec<(Object, TokenStream)>,
}

impl Assumptions {
    pub fn is_new(&mut self, tokens: &TokenStream) -> bool {
        let text = tokens.to_string().into();
        !self.seen.contains(&text) && {
            self.seen.push(text);
            true
        }
    }

    pub fn check(&mut self, check: TokenStream) {
        if self.is_new(&check) {
            self.checks.push(check);
        }
    }

    pub fn guard(&mut self, guard: TokenStream) {
        if self.is_new(&guard) {
            self.guards.push(guard);
        }
    }

    pub fn path_of(&self, object: Object) -> Option<&TokenStream> {
        self.paths.iter().find(|named| named.0 == object).map(|named| &named.1)
    }
}
