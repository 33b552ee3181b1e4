//! What a regulator would raise about a filing.

use indexmap::IndexMap;
use serde::Serialize;

use crate::diagnostic::{Diagnostic, Place};
use crate::draft::checks::{Acceptance, Check, Checks};
use crate::draft::evidence::{Evidence, LimitFactor, Matter};
use crate::figure::{Format, Role, Shown, round};
use crate::filing::Filing;
use crate::input::slug;
use crate::package::Package;

const USUAL_SWING: f64 = 0.25;
/// An off-balance has three decimals, and this allows for the last of them.
const NEUTRAL_WITHIN: f64 = 0.001;
/// A stated change may rest on loss costs that were not rounded.
const STATED_WITHIN: f64 = 0.005;
/// No indication beyond this is small.
const LARGEST_SMALL: f64 = 0.10;
const MEGABYTE: f64 = 1e6;

#[derive(Debug, Serialize)]
pub struct Finding {
    #[serde(serialize_with = "word")]
    pub name: Check,
    pub subject: String,
    pub place: String,
    pub reason: String,
    /// The filing's reason for standing by it.
    pub accepted: Option<String>,
    /// Whether it is advice, which does not fail the check.
    pub note: bool,
    /// The size of a swing, as it is printed.
    #[serde(skip)]
    pub size: Option<f64>,
}

