//! Each check, tripped and not.

use crate::insurers::ADOPTION;
use crate::support::*;
use crate::zone_rated::TENNESSEE;

/// The names of the findings that are not accepted.
fn open(folder: &str, arguments: &[&str]) -> Vec<String> {
    let run =
        Scratch::empty().run(&[&["check", repository().join(folder).to_str().unwrap(), "--json"], arguments].concat());
    let report = run.json();
    let findings = report[0]["findings"]
        .as_array()
        .unwrap_or_else(|| panic!("{}", run.err))
        .iter()
        .filter(|finding| finding["accepted"].is_null() && finding["note"] != true);
    let mut names: Vec<String> = findings.map(|finding| finding["name"].as_str().unwrap().to_owned()).collect();
    names.dedup();
    run.exits(i32::from(!names.is_empty()));
    names
}

#[track_caller]
fn assert_trips(name: &str, folder: &str, tripping: &str, passing: &str) {
    assert!(open(folder, &["--set", tripping]).contains(&name.to_owned()), "{tripping} passes");
    assert_eq!(open(folder, &["--set", passing]), [""; 0], "{passing}");
}

fn heavy_at(limit: u32, factor: f64) -> String {
    format!("tables.heavy.selected={{by_limit: [{{limit: {limit}, factor: {factor}}}], reason: Judgment.}}")
}

#[test]
fn every_example_passes() {
    assert!(!built().run(&["check", "inputs"]).exits(0).err.contains("warning"));
}

#[test]
fn a_selection_needs_a_reason() {
    assert_trips(
        "unexplained-selection",
        IDAHO,
        "tables.heavy.selected={factors: current}",
        "tables.heavy.selected={factors: current, reason: Stability.}",
    );
}

#[test]
fn a_trend_with_no_data_needs_a_reason() {
    let trend = |reason: &str| format!("coverages.liability.loss_trend={{selected: 4%, reason: {reason}}}");
    assert_trips("unexplained-selection", "inputs/insurer-own-experience", &trend(""), &trend("Wages."));
}

#[test]
fn factors_may_not_fall_with_the_limit() {
    // The factor at $7,500,000 is 2.69.
    assert_trips("falling-factor", IDAHO, &heavy_at(10_000_000, 2.68), &heavy_at(10_000_000, 2.69));
}

#[test]
fn marginal_cost_may_rise_only_by_rounding() {
    // From 2.43 at $5,000,000 and 2.69 at $7,500,000, a level marginal cost gives 2.95.
    assert_trips("rising-marginal-cost", IDAHO, &heavy_at(10_000_000, 2.98), &heavy_at(10_000_000, 2.97));
}

#[test]
fn territories_must_balance_to_the_state() {
    // Loss costs of a few dollars cannot carry a change of 7%.
    let current =
        |dollars: u32| format!("current_loss_costs=territory,liability\n101,{dollars}\n102,{dollars}\n103,{dollars}");
    assert_trips("unbalanced-territories", "templates/new/loss-cost-review", &current(3), &current(300));
}

#[test]
fn an_off_balance_must_be_revenue_neutral() {
    let selected = |factor: f64| format!("bases.liability.selected_off_balance={factor}");
    assert_trips("off-balance-not-neutral", TENNESSEE, &selected(0.954), &selected(0.944));
}

#[test]
fn a_swing_is_raised_past_the_threshold_of_the_filing_or_of_the_reviewer() {
    // The largest change is from 3.40 to 3.87.
    assert_trips("large-swing", IDAHO, "checks.swing_threshold=13%", "checks.swing_threshold=14%");
    assert_eq!(open(IDAHO, &["--set", "checks.swing_threshold=14%", "--swing", "13%"]), ["large-swing"]);
}

#[test]
fn dates_must_be_in_order() {
    assert_trips("dates-out-of-order", IDAHO, "date=2019-07-02", "date=2019-07-01");
}

#[test]
fn a_stated_figure_needs_support() {
    let support = "support={stated: A., stated_ratios: B., stated_empirical_severities: C.";
    assert_trips(
        "unsupported-stated-figure",
        IDAHO,
        &format!("{support}}}"),
        &format!("{support}, risk_load.stated_lambda: D.}}"),
    );
}

