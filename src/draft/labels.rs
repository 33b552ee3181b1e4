//! A filing's own words for the headings and labels that a kind gives its tables, and the columns that it hides.

use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::document::{Block, Column, Content, Document, Drawing, Layout, Line, Note, Piece, Table, name_within};
use crate::input::{Key, Keyed, Many, Name, Named, Text, record};

record! {
    pub struct OwnLabels {
        /// Other words for headings and labels, and columns to hide.
        labels: Option<Labels>,
    }

    pub struct Labels {
        /// Any heading, label or title as it is printed, with the words that take its place wherever it stands.
        everywhere: Option<Keyed<Text>>,
        /// Changes to single tables, under their ids. A `*` in an id stands for anything.
        tables: Option<Keyed<TableLabels>>,
    }

    pub struct TableLabels {
        /// Its title.
        title: Option<Text>,
        /// The line under it.
        caption: Option<Text>,
        /// New headings, under each column's part of an id or its heading.
        headings: Option<Keyed<Text>>,
        /// New labels, under each row's part of an id or its label.
        rows: Option<Keyed<Text>>,
        /// The columns that are not printed.
        hide: Many<Name>,
    }
}

/// What an exhibit's label begins with.
const EXHIBIT: &str = "Exhibit";

/// A warning for something that the filing names and its package does not have.
fn unused(thing: &str, typed: &str, place: &Place, known: &[String]) -> Diagnostic {
    let hint = suggest(typed, known.iter().map(String::as_str).filter(|name| !name.is_empty()));
    Diagnostic::warning(format!("the package has no {thing} `{typed}`")).at(place).hint(hint)
}

fn tables(document: &mut Document) -> impl Iterator<Item = &mut Table> {
    let blocks = document.sections.iter_mut().flat_map(|section| &mut section.blocks);
    blocks.filter_map(|block| if let Block::Table(table) = block { Some(table) } else { None })
}

impl Labels {
    /// Rewords a document, and gives a warning for each change that found nothing to change.
    pub fn apply(&self, document: &mut Document) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for labels in self.tables.iter().flatten() {
            let ids: Vec<String> = tables(document).map(|table| table.id.clone()).collect();
            let kept = labels.hide.iter().filter(|name| is_filed(document, &labels.typed, &name.key));
            let kept: Vec<&Name> = kept.collect();
            for name in &kept {
                let warning =
                    Diagnostic::warning(format!("`{}` holds rates that are filed, and cannot be hidden", name.typed));
                warnings.push(warning.at(&name.place).hint("take it out of `hide`"));
            }
            let hide: Vec<&Name> = labels.hide.iter().filter(|name| kept.iter().all(|it| it.key != name.key)).collect();
            let mut matching: Vec<&mut Table> =
                tables(document).filter(|table| fits(&labels.typed, &table.id)).collect();
            match matching.is_empty() {
                true => warnings.push(unused("table", &labels.typed, &labels.place, &ids)),
                false => labels.apply(&mut matching, &hide, &mut warnings),
            }
        }
        if let Some(replacements) = &self.everywhere {
            let mut everywhere =
                Everywhere { replacements, is_used: vec![false; replacements.len()], seen: Vec::new() };
            everywhere.document(document);
            let idle = replacements.iter().zip(&everywhere.is_used).filter(|(_, is_used)| !**is_used);
            warnings.extend(idle.map(|(it, _)| unused("heading or label", &it.typed, &it.place, &everywhere.seen)));
        }
        warnings
    }
}

/// Whether an id fits a pattern in which `*` stands for anything.
pub fn fits(pattern: &str, id: &str) -> bool {
    let pattern = pattern.to_lowercase().replace('_', "-");
    let Some((start, others)) = pattern.split_once('*') else { return pattern == id };
    let (middle, end) = others.rsplit_once('*').unwrap_or(("", others));
    let between = id.strip_prefix(start).and_then(|rest| rest.strip_suffix(end));
    between.and_then(|rest| middle.split('*').try_fold(rest, |rest, part| Some(rest.split_once(part)?.1))).is_some()
}

