//! A table's cells as they were saved, before anything is known of its header.

use std::path::Path;
use std::sync::Arc;

use super::body::normal;
use super::files::read_text;
use super::link::TableLink;
use super::node::{Content, Entry, Locale, Node};
use super::reader::Reader;
use super::{Keyed, Name, Named, Text, number, record, sheet};
use crate::diagnostic::{Diagnostic, Place, suggest};

pub const MOST_CELLS: usize = 1_000_000;

record! {
    /// A table in a file.
    pub struct TableFile {
        /// A CSV, TSV or XLSX file.
        file: Text,
        /// The sheet, in a workbook that has several.
        sheet: Option<Name>,
        /// The cells, such as `B4:F20`.
        range: Option<Name>,
        /// The columns to take: under each heading that is wanted, the one that the table has.
        columns: Option<Keyed<Name>>,
    }
}

/// A table that the user names on the command line.
#[derive(Clone, Copy)]
pub struct TableSource<'a> {
    pub file: &'a Path,
    pub sheet: Option<&'a str>,
    pub range: Option<&'a str>,
}

impl TableSource<'_> {
    /// What a filing would write for it.
    pub fn node(self) -> Node {
        let (place, file): (Place, String) = (Place::file(self.file), self.file.to_string_lossy().into_owned());
        if self.sheet.or(self.range).is_none() {
            return Node::scalar(file, place);
        }
        let entry = |(key, value): (&str, Option<&str>)| {
            Some(Entry { key: key.to_owned(), place: place.clone(), value: Node::scalar(value?, place.clone()) })
        };
        let entries =
            [("file", Some(file.as_str())), ("sheet", self.sheet), ("range", self.range)].into_iter().filter_map(entry);
        Node { content: Content::Map(entries.collect()), place }
    }
}

/// What makes a cell of a text.
pub type Cells = fn(&str, Place) -> Node;

/// Rows of cells. An empty row stays, because it parts a table from the notes below it.
pub struct Grid {
    pub rows: Vec<Vec<Node>>,
    pub place: Place,
}

