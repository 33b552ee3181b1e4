//! One policy's worksheet, as a page.

use std::path::Path;

use serde_json::{Value as Json, json};

use super::{headed, json_amount};
use crate::diagnostic::{Diagnostic, Place, Result};
use crate::document::{Block, Cell, Document, Heading, Imprint, Layout, Line, Row, RowKind, Section, Table, Templates};
use crate::manual::rating::{Rating, WorkedStep, Worksheet};
use crate::render::{docx, markdown, pdf};

/// A table of the risk has so many of the policy's rows side by side.
const ROWS_ABREAST: usize = 4;

/// A worksheet, ready to be printed.
pub struct WorksheetReport<'a>(pub &'a Worksheet<'a>);

fn row(kind: RowKind, key: usize, cells: Vec<Cell>) -> Row {
    Row { key: key.to_string(), kind, cells, change: None }
}

fn operation(worked: &WorkedStep) -> &'static str {
    match worked.step.action().map(|(action, _)| action) {
        _ if !worked.applies => "does not apply",
        Some(action) => action.sign(),
        None if worked.step.round.is_some() => "round",
        None => "",
    }
}

fn steps_table(title: &str, steps: &[WorkedStep]) -> Table {
    let mut table = headed(title, &["Step", "Table row", "Operation", "Value", "Premium"]);
    for (position, worked) in steps.iter().enumerate() {
        let words = [worked.step.name.as_str().into(), worked.rows_taken().into(), operation(worked).into()];
        let cells = words.into_iter().chain([worked.operand, worked.premium].map(Cell::from)).collect();
        table.rows.push(row(RowKind::Body, position, cells));
    }
    table
}

