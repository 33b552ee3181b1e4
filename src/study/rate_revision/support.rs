//! Where each table comes from, and what reviewers ask for that a filing lacks.

use super::impact::Element;
use super::{Proposal, Revision};
use crate::document::{self, Both, Change, Fact, facts};
use crate::draft::Work;
use crate::draft::checks::Check;
use crate::draft::doubts::doubt;
use crate::draft::evidence::{Evidence, Matter};
use crate::figure::{Figure, Format};
use crate::input::{Named, Reader, every};
use crate::manual::base_rates::Spot;
use crate::manual::edition::{Edition, RuleText};
use crate::manual::pages::listed;
use crate::study::book::PolicyBook;
use crate::study::disclosures::{Disclosures, Source};
use crate::study::own_experience::{Coverage, Overall};

const OTHERS: &str = "others";
/// A rate impact that is this near its selection is that selection.
const NEAR_ENOUGH: f64 = 0.001;

/// The sources of the proposed edition's tables.
pub struct Sources {
    /// Every table, or none if no source is known.
    pub listed: Vec<Source>,
    /// The titles of those that have none.
    unknown: Vec<String>,
}

/// Each table's source: as it is given, or as the filing computes it, or else that it does not change.
pub fn sources(revision: &Revision, proposal: &Proposal, elements: &[Element], reader: &mut Reader) -> Option<Sources> {
    let tables = &proposal.edition.tables;
    let given = revision.disclosures.and_then(|it| it.sources.as_deref()).unwrap_or_default();
    let named = given.iter().filter(|it| !it.key.is(OTHERS));
    every(named.map(|it| {
        it.name().find("table in the proposed manual called", tables, |it| &it.table.name.key, reader).map(drop)
    }))?;
    let mut sources = Sources { listed: Vec::new(), unknown: Vec::new() };
    let mut says_anything = false;
    for (position, table) in tables.iter().map(|listed| &listed.table).enumerate() {
        let under = |name: &str| given.iter().find(|it| it.key.is(name)).map(|it| it.value.clone());
        let studies: indexmap::IndexSet<String> =
            proposal.relativities.iter().filter_map(|it| it.source(position)).collect();
        let studied = (!studies.is_empty()).then(|| studies.into_iter().collect::<Vec<_>>().join(" "));
        let mut bases = proposal.bases.iter().flat_map(|bases| &bases.rates);
        let as_base =
            bases.any(|rate| matches!(rate.spot, Spot::Cell { table, .. } if table == position)).then(
                || match revision.adoption {
                    Some(it) => format!(
                        "The loss costs in {} filing {}, times our multipliers.",
                        it.advisory.name, it.advisory.filing_number
                    ),
                    None => "Solved for in this filing, to reach the selected premium.".to_owned(),
                },
            );
        let is_kept = revision.current().is_some() && elements.iter().all(|it| it.table() != Some(position));
        let source = under(&table.name.typed).or(studied).or(as_base).or_else(|| under(OTHERS).filter(|_| !is_kept));
        says_anything |= source.is_some();
        sources.unknown.extend((source.is_none() && !is_kept).then(|| table.title.clone()));
        let words =
            source.unwrap_or_else(|| if is_kept { "Not changed by this filing." } else { "Not stated." }.to_owned());
        sources.listed.push(Source { key: table.name.key.to_string(), title: table.title.clone(), words });
    }
    sources.listed.retain(|_| says_anything);
    Some(sources)
}

/// The rules whose title or text is added, changed or withdrawn.
fn revised_rules(current: &Edition, proposed: &Edition) -> Vec<(Option<Change>, String)> {
    let rules =
        document::matched(&Both::Kept { current, proposed }.lists(|it| it.rules.iter().collect()), |it| &it.key);
    let differs = |both: &&Both<&Named<RuleText>>| {
        let wording = |rule: Option<&Named<RuleText>>, edition: &Edition| {
            let text = edition.with_constants(rule?.text.as_deref().unwrap_or_default());
            Some((rule?.title.clone(), text.split_whitespace().collect::<Vec<_>>().join(" ")))
        };
        wording(both.current(), current) != wording(both.proposed(), proposed)
    };
    rules.iter().filter(differs).map(|both| (both.change(), both.latest().typed.clone())).collect()
}

/// The names of what is revised, in groups by what it is and by what becomes of it.
pub fn revisions(current: Option<&Edition>, proposed: &Edition, elements: &[Element]) -> Fact {
    let named = |is_step: bool| {
        elements.iter().filter(|it| it.is_step() == is_step).map(|it| (it.change, it.name.clone())).collect()
    };
    let rules = current.map(|current| revised_rules(current, proposed)).unwrap_or_default();
    let mut groups = Vec::new();
    for (kind, all) in [("values", named(false)), ("steps", named(true)), ("rules", rules)] {
        for (change, word) in [(None, "changed"), (Some(Change::Added), "added"), (Some(Change::Removed), "withdrawn")]
        {
            let names: Vec<&String> = all.iter().filter(|(own, _)| *own == change).map(|(_, name)| name).collect();
            groups.extend((!names.is_empty()).then(|| facts! { kind: kind, change: word, names: names }));
        }
    }
    groups.into()
}