fn word<S: serde::Serializer>(check: &Check, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(check.word())
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Thresholds {
    pub swing: Option<f64>,
    pub attachment_megabytes: Option<f64>,
}

impl Thresholds {
    /// These, with the filing's own where they are silent.
    pub fn or_those_of(self, filing: &Filing) -> Self {
        let own: Option<&Checks> = filing.defence.checks.as_ref();
        Self {
            swing: self.swing.or_else(|| Some(own?.swing_threshold?.value())),
            attachment_megabytes: self.attachment_megabytes.or_else(|| Some(own?.attachment_megabytes?.value())),
        }
    }
}

impl Finding {
    pub fn new(name: Check, subject: &str, place: &Place, reason: String) -> Self {
        let (subject, place) = (subject.to_owned(), place.to_string());
        Self { name, subject, place, reason, accepted: None, note: false, size: None }
    }

    pub fn into_note(self) -> Self {
        Self { note: true, ..self }
    }

    /// Whether it fails the check.
    pub fn is_open(&self) -> bool {
        self.accepted.is_none() && !self.note
    }
}

/// The findings that need neither the package nor the ledger.
pub fn of_the_inputs(filing: &Filing, thresholds: Thresholds) -> Vec<Finding> {
    let mut findings: Vec<Finding> =
        filing.evidence.iter().flat_map(|evidence| judge(evidence, thresholds.swing.unwrap_or(USUAL_SWING))).collect();
    findings.extend(unsupported(filing));
    findings.extend(filing.doubts.iter().filter_map(note));
    findings
}

/// The findings that a filing can accept. `package` is needed only where attachments have a limit.
pub fn findings(filing: &Filing, thresholds: Thresholds, package: Option<&Package>) -> Vec<Finding> {
    let mut findings = of_the_inputs(filing, thresholds);
    findings.extend(
        package.zip(thresholds.attachment_megabytes).into_iter().flat_map(|(package, most)| too_large(package, most)),
    );
    for finding in &mut findings {
        finding.accepted = filing
            .defence
            .acceptances()
            .find(|acceptance| accepts(acceptance, finding))
            .map(|acceptance| acceptance.reason.clone());
    }
    findings
}

fn accepts(acceptance: &Acceptance, finding: &Finding) -> bool {
    let is_within = acceptance.up_to.zip(finding.size).is_none_or(|(most, size)| size.abs() <= most.value().abs());
    acceptance.covers(finding.name.word(), &finding.subject) && is_within
}

/// A result that the build doubted.
fn note(warning: &Diagnostic) -> Option<Finding> {
    let doubt = warning.doubt()?;
    let name = *Check::ALL.iter().find(|check| check.word() == doubt.finding)?;
    Some(Finding { note: true, ..Finding::new(name, &doubt.subject, warning.place()?, warning.message().to_owned()) })
}

/// A warning for each acceptance that nothing needs, and for one that would cover a swing of any size.
pub fn loose_acceptances(filing: &Filing, findings: &[Finding]) -> Vec<Diagnostic> {
    let warning = |acceptance: &Acceptance| {
        let name = acceptance.finding.word();
        let covered: Vec<&Finding> =
            findings.iter().filter(|it| acceptance.covers(it.name.word(), &it.subject)).collect();
        let largest = covered.iter().filter_map(|finding| finding.size).map(f64::abs).reduce(f64::max);
        let warning = match (largest, acceptance.up_to) {
            _ if covered.is_empty() => Diagnostic::warning(format!("there is no `{name}` finding for this to accept"))
                .hint("remove it, or correct `about`"),
            (Some(largest), None) => {
                Diagnostic::warning("this accepts a swing of any size, in this review and the next")
                    .hint(format!("add `up_to: {}`", Format::Percent(0).text(round(largest * 100.0, 6).ceil() / 100.0)))
            }
            (None, Some(_)) => Diagnostic::warning(format!("a `{name}` finding has no size")).hint("remove `up_to`"),
            _ => return None,
        };
        Some(warning.at(&acceptance.place))
    };
    filing.defence.acceptances().filter_map(warning).collect()
}

fn judge(evidence: &Evidence, swing: f64) -> Vec<Finding> {
    let Evidence { subject, place, matter } = evidence;
    let raise = |name: Check, is_amiss: bool, reason: String| {
        Vec::from_iter(is_amiss.then(|| Finding::new(name, subject, place, reason)))
    };
    match matter {
        Matter::Selection { indicated, reason: Some(reason), .. } => raise(
            Check::ReasonContradicted,
            indicated.format == Format::CHANGE && indicated.displayed().abs() > LARGEST_SMALL && calls_it_small(reason),
            format!("the reason for {subject} calls its indication small, and that is {indicated}"),
        ),
        Matter::Stale { fault, is_advice } => {
            vec![Finding {
                note: *is_advice,
                ..Finding::new(Check::StaleData, subject, place, format!("{subject} {fault}"))
            }]
        }
        Matter::NotRestated(reason) => raise(Check::ChangeMadeTwice, true, format!("{subject} is {reason}")),
        Matter::Selection { .. } | Matter::Judgment { .. } => evidence
            .unexplained_departure()
            .map(|reason| Finding::new(Check::UnexplainedSelection, subject, place, reason))
            .into_iter()
            .collect(),
        Matter::LimitFactors(scale) => limit_faults(scale, subject, place),
        Matter::Balance { target, achieved, rounding } => raise(
            Check::UnbalancedTerritories,
            (target.figure.value() - achieved.figure.value()).abs() > *rounding,
            format!("{subject} average {achieved}, and the statewide change is {target}"),
        ),
        Matter::OffBalance(effect) => raise(
            Check::OffBalanceNotNeutral,
            effect.figure.value().abs() > NEUTRAL_WITHIN,
            format!("with {subject}, the change of plan moves revenue by {effect}"),
        ),
        Matter::Swing(change) => {
            let threshold = Format::Percent(0).in_full(swing).text(swing);
            let reason = format!("{subject} changes by {change}, past the threshold of {threshold}");
            let found = raise(Check::LargeSwing, change.displayed().abs() > swing, reason);
            found.into_iter().map(|finding| Finding { size: Some(change.displayed()), ..finding }).collect()
        }
        Matter::StatedAverage { stated, parts, changes } => {
            let (least, most) =
                changes.iter().fold((f64::MAX, f64::MIN), |(least, most), it| (least.min(*it), most.max(*it)));
            let is_within = (least - STATED_WITHIN..=most + STATED_WITHIN).contains(&stated.figure.value());
            let [least, most] = [least, most].map(|change| Format::CHANGE.text(change));
            let reason = format!("{subject} is stated as {stated}, and those of {parts} run from {least} to {most}");
            raise(Check::StatedChangeOutOfRange, !changes.is_empty() && !is_within, reason)
        }
        Matter::OutsideGroup(group) => {
            raise(Check::StateOutsideGroup, true, format!("{subject} is not among the states of {group}"))
        }
        Matter::Misplaced(reason) => raise(Check::MisplacedLink, true, format!("{subject} {reason}")),
        Matter::Order { date, other, other_date } => raise(
            Check::DatesOutOfOrder,
            date > other_date,
            format!("{subject} ({date}) is later than {other} ({other_date})"),
        ),
        Matter::Lacking(remedy) => {
            let reason = format!("reviewers ask for {subject}: {remedy}");
            vec![Finding { note: true, ..Finding::new(Check::MissingSupport, subject, place, reason) }]
        }
        Matter::Unrated(rows) => {
            raise(Check::UnratedPolicies, *rows > 0, format!("{subject} leaves out rows that cannot be rated: {rows}"))
        }
    }
}

/// Whether words such as "the indication is too small" or "a modest indication" stand in a reason.
fn calls_it_small(reason: &str) -> bool {
    const SMALL: [&str; 7] = ["small", "slight", "minor", "modest", "negligible", "immaterial", "trivial"];
    const BETWEEN: [&str; 9] = ["change", "increase", "decrease", "is", "was", "too", "so", "very", "only"];
    let reason = slug(reason);
    let words: Vec<&str> = reason.split('-').filter(|word| !BETWEEN.contains(word)).collect();
    let is_pair = |one: &str, other: &str| one.starts_with("indicat") && SMALL.contains(&other);
    words.array_windows().any(|[one, next]| is_pair(one, next) || is_pair(next, one))
}

fn limit_faults(scale: &[LimitFactor], subject: &str, place: &Place) -> Vec<Finding> {
    let value = |shown: Shown| shown.figure.value();
    let at =
        |name: Check, limit: Shown, reason: String| Finding::new(name, &format!("{subject} at {limit}"), place, reason);
    let falls =
        scale.array_windows().filter(|[low, high]| value(high.factor) < value(low.factor)).map(|[low, high]| {
            at(
                Check::FallingFactor,
                high.limit,
                format!("{subject} fall from {} at {} to {} at {}", low.factor, low.limit, high.factor, high.limit),
            )
        });
    // Cover gets cheaper by the dollar exactly where no factor lies below the line between its
    // neighbours. Rounding can move the factor and that line by half a unit each.
    let sags = |[low, middle, high]: &&[LimitFactor; 3]| {
        let share = (value(middle.limit) - value(low.limit)) / (value(high.limit) - value(low.limit));
        let on_line = value(low.factor) + share * (value(high.factor) - value(low.factor));
        let decimals = |it: &LimitFactor| if let Format::Number(decimals) = it.factor.format { decimals } else { 2 };
        round(on_line - value(middle.factor), 9)
            > 10f64.powi(-i32::from(decimals(low).min(decimals(middle)).min(decimals(high))))
    };
    let rises = scale.array_windows().filter(sags).map(|[low, middle, high]| {
        let reason = format!(
            "in {subject}, a dollar of cover costs more from {} to {} than from {} to {0}",
            middle.limit, high.limit, low.limit
        );
        at(Check::RisingMarginalCost, middle.limit, reason)
    });
    falls.chain(rises).collect()
}

/// One finding for each stated input, however many figures it holds.
fn unsupported(filing: &Filing) -> Vec<Finding> {
    let mut stated: IndexMap<String, &Place> = IndexMap::new();
    for source in filing
        .record
        .ids()
        .filter_map(|id| filing.record.step(id).source())
        .filter(|source| source.role == Role::Stated)
    {
        let keys: Vec<&str> = source.key.split('.').collect();
        let last = keys.iter().position(|key| key.starts_with("stated")).unwrap_or(keys.len() - 1);
        stated.entry(keys[..=last].join(".")).or_insert(&source.place);
    }
    let reason = |key: &str| format!("`{key}` is taken as given, and `support` does not say where it comes from");
    stated
        .iter()
        .filter(|(key, _)| filing.defence.support_of(key).is_none())
        .map(|(key, place)| Finding::new(Check::UnsupportedStatedFigure, key, place, reason(key)))
        .collect()
}

fn too_large(package: &Package, most: f64) -> Vec<Finding> {
    let has_sections = package.names().any(|name| name.starts_with("sections/"));
    let judged = |name: &str| {
        let size = package.file(name)?.len() as f64 / MEGABYTE;
        let remedy = if name.ends_with(".pdf") { ": try `--untagged` or `--split`" } else { "" };
        (size > most).then(|| {
            Finding::new(
                Check::LargeAttachment,
                name,
                &Place::File(name.into()),
                format!("{name} is {size:.2} MB, over the limit of {most} MB{remedy}"),
            )
        })
    };
    package.names().filter(|name| !(has_sections && *name == "filing.pdf")).filter_map(judged).collect()
}