impl Grid {
    /// The table that a node holds or names.
    pub fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        Self::read_with(node, cell, reader)
    }

    pub fn read_with(node: &Node, cell: Cells, reader: &mut Reader) -> Option<Self> {
        let grid: Result<Self, Diagnostic> = match &node.content {
            Content::Scalar(text, _) if text.trim().contains('\n') => Self::from_text(text, &node.place, cell),
            Content::Scalar(name, _) => {
                reader.files.resolve(name.trim(), &node.place).and_then(|path| Self::from_file(&path, None, None, cell))
            }
            Content::Map(_) if node.get("filing").is_some() => {
                return <TableLink as super::Read>::read(node, reader)?.follow(&node.get("filing")?.place, reader);
            }
            Content::Map(_) => {
                let named: TableFile = <TableFile as super::Read>::read(node, reader)?;
                let path = reader.files.resolve(&named.file, &node.get("file").unwrap_or(node).place);
                path.and_then(|path| Self::from_file(&path, named.sheet.as_ref(), named.range.as_ref(), cell))
                    .and_then(|grid| named.columns.iter().try_fold(grid, |grid, columns| grid.select(columns)))
            }
            Content::List(rows) => Self::from_list(rows, &node.place),
            Content::Empty => Err(node.is_not("a table")),
        };
        reader.accept(grid)
    }

    pub(super) fn from_file(
        path: &Path,
        sheet: Option<&Name>,
        range: Option<&Name>,
        cell: Cells,
    ) -> Result<Self, Diagnostic> {
        if sheet::is_workbook(path) {
            return sheet::read(path, sheet, range, cell);
        }
        if let Some(part) = sheet.or(range) {
            return Err(Diagnostic::error("only a workbook has sheets and ranges")
                .at(&part.place)
                .hint("remove this key"));
        }
        let file: Arc<str> = path.display().to_string().into();
        Self::from_text(&read_text(path)?, &Place::Text { file, line: 1, column: 1 }, cell)
    }

    /// Some of the columns under new headings, from the header down.
    fn select(self, columns: &[Named<Name>]) -> Result<Self, Diagnostic> {
        let header: usize = self
            .row_with(&columns.iter().map(|column| column.value.typed.as_str()).collect::<Vec<&str>>())
            .or(self.spanning_row())
            .unwrap_or(0);
        let headings: &[Node] = self.rows.get(header).map_or(&[], Vec::as_slice);
        let position = |Named { value: own, .. }: &Named<Name>| {
            headings
                .iter()
                .position(|heading| heading.text().is_some_and(|text| normal(text) == normal(&own.typed)))
                .ok_or_else(|| {
                    Diagnostic::error(format!("the table has no column `{}`", own.typed))
                        .at(&own.place)
                        .hint(suggest(&own.typed, headings.iter().filter_map(Node::text)))
                })
        };
        let positions: Vec<usize> = columns.iter().map(position).collect::<Result<_, _>>()?;
        check_size(positions.len() * self.rows.len(), &self.place)?;
        let renamed = columns.iter().map(|column| Node::scalar(&column.typed, column.place.clone())).collect();
        let picked = |row: &Vec<Node>| {
            positions
                .iter()
                .filter_map(|at| row.get(*at).cloned().or_else(|| Some(Node::empty(row.first()?.place.clone()))))
                .collect()
        };
        let titles = self.rows[..header]
            .iter()
            .map(|row| row.iter().find(|cell| !cell.is_empty()).cloned().into_iter().collect());
        Ok(Self {
            rows: titles.chain([renamed]).chain(self.rows[header + 1..].iter().map(picked)).collect(),
            place: self.place,
        })
    }

    /// Rows written as YAML maps, whose keys make the header, or as YAML lists.
    fn from_list(items: &[Node], place: &Place) -> Result<Self, Diagnostic> {
        let mut header: Vec<Node> = Vec::new();
        for entry in items.iter().flat_map(Node::entries) {
            if header.iter().all(|heading| heading.text() != Some(&entry.key)) {
                header.push(Node::scalar(&entry.key, entry.place.clone()));
                check_size(header.len() * items.len(), place)?;
            }
        }
        let cell = |item: &Node, heading: &Node| {
            heading.text().and_then(|key| item.get(key)).cloned().unwrap_or_else(|| Node::empty(item.place.clone()))
        };
        let mut rows: Vec<Vec<Node>> = Vec::new();
        for item in items {
            rows.push(match &item.content {
                Content::List(cells) if header.is_empty() => cells.clone(),
                Content::Map(_) => header.iter().map(|heading| cell(item, heading)).collect(),
                _ => return Err(item.is_not("a row").hint("write each row like `- {name: value, name: value}`")),
            });
        }
        rows.insert(0, header);
        Ok(Self { rows, place: place.clone() })
    }

    /// Text that starts at `start`, with tabs, bars, semicolons or commas between its cells.
    fn from_text(text: &str, start: &Place, cell: Cells) -> Result<Self, Diagnostic> {
        let delimiter: u8 = delimiter(text);
        let lines: Vec<&str> = text.split('\n').collect();
        let mut rows: Vec<Vec<Node>> = Vec::new();
        let (mut counted, mut line, mut cells): (usize, usize, usize) = (0, 0, 0);
        let mut parser = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter)
            .from_reader(text.as_bytes());
        for record in parser.records() {
            let record: csv::StringRecord =
                record.map_err(|cause| Diagnostic::error(format!("cannot read the table: {cause}")).at(start))?;
            // The parser's position lies before any blank lines that it skipped.
            let position: usize = record.position().map_or(counted, |position| position.byte() as usize);
            let skipped: usize = text.bytes().skip(position).take_while(|byte| *byte == b'\n').count();
            line += text.as_bytes()[counted..position + skipped].iter().filter(|byte| **byte == b'\n').count();
            counted = position + skipped;
            if skipped > 0 {
                rows.push(Vec::new());
            }
            cells += record.len();
            check_size(cells, start)?;
            let is_rule: bool = record.len() > 1
                && record.iter().any(|cell| cell.contains("--"))
                && record.iter().all(|cell| cell.trim_matches([' ', '-', ':']).is_empty());
            if !is_rule {
                rows.push(located(&record, lines.get(line).copied().unwrap_or_default(), line, start, cell));
            }
        }
        let decimal: number::Decimal =
            number::decimal_mark(rows.iter().flatten().filter_map(Node::text), delimiter == b';');
        for cell in rows.iter_mut().flatten() {
            if let Content::Scalar(_, locale) = &mut cell.content {
                *locale = Locale { decimal, ..*locale };
            }
        }
        Ok(Self { rows, place: start.clone() })
    }
}

