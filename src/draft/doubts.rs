//! Results that are possible, and unlikely. Each is a warning and a finding until the filing accepts it with a reason.

use jiff::civil::Date;

use super::checks::Check;
use crate::diagnostic::{Diagnostic, Place};
use crate::figure::{Figure, Format, calendar};
use crate::input::Reader;

/// Points of a trend are at least a month apart.
const FEWEST_DAYS_APART: f64 = 25.0;
const LARGE_FACTOR: f64 = 10.0;
/// Losses over premium, beyond which the two are more likely in different units.
const USUAL_RATIOS: std::ops::RangeInclusive<f64> = 0.02..=4.0;
/// How many times the other years' a loss ratio can be, or they can be of it.
const WIDEST_SPREAD: f64 = 3.0;
const OLDEST_EXPERIENCE_YEARS: f64 = 3.0;
const LARGEST_PROFIT: f64 = 0.15;

/// A warning that `check` lists too, and that a filing can accept.
pub fn doubt(check: Check, subject: &str, message: String, place: &Place, fix: &str) -> Diagnostic {
    let hint = format!("{fix}, or accept `{}` under `checks`", check.word());
    Diagnostic::warning(message).at(place).hint(hint).doubting(check.word(), subject)
}

/// A year that ends on the first of a month has as a rule been named by its start.
pub fn year_end(ending: Date, place: &Place, reader: &mut Reader) {
    if ending.day() == 1 {
        let subject = format!("the year ending {ending}");
        let message = format!("{subject} ends on {}, the first day of a month", ending.strftime("%B 1"));
        reader.report(doubt(
            Check::YearEndsOnFirstDay,
            &subject,
            message,
            place,
            "if that is when it starts, give its last day",
        ));
    }
}

/// `dates` are those of a trend's points, in order.
pub fn trend_dates(dates: &[Date], place: &Place, reader: &mut Reader) {
    let is_close = |[one, next]: &&[Date; 2]| calendar::serial(*next) - calendar::serial(*one) < FEWEST_DAYS_APART;
    if let Some([one, next]) = dates.array_windows().find(is_close) {
        let message = format!("the trend's points {one} and {next} are only days apart");
        let fix = "check the dates, and whether they have the day first";
        reader.report(doubt(Check::TrendPointsDaysApart, &format!("the trend from {one}"), message, place, fix));
    }
}

pub fn factor_to_ultimate(subject: &str, factor: Figure, place: &Place, reader: &mut Reader) {
    if factor.value() >= LARGE_FACTOR {
        let message = format!("{subject} has a factor to ultimate of {}", factor.shown(Format::FACTOR));
        reader.report(doubt(
            Check::LargeDevelopmentFactor,
            subject,
            message,
            place,
            "check the triangle's cells and its ages",
        ));
    }
}

/// A triangle that is valued later than the experience that it develops may hold cells that are yet to come.
pub fn valuation(study: &str, valued: Option<Date>, evaluated: Date, place: &Place, reader: &mut Reader) {
    if let Some(valued) = valued.filter(|valued| *valued > evaluated.last_of_month()) {
        let subject = format!("the triangle of \"{study}\"");
        let message =
            format!("{subject} has cells valued on {valued}, after the valuation of the experience ({evaluated})");
        reader.report(doubt(
            Check::LaterValuation,
            &subject,
            message,
            place,
            "check its origins and its latest diagonal",
        ));
    }
}

/// One year of a coverage's experience, at the level of the rates.
pub struct YearResult<'a> {
    pub ending: Date,
    pub losses: Figure,
    /// The premium, or the loss costs, that the losses are set against.
    pub base: Figure,
    pub place: &'a Place,
}

/// `years` are in order. `effective` is when the rates begin.
pub fn experience(coverage: &str, years: &[YearResult], effective: Figure, reader: &mut Reader) {
    let ratio = |year: &YearResult| year.losses.value() / year.base.value();
    for (position, year) in years.iter().enumerate() {
        let subject = format!("the year ending {} of \"{coverage}\"", year.ending);
        let others = years.iter().enumerate().filter(|(other, _)| *other != position).map(|(_, year)| ratio(year));
        let (least, most) =
            others.fold((f64::INFINITY, f64::NEG_INFINITY), |(least, most), it| (least.min(it), most.max(it)));
        let (own, shown) = (ratio(year), |ratio: f64| Format::PERCENT.text(ratio));
        let is_apart = least > 0.0 && least <= most && (own > most * WIDEST_SPREAD || own * WIDEST_SPREAD < least);
        let (check, message) = if own < 0.0 {
            (Check::NegativeUltimate, format!("{subject} has ultimate losses of {}", year.losses.shown(Format::WHOLE)))
        } else if is_apart {
            let message = format!(
                "{subject} has a loss ratio of {}, and the others run from {} to {}",
                shown(own),
                shown(least),
                shown(most)
            );
            (Check::OutlyingLossRatio, message)
        } else if own.is_finite() && !USUAL_RATIOS.contains(&own) {
            (Check::OutlyingLossRatio, format!("{subject} has a loss ratio of {}", shown(own)))
        } else {
            continue;
        };
        reader.report(doubt(check, &subject, message, year.place, "check its losses and its premium, and their units"));
    }
    if let Some(latest) = years.last() {
        recency(coverage, latest.ending, effective, latest.place, reader);
    }
}

/// Experience that ends long before the rates begin is trended a long way.
pub fn recency(coverage: &str, ending: Date, effective: Figure, place: &Place, reader: &mut Reader) {
    let years = (effective.value() - calendar::serial(ending)) / 365.25;
    if years > OLDEST_EXPERIENCE_YEARS + 0.01 {
        let subject = format!("the experience of \"{coverage}\"");
        let message =
            format!("{subject} ends on {ending}, {} years before the rates begin", Format::Number(1).text(years));
        reader.report(doubt(Check::OldExperience, &subject, message, place, "add the later years, or check the dates"));
    }
}

pub fn profit(provision: Figure, reader: &mut Reader) {
    if provision.value().abs() > LARGEST_PROFIT {
        let message =
            format!("the profit provision is {}, which is far from the usual", provision.in_full(Format::PERCENT));
        reader.report(doubt(
            Check::UnusualProfit,
            "the profit provision",
            message,
            &provision.place(),
            "check its percent sign",
        ));
    }
}
