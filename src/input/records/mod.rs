//! Tables too large to hold, such as claims and policies, read a row at a time.

mod row;
mod text;

use std::path::PathBuf;

use csv::ByteRecord;
use serde_json::{Value as Json, json};

pub use row::{Column, Fault, Lookup, Row};

use super::body::normal;
use super::grid::Grid;
use super::node::{Content, Node};
use super::number::Decimal;
use super::{Read, Reader, sheet};
use crate::diagnostic::{Diagnostic, Place, nearest};
use crate::figure::{Figure, Format, Role};

/// The header is among the first rows.
const MOST_TITLE_ROWS: usize = 100;
/// More bad rows than this are counted, and not shown.
const MOST_SHOWN: usize = 20;

/// A table of records. Only a text file can be of any size.
#[derive(Clone, Debug)]
pub struct Records {
    source: Source,
    decimal: Decimal,
    opening: Vec<Vec<String>>,
    /// The input's key, and what was written there.
    key: String,
    node: Node,
    pub place: Place,
}

#[derive(Clone, Debug)]
enum Source {
    Text(PathBuf, text::Dialect),
    Cells(Vec<Vec<Node>>),
}

/// The row of headings.
pub struct Header {
    position: usize,
    headings: Vec<String>,
    place: Place,
}

/// A row that could not be used.
pub struct BadRow {
    pub place: Place,
    pub fault: Fault,
}

impl Read for Records {
    type Value = Self;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        let named: Option<&str> = node.text().filter(|text| !text.contains('\n'));
        let path: Option<PathBuf> =
            reader.accept(named.map(|name| reader.files.resolve(name, &node.place)).transpose())?;
        let (key, written): (String, Node) = (reader.key(), node.clone());
        if let Some(path) = path.filter(|path| !sheet::is_workbook(path)) {
            let (dialect, opening) = reader.accept(text::sniff(&path))?;
            return Some(Self {
                place: Place::file(&path),
                decimal: dialect.decimal,
                source: Source::Text(path, dialect),
                opening,
                key,
                node: written,
            });
        }
        let Grid { rows, place } = Grid::read_with(node, super::grid::verbatim, reader)?;
        let decimal: Decimal = rows
            .iter()
            .flatten()
            .find(|cell| matches!(cell.content, Content::Scalar(..)))
            .map(|cell| cell.locale().decimal)
            .unwrap_or_default();
        let opening = rows
            .iter()
            .take(MOST_TITLE_ROWS)
            .map(|row| row.iter().map(|cell| cell.text().unwrap_or_default().to_owned()).collect());
        Some(Self { opening: opening.collect(), source: Source::Cells(rows), decimal, key, node: written, place })
    }

    fn schema() -> Json {
        json!({ "title": "a table of any size", "type": ["string", "array", "object"] })
    }
}

impl Header {
    /// The headings that are none of these.
    pub fn others(&self, known: &[&str]) -> Vec<&str> {
        self.headings
            .iter()
            .map(String::as_str)
            .filter(|heading| !heading.is_empty() && known.iter().all(|name| normal(name) != normal(heading)))
            .collect()
    }

    /// The column under the first of these headings that the table has.
    pub fn find(&self, names: &[&str]) -> Option<Column> {
        let position = |name: &&str| {
            self.headings.iter().position(|heading| !heading.is_empty() && normal(heading) == normal(name))
        };
        names.iter().find_map(position).map(|position| Column { position, heading: self.headings[position].clone() })
    }

    pub fn require(&self, names: &[&str], reader: &mut Reader) -> Option<Column> {
        self.find(names).or_else(|| {
            let hint: String = format!("its headings are `{}`", self.headings.join("`, `"));
            reader.fail(
                Diagnostic::error(format!("the table has no column `{}`", names.first()?)).at(&self.place).hint(hint),
            )
        })
    }
}

