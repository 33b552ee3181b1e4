//! Building a table column by column, from one item for each row.

use super::{Cell, Citations, Column, Content, Line, Row, RowKind, Table};
use crate::figure::{Figure, Format, Record};

pub struct TableBuilder<'a, T> {
    items: Vec<&'a T>,
    table: Table,
    group: Option<String>,
    spare: Vec<bool>,
}

impl Table {
    /// Starts a table with a row for each item, under the key that it gives.
    pub fn of<'a, T, K: ToString>(
        id: impl Into<String>,
        items: impl IntoIterator<Item = &'a T>,
        key: impl Fn(&'a T) -> K,
    ) -> TableBuilder<'a, T> {
        let items: Vec<&T> = items.into_iter().collect();
        let row =
            |item: &&'a T| Row { key: key(item).to_string(), kind: RowKind::Body, cells: Vec::new(), change: None };
        let rows: Vec<Row> = items.iter().map(row).collect();
        TableBuilder {
            items,
            table: Self { id: id.into(), rows, label_columns: 1, ..Self::default() },
            group: None,
            spare: Vec::new(),
        }
    }

    /// Starts a table of labelled values, to which [`Table::line`] adds.
    pub fn list(id: impl Into<String>) -> Self {
        let column = |key: &str| Column { key: key.to_owned(), ..Column::default() };
        Self { id: id.into(), columns: vec![column("item"), column("value")], label_columns: 1, ..Self::default() }
    }

    /// Adds a labelled value in the last column.
    pub fn line(self, key: &str, label: impl Into<Cell>, value: impl Into<Cell>) -> Self {
        let last = self.columns.last().map(|column| column.key.clone()).unwrap_or_default();
        self.row(RowKind::Body, key, label, [(last, value.into())])
    }

    /// Adds a row with its label in the first column, and cells in the columns with these keys.
    pub fn row<K: AsRef<str>>(
        mut self,
        kind: RowKind,
        key: &str,
        label: impl Into<Cell>,
        values: impl IntoIterator<Item = (K, Cell)>,
    ) -> Self {
        let mut cells: Vec<Cell> = vec![label.into()];
        cells.resize(self.columns.len(), Cell::default());
        for (key, cell) in values {
            let position = self.columns.iter().position(|column| column.key == key.as_ref());
            debug_assert!(position.is_some(), "{} has no column {}", self.id, key.as_ref());
            position.into_iter().for_each(|position| cells[position] = cell.clone());
        }
        self.rows.push(Row { key: key.to_owned(), kind, cells, change: None });
        self
    }

    pub fn total<K: AsRef<str>>(self, label: &str, values: impl IntoIterator<Item = (K, Cell)>) -> Self {
        self.row(RowKind::Total, "total", label, values)
    }

    /// Sets the last row as a total.
    pub fn ending_in_total(mut self) -> Self {
        self.rows.last_mut().into_iter().for_each(|row| row.kind = RowKind::Total);
        self
    }

    pub fn titled(self, title: impl Into<Line>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Puts it with the rate tables, for other filings to take.
    pub fn exported(self) -> Self {
        Self { exported: true, ..self }
    }

    /// Says that other tables work out all of its figures.
    pub fn carried(self) -> Self {
        self.carrying(|_| true)
    }

    /// Says that other tables work out the columns with some keys.
    pub fn carrying(mut self, is_carried: impl Fn(&str) -> bool) -> Self {
        for row in self.rows.iter_mut().chain(&mut self.spare_rows) {
            row.cells.iter_mut().zip(&self.columns).for_each(|(cell, column)| cell.carried |= is_carried(&column.key));
        }
        self
    }

    /// The table on its side. The first column gives the headings, and the others become rows,
    /// numbered from 1 if the table was numbered.
    pub fn transposed(mut self) -> Self {
        if self.columns.is_empty() {
            return self;
        }
        let corner = self.columns.remove(0);
        let mut columns = vec![corner];
        for row in &mut self.rows {
            let label = row.cells.remove(0);
            columns.push(Column {
                key: row.key.clone(),
                heading: label.line(),
                note: label.notes.first().cloned(),
                ..Column::default()
            });
        }
        let row = |(position, column): (usize, &Column)| {
            let number = if self.numbered { format!("({}) ", position + 1) } else { String::new() };
            let formula = self.formula(position).map(|formula| format!(" = {formula}")).unwrap_or_default();
            let label = Cell::from(Line::from(number).and(self.heading(position)).and(formula));
            let values = self.rows.iter().map(|row| row.cells[position].clone());
            let cells: Vec<Cell> = std::iter::once(label.noted(column.note.as_deref())).chain(values).collect();
            Row { key: column.key.clone(), kind: RowKind::Body, cells, change: column.change }
        };
        let rows: Vec<Row> = self.columns.iter().enumerate().map(row).collect();
        Self { columns, rows, label_columns: 1, numbered: false, ..self }
    }
}

