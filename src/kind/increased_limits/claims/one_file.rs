//! A severity curve for one file of claims, with no trend, lags or tables.

use super::tally::{Sizes, UNPAID, report_unpaid};
use crate::actuarial::fitting::Failure;
use crate::actuarial::fitting::layers::{Counts, Layers, Occurrence};
use crate::actuarial::fitting::mixture::{self, Mixture};
use crate::diagnostic::Diagnostic;
use crate::figure::{Figure, Format};
use crate::input::{Fate, Reader, Records, Row};

const LARGEST_MEAN: f64 = 100e6;
const FEWEST_OCCURRENCES: f64 = 30.0;

/// The curve, and what it gives at some limits.
pub struct OneFile {
    pub occurrences: f64,
    pub curve: Mixture,
    pub severities: Vec<LimitedSeverity>,
}

/// The average severity at one limit, and its ratio to that at the lowest.
pub struct LimitedSeverity {
    pub limit: Figure,
    pub empirical: Option<Figure>,
    pub fitted: Figure,
    pub factor: Figure,
}

/// Reads the claims and fits their curve.
pub fn fit_one_file(records: &Records, limits: &[f64], reader: &mut Reader) -> Option<OneFile> {
    let limits = Layers::new(0.0, limits.iter().copied()).bounds().to_vec();
    let layers = Layers::new(LARGEST_MEAN, limits.iter().copied());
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
    let empirical = counts.empirical(&counts, &layers);
    let curve = match empirical.severity.last() {
        _ if occurrences < FEWEST_OCCURRENCES => Err(Failure::TooLittleData("it has fewer than 30 occurrences")),
        None => Err(Failure::TooLittleData("no occurrence is covered from the ground up")),
        Some(average) => mixture::fit(
            &mixture::points(layers.bounds(), &empirical.survival, &counts.relative_variances(), *average),
            LARGEST_MEAN,
        ),
    };
    let curve = reader.accept(curve.map_err(|failure| {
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
    let basic = curve.limited_average_severity(*limits.first()?);
    let at = |limit: &f64| {
        let fitted = curve.limited_average_severity(*limit);
        let empirical = seen(limit).map(Figure::from);
        LimitedSeverity { limit: (*limit).into(), empirical, fitted: fitted.into(), factor: (fitted / basic).into() }
    };
    Some(OneFile { occurrences, severities: limits.iter().map(at).collect(), curve })
}
