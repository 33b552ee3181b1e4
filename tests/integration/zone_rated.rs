use crate::support::*;
use crate::workbook::assert_edits_carry_through;

pub const TENNESSEE: &str = "inputs/tennessee-zone-rated";
const CLAIMS: &str = "review.coverages.liability.experience.2019-12-31.claims";

#[test]
fn more_claims_switch_the_weights_the_years_shown_and_the_footnote() {
    // With 1,671 and 1,367 in the two years before, 1,102 brings the average to the threshold of 1,380.
    assert_near(&load(TENNESSEE, &[&format!("{CLAIMS}=1101")]), "experience-liability.2015-12-31.weight", 0.10, 0.0);
    let filing = load(TENNESSEE, &[&format!("{CLAIMS}=1102")]);
    assert_eq!(filing.figure("experience-liability.2016-12-31.weight"), None);
    // 0.360 + 0.489 + 0.653 from the published ratios, and then 0.6 of that with 0.4 of 1.240.
    assert_near(&filing, "indication-liability.average.value", 1.502, 1e-12);
    assert_near(&filing, "indication-liability.weighted.value", 1.397, 0.0);
    assert_has(&markdown(&filing), &["From 4,140 claims in 3 years"]);
    let above = load(TENNESSEE, &[&format!("{CLAIMS}=1102"), "review.credibility.threshold=above"]);
    assert_near(&above, "experience-liability.2015-12-31.weight", 0.10, 0.0);
    assert_near(&load(TENNESSEE, &[&format!("{CLAIMS}=22000")]), "experience-liability.2019-12-31.weight", 0.70, 0.0);
}

#[test]
#[ignore = "needs LibreOffice"]
fn a_claim_count_switches_the_weights_in_the_workbook() {
    assert_edits_carry_through(TENNESSEE, &[(CLAIMS.to_owned(), 22_000.0)]);
}

#[test]
fn trend_periods_follow_the_dates() {
    let filing = load(TENNESSEE, &["review.assumed_effective_date=2022-10-01", "review.last_revision_date=2021-04-01"]);
    assert_near(&filing, "trended-liability.2019-12-31.years", 4.25, 0.0);
    // 1.059 to the power 1.5.
    assert_near(&filing, "indication-liability.expected.value", 1.090, 0.0);
}

const GEORGIA: &str = "format: 1
kind: zone-rated
include: [../shared/issuer.yaml, ../shared/zone-rated/multistate.yaml]
state: Georgia
filing_number: GA-1
date: 2021-06-14
effective_date: 2022-04-01
circular: {number: C-1, regime: filed-on-behalf}
state_zones: [01, 47]
";

#[test]
fn another_state_needs_only_its_zones_and_its_header() {
    let scratch = Scratch::new();
    let filing = scratch.write("inputs/georgia/filing.yaml", GEORGIA).load("inputs/georgia");
    // Atlanta to Memphis is Tennessee's published Memphis to Atlanta. Within region 47 it is 1,407 times 1.559.
    assert_near(&filing, "rule-25-zone-01.20.liability", 2050.0, 0.0);
    assert_near(&filing, "rule-25-zone-47.47.liability", 2194.0, 0.0);
    assert!(!markdown(&filing).contains("Tennessee"));
}

#[test]
fn a_distribution_gives_the_state_changes() {
    let scratch = Scratch::new();
    let distribution = "state_distribution: |\n  zones | liability | collision | other than collision\n  01 to 20 | 300 | 1 | 1\n  47 to 24 | 100 | 1 | 1\n";
    let filing = scratch.write("inputs/georgia/filing.yaml", format!("{GEORGIA}{distribution}")).load("inputs/georgia");
    assert_near(&filing, "state.liability.filed", 0.75 * 2050.0 / 1441.0 + 0.25 * 2092.0 / 1479.0 - 1.0, 1e-12);
}

#[test]
fn a_name_or_a_year_that_does_not_fit_is_refused() {
    for (file, from, to, words) in [
        ("tennessee-zone-rated/filing.yaml", "[20, 24, 45]", "[20, 39]", "there is no zone `39`"),
        ("shared/zone-rated/experience.yaml", "trend: bodily-injury", "trend: bodily", "did you mean `bodily-injury`?"),
        ("shared/zone-rated/experience.yaml", "evaluated: 2020-03-31", "evaluated: 2020-06-30", "18 months old"),
        ("shared/zone-rated/experience.yaml", "2015-12-31", "2013-12-31", "does not follow"),
        ("shared/zone-rated/experience.yaml", "[70%, 30%]", "[70%, 20%]", "add up to 0.9"),
        ("shared/zone-rated/combinations.csv", "45 to 47", "45 to 50", "between the regions 45 and 47"),
    ] {
        let scratch = Scratch::new();
        scratch.edit(&format!("inputs/{file}"), from, to);
        scratch.build(TENNESSEE).refused(&[words, "hint: "]);
    }
}
