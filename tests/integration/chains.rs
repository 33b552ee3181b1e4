//! One filing building on another.

use ratefile::Format;

use crate::loss_cost_review::MINNESOTA;
use crate::support::*;

pub const LEGACY: &str = "inputs/minnesota-legacy-plan";
const LEGACY_FILE: &str = "inputs/minnesota-legacy-plan/filing.yaml";

fn chained_to(folder: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.edit(
        LEGACY_FILE,
        "loss_costs: companion-loss-costs.csv",
        &format!("loss_costs: {{filing: {folder}, table: base-loss-costs}}"),
    );
    scratch
}

#[test]
fn a_legacy_filing_takes_its_loss_costs_from_the_basic_limits_review() {
    let scratch = chained_to("../minnesota-basic-limits");
    let filing = scratch.load(LEGACY);
    // The review's published 122, over the legacy filing's published 1.029.
    assert_near(&filing, "physical-damage-101.trucks.comprehensive", 119.0, 0.0);
    assert_has(&markdown(&filing), &["Table base-loss-costs of Minnesota filing CA-2019-BRLA1"]);
    let explained = scratch.run(&["explain", LEGACY, "physical-damage-101.trucks.comprehensive"]).exits(0).out;
    assert_has(&explained, &["Minnesota filing CA-2019-BRLA1: ", "minnesota-basic-limits/wind.yaml:"]);
}

#[test]
fn a_built_package_serves_as_well_unless_it_is_a_what_if() {
    let scratch = chained_to("../../output/minnesota-basic-limits");
    scratch.build(MINNESOTA).exits(0);
    scratch.build(LEGACY).refused(&["--root"]);
    let explain = || scratch.run(&["explain", LEGACY, "physical-damage-101.trucks.comprehensive", "--root", "."]);
    assert_has(&explain().exits(0).out, &["= $119", "rates/base-loss-costs.csv:2:"]);
    scratch.run(&["build", MINNESOTA, "--format", "csv", "--set", "review.trend.claim_costs.points=8"]).exits(0);
    explain().refused(&["is a what-if"]);
}

const NEXT_YEAR: &str = "format: 1
kind: increased-limits
include: [../shared/issuer.yaml, ../idaho-increased-limits/review.yaml]
state: Idaho
filing_number: NEXT
date: 2020-02-04
effective_date: 2020-07-01
circular: {number: C-2, regime: filed-on-behalf}
risk_load: {stated_lambda: 3E-07}
current_factors: {filing: ../idaho-increased-limits, table: rule-100}
";

#[test]
fn next_years_redline_starts_from_this_years_revised_factors() {
    let scratch = Scratch::new();
    let filing = scratch.write("inputs/next/filing.yaml", NEXT_YEAR).load("inputs/next");
    let pages = String::from_utf8(rendered(&filing, Format::Markdown, "manual-pages.md")).unwrap();
    assert_has(&pages, &["| 1,000 | <del>1.66</del>", "| <del>1.72</del>", "| <del>3.87</del>"]);
}

#[test]
fn a_missing_companion_or_table_is_named() {
    chained_to("../nowhere").build(LEGACY).refused(&["nowhere", "filing.yaml:"]);
    chained_to("../shared").build(LEGACY).refused(&["shared is neither a filing nor a package"]);
    chained_to("../idaho-increased-limits").build(LEGACY).refused(&["no table `base-loss-costs`", "rule-100"]);
}

#[test]
fn a_circle_of_filings_is_named() {
    let scratch = Scratch::new();
    scratch.write("inputs/next/filing.yaml", NEXT_YEAR);
    scratch.edit(
        &format!("{IDAHO}/filing.yaml"),
        "state: Idaho",
        "state: Idaho\ncurrent_factors: {filing: ../next, table: rule-100}",
    );
    scratch
        .build("inputs/next")
        .refused(&["in a circle: inputs/next -> inputs/next/../idaho-increased-limits -> inputs/next"]);
}

#[test]
fn territories_that_do_not_match_are_named() {
    let scratch = Scratch::new();
    scratch.edit(&format!("{LEGACY}/companion-loss-costs.csv"), "\n103,", "\n199,");
    scratch.build(LEGACY).refused(&["lacks 103 and adds 199", "companion-loss-costs.csv", "current-loss-costs.csv"]);
}

#[test]
fn the_companions_weights_give_the_overall_change_and_the_cost_of_hire() {
    let keys = [
        "trucks-liability",
        "private-passenger-liability",
        "trucks-otc",
        "trucks-collision",
        "private-passenger-otc",
        "private-passenger-collision",
    ];
    let mut settings = keys.map(|key| format!("coverages.{key}.companion_aggregate=1")).to_vec();
    settings.extend(
        ["stated_overall_change=", "hired_autos.stated_loss_cost=", "hired_autos.companion_average_loss_cost=400"]
            .map(String::from),
    );
    let filing = load(LEGACY, &settings.iter().map(String::as_str).collect::<Vec<_>>());
    assert_near(&filing, "overall", (0.076 - 0.048 + 0.039 + 0.122 + 0.031 + 0.101) / 6.0, 0.0005);
    assert_near(&filing, "rule-90-liability.all.loss-cost", 1.0, 0.0);
}