/// Whether a column has figures on the manual's pages, or in a table that other filings take.
fn is_filed(document: &Document, pattern: &str, name: &Key) -> bool {
    document.sections.iter().any(|section| {
        let is_rates =
            |table: &&Table| fits(pattern, &table.id) && (section.layout == Layout::Manual || table.exported);
        let has_it = |table: &Table| {
            (0..table.columns.len()).any(|column| is_column(name, &table.columns[column]) && table.is_numeric(column))
        };
        section.tables().filter(is_rates).any(has_it)
    })
}

fn is_column(name: &Key, column: &Column) -> bool {
    name.is(&column.key) || name.is(&column.heading.plain())
}

impl TableLabels {
    fn apply(&self, tables: &mut [&mut Table], to_hide: &[&Name], warnings: &mut Vec<Diagnostic>) {
        let columns: Vec<String> = tables.iter().flat_map(|table| &table.columns).map(|it| it.key.clone()).collect();
        let rows: Vec<String> = tables.iter().flat_map(|table| &table.rows).map(|row| row.key.clone()).collect();
        for table in tables.iter_mut() {
            self.title.iter().for_each(|title| table.title = title.into());
            self.caption.iter().for_each(|caption| table.caption = caption.into());
        }
        // A column is found by its heading as the kind gives it, so it is hidden under its key once it is reworded.
        let key_of = |name: &Name| {
            let mut all = tables.iter().flat_map(|table| &table.columns);
            all.find(|column| is_column(&name.key, column)).map(|column| column.key.clone())
        };
        let hidden: Vec<Option<String>> = to_hide.iter().map(|name| key_of(name)).collect();
        for heading in self.headings.iter().flatten() {
            let all = tables.iter_mut().flat_map(|table| &mut table.columns);
            let found = all.filter(|column| is_column(&heading.key, column)).map(|it| reword(&mut it.heading, heading));
            if found.count() == 0 {
                warnings.push(unused("such table with the column", &heading.typed, &heading.place, &columns));
            }
        }
        for label in self.rows.iter().flatten() {
            if tables.iter_mut().map(|table| relabel(table, label)).sum::<usize>() == 0 {
                warnings.push(unused("such table with the row", &label.typed, &label.place, &rows));
            }
        }
        for (name, key) in to_hide.iter().zip(hidden) {
            match key {
                Some(key) if tables.iter_mut().all(|table| hide(table, &key)) => {}
                Some(_) => {
                    let warning =
                        Diagnostic::warning(format!("`{}` labels the rows, and cannot be hidden", name.typed));
                    warnings.push(warning.at(&name.place).hint("take it out of `hide`"));
                }
                None => warnings.push(unused("such table with the column", &name.typed, &name.place, &columns)),
            }
        }
    }
}

/// Gives new words to a heading or a label, which keeps its footnote marks and any number and formula.
fn reword(line: &mut Line, words: &str) {
    let text = line.plain();
    let name = name_within(&text);
    let marks = std::mem::take(&mut line.0).into_iter().filter(|span| matches!(span.piece, Piece::Mark(_)));
    *line = format!("{}{words}{}", &text[..name.start], &text[name.end..]).into();
    line.0.extend(marks);
}

/// Gives the rows with some name a new label, and counts them.
fn relabel(table: &mut Table, label: &Named<String>) -> usize {
    let is_named: Vec<bool> =
        table.rows.iter().map(|row| label.key.is(&row.key) || label.key.is(&table.row_name(row))).collect();
    let rows = table.rows.iter_mut().zip(is_named).filter(|(_, is_named)| *is_named);
    let cells = rows.filter_map(|(row, _)| row.cells.first_mut());
    cells
        .map(|cell| match &mut cell.content {
            Content::Text(line) => reword(line, label),
            content => *content = Content::Text(label.value.as_str().into()),
        })
        .count()
}

