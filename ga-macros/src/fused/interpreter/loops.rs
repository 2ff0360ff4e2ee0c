//! `for` loops, which are unrolled, and the iterators that they go over.

use super::{Interpreter, Outcome, Stop, mistake, refusal};
use crate::fused::model::primitive::Primitive;
use crate::fused::model::syntax::bare;
use crate::fused::model::value::{Piece, Target, Traced};
use proc_macro2::Span;
use syn::Expr;
use syn::spanned::Spanned;

const UNROLLS: &str = "a shader needs a constant range such as `0..4` here, or an array of stated length; a `for` loop takes any range";
/// A shader keeps a loop of more rounds than this.
const MOST_UNROLLED: usize = 8;

/// The methods that make an iterator of an array or of another.
const ADAPTERS: [&str; 11] = [
    "rev",
    "iter",
    "into_iter",
    "copied",
    "cloned",
    "enumerate",
    "zip",
    "skip",
    "take",
    "step_by",
    "map",
];

/// Whether the expression is a range or an iterator.
pub fn is_iterator(expression: &Expr) -> bool {
    match expression {
        Expr::Group(syn::ExprGroup { expr, .. }) | Expr::Paren(syn::ExprParen { expr, .. }) => {
            is_iterator(expr)
        }
        Expr::Range(_) => true,
        Expr::MethodCall(call) if call.method == "iter" || call.method == "into_iter" => true,
        Expr::MethodCall(call) => {
            ADAPTERS.iter().any(|name| call.method == name) && is_iterator(&call.receiver)
        }
        _ => false,
    }
}

