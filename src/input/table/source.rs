//! Opening a table: a file, a sheet, pasted cells, a YAML list or another filing's table, all as lines.

use std::fs::File;
use std::io::Read as _;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use indexmap::IndexMap;

use super::dialect::{Dialect, separator};
use super::line::{Line, Medium};
use super::options::{DecimalMark, Options, Whereabouts};
use super::text::{self, Onward, Parser, start_of};
use super::{link, workbook};
use crate::diagnostic::{Diagnostic, Place};
use crate::input::files::read_bytes;
use crate::input::node::{Content, Node};
use crate::input::{Field, Fields, Reader};

pub const MOST_CELLS: usize = 1_000_000;
/// A sheet of policies or claims is held too, but its cells enter no record.
const MOST_CELLS_OF_RECORDS: usize = 8 * MOST_CELLS;
const MOST_LIKELY_ROWS: usize = 1 << 24;
/// How much of a streamed file shows how it is written.
const SAMPLE_BYTES: u64 = 256 << 10;

/// Whether a table is kept in memory. Only a text file can be streamed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holding {
    Whole,
    Streamed,
}

/// A table that has been opened.
#[derive(Clone, Debug)]
pub struct Source {
    pub(super) content: Lines,
    pub(super) options: Options,
    /// The key of the input.
    pub key: String,
}

/// A table's lines, or the first of them.
#[derive(Clone, Debug)]
pub(super) struct Lines {
    /// Those that are not empty.
    pub opening: Vec<Line>,
    pub medium: Medium,
    pub place: Place,
    /// The file to stream, of which `opening` is only the start.
    pub streamed: Option<(PathBuf, Dialect)>,
}

impl Source {
    /// Opens the table that a node holds or names. `more` are keys that the caller reads from the same node.
    pub fn open(node: &Node, holding: Holding, more: &[Field], reader: &mut Reader) -> Option<Self> {
        let has_keys = matches!(node.content, Content::Map(_));
        if has_keys {
            Field::check_keys(Whereabouts::FIELDS.iter().chain(Options::FIELDS).chain(more), node, reader)?;
        }
        let options = Options::read_fields(node, reader)?;
        let whereabouts = Whereabouts::read_fields(node, reader)?;
        let file = |name: &str, written_at: &Place, reader: &Reader| {
            let path = reader.files.resolve(name, written_at)?;
            Lines::of_file(&path, &whereabouts, options.decimal, holding)
        };
        let place_of = |key: &str| &node.get(key).unwrap_or(node).place;
        let content = match (&whereabouts, node.text()) {
            (Whereabouts { file: None, filing: None, cells: None, .. }, Some(name)) if !name.contains('\n') => {
                file(name, &node.place, reader)
            }
            (Whereabouts { file: None, filing: None, cells: None, .. }, _) if !has_keys => Lines::written_in(node),
            (Whereabouts { file: Some(name), filing: None, table: None, cells: None, .. }, _) => {
                file(name, place_of("file"), reader)
            }
            (Whereabouts { file: None, filing: None, table: None, cells: Some(cells), .. }, _) => {
                refuse_sheet(&whereabouts).and_then(|()| Lines::written_in(cells))
            }
            (Whereabouts { file: None, filing: Some(filing), table: Some(table), cells: None, .. }, _) => {
                reader.accept(refuse_sheet(&whereabouts))?;
                Ok(link::follow(filing, table, place_of("filing"), reader)?)
            }
            _ => Err(Diagnostic::error(format!("`{}` does not say where its table is", reader.key()))
                .at(&node.place)
                .hint("give it one of `file`, `cells`, or `filing` with `table`")),
        };
        Some(Self { content: reader.accept(content)?, options, key: reader.key() })
    }

    /// About how many rows it has, as its first show, for making room beforehand.
    pub fn likely_rows(&self) -> usize {
        let Lines { opening, streamed, .. } = &self.content;
        let bytes = streamed.as_ref().and_then(|(path, _)| path.metadata().ok()).map_or(0, |metadata| metadata.len());
        (opening.len() * (bytes / SAMPLE_BYTES + 1) as usize).min(MOST_LIKELY_ROWS)
    }

    /// The place of the row that starts on some line.
    pub fn place_of_line(&self, line: u64) -> Place {
        self.content.medium.place_of_line(line)
    }

    pub fn place(&self) -> &Place {
        &self.content.place
    }
}

