//! The functions that make one figure of whole columns, such as `sum`.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Ran, Run, Scope, Stop, wrong};
use crate::figure::Function;
use crate::formula::number::Number;
use crate::formula::syntax::{Call, Form, NameId, Term};
use crate::formula::value::{Column, Value};

impl<N: Number, S: Scope<Number = N>> Run<'_, S> {
    /// Whether a term can have another value in each row that the formula is run for.
    fn is_by_row(&self, term: &Term) -> bool {
        term.any(&|form| match form {
            Form::Name(name) => self.scope.is_by_row(*name),
            form => matches!(form, Form::Call(Call::Previous | Call::Next, _)),
        })
    }

    /// Whether a term has a whole column that some `sum` around it is going down.
    pub(super) fn is_going_down(&self, term: &Term) -> bool {
        term.any(&|form| matches!(form, Form::Name(name) if self.elements.iter().any(|(whole, _)| whole == name)))
    }

    /// A cap or a floor on single figures.
    pub(super) fn bound(&mut self, call: Call, arguments: &[Term]) -> Ran<Value<N>> {
        let mut numbers = Vec::new();
        for argument in arguments {
            numbers.push(or_blank!(self.number(argument)));
        }
        Ok(Value::Number(N::among(if call == Call::Min { Function::Min } else { Function::Max }, &numbers)))
    }

    /// `sum` and its like, which are worked out once where every row would get the same.
    pub(super) fn gather(&mut self, call: Call, arguments: &[Term], term: &Term) -> Ran<Value<N>> {
        let is_shared = !self.is_by_row(term);
        if let Some(known) = self.aggregates.0.get(&term.span.start).filter(|_| is_shared) {
            self.figures_read += 1;
            return Ok(known.clone());
        }
        let value =
            if call.pairs() { self.by_rows(call, arguments, term) } else { self.of_all(call, arguments, term) }?;
        if is_shared && !self.is_idle {
            self.aggregates.0.insert(term.span.start, value.clone());
        }
        Ok(value)
    }

    fn no_column<T>(&self, call: Call, term: &Term) -> Ran<T> {
        let hint = "in a column's formula a bare name is one cell, and `this.name` is the whole column";
        wrong(term, format!("`{}` has no whole column to work on", call.name()), hint)
    }

    /// In a row, a column beside other arguments could be meant whole or as its cell in that row.
    fn unclear<T>(&self, call: Call, column: &Term) -> Ran<T> {
        let column_words = self.written(column);
        let message = format!("here `{column_words}` could be a whole column, or its cell in this row");
        let hint = format!(
            "for the cell write its bare name or `table[label].column`, and for the column `{}({column_words})`",
            call.name().replace("count", "sum")
        );
        wrong(column, message, hint)
    }

    fn of_all(&mut self, call: Call, arguments: &[Term], term: &Term) -> Ran<Value<N>> {
        let mut numbers = Vec::new();
        let mut has_column = false;
        for argument in arguments {
            match self.down_the_rows(std::slice::from_ref(argument), !term.is_a_bound())? {
                Some(_) if arguments.len() > 1 && self.scope.has_row(self.shift) => {
                    return self.unclear(call, argument);
                }
                Some(columns) => {
                    numbers.extend(columns.into_iter().flatten());
                    has_column = true;
                }
                None => match self.number(argument)? {
                    // A cap must not give a value to a cell that has none.
                    None if term.is_a_bound() => return Ok(Value::Blank),
                    number => numbers.extend(number),
                },
            }
        }
        let function = match call {
            _ if !has_column && arguments.len() == 1 => return self.no_column(call, term),
            Call::Count => return Ok(Value::Number(N::constant(numbers.len() as f64))),
            Call::Sum if numbers.is_empty() && has_column => return Ok(Value::Number(N::constant(0.0))),
            _ if numbers.is_empty() => return Ok(Value::Blank),
            Call::Min => Function::Min,
            Call::Max => Function::Max,
            Call::Product => Function::Product,
            Call::Average => Function::Average,
            Call::Median => Function::Median,
            Call::Stdev => Function::Stdev,
            _ => Function::Sum,
        };
        let is_short = !has_column && matches!(call, Call::Min | Call::Max | Call::Product);
        let result = if is_short { N::among(function, &numbers) } else { N::over(function, [&numbers]) };
        self.defined(result, term, |run| {
            [format!("`{}` has no value", run.written(term)), "check how many and how large its figures are".into()]
        })
    }

    fn by_rows(&mut self, call: Call, arguments: &[Term], term: &Term) -> Ran<Value<N>> {
        let Some(columns) = self.down_the_rows(arguments, true)? else { return self.no_column(call, term) };
        let result = match (call, &columns[..]) {
            (_, [first, ..]) if first.is_empty() => return Ok(Value::Blank),
            (Call::Slope, [y, x]) => N::over(Function::Slope, [y, x]),
            (Call::Intercept, [y, x]) => N::over(Function::Intercept, [y, x]),
            _ => N::sum_product(&columns),
        };
        let hint = "check its figures: a fit needs two rows that differ";
        self.defined(result, term, |run| [format!("`{}` has no value", run.written(term)), hint.to_owned()])
    }

    /// Each term's numbers for the rows of the whole columns in them, if there are any. A row is left out where one
    /// of the terms is blank. With `bounds_each`, a cap or a floor in a term applies to each row.
    fn down_the_rows(&mut self, terms: &[Term], bounds_each: bool) -> Ran<Option<Vec<Vec<N>>>> {
        let mut wholes = Vec::new();
        terms.iter().try_for_each(|term| self.find_wholes(term, bounds_each, &mut wholes))?;
        let Some(first) = wholes.first() else { return Ok(None) };
        let orders = wholes.iter().map(|whole| self.matched(first, whole)).collect::<Ran<Vec<_>>>()?;
        let mut numbers = vec![Vec::new(); terms.len()];
        let outer = self.elements.len();
        for (row, key) in first.column.rows.iter().enumerate() {
            let cells = wholes.iter().zip(&orders).map(|(whole, order)| (whole.name, &whole.column.values[order[row]]));
            self.elements.extend(cells.map(|(name, cell)| (name, cell.clone())));
            let found: Ran<Vec<Option<N>>> = terms.iter().map(|term| self.number(term)).collect();
            self.elements.truncate(outer);
            let found: Option<Vec<N>> = found.map_err(|stop| stop.in_row(key))?.into_iter().collect();
            numbers.iter_mut().zip(found.unwrap_or_default()).for_each(|(column, number)| column.push(number));
        }
        Ok(Some(numbers))
    }

    /// Adds the whole columns in a term, but for those that a function within it gathers.
    fn find_wholes<'t>(&mut self, term: &'t Term, bounds_each: bool, wholes: &mut Vec<Whole<'t, N>>) -> Ran<()> {
        match &term.form {
            Form::Name(name) => {
                wholes.extend(self.scope.column(*name)?.map(|column| Whole { name: *name, term, column }))
            }
            Form::Call(call, _) if call.gathers() && !(bounds_each && term.is_a_bound()) => {}
            form => form.terms().into_iter().try_for_each(|inner| self.find_wholes(inner, bounds_each, wholes))?,
        }
        Ok(())
    }

    /// For each row of `first`, the row of `other` that has the same label.
    fn matched(&self, first: &Whole<N>, other: &Whole<N>) -> Ran<Vec<usize>> {
        let (wanted, own) = (&first.column.rows, &other.column.rows);
        if wanted == own {
            return Ok((0..own.len()).collect());
        }
        let positions: HashMap<&String, usize> = own.iter().zip(0..).collect();
        let order: Option<Vec<usize>> = wanted.iter().map(|key| positions.get(key).copied()).collect();
        order.filter(|order| order.len() == own.len()).map_or_else(
            || {
                let stray = wanted.iter().find(|key| !positions.contains_key(key));
                let stray = stray.or_else(|| own.iter().find(|key| !wanted.contains(key))).cloned().unwrap_or_default();
                let (first, second) = (self.written(first.term), self.written(other.term));
                let message = format!("`{first}` and `{second}` have different rows: only one has `{stray}`");
                wrong(other.term, message, "give both tables the same labels, or look a row up as `table[row].column`")
            },
            Ok,
        )
    }
}

/// A whole column where a formula names it.
struct Whole<'t, N> {
    name: NameId,
    term: &'t Term,
    column: Rc<Column<N>>,
}

impl Stop {
    fn in_row(mut self, key: &str) -> Self {
        if let Self::Wrong(mistake) | Self::Undefined(mistake) = &mut self {
            mistake.message += &format!(", in the row `{key}`");
        }
        self
    }
}