fn referenced(items: Vec<Traced<'_>>) -> Vec<Traced<'_>> {
    items.into_iter().map(|item| Traced::Reference(Box::new(item.dereferenced()))).collect()
}

impl<'a> Interpreter<'a> {
    pub fn repeat(&mut self, repeat: &'a syn::ExprForLoop) -> Outcome<'a> {
        let (mark, span) = (self.mark(), repeat.for_token.span);
        if self.is_shader()
            && !self.sequence(&repeat.expr).is_ok_and(|items| items.len() <= MOST_UNROLLED)
        {
            self.restore(&mark);
            match self.repeat_counted(repeat) {
                // The body may need its count as a constant.
                Err(stop @ Stop::Unfused(_)) => {
                    self.restore(&mark);
                    self.sequence(&repeat.expr).map_err(|_| stop)?;
                }
                other => return other,
            }
        }
        self.restore(&mark);
        let items = self.sequence(&repeat.expr)?;
        let label = repeat.label.as_ref().map(|label| &label.name.ident);
        self.joined(Target::Loop(label), span, |this| {
            for item in items {
                let body = |this: &mut Self| {
                    this.bind(&repeat.pat, item).and_then(|()| this.block(&repeat.body))
                };
                this.joined(Target::Iteration, span, |this| {
                    this.metered(|| repeat.expr.span(), body)
                })?;
            }
            Ok(Traced::UNIT)
        })
    }

    fn bound(&mut self, bound: &'a Expr, span: Span) -> Outcome<'a, (i128, Primitive)> {
        if let Expr::MethodCall(call) = bound
            && call.method == "len"
            && let Traced::Array(items) = self.evaluate(&call.receiver)?.dereferenced()
        {
            return Ok((items.len() as i128, Primitive::USIZE));
        }
        match self.evaluate(bound)? {
            Traced::Whole(whole, ty) => Ok((whole, ty)),
            _ => Err(refusal(span, UNROLLS)),
        }
    }

    /// The items of an array, a range or an iterator.
    pub fn sequence(&mut self, items: &'a Expr) -> Outcome<'a, Vec<Traced<'a>>> {
        let span = items.span();
        Ok(match items {
            Expr::Group(syn::ExprGroup { expr, .. }) | Expr::Paren(syn::ExprParen { expr, .. }) => {
                self.sequence(expr)?
            }
            Expr::Range(syn::ExprRange { start: Some(start), end: Some(end), limits, .. }) => {
                let ((start, first), (end, second)) =
                    (self.bound(start, span)?, self.bound(end, span)?);
                let end = end.saturating_add(matches!(limits, syn::RangeLimits::Closed(_)).into());
                self.reserve(end.saturating_sub(start).clamp(0, 1 << 30) as usize, || span)?;
                (start..end).map(|whole| Traced::Whole(whole, first.or(second))).collect()
            }
            Expr::MethodCall(call) if is_iterator(items) => {
                let inner = self.sequence(&call.receiver)?;
                let mut count = |argument| {
                    usize::try_from(self.bound(argument, span)?.0)
                        .map_err(|_| refusal(span, UNROLLS))
                };
                match (call.method.to_string().as_str(), call.args.first()) {
                    ("iter", _) => referenced(inner),
                    ("rev", _) => inner.into_iter().rev().collect(),
                    ("copied" | "cloned", _) => {
                        inner.into_iter().map(Traced::dereferenced).collect()
                    }
                    ("enumerate", _) => (0..)
                        .zip(inner)
                        .map(|(k, item)| Traced::Tuple(vec![Traced::index(k), item]))
                        .collect(),
                    ("skip", Some(argument)) => inner.into_iter().skip(count(argument)?).collect(),
                    ("take", Some(argument)) => inner.into_iter().take(count(argument)?).collect(),
                    ("step_by", Some(argument)) => {
                        inner.into_iter().step_by(count(argument)?.max(1)).collect()
                    }
                    ("zip", Some(other)) => inner
                        .into_iter()
                        .zip(self.sequence(other)?)
                        .map(|(a, b)| Traced::Tuple(vec![a, b]))
                        .collect(),
                    ("map", Some(change)) => self.lazily_mapped(inner, change, span)?,
                    _ => inner,
                }
            }
            _ => match self.expression(items)? {
                Traced::Array(items) => items,
                Traced::Reference(inner)
                    if let Traced::Array(items) = inner.clone().dereferenced() =>
                {
                    referenced(items)
                }

                _ => return Err(refusal(span, UNROLLS)),
            },
        })
    }

    /// An iterator maps each item only when it is asked for, which an effect would show.
    fn lazily_mapped(
        &mut self,
        items: Vec<Traced<'a>>,
        change: &'a Expr,
        span: Span,
    ) -> Outcome<'a, Vec<Traced<'a>>> {
        let (first, changes, statements) =
            (self.fresh_number(), self.changes.len(), self.statements.len());
        let images = self.mapped(items, change, span)?;
        let is_pure = self.changes[changes..]
            .iter()
            .all(|own| own.0.origin.is_some_and(|origin| origin.number > first));
        let has_calls = self.statements[statements..]
            .iter()
            .flatten()
            .any(|own| !matches!(own, Piece::Later(_)));
        if !is_pure || has_calls && !self.is_shader() {
            return Err(Stop::Unfused(syn::Error::new(
                span,
                "this closure has an effect: use a `for` loop",
            )));
        }
        Ok(images)
    }

    /// `sum`, `product` or `fold` of an iterator.
    pub fn reduced(&mut self, call: &'a syn::ExprMethodCall) -> Outcome<'a> {
        if let (Expr::Range(range), Some(value), true) =
            (bare(&call.receiver), call.args.first(), call.method == "contains" && self.is_shader())
        {
            let value = self.expression(value)?;
            return self.contained(range, &value, call.method.span()).map(Traced::truth);
        }
        let (mut items, span) = (self.sequence(&call.receiver)?.into_iter(), call.method.span());
        let operator = match (call.method.to_string().as_str(), call.args.first(), call.args.last())
        {
            ("sum", ..) => "+",
            ("product", ..) => "*",
            ("fold", Some(start), Some(step)) => {
                let (start, step) = (self.expression(start)?, self.expression(step)?);
                return items.try_fold(start, |sum, item| {
                    self.call_value(step.clone(), vec![sum, item], span)
                });
            }
            _ => {
                return Err(Stop::Unfused(syn::Error::new(
                    span,
                    "`#[fused]` cannot follow this iterator: use a `for` loop",
                )));
            }
        };
        let first = items.next().ok_or_else(|| mistake(span))?.dereferenced();
        items.try_fold(first, |sum, item| {
            self.operate(operator, sum, item.dereferenced(), [span; 3])
        })
    }
}
