//! Declares positive symbols, unknown functions and metrics.

use super::exact::cast;
use super::{Call, Notation, Result, Value};
use crate::notation::session::Declared;
use crate::notation::table;
use crate::notation::value::Answer;
use crate::{Algebra, Error, Symbolic};
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

impl<T: Notation> Call<'_, '_, T> {
    /// Declares each symbol among the arguments, and gives what they then stand for.
    fn declare(
        &mut self,
        symbol: fn(&str) -> Symbolic,
        declaration: fn(Value<T>) -> Declared<T>,
    ) -> Result<Value<T>> {
        let mut symbols = Vec::new();
        for index in 0..self.arguments.len() {
            for name in self.symbol_names(index)? {
                let symbol = self.exact_scalar(symbol(&name))?;
                self.evaluator.declarations.push((name, declaration(symbol.clone())));
                symbols.push(symbol);
            }
        }
        Ok(if symbols.len() == 1 { symbols.remove(0) } else { Value::List(symbols) })
    }

    pub(super) fn declare_positive(&mut self) -> Result<Value<T>> {
        self.declare(Symbolic::positive, |value| {
            Declared::Variable(Answer { value, style: Default::default() })
        })
    }

    pub(super) fn declare_functions(&mut self) -> Result<Value<T>> {
        // An answer that has one of these must read back as the same function.
        let is_printed =
            |name: &String| ["partial", "e"].contains(&name.as_str()) || table::is_elementary(name);
        for index in 0..self.arguments.len() {
            if let Some(name) = self.symbol_names(index)?.into_iter().find(is_printed) {
                return Err(
                    self.fault(index, &format!("a free name, and `{name}` is a function already"))
                );
            }
        }
        self.declare(Symbolic::symbol, |_| Declared::UnknownFunction)
    }

    /// Its functions are declared, so that it reads back.
    pub(super) fn declare_field(&mut self) -> Result<Value<T>> {
        self.symbol_names(1)?;
        let (name, grade) =
            (self.text(0, "a name in quotes")?, self.has(2).then(|| self.count(2)).transpose()?);
        let field = self.algebra().field(name, &self.exact_scalars(1)?, grade)?;
        let names = self
            .algebra()
            .multivector(name, grade)?
            .terms
            .into_iter()
            .flat_map(|term| term.1.symbols());
        let names: Vec<String> = names
            .filter(|name| {
                !self.evaluator.has_value(name) && self.evaluator.defined(name).is_none()
            })
            .collect();
        self.evaluator
            .declarations
            .extend(names.into_iter().map(|name| (name, Declared::UnknownFunction)));
        cast(&field).map(Value::Multivector)
    }

    pub fn unknown_function(&self, name: &str) -> Result<Value<T>> {
        let arguments = (0..self.arguments.len()).map(|index| cast(&self.scalar(index)?));
        self.exact_scalar(Symbolic::function(name, &arguments.collect::<Result<Vec<_>>>()?))
    }

    pub(super) fn partial(&self) -> Result<Value<T>> {
        let order = |order: &T| u32::try_from(order.to_integer()?).ok();
        let orders: Option<Vec<u32>> = self.scalars(1)?.iter().map(order).collect();
        let orders = orders.ok_or_else(|| self.fault(1, "a list of whole numbers from 0 up"))?;
        self.exact_scalar(Symbolic::partial(
            self.text(0, "a name in quotes")?,
            &orders,
            &self.exact_scalars(2)?,
        ))
    }

    /// Squares, rows, or one list of rows.
    pub(super) fn metric(&self) -> Result<Algebra> {
        let entry = |value: &Value<T>| match value {
            // A float stands for the decimal that it prints as.
            Value::Multivector(x) if x.is_homogeneous(0) => {
                cast(&x.scalar_part()).or_else(|_| x.to_string().parse::<Symbolic>())
            }
            _ => Err(Error::Domain("a metric takes scalars: its squares, or its rows in braces")),
        };
        let is_list = |value: &&Value<T>| matches!(value, Value::List(_));
        let mut rows: Vec<&Value<T>> = self.arguments.iter().map(|argument| &argument.0).collect();
        if let [Value::List(matrix)] = rows[..]
            && matrix.iter().any(|row| is_list(&row))
        {
            rows = matrix.iter().collect();
        }
        if !rows.iter().any(is_list) {
            let squares =
                rows.iter().zip(1..).map(|(square, index)| Ok((index, index, entry(square)?)));
            return Algebra::from_inner_products(rows.len(), squares.collect::<Result<Vec<_>>>()?);
        }
        let row = |row: &&Value<T>| row.items().iter().map(entry).collect::<Result<Vec<_>>>();
        Algebra::from_metric(&rows.iter().map(row).collect::<Result<Vec<_>>>()?)
    }
}
