//! The triangles that have tripped other reserving programs.

use ratefile::Filing;

use crate::support::*;
use crate::zone_rated::TENNESSEE;

const STUDY: &str = "review.development.collision";
const BEST_THREE: &str = "{average: simple, latest: 5, drop_high_low: true}";

/// Tennessee with this triangle and method for collision, whose latest year is 15 months old.
fn try_with(triangle: &str, method: &str, more: &[&str]) -> Result<Filing, String> {
    let scratch = Scratch::new();
    scratch.write("inputs/shared/zone-rated/triangles/collision.csv", triangle);
    let settings = more.iter().map(|setting| format!("{STUDY}.{setting}")).chain([format!("{STUDY}.method={method}")]);
    Filing::load_with(scratch.path(TENNESSEE), &settings.fold(ratefile::Options::default(), ratefile::Options::set))
        .map_err(|error| error.to_string())
}

fn average(triangle: &str, method: &str) -> f64 {
    let average =
        try_with(triangle, method, &[]).unwrap().figure("development-collision-ratios.average.15-27").unwrap();
    (average * 1e9).round() / 1e9
}

/// A triangle in which each year grows from 100 to these values.
fn growing_to(values: &[&str]) -> String {
    (2010..).zip(values).fold("year,15,27\n".to_owned(), |text, (year, value)| format!("{text}{year},100,{value}\n"))
}

#[test]
fn the_window_is_taken_before_its_extremes_are_dropped() {
    assert_eq!(average(&growing_to(&["190", "110", "120", "130", "140", "150"]), BEST_THREE), 1.3);
}

#[test]
fn exactly_one_high_and_one_low_are_dropped() {
    let tied = growing_to(&["100", "100", "100", "100", "120"]);
    assert_eq!(average(&tied, BEST_THREE), 1.0);
    assert_eq!(average(&growing_to(&["100", "100", "130", "130", "130"]), BEST_THREE), 1.2);
    assert_eq!(
        average(&growing_to(&["100", "100", "130", "130", "130"]), "{average: volume, drop_high_low: true}"),
        1.2
    );
    assert_eq!(average(&growing_to(&["110", "110", "110"]), "{average: volume, drop_high_low: true}"), 1.1);
}

#[test]
fn zero_is_not_missing() {
    let triangle = "year,15,27\n2010,0,50\n2011,100,150\n";
    assert_eq!(average(triangle, "{average: volume}"), 2.0);
    assert_eq!(average(triangle, "{average: simple}"), 1.5);
    assert_has(
        &markdown(&try_with(triangle, "{average: simple}", &[]).unwrap()),
        &["| 2010 | undefined<sup>", "The earlier value is zero"],
    );
}

#[test]
fn a_blank_is_never_the_high_or_the_low() {
    assert_eq!(average(&growing_to(&["110", "120", "", "130", "190"]), BEST_THREE), 1.25);
}

#[test]
fn cells_are_aligned_by_origin_and_age_and_a_gap_gets_a_warning() {
    let wide = "Accident year,27 months,15 months\n2014,150,100\n2010,190,100\n2012,110,100\n2011,300,100\n";
    let long = "value,age,origin\n150,27,2014\n100,15,2010\n100,15,2012\n110,27,2012\n190,27,2010\n100,15,2014\n";
    for triangle in [wide, long] {
        assert_eq!(average(triangle, "{average: simple, latest: 2}"), 1.3);
        assert_has(
            &try_with(triangle, "{average: simple}", &[]).unwrap().warnings()[0].to_string(),
            &["a gap between the origins"],
        );
    }
}

#[test]
fn fiscal_years_quarterly_ages_and_falling_values_are_accepted() {
    let triangle = "year,12,15,18,21,24,27\n6/30/2010,100,200,-100,50,50,25\n6/30/2011,100,100\n";
    let filing = try_with(triangle, "{average: simple}", &[]).unwrap();
    assert_near(&filing, "development-collision-ratios.average.12-15", 1.5, 0.0);
    assert_near(&filing, "development-collision-factors.factor.15", 0.125, 0.0);
}

#[test]
fn an_age_with_no_usable_ratio_needs_a_selection() {
    let triangle = "year,15,27\n2010,0,50\n2011,100\n";
    assert_has(
        &try_with(triangle, "{average: volume}", &[]).unwrap_err(),
        &["no usable link ratio from age 15 to 27", "select a factor there"],
    );
    let filing = try_with(
        triangle,
        "{average: volume}",
        &["selected=[{age: 15, factor: 1.2, reason: Too thin.}]", "selected_tail=1.05"],
    )
    .unwrap();
    assert_near(&filing, "development-collision-factors.factor.15", 1.26, 0.0);
    assert_near(&filing, "developed-collision.2015-12-31.factor", 1.05, 0.0);
    assert_has(
        &markdown(&filing),
        &["| 1.200<sup>", "Selected by judgment: from age 15. Too thin.", "Volume-weighted average, all"],
    );
}

#[test]
fn an_excluded_ratio_is_shown_and_left_out() {
    let filing = try_with(
        &growing_to(&["110", "900", "130"]),
        "{average: simple}",
        &["exclude=[{origin: 2011, age: 15, reason: One large claim.}]"],
    )
    .unwrap();
    assert_near(&filing, "development-collision-ratios.average.15-27", 1.2, 1e-12);
    assert_has(&markdown(&filing), &["| 9.000<sup>", "2011 from age 15. One large claim."]);
}

#[test]
fn the_same_cell_twice_shows_both_places() {
    assert_has(
        &try_with("year,15,27\n2010,1,2\n2010,1,3\n", BEST_THREE, &[]).unwrap_err(),
        &["given twice", "collision.csv:2:", "collision.csv:3:"],
    );
}
