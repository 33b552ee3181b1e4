//! A severity curve for one file of claims, with no trend, lags or tables.

use super::tally::{Sizes, UNPAID, report_unpaid};
use crate::actuarial::fitting::Failure;
use crate::actuarial::fitting::layers::{Counts, Empirical, Layers, Occurrence};
use crate::actuarial::fitting::mixture::{self, Mixture};
use crate::diagnostic::Diagnostic;
use crate::document::Table;
use crate::figure::{Figure, Format};
use crate::input::{Fate, Reader, Records, Row};
use crate::kind::calc::Worked;

const LARGEST_MEAN: f64 = 100e6;
const FEWEST_OCCURRENCES: f64 = 30.0;

pub fn fit_one_file(records: &Records, limits: &[f64], reader: &mut Reader) -> Option<Worked> {
    let limits: Vec<f64> = Layers::new(0.0, limits.iter().copied()).bounds().to_vec();
    let layers: Layers = Layers::new(LARGEST_MEAN, limits.iter().copied());
    let mut header = records.header(&Sizes::wanted(), reader)?;
    let sizes = Sizes::take(&mut header, reader)?;
    let (mut counts, mut occurrences, mut unpaid): (Counts, f64, u64) = (Counts::new(&layers), 0.0, 0);
    let take = |row: &Row| {
        let occurrence: Occurrence = sizes.read(row)?;
        if occurrence.loss == occurrence.attachment {
            unpaid += 1;
            return Ok(UNPAID);
        }
        counts.add(occurrence, layers.reach(occurrence.loss), &layers);
        occurrences += occurrence.count;
        Ok(Fate::Used)
    };
    records.all(&header, take, reader)?;
    report_unpaid(unpaid, records, reader);
    let empirical: Empirical = counts.empirical(&counts, &layers);
    let curve: Result<Mixture, Failure> = match empirical.severity.last() {
        _ if occurrences < FEWEST_OCCURRENCES => Err(Failure::TooLittleData("it has fewer than 30 occurrences")),
        None => Err(Failure::TooLittleData("no occurrence is covered from the ground up")),
        Some(average) => mixture::fit(
            &mixture::points(layers.bounds(), &empirical.survival, &counts.relative_variances(), *average),
            LARGEST_MEAN,
        ),
    };
    let curve: Mixture = reader.accept(curve.map_err(|failure| {
        Diagnostic::error(format!("these claims cannot be fitted, because {failure}")).at(&records.place)
    }))?;
    let seen = |limit: &f64| empirical.severity.get(layers.ending_at(*limit)).copied();
    if let Some(limit) = limits.iter().find(|limit| seen(limit).is_none()) {
        reader.report(
            Diagnostic::warning(format!(
                "no claim's cover reaches {}, so from there the curve is a guess",
                Format::DOLLARS.text(*limit)
            ))
            .at(&records.place),
        );
    }
    super::warn_of_misfit(
        "these claims",
        &curve,
        limits.iter().filter_map(|limit| Some([*limit, seen(limit)?])),
        &records.place,
        reader,
    );
    let basic: f64 = curve.limited_average_severity(*limits.first()?);
    let table: Table = Table::of("severities", &limits, f64::to_string)
        .figures("limit", "Limit", Format::WHOLE, |limit| Figure::from(*limit))
        .column("empirical", "Empirical", |limit| {
            seen(limit).map_or("N/A".into(), |severity| {
                crate::document::Cell::from(Figure::from(severity).shown(Format::WHOLE))
            })
        })
        .figures("fitted", "Fitted", Format::WHOLE, |limit| Figure::from(curve.limited_average_severity(*limit)))
        .figures("factor", "Factor", Format::FACTOR, |limit| {
            Figure::from(curve.limited_average_severity(*limit) / basic)
        })
        .build()
        .titled("Limited average severities");
    let components: Vec<String> =
        curve.0.iter().map(|it| format!("{:.6} at {}", it.weight, Format::DOLLARS.text(it.mean))).collect();
    let note: String = format!(
        "Occurrences: {}. Weights and means of the mixed exponential: {}.",
        Format::WHOLE.text(occurrences),
        components.join("; ")
    );
    Some(Worked { tables: vec![table], notes: vec![note], ..Worked::default() })
}
