//! Typed tables, from which every format draws its own.

use super::{Change, Line, NamedFigure, Note, Piece};
use crate::figure::{Format, Shown};

/// Words that stand where a figure would.
const PLACEHOLDERS: [&str; 2] = ["N.C.", "N/A"];

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// What templates place it by. Its figures' ids are `table.row.column`.
    pub id: String,
    pub title: Line,
    /// The line under a manual table that numbers and names it.
    pub caption: Line,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    /// Rows that only the workbook shows, above the others, because an edit there can bring them into use.
    pub spare_rows: Vec<Row>,
    /// How many of the first columns label the rows.
    pub label_columns: usize,
    pub numbered: bool,
    /// Whether it goes with the rate tables, though it is not in the manual.
    pub exported: bool,
    /// Whether its widest column takes up the rest of the page.
    pub fills: bool,
    /// Whether it runs in several columns on the page where it is long and narrow, under its title on each page.
    pub flows: bool,
    pub notes: Vec<Note>,
}

#[derive(Clone, Debug, Default)]
pub struct Column {
    pub key: String,
    pub heading: Line,
    /// The heading that it shares with its neighbours.
    pub group: Option<String>,
    /// How it follows from other columns, with their keys in braces.
    pub formula: Option<String>,
    /// The key of the footnote that explains it.
    pub note: Option<String>,
    /// The number that it keeps where a column before it is hidden.
    pub number: Option<usize>,
    pub change: Option<Change>,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub key: String,
    pub kind: RowKind,
    /// One for each column.
    pub cells: Vec<Cell>,
    pub change: Option<Change>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowKind {
    Body,
    /// In bold, under a rule.
    Total,
    /// In bold alone.
    Strong,
    /// Its first cell heads the rows below, across the table.
    Heading,
}

#[derive(Clone, Debug, Default)]
pub struct Cell {
    pub content: Content,
    /// The keys of the footnotes that explain it.
    pub notes: Vec<String>,
    pub marks: String,
    /// Words that its figure takes the place of, which are empty where the cell was.
    pub replaces: Option<Line>,
    /// Whether it repeats a figure that another table works out.
    pub carried: bool,
}

#[derive(Clone, Debug, Default)]
pub enum Content {
    #[default]
    Empty,
    Text(Line),
    Figure(Shown),
    /// Redlined where the two print differently.
    Revised {
        current: Shown,
        revised: Shown,
    },
}

/// Where the name stands in a label such as `(3) Loss ratio = (2) / (1)`.
pub fn name_within(label: &str) -> std::ops::Range<usize> {
    let number = label.split_once(") ").filter(|(number, _)| number.starts_with('(') && number.len() <= 4);
    let start = number.map_or(0, |(number, _)| number.len() + 2);
    start..label[start..].find(" = ").map_or(label.len(), |end| start + end)
}

impl Table {
    pub fn has_header(&self) -> bool {
        self.columns.iter().any(|column| !column.heading.is_empty())
    }

    pub fn cell_count(&self) -> usize {
        self.rows.len() * self.columns.len()
    }

    /// The number that a column is cited by.
    pub fn number(&self, column: usize) -> usize {
        self.columns[column].number.unwrap_or(column + 1)
    }

    /// Whether a column holds figures, and is therefore set flush right.
    pub fn is_numeric(&self, column: usize) -> bool {
        let is_placeholder =
            |cell: &Cell| matches!(&cell.content, Content::Text(line) if PLACEHOLDERS.contains(&line.plain().as_str()));
        let mut cells = self.rows.iter().filter(|row| row.kind != RowKind::Heading).map(|row| &row.cells[column]);
        cells.clone().any(|cell| cell.figure().is_some()) || cells.next().is_some_and(is_placeholder)
    }

    /// A column's heading, with the unit of its figures where they are in thousands.
    pub fn heading(&self, column: usize) -> Line {
        let in_thousands = self
            .rows
            .iter()
            .any(|row| row.cells[column].figure().is_some_and(|shown| shown.format == Format::Thousands));
        self.columns[column].heading.clone().and(if in_thousands { " ($000)" } else { "" })
    }

    /// A column's heading after that of its group, for a format with one header row.
    pub fn full_heading(&self, column: usize) -> String {
        let Column { group, heading, .. } = &self.columns[column];
        group.as_ref().map_or_else(|| heading.plain(), |group| format!("{group}: {}", heading.plain()))
    }

