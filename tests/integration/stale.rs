//! Each way in which a filing can be left from another year.

use crate::chains::LEGACY;
use crate::loss_cost_review::MINNESOTA;
use crate::support::*;
use crate::zone_rated::TENNESSEE;

const OWN: &str = "inputs/insurer-own-experience";

/// The examples as a user who has never run `confirm` has them.
fn without_ledgers() -> Scratch {
    let scratch = Scratch::new();
    for name in examples() {
        std::fs::remove_file(scratch.path(format!("inputs/{name}/filing.ledger.yaml"))).unwrap();
    }
    scratch
}

#[track_caller]
fn assert_raised(scratch: &Scratch, folder: &str, settings: &[&str], parts: &[&str]) {
    let settings = settings.iter().flat_map(|setting| ["--set", setting]);
    assert_has(&scratch.run(&["check", folder].into_iter().chain(settings).collect::<Vec<_>>()).exits(1).out, parts);
}

#[test]
fn dates_are_held_against_the_data() {
    let scratch = without_ledgers();
    let moved = ["date=2020-04-29", "effective_date=2020-10-01", "circular.multiplier_reporting_date=2020-10-01"];
    let valued = [&moved[..], &["review.evaluated=2019-06-30"]].concat();
    for (folder, settings, reason) in [
        (
            MINNESOTA,
            &moved[..],
            "stale-data: the valuation of the experience (2018-06-30) is 22 months before the date",
        ),
        (MINNESOTA, &valued, "stale-data: the latest valuation in the triangle of"),
        (MINNESOTA, &moved[..2], "stale-data: the date for reporting multipliers"),
        (MINNESOTA, &["review.last_revision_date=2017-10-01"], "months before the prior revision CA-2018-BRLA1"),
        (MINNESOTA, &["review.last_revision_date=2019-11-01"], "dates-out-of-order: the date of the last revision"),
        (MINNESOTA, &["market.year_ending=2015-12-31"], "stale-data: the year of the market's premium"),
        (MINNESOTA, &["motorists.underinsured.evaluated=2019-03-31"], "stale-data: the latest valuation in the"),
        (IDAHO, &["date=2017-08-01"], "dates-out-of-order: the valuation of the experience"),
        (TENNESSEE, &["effective_date=2023-04-01"], "stale-data: the assumed effective date (2022-04-01) is 12 months"),
        (IDAHO, &["date=2020-02-04", "effective_date=2020-03-01"], "stale-data: the valuation of the experience"),
        (IDAHO, &["trend.assumed_effective_date=2020-07-01"], "stale-data: the effective date"),
        (IDAHO, &["experience.through=2018-09-30"], "dates-out-of-order: the end of the experience"),
        (OWN, &["coverages.property.loss_trend.pivot=2024-07-01"], "stale-data: a trend's pivot"),
        ("inputs/insurer-adoption", &["effective_date=2020-11-01"], "stale-data: the date for renewals"),
    ] {
        assert_raised(&scratch, folder, settings, &[reason]);
    }
}

#[test]
fn trend_data_must_keep_up_with_the_experience() {
    let scratch = without_ledgers();
    let path = "inputs/shared/zone-rated/trend.yaml";
    let older = (2017..2020)
        .fold(scratch.read(path), |text, year| text.replace(&format!("{year}-"), &format!("{}-", year - 10)));
    scratch.write(path, older);
    assert_raised(&scratch, TENNESSEE, &[], &["stale-data: the latest point of the claim costs (2009-12-31)"]);
}

