//! Each table's ratios of allocated expense to indemnity: as stated, or developed by increments.

use jiff::civil::Date;

use super::inputs::{AlaeTriangles, IncreasedLimits, LimitsTable};
use crate::actuarial::average::latest;
use crate::actuarial::development::{Average, Weighting, Window, intervals, to_ultimate};
use crate::diagnostic::Diagnostic;
use crate::document::{Cell, Table};
use crate::draft::Work;
use crate::draft::validate::{self, Heading};
use crate::figure::{Figure, Format, Series, about};
use crate::input::{MatrixRow, Named, Reader, every};

const RATIO: Format = Format::Number(5);

#[derive(Clone, Copy)]
pub struct AlaeRatio {
    pub year: Date,
    pub ratio: Figure,
}

/// For each table, its ratios in the years that are used, oldest first.
pub fn ratios(
    inputs: &IncreasedLimits,
    headings: &[Heading],
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Vec<Vec<AlaeRatio>>> {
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
            every(inputs.tables.iter().map(|table| {
                let own: &Named<AlaeTriangles> =
                    table.name().find("entry in `alae.triangles` for", triangles, |it| &it.key, reader)?;
                about(format!("{} ALAE", table.name), || develop(table, own, work, reader))
            }))?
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
    Some(used)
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
fn develop(
    table: &Named<LimitsTable>,
    input: &AlaeTriangles,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Vec<AlaeRatio>> {
    let AlaeTriangles { alae, indemnity, .. } = input;
    let average: Average =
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
    let is_alike: bool = alae.origins == indemnity.origins && alae.ages == indemnity.ages && alae.origins.len() > 1;
    let years: Option<Vec<Year>> = is_alike.then(|| (0..alae.origins.len()).map(year).collect()).flatten();
    let share = |years: &[Year], age: usize| {
        let (emerged, bases): (Vec<Figure>, Vec<Figure>) =
            years.iter().filter_map(|year| Some((year.increments[age]?, year.indemnity))).unzip();
        (!emerged.is_empty()).then(|| Series::of(&emerged, |it| *it).sum() / Series::of(&bases, |it| *it).sum())
    };
    let shares: Option<Vec<Figure>> =
        years.as_ref().and_then(|years| (1..alae.ages.len()).map(|age| share(years, age)).collect());
    let Some((years, shares)) = years.zip(shares) else {
        let hint: &str = "give both triangles the same ages and the same two or more years, with a link at every age";
        return reader.fail(
            Diagnostic::error(format!("the ALAE of \"{}\" cannot be developed", table.name))
                .at(&input.place)
                .hint(hint),
        );
    };
    let mature: &[Year] = &years[..years.len() - 1];
    let parts: Vec<[Figure; 2]> =
        mature.iter().map(|year| [year.paid / year.indemnity, shares[year.age..].iter().copied().sum()]).collect();
    let ratios: Vec<AlaeRatio> = mature
        .iter()
        .zip(&parts)
        .map(|(year, [to_date, to_come])| AlaeRatio { year: year.ending, ratio: (*to_date + *to_come).round(5) })
        .collect();
    let key = |age: usize| format!("{}-{}", alae.ages[age - 1], alae.ages[age]);
    let increments: Table =
        Table::of(format!("alae-increments-{}", table.key), mature.iter().filter(|year| year.age > 0), |year| {
            year.ending
        })
        .column("year", "Accident year", |year| year.ending.year().to_string())
        .each(1..alae.ages.len(), |rows, age| {
            rows.figures(&key(age), key(age), RATIO, |year| {
                year.increments[age].map(|emerged| emerged / year.indemnity)
            })
        })
        .build()
        .total("Weighted average", (1..).zip(&shares).map(|(age, share)| (key(age), Cell::from(share.shown(RATIO)))));
    work.table(increments.titled("ALAE Paid between Ages, over Ultimate Indemnity"));
    let rows: Vec<usize> = (0..mature.len()).collect();
    let ultimate = Table::of(format!("alae-development-{}", table.key), &rows, |row| mature[*row].ending)
        .column("year", "Accident year", |row| mature[*row].ending.year().to_string())
        .figures("indemnity", "Ultimate indemnity", Format::WHOLE, |row| mature[*row].indemnity)
        .note("indemnity")
        .figures("paid", "ALAE paid", Format::WHOLE, |row| mature[*row].paid)
        .figures("to-date", "Ratio to date", RATIO, |row| parts[*row][0])
        .formula("{paid} / {indemnity}")
        .figures("to-come", "Still to emerge", RATIO, |row| parts[*row][1])
        .figures("ratio", "Ultimate ratio", RATIO, |row| ratios[*row].ratio)
        .formula("{to-date} + {to-come}");
    work.table(ultimate.build().titled("Ratios at Ultimate"));
    Some(ratios)
}