/// Holds what the manual does against what is indicated and selected.
fn compare(proposal: &Proposal, overall: Option<Figure>, work: &mut Work, reader: &mut Reader) -> Option<()> {
    let indication = proposal.indication.as_ref().and_then(Overall::change);
    let selected = indication.map(|it| it.selected).or(proposal.solved.as_ref().and_then(|it| it.indicated))?;
    let overall = overall.filter(|overall| (overall.value() - selected.value()).abs() > NEAR_ENOUGH)?;
    let [selected, overall] = [selected, overall].map(|change| change.shown(Format::CHANGE));
    match proposal.solved.as_ref().map(|solved| solved.target()) {
        Some(target) if target.is_the_indications => {}
        Some(target) => {
            let inputs = target.inputs;
            work.evidence.push(Evidence::selection(
                "the overall change",
                &inputs.place,
                selected,
                overall,
                inputs.reason.as_ref(),
            ));
        }
        None => {
            let message = format!("the indication calls for {selected}, and the proposed manual brings {overall}");
            let fix = "solve for the base rates with `base_rates`, or select that change";
            reader.report(doubt(
                Check::ImpactMissesSelection,
                "the overall change",
                message,
                &proposal.edition.place,
                fix,
            ));
        }
    }
    Some(())
}

/// The provisions of a coverage that are typed, and so rest on no exhibit.
fn typed_provisions(coverage: &Coverage) -> impl Iterator<Item = &'static str> {
    let is_typed = |figure: Option<Figure>| figure.is_some_and(Figure::is_input);
    let mut loads = coverage.loss_loads.iter().flatten().map(|load| load.selected.or(load.per_exposure));
    let expenses = &coverage.expenses;
    let provisions = [
        (
            "three years of expenses behind the selections",
            [Some(expenses.variable), expenses.fixed.or(expenses.fixed_per_exposure)].into_iter().any(is_typed),
        ),
        ("three years of adjustment expense", is_typed(coverage.ulae)),
        ("a profit provision that allows for investment income", is_typed(Some(expenses.profit))),
        ("how the loads for catastrophes and large losses were derived", loads.any(is_typed)),
        (
            "how the cost of reinsurance was derived",
            is_typed(coverage.reinsurance.as_ref().and_then(|it| it.share.or(it.per_exposure))),
        ),
    ];
    provisions.into_iter().filter(|(_, is_typed)| *is_typed).map(|(subject, _)| subject)
}

/// Tells `check` of what a reviewer would ask.
pub fn review(
    revision: &Revision,
    proposal: &Proposal,
    sources: &Sources,
    overall: Option<Figure>,
    work: &mut Work,
    reader: &mut Reader,
) {
    compare(proposal, overall, work, reader);
    let place = revision.disclosures.map_or(&revision.editions.place, |it| &it.place);
    let mut lacks = |is_lacking: bool, subject: &str, remedy: &'static str| {
        work.evidence.extend(is_lacking.then(|| Evidence::new(subject, place, Matter::Lacking(remedy))));
    };
    let has = |is_given: fn(&Disclosures) -> bool| revision.disclosures.is_some_and(is_given);
    let is_revision = revision.current().is_some();
    let has_experience = revision.indication.is_some() || revision.relativities.iter().any(|it| it.method.is_some());
    let moves = overall.is_some_and(|change| Format::CHANGE.displayed(change.value()) != 0.0);
    lacks(is_revision && revision.book.is_none(), "the effect on policyholders", "give `book`");
    lacks(
        moves && revision.indication.is_none() && revision.adoption.is_none(),
        "an indication behind the overall change",
        "give `indication`",
    );
    lacks(
        revision.book.is_none_or(|book| book.standard_risks.is_none()),
        "premiums for standard risks",
        "give `book.standard_risks`",
    );
    let is_capped = |book: &PolicyBook| book.cap_increase.or(book.cap_decrease).is_some() && book.cap_reason.is_none();
    lacks(revision.book.is_some_and(is_capped), "the reason for a cap", "give `book.cap_reason`");
    lacks(
        is_revision && !has(|it| it.rate_history.is_some()),
        "five years of rate changes",
        "give `disclosures.rate_history`",
    );
    lacks(
        !sources.unknown.is_empty(),
        &format!("the source of {}", listed(&sources.unknown)),
        "give `disclosures.sources`",
    );
    lacks(
        has_experience && !has(|it| it.valuation_date.is_some()),
        "the valuation date",
        "give `disclosures.valuation_date`",
    );
    lacks(
        is_revision && has_experience && !has(|it| !it.method_changes.is_empty()),
        "what changed in the method",
        "give `disclosures.method_changes`",
    );
    lacks(!has(|it| !it.reliances.is_empty()), "the actuary's reliances", "give `disclosures.reliances`");
    lacks(!has(|it| it.qualifications.is_some()), "the actuary's qualifications", "give `disclosures.qualifications`");
    lacks(
        !has(|it| it.opinion.is_some()),
        "an opinion that the rates are not excessive, inadequate or unfairly discriminatory",
        "give `disclosures.opinion`",
    );
    let coverages = revision.indication.iter().flat_map(|it| &it.coverages);
    for subject in coverages.flat_map(|coverage| typed_provisions(coverage)).collect::<indexmap::IndexSet<_>>() {
        lacks(true, subject, "take it from an exhibit, such as those in the starter's `support` folder");
    }
    if let Some(adoption) = revision.adoption {
        lacks(
            is_revision && adoption.coverages.iter().any(|it| it.current_multiplier.is_none()),
            "the current multiplier",
            "give `current_multiplier`",
        );
        lacks(
            adoption.advisory.investment_income.is_none(),
            "how investment income counts",
            "give `advisory.investment_income`",
        );
        lacks(
            adoption.advisory.later_revisions.is_none(),
            "whether the multipliers apply to later revisions",
            "give `advisory.later_revisions`",
        );
    }
}