#[test]
fn a_change_cannot_be_made_twice_under_a_new_number() {
    let scratch = without_ledgers();
    let link = |key: &str, folder: &str, what: &str| format!("{key}={{filing: ../copy-of-{}, {what}}}", &folder[7..]);
    for (folder, link, subject) in [
        (
            MINNESOTA,
            link("current_loss_costs", MINNESOTA, "table: base-loss-costs"),
            "the aggregate loss cost of \"Trucks, Tractors and Trailers Collision\"",
        ),
        (
            TENNESSEE,
            link("bases.collision.current", TENNESSEE, "figure: bases.collision.revised"),
            "the aggregate loss cost of \"Collision\"",
        ),
        (LEGACY, link("current_loss_costs", LEGACY, "table: base-loss-costs"), "the class plan relativity"),
        (OWN, link("rates.current_rates", OWN, "table: base-rates"), "the history of rate changes for \"Property\""),
    ] {
        for (path, bytes) in tree(&scratch.path(folder)) {
            scratch.write(scratch.path(format!("inputs/copy-of-{}", &folder[7..])).join(path), bytes);
        }
        assert_raised(&scratch, folder, &[&link, "filing_number=NEW"], &[&format!("change-made-twice: {subject}")]);
    }
}

#[test]
fn a_reason_cannot_call_a_large_indication_small() {
    let scratch = without_ledgers();
    scratch.edit(&format!("{MINNESOTA}/experience.yaml"), "3,583,984", "13,583,984");
    assert_raised(&scratch, MINNESOTA, &[], &["reason-contradicted", "calls its indication small"]);
    let reason = "review.coverages.trucks-liability.selected.reason=The book is too small to rest on one large claim.";
    scratch.run(&["check", MINNESOTA, "--set", reason]).exits(0);
}

#[test]
fn a_judgment_is_raised_when_what_it_rested_on_moves() {
    let scratch = Scratch::new();
    let liability = "review.coverages.trucks-liability";
    let losses = format!("{liability}.experience.2018-03-31.bodily-injury=4,583,984");
    let (selection, reason) = (format!("`{liability}.selected` was"), format!("`{liability}.selected.reason` was"));
    let change = format!("{liability}.selected.change=-3%");
    for (folder, setting, parts) in [
        (MINNESOTA, &*losses, &[&*selection, &reason, "has gone from +0.4% to"][..]),
        (MINNESOTA, &change, &[&reason, "has gone from 0% to -3%"]),
        (MINNESOTA, "current_loss_costs.101.trucks-otc=160", &["`review.coverages.trucks-otc.experience` was"]),
        (
            MINNESOTA,
            "non_ownership.review.coverages.liability.selected={change: 80%, reason: A.}",
            &["`non_ownership.stated_change` was"],
        ),
        (
            IDAHO,
            "trend.selected=6%",
            &["`tables.heavy.stated` was confirmed, the selected trend has gone from 5.0% to 6.0%"],
        ),
        (LEGACY, "coverages.trucks-liability.legacy_plan_aggregate=18,000,000", &["`stated_overall_change` was"]),
        (TENNESSEE, "review.coverages.collision.selected={change: 25%, reason: A.}", &["`stated_state_changes` was"]),
        ("inputs/insurer-adoption", "expenses.general=10%", &["`coverages.liability.expense_constant.selected` was"]),
    ] {
        assert_raised(&scratch, folder, &[setting], &[&["basis-changed"], parts].concat());
    }
}

#[test]
fn only_what_is_named_is_confirmed_and_only_as_it_then_stands() {
    let scratch = Scratch::new();
    let file = format!("{MINNESOTA}/experience.yaml");
    scratch.edit(&file, "3,583,984", "4,583,984");
    assert_has(&scratch.build(MINNESOTA).exits(0).err, &["the package has stale inputs; findings: 2"]);
    assert_has(&scratch.run(&["confirm", MINNESOTA]).exits(0).out, &["0 confirmed, 1 new or changed", "2 still"]);
    scratch.run(&["confirm", MINNESOTA, "review.coverages.trucks-liabilty"]).refused(&["trucks-liability"]);
    assert_has(&scratch.run(&["confirm", MINNESOTA, "reasons"]).exits(0).out, &["1 confirmed", "1 still"]);
    scratch.run(&["confirm", MINNESOTA, "*.trucks-liability.selected"]).exits(0);
    scratch.run(&["check", MINNESOTA]).exits(0);
    scratch.edit(&file, "4,583,984", "3,583,984");
    assert_raised(&scratch, MINNESOTA, &[], &["basis-changed"]);
    scratch.write(format!("{MINNESOTA}/filing.ledger.yaml"), "format: 1\nconfirmed: [");
    scratch.run(&["check", MINNESOTA]).refused(&["filing.ledger.yaml"]);
}

