//! How the cells of an `.ods` sheet look, and what is hidden. The file keeps the text that each cell shows.

use std::io::{BufReader, Cursor};

use calamine::Dimensions;
use quick_xml::events::{BytesStart, Event};

use super::look::Look;
use super::xlsx::Archive;
use super::{Position, Presentation, WHOLE_SHEET};
use crate::input::table::source::MOST_CELLS;
use crate::input::xml::attribute;

/// A cell whose end has not been reached.
#[derive(Default)]
struct Open {
    kind: String,
    value: f64,
    shown: String,
    columns: u32,
}

impl Open {
    fn look(&self) -> Look {
        let digits: String = self.shown.chars().filter(char::is_ascii_digit).collect();
        let parts = self.shown.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty()).count();
        // Which mark is the decimal one depends on the language, so the digits themselves show the places.
        let shows_places = |places: &u8| {
            let scaled = self.value.abs() * 10f64.powi((*places).into());
            digits.parse::<f64>().is_ok_and(|shown| (shown - scaled).abs() <= 0.500_001)
        };
        match self.kind.as_str() {
            "percentage" => Look::Percent(0),
            "date" if parts == 1 && digits.len() == 4 => Look::Year,
            "date" if parts == 2 => Look::Month,
            "float" if self.shown.ends_with('%') => Look::PercentSign,
            "float" if (2..16).contains(&digits.len()) && digits == self.shown && digits.starts_with('0') => {
                Look::Padded(digits.len() as u8)
            }
            "float" | "currency" => (0..10).find(shows_places).map_or(Look::General, Look::Fixed),
            _ => Look::General,
        }
    }
}

fn count(element: &BytesStart, name: &str) -> u32 {
    attribute(element, name).and_then(|count| count.parse().ok()).unwrap_or(1).clamp(1, WHOLE_SHEET.end.0)
}

fn is_hidden(element: &BytesStart) -> bool {
    attribute(element, "visibility").is_some_and(|visibility| visibility != "visible")
}

/// A walk through one sheet, in which rows and cells that are alike stand once, with a count.
#[derive(Default)]
struct Walk {
    presentation: Presentation,
    declared_columns: u32,
    row: u32,
    rows: u32,
    column: u32,
    cell: Open,
    is_in_comment: bool,
    /// How many cells have been given a look.
    dressed: usize,
}

impl Walk {
    fn open(&mut self, element: &BytesStart) {
        match element.local_name().as_ref() {
            "table-column" => {
                let first = self.declared_columns;
                self.declared_columns = first.saturating_add(count(element, "number-columns-repeated"));
                self.presentation.hidden_columns.extend(is_hidden(element).then(|| first..=self.declared_columns - 1));
            }
            "table-row" => {
                self.row = self.row.saturating_add(self.rows);
                (self.rows, self.column) = (count(element, "number-rows-repeated"), 0);
                let last = self.row.saturating_add(self.rows - 1);
                self.presentation.hidden_rows.extend(is_hidden(element).then_some(self.row..=last));
            }
            "table-cell" | "covered-table-cell" => {
                let below = count(element, "number-rows-spanned") - 1;
                let merged =
                    Dimensions { start: (self.row, self.column), end: (self.row.saturating_add(below), self.column) };
                self.presentation.merged.extend((below > 0).then_some(merged));
                self.cell = Open {
                    kind: attribute(element, "value-type").unwrap_or_default(),
                    value: attribute(element, "value").and_then(|value| value.parse().ok()).unwrap_or(0.0),
                    shown: String::new(),
                    columns: count(element, "number-columns-repeated"),
                };
            }
            "annotation" => self.is_in_comment = true,
            _ => {}
        }
    }

    fn close(&mut self, name: &str) {
        self.is_in_comment &= name != "annotation";
        if name != "table-cell" && name != "covered-table-cell" {
            return;
        }
        let (look, columns) = (self.cell.look(), self.column..self.column.saturating_add(self.cell.columns));
        self.column = columns.end;
        if look != Look::General {
            let rows = self.row..self.row.saturating_add(self.rows);
            let cells = rows.flat_map(|row| columns.clone().map(move |column| Position { row, column }));
            for at in cells.take((4 * MOST_CELLS).saturating_sub(self.dressed)) {
                self.presentation.looks.insert(at, look);
                self.dressed += 1;
            }
        }
    }
}

pub fn presentation(bytes: &[u8], sheet: usize) -> Presentation {
    let Ok(mut archive) = Archive::new(Cursor::new(bytes)) else { return Presentation::default() };
    let Ok(content) = archive.by_name("content.xml") else { return Presentation::default() };
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    let (mut walk, mut buffer, mut sheets) = (Walk::default(), Vec::new(), 0);
    loop {
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(element)) if element.local_name().as_ref() == "table" => sheets += 1,
            Ok(Event::Eof) | Err(_) => return walk.presentation,
            _ if sheets != sheet + 1 => {}
            Ok(Event::Start(element)) => walk.open(&element),
            Ok(Event::End(element)) => walk.close(element.local_name().as_ref()),
            Ok(Event::Text(text)) if !walk.is_in_comment => walk.cell.shown += text.xml10_content().trim(),
            Ok(_) => {}
        }
        buffer.clear();
    }
}