fn refuse_sheet(whereabouts: &Whereabouts) -> Result<(), Diagnostic> {
    match whereabouts.sheet.as_ref().or(whereabouts.range.as_ref()) {
        Some(part) => {
            Err(Diagnostic::error("only a workbook has sheets and ranges").at(&part.place).hint("remove this key"))
        }
        None => Ok(()),
    }
}

pub fn check_size(cells: usize, place: &Place) -> Result<(), Diagnostic> {
    Holding::Whole.check_size(cells, place)
}

impl Holding {
    pub fn check_size(self, cells: usize, place: &Place) -> Result<(), Diagnostic> {
        let most = if self == Self::Whole { MOST_CELLS } else { MOST_CELLS_OF_RECORDS };
        if cells > most {
            return Err(Diagnostic::error(format!("the table goes past the limit of {most} cells")).at(place));
        }
        Ok(())
    }
}

fn first_bytes(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    if !path.is_file() {
        return Err(Diagnostic::io("read", path, &"it is not a file"));
    }
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(SAMPLE_BYTES).read_to_end(&mut bytes));
    read.map(|_| bytes).map_err(|cause| Diagnostic::io("read", path, &cause))
}

fn dialect_of(path: &Path, start: &[u8]) -> Result<Dialect, Diagnostic> {
    let opening = String::from_utf8_lossy(&start[..start.len().min(512)]).to_lowercase();
    let is_markup = ["<html", "<table", "<?xml", "<!doctype", "%pdf-"].iter().any(|mark| opening.contains(mark));
    Dialect::of(start).filter(|_| !is_markup).ok_or_else(|| {
        Diagnostic::error("this is not a text file of cells, nor a workbook")
            .at(&Place::file(path))
            .hint("open it in a spreadsheet program, and save it as CSV or XLSX")
    })
}

/// Cells that are typed in line with each other have spaces before a quotation mark. Those go after it, where they are
/// trimmed, so that every cell keeps its place.
fn padded_within_quotes(text: &str, separator: u8) -> String {
    let mut moved = String::with_capacity(text.len());
    let mut is_quoted = false;
    for c in text.chars() {
        let words = if c == '"' { moved.trim_end_matches(' ').len() } else { moved.len() };
        let opens_cell = c == '"' && moved[..words].bytes().last().is_none_or(|it| it == separator || it == b'\n');
        match is_quoted {
            false if opens_cell => moved.insert(words, c),
            _ => moved.push(c),
        }
        is_quoted ^= c == '"' && (is_quoted || opens_cell || moved.ends_with("\"\""));
    }
    moved
}

impl Lines {
    /// A file is known by what it holds, since exports often give a text file a workbook's ending.
    fn of_file(
        path: &Path,
        whereabouts: &Whereabouts,
        decimal: Option<DecimalMark>,
        holding: Holding,
    ) -> Result<Self, Diagnostic> {
        let start = first_bytes(path)?;
        if workbook::is_workbook(&start) {
            let (sheet, opening) = workbook::read(path, whereabouts, decimal, holding)?;
            let place = sheet.place(opening.first().map_or(1, |line| line.first), 0);
            return Ok(Self { opening, medium: Medium::Sheet(Arc::new(sheet)), place, streamed: None });
        }
        refuse_sheet(whereabouts)?;
        if holding == Holding::Whole {
            return Self::of_text_file(path);
        }
        let dialect = dialect_of(path, &start)?;
        let file = File::open(path).map_err(|cause| Diagnostic::io("read", path, &cause))?;
        let sample = Self::parsed(file, dialect, &start_of(path), SAMPLE_BYTES)?;
        Ok(Self { place: Place::file(path), streamed: Some((path.to_owned(), dialect)), ..sample })
    }

    pub fn of_text_file(path: &Path) -> Result<Self, Diagnostic> {
        let bytes = read_bytes(path)?;
        let dialect = dialect_of(path, &bytes[..bytes.len().min(SAMPLE_BYTES as usize)])?;
        Self::parsed(&bytes[..], dialect, &start_of(path), u64::MAX)
    }