#[test]
fn a_copy_with_its_dates_moved_has_everything_to_renew() {
    let scratch = Scratch::new();
    let moved = ["date=2027-05-18", "effective_date=2027-10-01"];
    let blanket = "checks.accept={finding: not-renewed, reason: All is well.}";
    assert_raised(
        &scratch,
        OWN,
        &[moved[0], moved[1], blanket],
        &["not-renewed: `coverages.property.experience` (data)"],
    );
    assert!(!scratch.run(&["check", OWN, "--set", "effective_date=2027-03-01"]).out.contains("not-renewed"));
}

#[test]
fn data_is_not_renewed_by_being_moved_or_restyled() {
    let scratch = Scratch::new();
    scratch.run(&["roll", IDAHO, "inputs/next"]).exits(0);
    std::fs::rename(scratch.path("inputs/next/claim-costs.csv"), scratch.path("inputs/next/2020.csv")).unwrap();
    scratch.edit("inputs/next/review.yaml", "claim-costs.csv", "{file: 2020.csv}");
    scratch.edit("inputs/next/review.yaml", "selected: 5.0%", "selected: 0.05");
    scratch.edit("inputs/next/expenses.yaml", "4,059,001", "4059001");
    let keys = ["`trend.claim_costs` (data)", "`trend.selected` (selection)", "`ulae.experience.bodily-injury` (data)"];
    assert_raised(&scratch, "inputs/next", &[], &keys);
}

#[test]
fn an_acceptance_holds_for_what_it_accepted() {
    let scratch = Scratch::new();
    scratch.edit(&format!("{TENNESSEE}/filing.yaml"), "up_to: 50%, ", "");
    scratch.run(&["confirm", TENNESSEE]).exits(0);
    scratch.run(&["check", TENNESSEE]).exits(0);
    let larger = "class_plan.metropolitan.both.liability-revised=3";
    assert_raised(
        &scratch,
        TENNESSEE,
        &[larger],
        &["`checks.accept.1` was confirmed, the largest swing that it accepts"],
    );
}

#[test]
fn a_link_notices_that_its_filing_has_changed() {
    let scratch = Scratch::new();
    scratch.edit(&format!("{MINNESOTA}/experience.yaml"), "6,882,259", "7,882,259");
    let parts = ["changed-link: since `advisory.loss_costs` was confirmed, the table that it takes has changed"];
    assert_raised(&scratch, "inputs/insurer-adoption", &[], &parts);
}

/// A starter as `old`, rolled to `new` with all of it confirmed.
fn rolled_starter(kind: &str, prepare: impl FnOnce(&Scratch)) -> Scratch {
    let scratch = Scratch::empty();
    scratch.run(&["new", kind, "old"]).exits(0);
    prepare(&scratch);
    assert_eq!(scratch.run(&["roll", "old", "new"]).exits(0).err, "");
    scratch.run(&["confirm", "new", "*"]).exits(0);
    scratch
}