#[test]
fn an_attachment_must_be_within_its_limit() {
    assert_trips(
        "large-attachment",
        "templates/new/insurer-adoption",
        "checks.attachment_megabytes=0.02",
        "checks.attachment_megabytes=3",
    );
}

#[test]
fn every_policy_must_be_rated() {
    let book = |class: &str| format!("book.policies=policy,territory,class,liability\n1,103,Retail,1\n2,103,{class},1");
    assert_trips("unrated-policies", ADOPTION, &book("Hearse"), &book("Retail"));
}

#[test]
fn a_filing_accepts_only_the_findings_that_it_names() {
    let accept = |about: &str| {
        format!(
            "checks={{swing_threshold: 13%, accept: {{finding: large-swing, about: {about}, reason: Few buy it.}}}}"
        )
    };
    assert_trips("large-swing", IDAHO, &accept("Zone"), &accept("extra heavy"));
    assert_has(
        &built().run(&["check", IDAHO, "--set", &accept("extra heavy")]).out,
        &["accepted large-swing", "$10,000,000 changes by +13.8%", "because: Few buy it."],
    );
    assert_has(
        &built().run(&["check", IDAHO, "--set", &accept("Zone")]).err,
        &["no `large-swing` finding for this to accept"],
    );
}

#[test]
fn a_stated_change_must_lie_among_those_that_it_averages() {
    const STALE: &str = "stated-change-out-of-range";
    assert_trips(STALE, "inputs/minnesota-legacy-plan", "stated_overall_change=-40%", "stated_overall_change=5%");
    let select = |key: &str, change: &str| format!("{key}.selected={{change: {change}, reason: Judgment.}}");
    let is_stale = |folder: &str, setting: String| open(folder, &["--set", &setting]).contains(&STALE.to_owned());
    assert!(is_stale("inputs/tennessee-zone-rated", select("review.coverages.liability", "-10%")));
    assert!(is_stale("inputs/minnesota-basic-limits", select("non_ownership.review.coverages.liability", "-60%")));
}

#[test]
fn an_acceptance_covers_a_swing_only_up_to_its_size() {
    // The largest swing is +13.8%.
    let accept = |size: &str| {
        format!("checks={{swing_threshold: 13%, accept: {{finding: large-swing, {size} reason: Few buy it.}}}}")
    };
    assert_trips("large-swing", IDAHO, &accept("up_to: 13.7%,"), &accept("up_to: 13.8%,"));
    let run = Scratch::new().run(&["check", IDAHO, "--set", &accept("")]).exits(0);
    assert_has(&run.err, &["a swing of any size", "up_to: 14%"]);
}

#[test]
fn a_link_must_be_to_an_earlier_filing_for_the_same_state_and_line() {
    let scratch = Scratch::new();
    scratch.run(&["build", "inputs/minnesota-basic-limits", "--format", "csv", "-o", "inputs/built"]).exits(0);
    for link in ["../minnesota-basic-limits", "../built/minnesota-basic-limits"] {
        let link = format!("advisory.loss_costs={{filing: {link}, table: base-loss-costs}}");
        let check =
            |setting: &str| scratch.run(&["check", "inputs/insurer-adoption", "--set", &link, "--set", setting]);
        check("line_of_business=Commercial Auto").exits(0);
        for (setting, reason) in [
            ("state=Iowa", "is not for Iowa"),
            ("line_of_business=General Liability", "and not for General Liability"),
            ("effective_date=2019-09-01", "takes effect on 2019-10-01"),
            ("filing_number=CA-2019-BRLA1", "own number"),
        ] {
            assert_has(&check(setting).exits(1).out, &["misplaced-link", reason]);
        }
    }
}

#[test]
fn a_circular_attests_only_what_its_issuer_does() {
    let claims = ["American Academy", "automated edits", "No insurer took part", "come from a study"];
    let said = |attests: &str| {
        let text = markdown(&load("inputs/minnesota-basic-limits", &[&format!("issuer.attests=[{attests}]")]));
        claims.map(|claim| text.contains(claim))
    };
    assert_eq!(said("data-edits, independent-selections"), [false, true, true, false]);
    assert_eq!(said("academy-membership, credibility-study"), [true, false, false, true]);
}

#[test]
fn a_review_of_limits_serves_only_the_states_of_its_group() {
    assert_trips("state-outside-group", IDAHO, "state=Atlantis", "state=IDAHO");
}