/// Takes a column out, unless it labels the rows. The others keep their numbers, which the text may cite.
fn hide(table: &mut Table, key: &str) -> bool {
    let Some(position) = table.columns.iter().position(|column| column.key == key) else { return true };
    if position < table.label_columns.max(1) {
        return false;
    }
    (0..table.columns.len()).for_each(|column| table.columns[column].number = Some(table.number(column)));
    let number = table.number(position);
    let heading = table.columns.remove(position).heading.plain();
    if table.numbered {
        table.notes.push(Note { mark: String::new(), text: format!("({number}) {heading} is not shown.").into() });
    }
    for formula in table.columns.iter_mut().filter_map(|column| column.formula.as_mut()) {
        *formula = formula.replace(&format!("{{{key}}}"), &heading);
    }
    table.rows.iter_mut().chain(&mut table.spare_rows).for_each(|row| drop(row.cells.remove(position)));
    true
}

/// A walk over every heading, label and title.
struct Everywhere<'a> {
    replacements: &'a [Named<String>],
    is_used: Vec<bool>,
    /// The words that it has met, for a hint.
    seen: Vec<String>,
}

impl<'a> Everywhere<'a> {
    fn replacement(&mut self, words: &str) -> Option<&'a str> {
        let key = Key::of(words);
        let found = self.replacements.iter().position(|replacement| replacement.key == key);
        self.seen.push(words.to_owned());
        self.is_used[found?] = true;
        Some(&self.replacements[found?].value)
    }

    fn words(&mut self, words: &mut String) {
        if let Some(replacement) = self.replacement(words) {
            *words = replacement.to_owned();
        }
    }

    /// A redline is the filing's own wording, and a figure is no label.
    fn line(&mut self, line: &mut Line) {
        let text = line.plain();
        let name = &text[name_within(&text)];
        let is_label = line.0.iter().all(|span| span.style.change.is_none()) && name.contains(char::is_alphabetic);
        if is_label && let Some(replacement) = self.replacement(name) {
            reword(line, replacement);
        }
    }

    fn document(&mut self, document: &mut Document) {
        let imprint = &mut document.imprint;
        [&mut imprint.subject, &mut imprint.letter, &mut imprint.edition]
            .into_iter()
            .for_each(|words| self.words(words));
        if let Some(word) = self.replacement(EXHIBIT) {
            document.rename_exhibits(EXHIBIT, word);
        }
        for section in &mut document.sections {
            std::iter::once(&mut section.title).chain(&mut section.subtitles).for_each(|line| self.line(line));
            section.blocks.iter_mut().for_each(|block| self.block(block, section.layout));
        }
    }

    fn block(&mut self, block: &mut Block, layout: Layout) {
        match block {
            Block::Heading(heading) => self.line(&mut heading.text),
            // The rows of a rate table say what is charged for, and are no mere labels.
            Block::Table(table) if layout == Layout::Manual || table.exported => self.headings(table),
            Block::Table(table) => self.table(table),
            Block::Chart(chart) => {
                self.words(&mut chart.title);
                match &mut chart.drawing {
                    Drawing::Plot(plot) => {
                        self.words(&mut plot.value_title);
                        self.table(&mut plot.data);
                    }
                    Drawing::Flow(flow) => {
                        let questions = flow.questions.iter_mut().flat_map(|it| [&mut it.asks, &mut it.then]);
                        questions.chain([&mut flow.otherwise]).for_each(|line| self.line(line));
                    }
                }
            }
            _ => {}
        }
    }

    fn headings(&mut self, table: &mut Table) {
        self.line(&mut table.title);
        self.line(&mut table.caption);
        for column in &mut table.columns {
            self.line(&mut column.heading);
            column.group.iter_mut().for_each(|group| self.words(group));
        }
    }

    fn table(&mut self, table: &mut Table) {
        self.headings(table);
        for cell in table.rows.iter_mut().chain(&mut table.spare_rows).flat_map(|row| &mut row.cells) {
            if let Content::Text(line) = &mut cell.content {
                self.line(line);
            }
        }
    }
}
