//! The columns of a policy file.

use crate::diagnostic::Diagnostic;
use crate::input::{Column, Header, Holds, Need, Reader, Records, Wanted, rivals};
use crate::manual::rate_pages::RatePages;
use crate::manual::rating::policy_column;

/// Where a row's exposures are.
pub enum Shape {
    /// A row for each coverage.
    Long { coverage: Option<Column>, exposure: Option<Column> },
    /// A column for each coverage that the file has.
    Wide(Vec<Option<Column>>),
}

pub struct Columns {
    pub policy: Option<Column>,
    pub territory: Column,
    pub class: Option<Column>,
    pub factor: Option<Column>,
    pub shape: Shape,
}

fn exposure(need: Need) -> Wanted {
    Wanted::new(Holds::Amounts, need, &["exposure", "exposures"])
        .or(&[
            "earned exposure",
            "earned exposures",
            "written exposure",
            "written exposures",
            "car years",
            "house years",
        ])
        .suspecting(&["exposure", "expo", "units", "payroll"])
        .sole()
}

fn factor() -> Wanted {
    Wanted::new(Holds::Amounts, Need::Optional, &["factor"]).suspecting(&[
        "factor",
        "fac",
        "fctr",
        "mod",
        "modifier",
        "relativity",
    ])
}

impl Columns {
    pub fn find(records: &Records, pages: &RatePages, reader: &mut Reader) -> Option<(Header, Self)> {
        let label =
            |own: String, usual: &str| Wanted::new(Holds::Labels, Need::Required, &[&own.to_lowercase(), usual]);
        let territory = label(pages.territory_heading(), "territory");
        let class = (!pages.classes().is_empty()).then(|| label(pages.class_heading(), "class"));
        let by_coverage: Vec<Wanted> = (pages.coverages.iter())
            .map(|coverage| Wanted::new(Holds::Amounts, Need::Optional, &[&coverage.typed, &coverage.name]))
            .collect();
        let lists_coverages =
            pages.coverages.iter().any(|coverage| records.renames_to(&[&coverage.typed, &coverage.name]));
        let has_several = pages.coverages.len() > 1 && !lists_coverages;
        let coverage =
            Wanted::new(Holds::Labels, if has_several { Need::Required } else { Need::Optional }, &["coverage"]);
        let exposure = exposure(if lists_coverages { Need::Optional } else { Need::Expected });
        let wanted = [territory.clone(), coverage.clone(), exposure.clone(), policy_column(), factor()];
        let mut header = records.header(&[&wanted, class.as_slice(), &by_coverage].concat(), reader)?;
        let shape = if !header.has(&coverage) && by_coverage.iter().any(|column| header.has(column)) {
            wide(&mut header, &by_coverage, &exposure, reader)?
        } else {
            let shape =
                Shape::Long { coverage: header.take(&coverage, reader), exposure: header.take(&exposure, reader) };
            match &shape {
                Shape::Long { coverage: None, .. } if pages.coverages.len() > 1 => return None,
                Shape::Long { exposure: None, .. } => reader.report(
                    Diagnostic::warning("the policies have no column `exposure`, so each row counts as one")
                        .at(&records.place),
                ),
                _ => {}
            }
            shape
        };
        let (territory, class) = (header.take(&territory, reader), class.map(|class| header.take(&class, reader)));
        let columns = Self {
            policy: header.take(&policy_column(), reader),
            factor: header.take(&factor(), reader),
            territory: territory?,
            class: class.map_or(Some(None), |class| class.map(Some))?,
            shape,
        };
        Some((header, columns))
    }
}

/// Beside a column `exposure`, one for each coverage could as well hold its premium.
fn wide(header: &mut Header, by_coverage: &[Wanted], exposure: &Wanted, reader: &mut Reader) -> Option<Shape> {
    let columns: Vec<Option<Column>> = by_coverage.iter().map(|wanted| header.take(wanted, reader)).collect();
    if let Some((other, own)) = header.take(exposure, reader).zip(columns.iter().flatten().next()) {
        return reader.fail(rivals("exposure", &other, own));
    }
    for (wanted, _) in by_coverage.iter().zip(&columns).filter(|(_, column)| column.is_none()) {
        reader.report(
            Diagnostic::warning(format!("the policies have no column for `{}`", wanted.name())).at(header.place()),
        );
    }
    Some(Shape::Wide(columns))
}
