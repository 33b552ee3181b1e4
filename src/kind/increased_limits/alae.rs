//! Each table's ratios of allocated expense to indemnity: as stated, or developed by increments.

use jiff::civil::Date;

use super::inputs::{AlaeTriangles, IncreasedLimits, LimitsTable};
use crate::actuarial::average::latest;
use crate::actuarial::development::{Average, Weighting, Window, intervals, to_ultimate};
use crate::diagnostic::Diagnostic;
use crate::draft::validate::{self, Heading};
use crate::figure::{Figure, Series, about};
use crate::input::{Age, Key, MatrixRow, Named, Reader, every};

#[derive(Clone, Copy)]
pub struct AlaeRatio {
    pub year: Date,
    pub ratio: Figure,
}

/// The tables' ratios, and how they were reached.
pub struct AlaeRatios {
    /// For each table, its ratios in the years that are used, oldest first.
    pub used: Vec<Vec<AlaeRatio>>,
    /// One for each table, unless the ratios are stated.
    pub developments: Vec<AlaeDevelopment>,
}

/// One table's ratios, developed by increments.
pub struct AlaeDevelopment {
    pub table: Key,
    pub ages: Vec<Age>,
    /// The average ALAE that emerges between each age and the next, over ultimate indemnity.
    pub averages: Vec<Figure>,
    pub years: Vec<DevelopedYear>,
}

/// One accident year's ratio at ultimate.
pub struct DevelopedYear {
    pub ending: Date,
    pub indemnity: Figure,
    pub paid: Figure,
    /// What emerged between each age and the next, over the indemnity.
    pub emerged: Vec<Option<Figure>>,
    pub is_at_first_age: bool,
    pub to_date: Figure,
    pub to_come: Figure,
    pub ratio: Figure,
}

/// Takes the stated ratios, or develops the triangles.
pub fn ratios(inputs: &IncreasedLimits, headings: &[Heading], reader: &mut Reader) -> Option<AlaeRatios> {
    let mut developments = Vec::new();
    let alae = &inputs.alae;
    let all: Vec<Vec<AlaeRatio>> = match (&alae.stated_ratios, &alae.triangles) {
        (Some(stated), None) => {
            let mut years: Vec<&MatrixRow<Date, Figure>> = stated.rows.iter().collect();
            years.sort_by_key(|row| row.label);
            let column = |column: usize| {
                years.iter().map(|row| AlaeRatio { year: row.label, ratio: row.cells[column] }).collect()
            };
            validate::columns(stated, headings, "table", reader)?.into_iter().map(column).collect()
        }
        (None, Some(triangles)) => {
            every(triangles.iter().map(|it| it.name().find("table", &inputs.tables, |table| &table.key, reader)))?;
            developments = every(inputs.tables.iter().map(|table| {
                let own = table.name().find("entry in `alae.triangles` for", triangles, |it| &it.key, reader)?;
                about(format!("{} ALAE", table.name), || develop(table, own, reader))
            }))?;
            let ratio = |year: &DevelopedYear| AlaeRatio { year: year.ending, ratio: year.ratio };
            developments.iter().map(|development| development.years.iter().map(ratio).collect()).collect()
        }
        _ => {
            return reader.fail(
                Diagnostic::error("the ALAE ratios must be either developed or stated")
                    .at(&alae.place)
                    .hint("give `triangles`, or else `stated_ratios`"),
            );
        }
    };
    let used: Vec<Vec<AlaeRatio>> =
        all.iter().map(|ratios| latest(ratios, alae.years.unwrap_or(usize::MAX)).to_vec()).collect();
    if used.windows(2).any(|pair| !pair[0].iter().map(|it| it.year).eq(pair[1].iter().map(|it| it.year))) {
        return reader.fail(
            Diagnostic::error("the tables' ALAE triangles have different years")
                .at(&alae.place)
                .hint("give them all the same ones"),
        );
    }
    Some(AlaeRatios { used, developments })
}

struct Year {
    ending: Date,
    indemnity: Figure,
    /// The ALAE that emerged by the first age, and between each age and the next.
    increments: Vec<Option<Figure>>,
    paid: Figure,
    /// The position of its latest age.
    age: usize,
}

/// Leaves out the newest year, whose development is the least stable.
fn develop(table: &Named<LimitsTable>, input: &AlaeTriangles, reader: &mut Reader) -> Option<AlaeDevelopment> {
    let AlaeTriangles { alae, indemnity, .. } = input;
    let average =
        Average { weighting: Weighting::Volume, latest: None, window: Window::Ratios, drop_high_low_from: None };
    let links: Vec<Option<Figure>> =
        intervals(indemnity, false, |_, _| false).iter().map(|interval| average.of(interval)).collect();
    let factors: Vec<Option<Figure>> = to_ultimate(&links, 1.0.into(), false);
    let year = |row: usize| {
        let (paid, losses): (&[Option<Figure>], &[Option<Figure>]) = (&alae.values[row], &indemnity.values[row]);
        let (age, developed): (usize, usize) =
            (paid.iter().rposition(Option::is_some)?, losses.iter().rposition(Option::is_some)?);
        let ending = alae.ending(row)?;
        let increments = std::iter::once(paid[0]).chain(paid.windows(2).map(|pair| Some(pair[1]? - pair[0]?)));
        Some(Year {
            ending,
            indemnity: (losses[developed]? * factors[developed]?).round(0),
            increments: increments.collect(),
            paid: paid[age]?,
            age,
        })
    };
    let is_alike = alae.origins == indemnity.origins && alae.ages == indemnity.ages && alae.origins.len() > 1;
    let years: Option<Vec<Year>> = is_alike.then(|| (0..alae.origins.len()).map(year).collect()).flatten();
    let share = |years: &[Year], age: usize| {
        let (emerged, bases): (Vec<Figure>, Vec<Figure>) =
            years.iter().filter_map(|year| Some((year.increments[age]?, year.indemnity))).unzip();
        (!emerged.is_empty()).then(|| Series::of(&emerged, |it| *it).sum() / Series::of(&bases, |it| *it).sum())
    };
    let shares: Option<Vec<Figure>> =
        years.as_ref().and_then(|years| (1..alae.ages.len()).map(|age| share(years, age)).collect());
    let Some((years, shares)) = years.zip(shares) else {
        let hint = "give both triangles the same ages and the same two or more years, with a link at every age";
        return reader.fail(
            Diagnostic::error(format!("the ALAE of \"{}\" cannot be developed", table.name))
                .at(&input.place)
                .hint(hint),
        );
    };
    let at_ultimate = |year: &Year| {
        let to_date = year.paid / year.indemnity;
        let to_come = shares[year.age..].iter().copied().sum::<Figure>();
        DevelopedYear {
            ending: year.ending,
            indemnity: year.indemnity,
            paid: year.paid,
            emerged: year.increments[1..].iter().map(|emerged| Some((*emerged)? / year.indemnity)).collect(),
            is_at_first_age: year.age == 0,
            to_date,
            to_come,
            ratio: (to_date + to_come).round(5),
        }
    };
    let years = years[..years.len() - 1].iter().map(at_ultimate).collect();
    Some(AlaeDevelopment { table: table.key.clone(), ages: alae.ages.clone(), averages: shares, years })
}
