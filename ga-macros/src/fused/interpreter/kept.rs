//! The expressions that stay as they were written. Each part of one that is pure algebra becomes a formula in
//! its place, and a value that algebra needs from one is loaded from it.

use super::outline::Outline;
use super::{Interpreter, Outcome, mistake};
use crate::derive::ValueType;
use crate::fused::model::primitive::Primitive;
use crate::fused::model::scope::Scope;
use crate::fused::model::syntax::{assigned, bare, has_attribute, may_jump, mentions, names, root};
use crate::fused::model::syntax::{operands, operands_mut};
use crate::fused::model::types::Type;
use crate::fused::model::value::{Piece, Traced};
use ga_runtime::__private::PRODUCTS;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::rc::Rc;
use syn::Expr;
use syn::spanned::Spanned;

const HOLE: &str = "__ga_operand";
const STATE_IT: &str =
    "the type of an operand is not known here: state it first, as in `let x: Vector = ...;`";

/// The tokens, with the next of the parts for each hole.
fn spliced<'a>(
    tokens: TokenStream,
    parts: &mut dyn Iterator<Item = Vec<Piece<'a>>>,
) -> Vec<Piece<'a>> {
    let of_token = |token| match token {
        TokenTree::Ident(name) if name == HOLE => parts.next().unwrap_or_default(),
        TokenTree::Group(group) if mentions(group.stream(), &[HOLE]) => {
            vec![Piece::Group(group.delimiter(), spliced(group.stream(), parts))]
        }
        other => vec![Piece::Tokens(other.into())],
    };
    tokens.into_iter().flat_map(of_token).collect()
}

fn tokens<'a>(tokens: impl ToTokens) -> Vec<Piece<'a>> {
    vec![Piece::Tokens(tokens.into_token_stream())]
}

impl<'a> Interpreter<'a> {
    /// Notes that algebra is left unfused here.
    pub fn doubt(&mut self, span: Span, cause: &str) {
        self.doubts.push(syn::Error::new(
            span,
            format!("`strict` refuses to leave this unfused: {cause}"),
        ));
    }

