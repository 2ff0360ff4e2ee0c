//! The statements of a function of Rust. One that is pure algebra is worked out, and leaves nothing behind
//! until its result is needed. Every other stays where it is.

use super::{Interpreter, Outcome, Stop, mistake};
use crate::fused::model::items::Items;
use crate::fused::model::scope::{Scope, Variable};
use crate::fused::model::syntax::{has_attribute, inner_patterns, mentions, names};
use crate::fused::model::types::Type;
use crate::fused::model::value::{Piece, Traced};
use quote::{ToTokens, quote};
use std::rc::Rc;
use syn::spanned::Spanned;
use syn::{FnArg, Item, Pat, Stmt};

/// Tokens with fused formulas among them, and the type of their value as far as it is known.
pub type Outline<'a> = (Vec<Piece<'a>>, Type<'a>);

impl<'a> Interpreter<'a> {
    /// Leaves the body in `statements`.
    pub fn outline_function(
        &mut self,
        signature: &'a syn::Signature,
        body: &'a syn::Block,
    ) -> Outcome<'a, ()> {
        for parameter in &signature.generics.params {
            match parameter {
                syn::GenericParam::Const(own) => {
                    drop(self.declare_real(&own.ident, false, Type::Unknown))
                }
                syn::GenericParam::Type(own) => self.hidden_types.push(&own.ident),
                syn::GenericParam::Lifetime(_) => {}
            }
        }
        let outer = self.scope.clone();
        for parameter in &signature.inputs {
            match parameter {
                FnArg::Typed(parameter) => {
                    let ty = self.stated_type(&parameter.ty);
                    self.declare_pattern(&parameter.pat, &ty);
                }
                FnArg::Receiver(_) => {
                    let ty = self.owner.map_or(Type::Unknown, Type::Foreign);
                    self.scope.declare("self", Traced::Real(ty), None);
                }
            }
        }
        let output = self.output_type(&signature.output);
        self.load_since(&outer, true);
        self.outline_statements(body, &output).map(drop)
    }

    fn declare_real(
        &mut self,
        ident: &'a syn::Ident,
        is_mutable: bool,
        ty: Type<'a>,
    ) -> Variable<'a> {
        let variable = self.declare(ident, is_mutable, Traced::Real(ty));
        variable.is_stored.set(true);
        variable
    }

    /// Declares the variables that Rust binds with a pattern.
    pub fn declare_pattern(&mut self, pattern: &'a Pat, ty: &Type<'a>) {
        let (inner, unknown) = (inner_patterns(pattern), || Type::Unknown);
        let has_rest = inner.iter().any(|own| {
            matches!(own, Pat::Rest(_) | Pat::Ident(syn::PatIdent { subpat: Some(_), .. }))
        });
        let types = match (pattern, ty) {
            (Pat::Ident(name), _) => {
                // In a pattern, the name of a constant is that constant.
                if !matches!(
                    self.scope.named(&name.ident.to_string()).map(|own| own.get()),
                    Some(Traced::Constant(..))
                ) {
                    let ty = if name.by_ref.is_some() { unknown() } else { ty.clone() };
                    self.declare_real(&name.ident, name.mutability.is_some(), ty);
                }
                Vec::new()
            }
            (Pat::Type(typed), _) => vec![self.stated_type(&typed.ty)],
            (Pat::Paren(_) | Pat::Guard(_), _) => vec![ty.clone()],
            (Pat::Reference(_), Type::Reference(inner)) => vec![(**inner).clone()],
            (Pat::TupleStruct(case), Type::Fallible(inner))
                if case.path.is_ident("Ok") || case.path.is_ident("Some") =>
            {
                vec![(**inner).clone()]
            }
            (Pat::Tuple(_), Type::Tuple(types)) if !has_rest => types.clone(),
            (Pat::Slice(_), Type::Array(item, _)) if !has_rest => {
                vec![(**item).clone(); inner.len()]
            }
            (Pat::Struct(fields), Type::Struct(_) | Type::Element(_) | Type::Object(_)) => {
                fields.fields.iter().map(|field| self.field_type(ty, &field.member)).collect()
            }
            _ => Vec::new(),
        };
        for (place, pattern) in inner.into_iter().enumerate() {
            self.declare_pattern(pattern, &types.get(place).cloned().unwrap_or_else(unknown));
        }
    }

    /// Reads each new variable of a known type, so that formulas can share what they do with it. One that
    /// can change is read only if `is_first`, before anything could have borrowed it.
    pub fn load_since(&mut self, outer: &Scope<'a>, is_first: bool) {
        let is_new = |own: &&Variable<'a>| {
            outer.variables().next().is_none_or(|last| !Rc::ptr_eq(last, own))
        };
        let variables: Vec<_> = self.scope.variables().take_while(is_new).cloned().collect();
        for variable in variables {
            if let (Traced::Real(ty), Some(origin)) = (variable.get(), variable.origin)
                && ty.is_algebra()
                && (is_first || !origin.is_mutable)
            {
                let value = self.load(vec![Piece::Tokens(origin.ident.to_token_stream())], &ty);
                variable.value.replace(value);
                variable.is_stored.set(!origin.is_mutable);
            }
        }
    }

    /// A block that stays one. `start` declares the variables that are bound on the way in.
    pub fn outline_block(
        &mut self,
        block: &'a syn::Block,
        outer: Scope<'a>,
    ) -> Outcome<'a, Outline<'a>> {
        let (before, age) = (std::mem::take(&mut self.statements), self.age());
        self.level += 1;
        self.load_since(&outer, false);
        let ty = self.outline_statements(block, &Type::Unknown);
        self.level -= 1;
        self.scope = outer;
        let statements = std::mem::replace(&mut self.statements, before);
        Ok((vec![Piece::Block(statements, age)], ty?))
    }

    /// Whether an item could change what a name of the algebra means, or cannot stand twice.
    fn is_disturbing(&self, item: &Item) -> bool {
        match item {
            Item::Fn(_) | Item::Const(_) => has_attribute(item) && mentions(item, &["cfg"]),
            // The tests of names see the imports of the outermost block.
            Item::Use(import) => {
                self.level > 0
                    || names(import.to_token_stream())
                        .iter()
                        .any(|name| self.scope.named(name).is_some())
            }
            Item::Struct(_) | Item::Enum(_) | Item::Type(_) | Item::Static(_) => false,
            _ => true,
        }
    }

    fn outline_statements(
        &mut self,
        block: &'a syn::Block,
        output: &Type<'a>,
    ) -> Outcome<'a, Type<'a>> {
        let items = block
            .stmts
            .iter()
            .filter_map(|own| if let Stmt::Item(item) = own { Some(item) } else { None });
        if let Some(item) = items.clone().find(|item| self.is_disturbing(item)) {
            self.doubt(
                item.span(),
                "this item could change what a name means: move it out of the function",
            );
            let statements = &block.stmts;
            let pieces = self.verbatim(quote!(#(#statements)*));
            return self.push_kept(pieces).map(|()| Type::Unknown);
        }
        let own = Items::of(items.clone());
        self.hidden_types.extend(
            own.other_types.iter().copied().chain(own.structs.iter().map(|item| &item.ident)),
        );
        for item in items {
            match item {
                Item::Use(_) => self.imports.push(item),
                Item::Static(item) => {
                    drop(self.scope.declare(&item.ident, Traced::Real(Type::Unknown), None))
                }
                _ => {}
            }
        }
        self.declare_items(&own, false);
        let mut ty = Type::Unknown;
        for (place, statement) in block.stmts.iter().enumerate() {
            let is_result =
                place + 1 == block.stmts.len() && matches!(statement, Stmt::Expr(_, None));
            let outer = (
                self.statement.replace(statement),
                std::mem::replace(&mut self.site, self.scope.clone()),
            );
            self.start_budget();
            ty = match self.attempt(|this| this.pure_statement(statement, is_result, output))? {
                Some(ty) => ty,
                None => self.kept_statement(statement)?,
            };
            (self.statement, self.site) = outer;
        }
        Ok(ty)
    }

    fn pure_statement(
        &mut self,
        statement: &'a Stmt,
        is_result: bool,
        output: &Type<'a>,
    ) -> Outcome<'a, Type<'a>> {
        let (span, guesses, first) =
            (proc_macro2::Span::call_site(), self.guesses, self.fresh_number());
        match statement {
            _ if self.kept.iter().any(|own| std::ptr::eq(*own, statement)) => {
                return Err(mistake(span));
            }
            Stmt::Local(local) if local.init.is_some() => self.local(local)?,
            Stmt::Expr(expression, _) if !is_result => drop(self.evaluate(expression)?),
            // A stated type is the only one that a guess cannot get wrong.
            Stmt::Expr(expression, _) if output.is_stated() && self.level == 0 => {
                let value = self.evaluate(expression)?;
                let value = self.typed(value, output, span)?;
                let is_plain = value.parts().iter().all(Traced::is_plain)
                    && matches!(value, Traced::Wrapped(..))
                    || value.is_plain();
                (is_plain && (self.guesses == guesses || self.type_of(&value) == *output))
                    .then_some(())
                    .ok_or_else(|| mistake(span))?;
                self.statements.push(vec![Piece::Value(value)]);
            }
            _ => return Err(mistake(span)),
        }
        let is_stated = matches!(statement, Stmt::Local(syn::Local { pat: Pat::Type(typed), .. }) if self.stated_type(&typed.ty).is_known());
        if self.guesses > guesses && !is_stated {
            let new = self
                .scope
                .variables()
                .take_while(|own| own.origin.is_some_and(|origin| origin.number > first));
            new.for_each(|variable| variable.is_guessed.set(true));
        }
        Ok(Type::Unknown)
    }

    fn kept_statement(&mut self, statement: &'a Stmt) -> Outcome<'a, Type<'a>> {
        loop {
            let (mark, outer) = (self.mark(), self.scope.clone());
            let (pieces, ty) = self.outline_statement(statement)?;
            let is_stale = |own: &&Variable<'a>| {
                own.is_mutable() && !own.is_real() && self.is_of_this_block(own)
            };
            let changed: Vec<_> =
                self.needed[mark.needed..].iter().filter(is_stale).cloned().collect();
            if changed.is_empty() {
                self.push_kept(pieces)?;
                // What is bound under a condition, or later, may have no value.
                if matches!(statement, Stmt::Local(local) if local.init.is_some()) {
                    self.load_since(&outer, false);
                }
                return Ok(ty);
            }
            // The statement may change these, so from here on Rust has them.
            self.restore(&mark);
            for variable in changed {
                self.store(&variable)?;
            }
        }
    }

    fn is_of_this_block(&self, variable: &Variable<'a>) -> bool {
        variable.origin.is_some_and(|origin| origin.level == self.level)
    }

    /// Adds a statement, after the variables of this block that it names.
    fn push_kept(&mut self, pieces: Vec<Piece<'a>>) -> Outcome<'a, ()> {
        let (own, outer): (Vec<_>, _) = std::mem::take(&mut self.needed)
            .into_iter()
            .partition(|own| self.is_of_this_block(own));
        self.needed = outer;
        own.iter().try_for_each(|variable| self.store(variable))?;
        self.statements.push(pieces);
        Ok(())
    }

    /// Gives a variable to Rust. If its value cannot be written down with its type, the statement that declares
    /// it must stay too.
    fn store(&mut self, variable: &Variable<'a>) -> Outcome<'a, ()> {
        let (value, Some(origin), false) =
            (variable.get(), variable.origin, variable.is_stored.get())
        else {
            return Ok(());
        };
        if !value.is_plain() || variable.is_guessed.get() {
            return Err(origin.statement.map_or_else(|| mistake(origin.ident.span()), Stop::Keep));
        }
        let (ident, mutable, ty) =
            (origin.ident, origin.is_mutable.then(|| quote!(mut)), self.type_of(&value));
        self.statements.push(vec![
            Piece::Tokens(quote!(let #mutable #ident =)),
            Piece::Value(value),
            Piece::Tokens(quote!(;)),
        ]);
        self.stored.push(variable.clone());
        variable.is_stored.set(true);
        if origin.is_mutable {
            self.set(variable, Traced::Real(ty));
        }
        Ok(())
    }

    fn outline_statement(&mut self, statement: &'a Stmt) -> Outcome<'a, Outline<'a>> {
        let end = |mut pieces: Vec<Piece<'a>>, token: &dyn ToTokens| {
            pieces.push(Piece::Tokens(token.to_token_stream()));
            pieces
        };
        Ok(match statement {
            Stmt::Item(item) => (vec![Piece::Tokens(item.to_token_stream())], Type::Unknown),
            Stmt::Expr(expression, semicolon) if !has_attribute(expression) => {
                let (pieces, ty) = self.outline(expression, false)?;
                (end(pieces, semicolon), if semicolon.is_some() { Type::Unknown } else { ty })
            }
            Stmt::Local(local @ syn::Local { attrs, let_token, pat, init: Some(init), .. })
                if !mentions(quote!(#(#attrs)*), &["cfg"]) =>
            {
                let (value, ty) = self.outline(&init.expr, mentions(pat, &["ref"]))?;
                let mut pieces =
                    [vec![Piece::Tokens(quote!(#(#attrs)* #let_token #pat =))], value].concat();
                if let Some((token, otherwise)) = &init.diverge {
                    pieces = [end(pieces, token), self.outline(otherwise, false)?.0].concat();
                }
                self.declare_pattern(pat, &ty);
                (end(pieces, &local.semi_token), Type::Unknown)
            }
            _ => {
                let pieces = self.verbatim(statement.to_token_stream());
                if let Stmt::Local(local) = statement {
                    let outer = self.scope.clone();
                    self.declare_pattern(&local.pat, &Type::Unknown);
                    let is_new = |own: &&Variable<'a>| {
                        outer.variables().next().is_none_or(|last| !Rc::ptr_eq(last, own))
                    };
                    for variable in self
                        .scope
                        .variables()
                        .take_while(is_new)
                        .filter(|_| !local.attrs.is_empty())
                    {
                        variable.value.replace(Traced::Real(Type::Unknown));
                    }
                }
                (pieces, Type::Unknown)
            }
        })
    }
}
