//! The constants, structs and functions of a fused module or of a block.

use ga_runtime::__private::formula::Language;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{ImplItem, Item};

/// The builtins of WGSL that our own text never calls. A function of that name would hide it from the user's.
const BUILTINS: &str = "all any arrayLength clamp cross degrees determinant distance dot dpdx dpdy faceForward fract frexp fwidth \
    inverseSqrt ldexp length mix modf normalize radians reflect refract round saturate smoothstep step transpose";

/// The name of a function or a constant in WGSL.
pub fn shader_name(ident: &syn::Ident) -> String {
    Language::Wgsl.identifier(ident.to_string().trim_start_matches("r#"), |name| {
        BUILTINS.split(' ').any(|own| own == name)
    })
}

#[derive(Default)]
pub struct Items<'a> {
    pub constants: Vec<&'a syn::ItemConst>,
    pub structs: Vec<&'a syn::ItemStruct>,
    pub functions: Vec<&'a syn::ItemFn>,
    /// Each with the name of its struct.
    pub methods: Vec<(&'a syn::Ident, &'a syn::ImplItemFn)>,
    /// The methods of operators, each with the type that it is implemented for.
    pub operators: Vec<(&'a syn::Type, &'a syn::ImplItemFn)>,
    /// The names of the other types that it declares.
    pub other_types: Vec<&'a syn::Ident>,
}

impl<'a> Items<'a> {
    /// What is under a condition is left alone.
    pub fn of(items: impl IntoIterator<Item = &'a Item>) -> Self {
        let is_sure = |attributes: &[syn::Attribute]| {
            !attributes.iter().any(|a| a.path().is_ident("cfg") || a.path().is_ident("test"))
        };
        let mut own = Self::default();
        for item in items {
            match item {
                Item::Const(item) if is_sure(&item.attrs) => own.constants.push(item),
                Item::Fn(item) if is_sure(&item.attrs) => own.functions.push(item),
                Item::Struct(item) if is_sure(&item.attrs) && item.generics.params.is_empty() => {
                    own.structs.push(item);
                }
                Item::Struct(syn::ItemStruct { ident, .. })
                | Item::Enum(syn::ItemEnum { ident, .. })
                | Item::Type(syn::ItemType { ident, .. }) => own.other_types.push(ident),
                Item::Impl(block) if is_sure(&block.attrs) && block.trait_.is_none() => {
                    let syn::Type::Path(owner) = &*block.self_ty else { continue };
                    own.methods.extend(block.items.iter().filter_map(|item| match item {
                        ImplItem::Fn(method) if is_sure(&method.attrs) => {
                            Some((owner.path.get_ident()?, method))
                        }
                        _ => None,
                    }));
                }
                Item::Impl(block) if is_sure(&block.attrs) && block.generics.params.is_empty() => {
                    let methods = block.items.iter().filter_map(|item| {
                        if let ImplItem::Fn(method) = item { Some(method) } else { None }
                    });
                    own.operators.extend(methods.map(|method| (&*block.self_ty, method)));
                }
                _ => {}
            }
        }
        own
    }

    /// Whether a function can come to call itself.
    pub fn recurs(&self, name: &syn::Ident) -> bool {
        let (mut reached, mut next) = (vec![name], 0);
        while let Some(caller) =
            self.functions.iter().find(|own| reached.get(next) == Some(&&own.sig.ident))
        {
            let text = caller
                .block
                .to_token_stream()
                .to_string()
                .replace(" (", "(")
                .replace(". ", ".")
                .replace(":: ", "::");
            let is_called = |own: &&syn::Ident| {
                text.match_indices(&format!("{own}(")).any(|(at, _)| {
                    !text[..at].ends_with(|c: char| c.is_alphanumeric() || "_.:".contains(c))
                        || text[..at].replace(' ', "").ends_with("self::")
                })
            };
            for callee in self.functions.iter().map(|own| &own.sig.ident).filter(is_called) {
                if callee == name {
                    return true;
                }
                reached.extend((!reached.contains(&callee)).then_some(callee));
            }
            next += 1;
        }
        false
    }

    /// The names of its functions and constants in WGSL.
    pub fn names(&self) -> Vec<String> {
        let functions = self.functions.iter().map(|item| &item.sig.ident);
        functions.chain(self.constants.iter().map(|item| &item.ident)).map(shader_name).collect()
    }
}

pub fn field_name(member: &syn::Member) -> String {
    match member {
        syn::Member::Named(name) => Language::Wgsl.identifier(&name.unraw().to_string(), |_| false),
        syn::Member::Unnamed(index) => format!("item{}", index.index),
    }
}