impl<'a, T> TableBuilder<'a, T> {
    /// Adds a column of text, figures or a mix of them.
    pub fn column<C: Into<Cell>>(mut self, key: &str, heading: impl Into<Line>, cell: impl Fn(&'a T) -> C) -> Self {
        let group = self.group.clone();
        self.table.columns.push(Column { key: key.to_owned(), heading: heading.into(), group, ..Column::default() });
        let steps = Record::so_far(Record::size);
        for (row, item) in self.table.rows.iter_mut().zip(&self.items) {
            row.cells.push(cell(item).into());
        }
        debug_assert_eq!(steps, Record::so_far(Record::size), "{}.{key} calculates as it is laid out", self.table.id);
        self
    }

    /// Adds a column of figures in one format. A row that has none is left empty.
    pub fn figures<F: Into<Option<Figure>>>(
        self,
        key: &str,
        heading: impl Into<Line>,
        format: Format,
        figure: impl Fn(&'a T) -> F,
    ) -> Self {
        self.column(key, heading, |item| figure(item).into().map(|figure| figure.shown(format)))
    }

    /// Adds a column from a list that has a figure for each row.
    pub fn listed(self, key: &str, heading: impl Into<Line>, format: Format, figures: &[Figure]) -> Self {
        let mut table = self.column(key, heading, |_| Cell::default());
        let cells = table.table.rows.iter_mut().filter_map(|row| row.cells.last_mut());
        cells.zip(figures).for_each(|(cell, figure)| *cell = figure.shown(format).into());
        table
    }

    /// Adds columns for each of several things, or for one that may be absent.
    pub fn each<U>(self, things: impl IntoIterator<Item = U>, add: impl FnMut(Self, U) -> Self) -> Self {
        things.into_iter().fold(self, add)
    }

    /// Adds columns under a shared heading.
    pub fn group(self, heading: impl Into<String>, add: impl FnOnce(Self) -> Self) -> Self {
        self.group_if(Some(heading.into()), add)
    }

    /// Adds columns under a shared heading, if there is one.
    pub fn group_if(mut self, heading: Option<String>, add: impl FnOnce(Self) -> Self) -> Self {
        self.group = heading;
        Self { group: None, ..add(self) }
    }

    fn last(mut self, edit: impl FnOnce(&mut Column)) -> Self {
        self.table.columns.last_mut().map(edit);
        self
    }

    /// Prints how the last column follows from those before it, as the record of the calculation has it.
    pub fn derived(self) -> Self {
        self.derived_with(&Citations::default())
    }

    /// The same, for a formula that also takes figures from outside the table.
    pub fn derived_with(mut self, others: &Citations) -> Self {
        let formula_of = |row: &Row| {
            let (cell, earlier) = row.cells.split_last()?;
            let mut citations = others.clone();
            for (cell, column) in earlier.iter().zip(&self.table.columns) {
                if let Some(shown) = cell.figure() {
                    citations.add(shown.figure, format!("{{{}}}", column.key));
                }
            }
            Some(citations.formula(cell.figure()?.figure))
        };
        let mut formulas = self.table.rows.iter().filter_map(formula_of);
        let formula = formulas.next();
        debug_assert!(formulas.all(|other| Some(other) == formula), "{} has rows with other formulas", self.table.id);
        self.table.numbered = true;
        self.last(|column| column.formula = formula)
    }

    /// Ties the last column to the footnote with this key.
    pub fn note(self, key: impl Into<String>) -> Self {
        self.last(|column| column.note = Some(key.into()))
    }

    /// Says that another table works out the last column's figures.
    pub fn carried(mut self) -> Self {
        self.table.rows.iter_mut().filter_map(|row| row.cells.last_mut()).for_each(|cell| cell.carried = true);
        self
    }

    /// Sets some rows as totals or as headings.
    pub fn row_kinds(mut self, kind: impl Fn(&'a T) -> RowKind) -> Self {
        self.table.rows.iter_mut().zip(&self.items).for_each(|(row, item)| row.kind = kind(item));
        self
    }

    /// Leaves some rows to the workbook alone.
    pub fn spare(self, is_spare: impl Fn(&'a T) -> bool) -> Self {
        Self { spare: self.items.iter().map(|item| is_spare(item)).collect(), ..self }
    }

    /// Says that all the columns so far label the rows.
    pub fn labels(mut self) -> Self {
        self.table.label_columns = self.table.columns.len();
        self
    }

    pub fn numbered(mut self) -> Self {
        self.table.numbered = true;
        self
    }

    pub fn build(mut self) -> Table {
        for row in self.table.rows.iter_mut().filter(|row| row.kind == RowKind::Heading) {
            row.cells.iter_mut().skip(1).for_each(|cell| cell.content = Content::Empty);
        }
        let mut spare = self.spare.into_iter();
        self.table.spare_rows = self.table.rows.extract_if(.., |_| spare.next() == Some(true)).collect();
        self.table
    }
}