    /// A column's formula, with the numbers of the columns that it names.
    pub fn formula(&self, column: usize) -> Option<String> {
        let mut formula = self.columns[column].formula.clone()?;
        for (position, other) in self.columns.iter().enumerate() {
            formula = formula.replace(&format!("{{{}}}", other.key), &format!("({})", self.number(position)));
        }
        Some(formula)
    }

    pub fn row_label(&self, row: &Row) -> String {
        let labels = row.cells.iter().take(self.label_columns).map(|cell| cell.line().plain());
        labels.filter(|label| !label.is_empty()).collect::<Vec<String>>().join(" ")
    }

    /// A row's label without the number and the formula of a numbered line.
    pub fn row_name(&self, row: &Row) -> String {
        let label = self.row_label(row);
        label[name_within(&label)].to_owned()
    }

    /// Each of its figures, under its id.
    pub(super) fn named_figures(&self) -> Vec<NamedFigure> {
        let mut figures = Vec::new();
        for row in &self.rows {
            for (cell, column) in row.cells.iter().zip(&self.columns) {
                let path = format!("{}.{}.{}", self.id, row.key, column.key);
                if let Content::Revised { current, .. } = cell.content {
                    figures.push(NamedFigure { path: format!("{path}.current"), shown: current });
                }
                figures.extend(cell.figure().map(|shown| NamedFigure { path, shown }));
            }
        }
        figures
    }

    /// The cells, row by row.
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.rows.iter().flat_map(|row| &row.cells)
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = &Line> {
        let cells =
            self.cells().filter_map(|cell| if let Content::Text(line) = &cell.content { Some(line) } else { None });
        let headings = self.columns.iter().map(|column| &column.heading);
        [&self.title, &self.caption]
            .into_iter()
            .chain(headings)
            .chain(cells)
            .chain(self.notes.iter().map(|note| &note.text))
    }

    pub(super) fn edit_lines(&mut self, edit: &mut impl FnMut(&mut Line)) {
        edit(&mut self.title);
        edit(&mut self.caption);
        self.columns.iter_mut().for_each(|column| edit(&mut column.heading));
        self.notes.iter_mut().for_each(|note| edit(&mut note.text));
        for cell in self.rows.iter_mut().flat_map(|row| &mut row.cells) {
            if let Content::Text(line) = &mut cell.content {
                edit(line);
            }
        }
    }
}

impl Cell {
    pub fn revised(current: Shown, revised: Shown) -> Self {
        Content::Revised { current, revised }.into()
    }

    /// Ties the cell to the footnote with this key, if there is a key.
    pub fn noted<'a>(mut self, key: impl Into<Option<&'a str>>) -> Self {
        self.notes.extend(key.into().map(str::to_owned));
        self
    }

    /// Says that another table works this figure out.
    pub fn carried(self) -> Self {
        Self { carried: true, ..self }
    }

    /// The figure that stands once any change is accepted.
    pub fn figure(&self) -> Option<Shown> {
        match self.content {
            Content::Figure(shown) | Content::Revised { revised: shown, .. } => Some(shown),
            Content::Empty | Content::Text(_) => None,
        }
    }

    /// The cell as text, with its redline and its footnote marks.
    pub fn line(&self) -> Line {
        let line: Line = match &self.content {
            Content::Empty => Line::default(),
            Content::Text(line) => line.clone(),
            Content::Figure(shown) => match &self.replaces {
                Some(words) => Line::compared(words, &(*shown).into()),
                None => (*shown).into(),
            },
            Content::Revised { current, revised } => Line::revised_figure(*current, *revised),
        };
        if self.marks.is_empty() { line } else { line.and(Piece::Mark(self.marks.clone())) }
    }
}

impl From<Content> for Cell {
    fn from(content: Content) -> Self {
        Self { content, ..Self::default() }
    }
}

impl From<Shown> for Cell {
    fn from(shown: Shown) -> Self {
        Content::Figure(shown).into()
    }
}

impl From<Line> for Cell {
    fn from(line: Line) -> Self {
        Content::Text(line).into()
    }
}

impl From<String> for Cell {
    fn from(words: String) -> Self {
        Line::from(words).into()
    }
}

impl From<&str> for Cell {
    fn from(words: &str) -> Self {
        Line::from(words).into()
    }
}

impl From<&String> for Cell {
    fn from(words: &String) -> Self {
        Line::from(words).into()
    }
}

impl From<jiff::civil::Date> for Cell {
    fn from(date: jiff::civil::Date) -> Self {
        Format::Date.text(crate::figure::calendar::serial(date)).into()
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map(Into::into).unwrap_or_default()
    }
}
