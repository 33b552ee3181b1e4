//! Writes planned sheets as XLSX.

use std::collections::HashMap;

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format as Style, Formula, Url, Workbook, Worksheet, XlsxError};

use super::formulas::{Formulas, piece_text};
use super::grid::{Address, Entry, Look, Sheet, Value};
use super::plan::Plan;
use super::{charts, styles};
use crate::document::{Change, Imprint, Line, Span};
use crate::figure::{Format, Operation, StepId};
use crate::render::palette::Palette;

const LETTER: u8 = 1;
/// Excel does not open a workbook that has a longer formula.
const LONGEST_FORMULA: usize = 8192;
const ROW_HEIGHT: f64 = 13.0;
/// A sheet wider than this many characters prints on its side.
const WIDEST_UPRIGHT: f64 = 115.0;

pub fn workbook(sheets: &[Sheet], plan: &Plan, imprint: &Imprint) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    // A fixed date keeps the bytes the same from one build to the next.
    let properties = DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?);
    workbook.set_properties(
        &properties.set_title(format!("{}: {}", imprint.state, imprint.subject)).set_author(&imprint.issuer),
    );
    let mut looks: HashMap<Appearance, Style> = HashMap::new();
    let palette = Palette::led_by(&imprint.colour);
    for (position, sheet) in sheets.iter().enumerate() {
        let worksheet = workbook.add_worksheet();
        set_up(worksheet, sheet, imprint)?;
        let mut writer = Writer { worksheet, plan, looks: &mut looks };
        for (row, entries) in (0..).zip(&sheet.rows) {
            for entry in entries {
                writer.entry(entry, Address { sheet: position, row, column: entry.column })?;
            }
            if let Some(lines) = entries.iter().map(|entry| lines_taken(entry, sheet)).max().filter(|lines| *lines > 1)
            {
                writer.worksheet.set_row_height(row, (lines as f64 * ROW_HEIGHT + 2.0).min(400.0))?;
            }
        }
        for chart in &sheet.charts {
            worksheet.insert_chart(
                chart.row,
                0,
                &charts::native(chart, &plan.sheet_names[chart.data.sheet], palette),
            )?;
        }
    }
    workbook.save_to_buffer()
}

fn set_up(worksheet: &mut Worksheet, sheet: &Sheet, imprint: &Imprint) -> Result<(), XlsxError> {
    let margin = |text: &str| text.chars().take(60).collect::<String>().replace('&', "&&");
    worksheet.set_name(&sheet.name)?.set_screen_gridlines(false).set_paper_size(LETTER).set_print_fit_to_pages(1, 0);
    worksheet.set_print_center_horizontally(true);
    worksheet.set_header(format!("&C{}", margin(imprint.what_if.as_deref().unwrap_or_default())));
    worksheet.set_footer(format!("&L{}&C{}&R&A, page &P of &N", margin(&imprint.issuer), margin(&imprint.number)));
    if sheet.widths.iter().sum::<f64>() > WIDEST_UPRIGHT {
        worksheet.set_landscape();
    }
    if sheet.frozen > 0 {
        worksheet.set_freeze_panes(sheet.frozen, 0)?.set_repeat_rows(0, sheet.frozen - 1)?;
    }
    (0..).zip(&sheet.widths).try_for_each(|(column, width)| worksheet.set_column_width(column, *width).map(drop))
}

/// Spreadsheets do not fit a row's height to merged cells, so it is estimated.
fn lines_taken(entry: &Entry, sheet: &Sheet) -> usize {
    let Value::Text(line) = &entry.value else { return 1 };
    let room: f64 = sheet.widths.iter().skip(entry.column.into()).take(entry.span.into()).sum::<f64>().max(12.0);
    let ems = room
        * if entry.look == Look::Title {
            0.44
        } else if matches!(entry.look, Look::Heading | Look::Subtitle) {
            0.52
        } else {
            0.58
        };
    text_of(&line.0).lines().map(|line| crate::render::metrics::wrap(line, ems).len()).sum()
}

fn text_of(spans: &[Span]) -> String {
    spans.iter().map(|span| piece_text(&span.piece)).collect()
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Appearance {
    look: Look,
    number_format: Option<String>,
    is_input: bool,
}

struct Writer<'a> {
    worksheet: &'a mut Worksheet,
    plan: &'a Plan<'a>,
    looks: &'a mut HashMap<Appearance, Style>,
}