#[test]
fn a_rolled_filing_must_start_from_the_last_ones_results() {
    let rolled = || rolled_starter("insurer-adoption", |_| {});
    let scratch = rolled();
    scratch.run(&["check", "new"]).exits(0);
    scratch.write("new/rates.csv", scratch.read("old/current-rates.csv"));
    scratch.edit("new/filing.yaml", "{filing: last-filing, table: base-rates}", "rates.csv");
    assert_raised(
        &scratch,
        "new",
        &[],
        &["not-renewed: `rates.current_rates`", "are not all the last filing's results"],
    );

    let scratch = rolled();
    scratch.write("new/last-filing/rates/base-rates.csv", scratch.read("old/current-rates.csv"));
    assert_raised(&scratch, "new", &[], &["edited in last-filing/: rates/base-rates.csv"]);
    scratch.run(&["confirm", "new", "last_filing"]).exits(0);
    scratch.run(&["check", "new"]).exits(0);

    // Two short delays are one long one.
    let scratch = rolled();
    scratch.edit("new/filing.yaml", "effective_date: 2028-04-01", "effective_date: 2028-08-01");
    scratch.run(&["confirm", "new"]).exits(0);
    scratch.run(&["check", "new"]).exits(0);
    scratch.edit("new/filing.yaml", "effective_date: 2028-08-01", "effective_date: 2028-12-01");
    assert_raised(&scratch, "new", &[], &["not-renewed: `expenses.", "another filing may have come between"]);
}

#[test]
fn aggregates_that_have_only_matured_are_not_restated() {
    let is_raised = |growth: f64| {
        let scratch = Scratch::new();
        scratch.run(&["roll", TENNESSEE, "inputs/next"]).exits(0);
        crate::roll::renew(&scratch, "inputs/next", growth);
        scratch.run(&["check", "inputs/next"]).out.contains("change-made-twice: the aggregate loss cost")
    };
    assert_eq!([1.008, 1.4].map(is_raised), [true, false]);
}

#[test]
fn the_advisory_filing_that_is_named_must_be_the_one_that_is_linked() {
    let setting = ["advisory.filing_number=CA-2020-BRLA1"];
    assert_raised(&without_ledgers(), "inputs/insurer-adoption", &setting, &["is cited as that of CA-2020-BRLA1"]);
}

#[test]
fn own_prose_with_a_year_or_a_figure_in_it_is_to_be_renewed() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "custom", "old"]).exits(0);
    scratch.write("old/templates/custom/method.md", "# Method\n\nRates rise by 5.3%.\n");
    let text = "title: Experience\n    text: [Losses in 2025 were low., \"The ratio is {experience.total.ratio}.\"]";
    scratch.edit("old/filing.yaml", "title: Experience", text);
    let listed = scratch.run(&["roll", "old", "new"]).exits(0).out;
    assert_has(&listed, &["templates.custom.method", "exhibits.experience.text.1"]);
    assert!(!listed.contains("exhibits.experience.text.2"));
}

#[test]
fn a_custom_filings_pages_must_bear_out_its_change_and_redline_what_they_quote() {
    let scratch = rolled_starter("custom", |it| drop(it.edit("old/filing.yaml", "current: rates.current, ", "")));
    assert_raised(&scratch, "new", &[], &["the overall change is stated as +5.3%, and those of the manual's rates"]);

    let scratch = rolled_starter("custom", |it| {
        it.edit(
            "old/filing.yaml",
            "title: Base Rates",
            "title: Base Rates\n    text: The least is {rates.cat.proposed}.",
        );
    });
    // The rate goes up by 5.3% in each year, from $24.00.
    assert_has(&markdown(&scratch.load("new")), &["<del>\\$25.27", "<ins>\\$26.61"]);
    scratch.write("new/rates.csv", scratch.read("new/rates.csv") + "Ferret,$9.00\n").load("new");
}

#[test]
fn a_filing_with_its_own_labels_rolls() {
    let scratch = rolled_starter("insurer-adoption", |it| {
        it.write("old/filing.yaml", it.read("old/filing.yaml") + "\nlabels: {everywhere: {Liability: BI and PD}}\n");
    });
    scratch.run(&["check", "new"]).exits(0);
    assert_has(&markdown(&scratch.load("new")), &["BI and PD"]);
}