impl WorksheetReport<'_> {
    /// The policy's cells in the columns that the manual reads.
    fn risk(&self) -> impl Iterator<Item = Table> {
        let Worksheet { headings, rows, .. } = self.0;
        rows.chunks(ROWS_ABREAST).enumerate().filter(|_| !headings.is_empty()).map(|(part, abreast)| {
            let name = |position: usize| {
                if rows.len() == 1 { "Value".to_owned() } else { format!("Row {}", part * ROWS_ABREAST + position + 1) }
            };
            let names: Vec<String> = (0..abreast.len()).map(name).collect();
            let mut table =
                headed("The Risk", &["Column"].into_iter().chain(names.iter().map(String::as_str)).collect::<Vec<_>>());
            for (position, heading) in headings.iter().enumerate() {
                let cells = abreast.iter().map(|row| Cell::from(&row.cells[position]));
                table.rows.push(row(RowKind::Body, position, [heading.into()].into_iter().chain(cells).collect()));
            }
            table
        })
    }

    /// A table for each row and coverage, and one that takes their premiums to the policy's.
    fn rating(&self, rating: &Rating) -> Vec<Table> {
        let mut tables = Vec::new();
        let mut policy = steps_table("The Policy", &rating.policy_steps);
        let mut parts = Vec::new();
        for (number, coverages) in (1..).zip(&rating.rows) {
            for (coverage, steps) in
                rating.edition.coverages.iter().zip(coverages).filter(|(_, steps)| !steps.is_empty())
            {
                let row = (rating.rows.len() > 1).then(|| format!("Row {number}"));
                let coverage = rating.edition.has_coverages.then(|| rating.edition.coverage_title(&coverage.typed));
                let title = row.into_iter().chain(coverage).reduce(|row, coverage| format!("{row}, {coverage}"));
                let title = title.unwrap_or_else(|| "Premium".to_owned());
                parts.push((Cell::from(&title), steps.last().and_then(|last| last.premium)));
                tables.push(steps_table(&title, steps).ending_in_total());
            }
        }
        let Some(sum) = rating.sum.filter(|_| parts.len() != 1 || !policy.rows.is_empty()) else { return tables };
        let line =
            |label: Cell, value: Cell, premium: Cell| vec![label, Cell::default(), Cell::default(), value, premium];
        let parts = parts.into_iter().map(|(title, premium)| line(title, premium.into(), Cell::default()));
        let above =
            parts.chain([line("Sum".into(), Cell::default(), sum.into())]).map(|cells| row(RowKind::Body, 0, cells));
        policy.rows.splice(..0, above);
        tables.push(policy.ending_in_total());
        tables
    }

    fn blocks(&self) -> Vec<Block> {
        let mut blocks: Vec<Block> = self.risk().map(Block::Table).collect();
        for (rating, edition) in self.0.ratings.iter().zip(["Current", "Proposed"]) {
            let edition = (self.0.ratings.len() > 1).then_some(edition);
            blocks.extend(
                edition
                    .map(|it| Block::Heading(Heading { text: format!("{it} Manual").into(), minor: false, id: None })),
            );
            blocks.extend(self.rating(rating).into_iter().map(Block::Table));
            blocks.push(Block::Paragraph(match &rating.premium {
                Ok(premium) => {
                    Line::from(format!("{}: ", edition.map_or("Premium".to_owned(), |it| format!("{it} premium"))))
                        .and(*premium)
                }
                Err(fault) => format!("The policy cannot be rated: {fault}.").into(),
            }));
        }
        blocks
    }

    /// The worksheet for a terminal.
    pub fn text(&self) -> String {
        let block = |block: Block| match block {
            Block::Table(table) => markdown::plain_table(&table),
            Block::Heading(Heading { text, .. }) | Block::Paragraph(text) => text.plain(),
            _ => String::new(),
        };
        let title = format!("Policy {}, by the {}", self.0.policy, self.0.ratings[0].edition.title_page.name);
        [title].into_iter().chain(self.blocks().into_iter().map(block)).collect::<Vec<_>>().join("\n\n")
    }

    /// The worksheet in the format that a file's name calls for.
    pub fn file(&self, path: &Path) -> Result<Vec<u8>> {
        let title_page = &self.0.ratings[self.0.ratings.len() - 1].edition.title_page;
        let section = Section {
            id: "worksheet".to_owned(),
            title: "Rating Worksheet".into(),
            subtitles: vec![format!("Policy {}", self.0.policy).into()],
            blocks: self.blocks(),
            ..Section::blank(Layout::Exhibit)
        };
        let imprint = Imprint { subject: title_page.name.clone(), ..title_page.imprint() };
        let document = Document { imprint, sections: vec![section], facts: Vec::new() };
        match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "md" => Ok(markdown::render(&document).into()),
            "pdf" => pdf::render(&document, Templates::built_in(&[]).page_style(), pdf::Flavour::default()),
            "docx" => Ok(docx::render(&document, docx::Scope::Pages)?),
            _ => {
                let error = Diagnostic::error("the worksheet's format is not known").at(&Place::file(path));
                Err(error.hint("end its name in .pdf, .docx or .md").into())
            }
        }
    }

    /// The worksheet for a program.
    pub fn json(&self) -> Json {
        let mut report = json!({ "policy": self.0.policy });
        for (rating, prefix) in self.0.ratings.iter().zip(["", "proposed_"]) {
            let rows = self.0.rows.iter().zip(&rating.rows).map(|(row, coverages)| {
                let coverages = rating.edition.coverages.iter().zip(coverages).filter(|(_, steps)| !steps.is_empty());
                let coverages: Json = coverages.map(|(name, steps)| (name.typed.clone(), steps_json(steps))).collect();
                json!({ "line": row.line, "coverages": coverages })
            });
            report[format!("{prefix}premium")] =
                rating.premium.as_ref().ok().map(|it| json_amount(it.figure.value())).into();
            report[format!("{prefix}fault")] = rating.premium.as_ref().err().cloned().into();
            report[format!("{prefix}rows")] = rows.collect();
            report[format!("{prefix}policy_steps")] = steps_json(&rating.policy_steps);
        }
        report
    }
}

fn steps_json(steps: &[WorkedStep]) -> Json {
    let step = |worked: &WorkedStep| {
        let rows = worked
            .table_rows
            .iter()
            .map(|it| json!({ "table": it.table, "row": it.words, "place": it.place.to_string() }));
        json!({
            "name": worked.step.name,
            "applies": worked.applies,
            "table_rows": rows.collect::<Json>(),
            "value": worked.operand.map(|it| json_amount(it.figure.value())),
            "premium": worked.premium.map(|it| json_amount(it.figure.value())),
        })
    };
    steps.iter().map(step).collect()
}