    /// The lines that begin within the first `most_bytes`.
    fn parsed(
        text: impl std::io::Read + Send,
        dialect: Dialect,
        start: &Place,
        most_bytes: u64,
    ) -> Result<Self, Diagnostic> {
        let mut parser = Parser::new(text, dialect, start);
        let (mut opening, mut line, mut cells) = (Vec::new(), Line::default(), 0);
        while parser.bytes_read() < most_bytes && parser.next(&mut line)? {
            cells += line.fields.len();
            check_size(cells, start)?;
            if !line.is_empty() {
                opening.push(Line { fields: line.fields.iter().collect(), ..line });
            }
        }
        let medium = Medium::Text { start: start.clone(), separator: dialect.separator };
        Ok(Self { opening, medium, place: start.clone(), streamed: None })
    }

    /// Pasted cells, or rows written as YAML maps, whose keys make the header, or as YAML lists.
    fn written_in(node: &Node) -> Result<Self, Diagnostic> {
        let items = match &node.content {
            Content::Scalar(text, _) => {
                let dialect = Dialect { wide: None, separator: separator(text) };
                return Self::parsed(
                    padded_within_quotes(text, dialect.separator).as_bytes(),
                    dialect,
                    &node.place,
                    u64::MAX,
                );
            }
            Content::List(items) => items,
            _ => return Err(node.is_not("a table")),
        };
        let mut header: IndexMap<&str, Node> = IndexMap::new();
        for entry in items.iter().flat_map(Node::entries) {
            header.entry(&entry.key).or_insert_with(|| Node::scalar(&entry.key, entry.place.clone()));
        }
        check_size(header.len() * items.len(), &node.place)?;
        let mut rows: Vec<Vec<Node>> = Vec::from_iter((!header.is_empty()).then(|| header.values().cloned().collect()));
        for item in items {
            rows.push(match &item.content {
                Content::List(cells) if header.is_empty() => cells.clone(),
                Content::Map(entries) => {
                    let mut cells = vec![Node::empty(item.place.clone()); header.len()];
                    for entry in entries {
                        cells[header.get_index_of(entry.key.as_str()).unwrap_or(0)] = entry.value.clone();
                    }
                    cells
                }
                _ => return Err(item.is_not("a row").hint("write each row like `- {name: value, name: value}`")),
            });
        }
        Ok(Self::of_cells(rows, &node.place))
    }

    pub fn of_cells(rows: Vec<Vec<Node>>, place: &Place) -> Self {
        // A list or a map in a cell has no text, and still fills it.
        fn text(cell: &Node) -> &str {
            cell.text().unwrap_or(if cell.is_empty() { "" } else { "[...]" })
        }
        let lines = (1..).zip(&rows).map(|(number, cells)| Line::new(number, cells.iter().map(text)));
        let opening = lines.filter(|line| !line.is_empty()).collect();
        Self { opening, medium: Medium::Cells(rows.into()), place: place.clone(), streamed: None }
    }

    /// Visits every line, until a visit fails, and gives a checksum of them.
    pub fn each(&self, mut visit: impl FnMut(&Line) -> Result<(), Diagnostic>) -> Result<u32, Diagnostic> {
        if let Some((path, dialect)) = &self.streamed {
            return text::stream(path, *dialect, Onward::start(path), visit);
        }
        let mut checksum = crc32fast::Hasher::new();
        for line in &self.opening {
            checksum.update(line.fields.as_slice());
            visit(line)?;
        }
        Ok(checksum.finalize())
    }
}

/// A text table's cells as it shows them, with any decimal commas made points.
pub fn read_cells(path: &Path) -> Result<Vec<Vec<String>>, Diagnostic> {
    use crate::input::number::{self, Decimal};
    let Lines { opening, medium, .. } = Lines::of_text_file(path)?;
    let rows: Vec<Vec<String>> =
        opening.iter().map(|line| (0..line.fields.len()).map(|at| line.text(at).into_owned()).collect()).collect();
    let cells = || rows.iter().flatten().map(String::as_str);
    let has_semicolons = matches!(medium, Medium::Text { separator: b';', .. });
    // There is nobody to ask here, and a file of semicolons as a rule has decimal commas.
    let has_commas = match number::decimal_mark(cells(), has_semicolons) {
        Decimal::Unknown => cells().any(|text| text.contains(',') && number::parse(text, Decimal::Comma).is_ok()),
        mark => mark == Decimal::Comma,
    };
    let shown = |text: &String| match number::parse(text, Decimal::Comma) {
        Ok(number) if has_commas && text.contains(['.', ',']) => number.value.to_string(),
        _ => text.clone(),
    };
    Ok(rows.iter().map(|row| row.iter().map(shown).collect()).collect())
}