impl Writer<'_> {
    fn entry(&mut self, entry: &Entry, at: Address) -> Result<(), XlsxError> {
        if entry.span > 1 {
            self.worksheet.merge_range(
                at.row,
                at.column,
                at.row,
                at.column + entry.span - 1,
                "",
                &styles::of(entry.look),
            )?;
        }
        match &entry.value {
            Value::Text(line) => self.text(line, styles::of(entry.look), at),
            Value::Link(sheet) => {
                let name: &str = &self.plan.sheet_names[*sheet];
                let style = styles::redlined(styles::of(entry.look), Some(Change::Added));
                self.worksheet
                    .write_url_with_format(
                        at.row,
                        at.column,
                        Url::new(format!("internal:'{name}'!A1")).set_text(name),
                        &style,
                    )
                    .map(drop)
            }
            Value::Figure { shown, marks, .. } => {
                let is_whole = shown.format != Format::Thousands || shown.figure.value() % 1000.0 == 0.0;
                let format = if is_whole { shown.format.code() } else { "#,##0.0##,".to_owned() };
                let marked =
                    |part: &str| if marks.is_empty() { part.to_owned() } else { format!("{part}\" ({marks})\"") };
                let format = format.split(';').map(marked).collect::<Vec<String>>().join(";");
                self.step(shown.figure.id(), None, Some(format), entry.look, at)
            }
            Value::Step { id, element, format } => self.step(*id, *element, format.map(Format::code), entry.look, at),
        }
    }

    fn step(
        &mut self,
        id: StepId,
        element: Option<usize>,
        number_format: Option<String>,
        look: Look,
        at: Address,
    ) -> Result<(), XlsxError> {
        let step = self.plan.record.step(id);
        let value = step.values().get(element.unwrap_or(0)).copied().unwrap_or(f64::NAN);
        let is_input = matches!(step.operation, Operation::Input(_)) && self.plan.homes.get(&id) == Some(&at);
        let style = self.looks.entry(Appearance { look, number_format, is_input }).or_insert_with_key(|appearance| {
            let style = appearance.number_format.iter().fold(styles::of(look), Style::set_num_format);
            if is_input { styles::as_input(style) } else { style }
        });
        if is_input {
            return self.worksheet.write_number_with_format(at.row, at.column, value, style).map(drop);
        }
        let result = if value.is_finite() { value.to_string() } else { "#DIV/0!".to_owned() };
        let formula = Formula::new(Formulas { plan: self.plan, at, element }.step(id)).set_result(result);
        self.worksheet.write_formula_with_format(at.row, at.column, formula, style).map(drop)
    }

    fn text(&mut self, line: &Line, style: Style, at: Address) -> Result<(), XlsxError> {
        let runs: Vec<&[Span]> = line.0.chunk_by(|left, right| left.style.change == right.style.change).collect();
        let change = line.0.first().and_then(|span| span.style.change);
        if runs.len() > 1 {
            let runs: Vec<(Style, String)> =
                runs.iter().map(|run| (styles::redlined(style.clone(), run[0].style.change), text_of(run))).collect();
            let runs: Vec<(&Style, &str)> = runs.iter().map(|(style, text)| (style, text.as_str())).collect();
            return self.worksheet.write_rich_string_with_format(at.row, at.column, &runs, &style).map(drop);
        }
        let style = styles::redlined(style, change);
        let is_live = line.figures().next().is_some() && change != Some(Change::Removed);
        let formula = is_live.then(|| Formulas { plan: self.plan, at, element: None }.text(line));
        // A table's cell cannot be parted as a paragraph is, so one that is too long keeps the figures as they were built.
        let Some(formula) = formula.filter(|formula| formula.encode_utf16().count() < LONGEST_FORMULA) else {
            return self.worksheet.write_string_with_format(at.row, at.column, text_of(&line.0), &style).map(drop);
        };
        let formula = Formula::new(formula).set_result(text_of(&line.0));
        self.worksheet.write_formula_with_format(at.row, at.column, formula, &style).map(drop)
    }
}