/// A text table's cells as it shows them, with any decimal commas made points.
pub fn read_cells(path: &Path) -> Result<Vec<Vec<String>>, Diagnostic> {
    let grid: Grid = Grid::from_text(&read_text(path)?, &Place::file(path), verbatim)?;
    let shown = |cell: &Node| {
        let text: &str = cell.text().unwrap_or_default();
        let has_comma: bool = cell.locale().decimal == number::Decimal::Comma && text.contains(['.', ',']);
        number::parse(text, number::Decimal::Comma)
            .ok()
            .filter(|_| has_comma)
            .map_or_else(|| text.to_owned(), |number| number.value.to_string())
    };
    Ok(grid.rows.iter().map(|row| row.iter().map(shown).collect()).collect())
}

pub fn check_size(cells: usize, place: &Place) -> Result<(), Diagnostic> {
    if cells > MOST_CELLS {
        return Err(Diagnostic::error(format!("the table goes past the limit of {MOST_CELLS} cells")).at(place));
    }
    Ok(())
}

pub fn is_missing(text: &str) -> bool {
    let is_spreadsheet_error: bool = text.starts_with('#') && text.ends_with(['!', '?']);
    is_spreadsheet_error || ["", "n/a", "#n/a", "null", "nan"].iter().any(|mark| text.eq_ignore_ascii_case(mark))
}

/// A cell as it shows.
pub fn verbatim(text: &str, place: Place) -> Node {
    if text.trim().is_empty() { Node::empty(place) } else { Node::scalar(text, place) }
}

/// A cell, with the marks for a missing value read as nothing.
pub fn cell(text: &str, place: Place) -> Node {
    let text: &str = text.trim().trim_matches(['\u{feff}', '\u{200b}']);
    if is_missing(text) {
        return Node::empty(place);
    }
    Node::scalar(text.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(text), place)
}

fn located(record: &csv::StringRecord, source: &str, lines_down: usize, start: &Place, cell: Cells) -> Vec<Node> {
    let mut offset: usize = 0;
    let locate = |text: &str| {
        let found: Option<usize> = source.get(offset..).and_then(|rest| rest.find(text.trim()));
        let across: usize = offset + found.unwrap_or(0);
        offset += text.len() + 1;
        let place: Place = match start {
            Place::Text { file, line, column } => {
                Place::Text { file: file.clone(), line: line + lines_down, column: column + across }
            }
            other => other.clone(),
        };
        cell(text, place)
    };
    record.iter().map(locate).collect()
}

/// The first of tab, bar and semicolon that at least half of the lines have, or else a comma.
pub fn delimiter(text: &str) -> u8 {
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(200).collect();
    let outside_quotes = |line: &str, mark: char| line.split('"').step_by(2).any(|part| part.contains(mark));
    let lines_with = |mark: u8| lines.iter().filter(|line| outside_quotes(line, char::from(mark))).count();
    [b'\t', b'|', b';']
        .into_iter()
        .find(|mark| lines_with(*mark) > 1 && lines_with(*mark) * 2 >= lines.len().min(lines_with(b',') * 2))
        .unwrap_or(b',')
}