impl Records {
    /// The row with the most of these headings. One that is nearly among them, or stands twice, is an error.
    pub fn header(&self, known: &[&str], reader: &mut Reader) -> Option<Header> {
        let wanted: Vec<String> = known.iter().map(|name| normal(name)).collect();
        let score =
            |row: &Vec<String>| row.iter().filter(|text| !text.is_empty() && wanted.contains(&normal(text))).count();
        let Some((position, headings)) =
            self.opening.iter().enumerate().rev().filter(|(_, row)| score(row) > 0).max_by_key(|(_, row)| score(row))
        else {
            let hint: String = format!("start it with headings among `{}`", known.join("`, `"));
            return reader.fail(Diagnostic::error("the table has no header").at(&self.place).hint(hint));
        };
        let given: Vec<String> = headings.iter().map(|heading| normal(heading)).collect();
        for (at, heading) in headings.iter().enumerate().filter(|(_, heading)| !heading.is_empty()) {
            let missing = known.iter().copied().filter(|name| !given.contains(&normal(name)));
            let meant: Option<&str> = nearest(&heading.to_lowercase(), missing).first().copied();
            let problem: Diagnostic = match (wanted.contains(&given[at]), meant) {
                (true, _) if given[..at].contains(&given[at]) => {
                    Diagnostic::error(format!("the column `{heading}` is given twice")).hint("keep one of the two")
                }
                (true, _) | (false, None) => continue,
                (false, Some(meant)) => Diagnostic::warning(format!("the column `{heading}` is not used"))
                    .hint(format!("did you mean `{meant}`?")),
            };
            reader.report(problem.at(&self.place));
        }
        Some(Header { position, headings: headings.clone(), place: self.place.clone() })
    }

    /// Gives each row of data to `take`, and each that it refuses to `refused`.
    pub fn each(
        &self,
        header: &Header,
        mut take: impl FnMut(&Row) -> Result<(), Fault>,
        mut refused: impl FnMut(&Row, Fault),
        reader: &mut Reader,
    ) -> Option<()> {
        let (mut seen, mut rows, mut previous_was_total): (usize, u64, bool) = (0, 0, false);
        let mut visit = |row: &Row| {
            seen += 1;
            if seen <= header.position + 1 || row.is_blank() {
                return;
            }
            previous_was_total = row.is_total() || (previous_was_total && row.is_note(true));
            if previous_was_total {
                return;
            }
            match row.check_width(header.headings.len()).and_then(|()| take(row)) {
                Ok(()) => rows += 1,
                Err(_) if row.is_note(false) || row.repeats(&header.headings) => {}
                Err(fault) => {
                    rows += 1;
                    refused(row, fault);
                }
            }
        };
        let checksum: u32 = match &self.source {
            Source::Text(path, dialect) => reader.accept(text::stream(path, dialect, &mut visit))?,
            Source::Cells(cells) => {
                let mut checksum: crc32fast::Hasher = crc32fast::Hasher::new();
                for cells in cells {
                    let fields: ByteRecord = cells.iter().map(|cell| cell.text().unwrap_or_default()).collect();
                    checksum.update(fields.as_slice());
                    visit(&Row {
                        fields: &fields,
                        decimal: self.decimal,
                        origin: cells.first().map_or(&self.place, |cell| &cell.place),
                        line: None,
                    });
                }
                checksum.finalize()
            }
        };
        reader.note_at(self.key.clone(), &format!("{rows} rows, checksum {checksum:08x}"), &self.node);
        if rows == 0 {
            return reader
                .fail(Diagnostic::error("the table has no rows").at(&self.place).hint("add rows under its header"));
        }
        Some(())
    }

    /// Enters into the record something that was tallied from these rows, or fitted to them.
    pub fn result(&self, name: &str, value: f64, format: Format) -> Figure {
        Figure::input(
            value,
            crate::figure::Source {
                key: format!("{}.{name}", self.key),
                place: self.place.clone(),
                role: Role::Fitted,
                format,
            },
        )
    }

    /// Like [`Records::each`], where any bad row is an error.
    pub fn all(&self, header: &Header, take: impl FnMut(&Row) -> Result<(), Fault>, reader: &mut Reader) -> Option<()> {
        let (mut shown, mut count): (Vec<BadRow>, usize) = (Vec::new(), 0);
        let refused = |row: &Row, fault: Fault| {
            count += 1;
            shown.extend((count <= MOST_SHOWN).then(|| BadRow { place: row.place(), fault }));
        };
        self.each(header, take, refused, reader)?;
        for BadRow { place, fault } in shown {
            reader.report(Diagnostic::error(fault.0).at(&place).hint("correct the row, or remove it"));
        }
        if count > MOST_SHOWN {
            reader.report(Diagnostic::error(format!("{} more rows are bad", count - MOST_SHOWN)).at(&self.place));
        }
        (count == 0).then_some(())
    }
}