    /// Tokens that are not looked into. They may name any variable.
    pub fn verbatim(&mut self, written: TokenStream) -> Vec<Piece<'a>> {
        let variables: Vec<_> =
            names(written.clone()).iter().filter_map(|name| self.scope.named(name)).collect();
        let text = written.to_string();
        let is_operand = |name: &str| {
            ["*", "^", "|"].iter().any(|sign| text.contains(&format!("{name} {sign} ")))
        };
        if variables
            .iter()
            .any(|own| self.type_of(&own.get()).is_multivector() && is_operand(&own.name))
        {
            self.doubt(written.span(), "it cannot see into a macro or under an attribute: compute the value in a `let` before");
        }
        self.needed.extend(variables);
        tokens(written)
    }

    /// The expression as a formula, if it is pure algebra.
    fn formula(&mut self, expression: &'a Expr) -> Outcome<'a, Option<Outline<'a>>> {
        let (before, age) = (std::mem::take(&mut self.statements), self.age());
        self.level += 1;
        let value = self.attempt(|this| {
            let guesses = this.guesses;
            let value = this.evaluate(expression)?;
            (value.is_plain() && this.guesses == guesses)
                .then_some(value)
                .ok_or_else(|| mistake(Span::call_site()))
        });
        self.level -= 1;
        let mut statements = std::mem::replace(&mut self.statements, before);
        Ok(value?.map(|value| {
            let ty = self.type_of(&value);
            statements.push(vec![Piece::Value(value)]);
            (vec![Piece::Group(Delimiter::Parenthesis, vec![Piece::Block(statements, age)])], ty)
        }))
    }

    /// If it `is_place`, Rust may borrow or change it.
    pub fn outline(&mut self, expression: &'a Expr, is_place: bool) -> Outcome<'a, Outline<'a>> {
        let is_worth_it = match (expression, root(expression).map(|path| self.scope.find(path))) {
            (_, Some(variable)) => {
                !is_place
                    && variable.is_some_and(|own| own.origin.is_some() && !own.is_stored.get())
            }
            (Expr::Binary(binary), _) => assigned(&binary.op).is_none(),
            (
                Expr::Call(_)
                | Expr::MethodCall(_)
                | Expr::Try(_)
                | Expr::Field(_)
                | Expr::Index(_),
                _,
            ) => true,
            (Expr::Unary(unary), _) => !matches!(*unary.expr, Expr::Lit(_)),
            _ => false,
        };
        if is_worth_it && let Some(formula) = self.formula(expression)? {
            return Ok(formula);
        }
        self.outline_parts(expression, is_place)
    }

    fn outline_parts(&mut self, expression: &'a Expr, is_place: bool) -> Outcome<'a, Outline<'a>> {
        let Some(inner) = operands(expression) else { return self.outline_scopes(expression) };
        let (mut parts, mut types) = (Vec::new(), Vec::new());
        for (position, operand) in inner.into_iter().enumerate() {
            let is_place = position == 0
                && match expression {
                    Expr::Assign(_) | Expr::Reference(_) | Expr::MethodCall(_) | Expr::Index(_) => {
                        true
                    }
                    Expr::Binary(binary) => assigned(&binary.op).is_some(),
                    _ => false,
                }
                || is_place && (position == 0 || !matches!(expression, Expr::Index(_)));
            let (pieces, ty) = match (expression, operand) {
                // The function that `from_fn` and `map` take gets a known type.
                (Expr::MethodCall(call), Expr::Closure(closure)) if position == 1 => {
                    let given = Type::of_closure_input(&types[0], &call.method.to_string());
                    self.outline_closure(closure, &given)?
                }
                _ => self.outline(operand, is_place)?,
            };
            parts.push(pieces);
            types.push(ty);
        }
        let mut form = expression.clone();
        for operand in operands_mut(&mut form).into_iter().flatten() {
            *operand = Expr::Verbatim(crate::print::tokens(HOLE));
        }
        if let Expr::Struct(literal) = &mut form {
            literal
                .fields
                .iter_mut()
                .for_each(|field| field.colon_token = Some(Default::default()));
        }
        let ty = self.kept_type(expression, &types);
        Ok((spliced(form.into_token_stream(), &mut parts.into_iter()), ty))
    }

    /// The type of an expression whose operands have these, where the algebra's rules or a statement give it.
    fn kept_type(&mut self, expression: &'a Expr, types: &[Type<'a>]) -> Type<'a> {
        let is_algebra = types.iter().any(Type::is_multivector);
        match (expression, types) {
            (Expr::Group(_) | Expr::Paren(_), [ty]) => ty.clone(),
            (Expr::Tuple(_), _) => Type::Tuple(types.to_vec()),
            (Expr::Array(_), _) if let Some(item) = types.iter().find(|own| own.is_algebra()) => {
                Type::Array(Box::new(item.clone()), types.len())
            }
            (Expr::Cast(cast), _) => self.stated_type(&cast.ty),
            (Expr::Field(field), [ty]) => self.field_type(ty, &field.member),
            (Expr::Index(index), [ty, position])
                if matches!(position, Type::Primitive(_))
                    || matches!(*index.index, Expr::Lit(_)) =>
            {
                ty.item()
            }
            (Expr::Range(_), _) => Type::Items(Box::new(Type::Primitive(Primitive::INFERRED))),
            (Expr::Reference(own), [ty]) if own.mutability.is_none() => {
                Type::Reference(Box::new(ty.clone()))
            }
            (
                Expr::Unary(syn::ExprUnary { op: syn::UnOp::Deref(_), .. }),
                [Type::Reference(ty)],
            )
            | (Expr::Try(_), [Type::Fallible(ty)]) => (**ty).clone(),
            (Expr::Binary(binary), [a, b]) => {
                let operator =
                    assigned(&binary.op).unwrap_or_else(|| binary.op.to_token_stream().to_string());
                if is_algebra
                    && ["*", "^", "|", "&", "/", "+", "-"].contains(&operator.as_str())
                    && !(a.is_algebra() && b.is_algebra())
                {
                    self.doubt(binary.op.span(), STATE_IT);
                }
                let is_whole = |ty: &Type<'a>| matches!(ty, Type::Primitive(_));
                let is_literal = |own: &Expr| matches!(bare(own), Expr::Lit(_));
                let keeps_type = "+-*/%".contains(&operator)
                    && (is_whole(a) || is_literal(&binary.left) && is_whole(b))
                    && (is_whole(b) || is_literal(&binary.right));
                if keeps_type && assigned(&binary.op).is_none() {
                    Type::Primitive(Primitive::INFERRED)
                } else {
                    Type::Unknown
                }
            }
            (Expr::Call(call), [_, arguments @ ..]) => match (&*call.func, arguments) {
                (Expr::Path(path), [ty])
                    if path.path.is_ident("Some") || path.path.is_ident("Ok") =>
                {
                    ty.clone().fallible()
                }
                (Expr::Path(path), _) => match self.scope.find(&path.path).map(|own| own.get()) {
                    Some(Traced::Function(function)) => self.output_type(function.output),
                    Some(Traced::Real(Type::Closure(output))) => *output,
                    _ => Type::Unknown,
                },
                _ => Type::Unknown,
            },
            (Expr::MethodCall(call), [receiver, arguments @ ..]) => {
                let name = call.method.to_string();
                let is_product = PRODUCTS.iter().any(|own| own.1 == name)
                    || ["sandwich", "apply"].contains(&name.as_str());
                if is_algebra && is_product && !types.iter().all(Type::is_algebra) {
                    self.doubt(call.method.span(), STATE_IT);
                }
                self.method_type(receiver, &name, arguments)
            }
            _ => Type::Unknown,
        }
    }

    fn outline_closure(
        &mut self,
        closure: &'a syn::ExprClosure,
        given: &Type<'a>,
    ) -> Outcome<'a, Outline<'a>> {
        let outer = self.scope.clone();
        closure.inputs.iter().for_each(|input| self.declare_pattern(input, given));
        let (body, ty) = self.outline_body(&closure.body, outer)?;
        let mut form = closure.clone();
        *form.body = syn::parse_quote!({});
        let mut head: Vec<_> = form.into_token_stream().into_iter().collect();
        head.pop();
        let stated = self.output_type(&closure.output);
        let ty = if matches!(closure.output, syn::ReturnType::Default) { ty } else { stated };
        Ok(([tokens(quote!(#(#head)*)), body].concat(), Type::Closure(Box::new(ty))))
    }

    /// What runs after a pattern has been matched. It ends the scope of that pattern.
    fn outline_body(&mut self, body: &'a Expr, outer: Scope<'a>) -> Outcome<'a, Outline<'a>> {
        if let Expr::Block(syn::ExprBlock { attrs, label: None, block }) = body
            && attrs.is_empty()
        {
            return self.outline_block(block, outer);
        }
        let outline = self.outline(body, false);
        self.scope = outer;
        outline
    }

    /// The expressions that have blocks or patterns, and those that are not looked into.
    fn outline_scopes(&mut self, expression: &'a Expr) -> Outcome<'a, Outline<'a>> {
        let outer = self.scope.clone();
        let either = |a: Type<'a>, b: Type<'a>| {
            if a.is_algebra() {
                a
            } else if b.is_algebra() {
                b
            } else {
                Type::Unknown
            }
        };
        let with_block = |this: &mut Self, head: Vec<Piece<'a>>, block| {
            this.outline_block(block, outer.clone()).map(|(body, ty)| ([head, body].concat(), ty))
        };
        let untyped = |(pieces, _): Outline<'a>| (pieces, Type::Unknown);
        match expression {
            Expr::Path(path) => {
                let variable = self.scope.find(&path.path);
                let ty = match variable.as_ref().map(|own| own.get()) {
                    Some(Traced::Constant(item, _)) => self.stated_type(&item.ty),
                    value => value.map_or(Type::Unknown, |value| self.type_of(&value)),
                };
                self.needed.extend(variable);
                Ok((tokens(path), ty))
            }
            _ if has_attribute(expression) => {
                Ok((self.verbatim(expression.to_token_stream()), Type::Unknown))
            }
            Expr::Block(syn::ExprBlock { label, block, .. }) => {
                with_block(self, tokens(label), block)
            }
            Expr::Unsafe(own) => with_block(self, tokens(own.unsafe_token), &own.block),
            Expr::Loop(syn::ExprLoop { label, loop_token, body, .. }) => {
                with_block(self, tokens(quote!(#label #loop_token)), body).map(untyped)
            }
            Expr::Let(syn::ExprLet { let_token, pat, expr, .. }) => {
                let (value, ty) = self.outline(expr, mentions(pat, &["ref"]))?;
                self.declare_pattern(pat, &ty);
                Ok(([tokens(quote!(#let_token #pat =)), value].concat(), Type::Unknown))
            }
            Expr::While(syn::ExprWhile { label, while_token, cond, body, .. }) => {
                let head =
                    [tokens(quote!(#label #while_token)), self.outline(cond, false)?.0].concat();
                with_block(self, head, body).map(untyped)
            }
            Expr::ForLoop(syn::ExprForLoop { label, for_token, pat, expr, body, .. }) => {
                let (items, ty) = self.outline(expr, false)?;
                self.declare_pattern(pat, &ty.iterated());
                with_block(self, [tokens(quote!(#label #for_token #pat in)), items].concat(), body)
                    .map(untyped)
            }
            Expr::If(choice) => {
                let head = [tokens(choice.if_token), self.outline(&choice.cond, false)?.0].concat();
                let (then, ty) = with_block(self, head, &choice.then_branch)?;
                let Some((token, otherwise)) = &choice.else_branch else {
                    return Ok((then, Type::Unknown));
                };
                let (otherwise, other) = self.outline(otherwise, false)?;
                Ok(([then, tokens(token), otherwise].concat(), either(ty, other)))
            }
            Expr::Match(choice) if choice.arms.iter().all(|arm| arm.attrs.is_empty()) => {
                let borrows = choice.arms.iter().any(|arm| mentions(&arm.pat, &["ref"]));
                let ((subject, given), mut arms, mut ty) =
                    (self.outline(&choice.expr, borrows)?, Vec::new(), Type::Unknown);
                for syn::Arm { pat, body, .. } in &choice.arms {
                    self.declare_pattern(pat, &given);
                    arms.extend(self.verbatim(quote!(#pat =>)));
                    let (body, own) = self.outline_body(body, outer.clone())?;
                    arms.extend([body, tokens(quote!(,))].concat());
                    ty = either(ty, own);
                }
                Ok((
                    [
                        tokens(choice.match_token),
                        subject,
                        vec![Piece::Group(Delimiter::Brace, arms)],
                    ]
                    .concat(),
                    ty,
                ))
            }
            Expr::Closure(closure) => self.outline_closure(closure, &Type::Unknown),
            Expr::Lit(_) => Ok((tokens(expression), Type::Unknown)),
            _ => Ok((self.verbatim(expression.to_token_stream()), Type::Unknown)),
        }
    }

    /// The value of an expression that stays, in the middle of algebra. If its type is not known, what takes the
    /// value must state it.
    pub fn boundary(&mut self, expression: &'a Expr) -> Outcome<'a> {
        let (written, refuse) = (expression.to_token_stream(), || mistake(Span::call_site()));
        let is_inside = !self.callers.is_empty() || !self.joins.is_empty();
        let is_moved = |name: &String| {
            let (here, there) = (self.scope.named(name), self.site.named(name));
            let is_local = here.as_ref().is_some_and(|own| own.origin.is_some() && !own.is_real());
            name == "Self"
                || !is_local
                    && here.map(|own| Rc::as_ptr(&own)) != there.map(|own| Rc::as_ptr(&own))
        };
        if is_inside && may_jump(written.clone())
            || !self.callers.is_empty() && names(written).iter().any(is_moved)
        {
            return Err(refuse());
        }
        let start = self.needed.len();
        self.level += 1;
        let outline = self.outline_parts(expression, false);
        self.level -= 1;
        let ((pieces, ty), mut bindings) = (outline?, Vec::new());
        for variable in self.needed.split_off(start) {
            let is_at_hand = variable.is_stored.get()
                && self.site.named(&variable.name).is_some_and(|own| Rc::ptr_eq(&own, &variable));
            let (value, Some(origin), false) =
                (variable.get(), variable.origin, is_at_hand || variable.is_real())
            else {
                continue;
            };
            // A count of an unrolled loop has the same value in any type.
            let is_count = matches!(value, Traced::Whole(0..128, _)) && !self.joins.is_empty();
            if origin.is_mutable || variable.is_guessed.get() || !value.is_plain() && !is_count {
                return Err(refuse());
            }
            let ident = origin.ident;
            bindings.push(vec![
                Piece::Tokens(quote!(let #ident =)),
                Piece::Value(value),
                Piece::Tokens(quote!(;)),
            ]);
        }
        let pieces = match bindings.is_empty() {
            true => pieces,
            false => vec![Piece::Block([bindings, vec![pieces]].concat(), self.age())],
        };
        Ok(if ty.is_algebra() { self.load(pieces, &ty) } else { self.postponed(pieces) })
    }

    pub fn field_type(&mut self, ty: &Type<'a>, member: &syn::Member) -> Type<'a> {
        let name = member.to_token_stream().to_string();
        let of_item = |this: &mut Self, item: &'a syn::ItemStruct| {
            let field = item
                .fields
                .members()
                .zip(&item.fields)
                .find(|own| own.0.to_token_stream().to_string() == name);
            field.map_or(Type::Unknown, |field| this.stated_type(&field.1.ty))
        };
        match ty {
            Type::Reference(inner) => self.field_type(inner, member),
            Type::Tuple(items) => name
                .parse()
                .ok()
                .and_then(|place: usize| items.get(place).cloned())
                .unwrap_or(Type::Unknown),
            Type::Struct(structure) if let Some(item) = structure.item => of_item(self, item),
            Type::Foreign(item) => of_item(self, item.0),
            Type::Element(kind) if *kind != ValueType::Scalar => Type::SCALAR,
            Type::Object(object) if object.is_coordinates() => Type::SCALAR,
            _ => Type::Unknown,
        }
    }

    fn method_type(&mut self, receiver: &Type<'a>, name: &str, arguments: &[Type<'a>]) -> Type<'a> {
        let items = |item: Type<'a>| Type::Items(Box::new(item));
        let whole = Type::Primitive(Primitive::USIZE);
        match (receiver, name, arguments) {
            (
                Type::Fallible(inner),
                "unwrap" | "expect" | "unwrap_or" | "unwrap_or_else" | "unwrap_or_default",
                _,
            ) => (**inner).clone(),
            (Type::Fallible(_), "ok" | "ok_or" | "map_err" | "or", _) => receiver.clone(),
            (Type::Fallible(_), "map", [Type::Closure(output)]) => (**output).clone().fallible(),
            (Type::Items(_), "rev" | "skip" | "take" | "step_by" | "filter" | "into_iter", _) => {
                receiver.clone()
            }
            (Type::Items(item), "copied" | "cloned", _) if let Type::Reference(inner) = &**item => {
                items((**inner).clone())
            }
            (Type::Items(item), "enumerate", _) => {
                items(Type::Tuple(vec![whole, (**item).clone()]))
            }
            (Type::Items(item), "zip", [other]) => {
                items(Type::Tuple(vec![(**item).clone(), other.iterated()]))
            }
            (Type::Items(_), "map", [Type::Closure(output)]) => items((**output).clone()),
            (_, "iter", []) => items(Type::Reference(Box::new(receiver.item()))),
            (_, "into_iter", []) => items(receiver.iterated()),
            // The types of the algebra know their own results.
            _ if receiver.is_multivector() && arguments.iter().all(Type::is_algebra) => {
                let mark = self.mark();
                let values: Vec<_> = [receiver]
                    .into_iter()
                    .chain(arguments)
                    .map(|ty| self.input(ty, "__ga_operand"))
                    .collect();
                let ty =
                    match self.seen_method(&values[0], name, None, &values[1..], Span::call_site())
                    {
                        Ok(Some(value)) => self.type_of(&value),
                        _ => self.result_type(&values[0], name, &values[1..]),
                    };
                self.restore(&mark);
                ty
            }
            _ => Type::Unknown,
        }
    }
}
