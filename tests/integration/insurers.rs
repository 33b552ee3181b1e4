//! An insurer's own filings. The expected values are worked by hand.

use ratefile::{Filing, Format, Options};

use crate::support::*;

pub const ADOPTION: &str = "inputs/insurer-adoption";
const SMALL_ADOPTION: &str = "templates/new/insurer-adoption";
const OWN: &str = "templates/new/insurer-own-experience";

fn refusal(folder: &str, settings: &[&str]) -> Run {
    let (folder, settings) = (repository().join(folder), settings.iter().flat_map(|setting| ["--set", setting]));
    Scratch::empty().run(&["check", folder.to_str().unwrap()].into_iter().chain(settings).collect::<Vec<_>>())
}

const CONSTANT: &str = "coverages.liability.expense_constant={variable: {production: 15%, general: 4.5%, taxes_and_fees: 2.5%, profit: 5%}, average_loss_cost: 500}";

#[test]
fn provisions_of_31_percent_give_the_multiplier_or_the_variable_one_and_the_constant() {
    let filing = load(SMALL_ADOPTION, &[CONSTANT]);
    assert_near(&filing, "multiplier-collision.formula.value", 1.449, 0.0);
    assert_near(&filing, "multiplier-liability.formula.value", 1.370, 0.0);
    assert_near(&filing, "multiplier-liability.formula-constant.value", 39.71, 0.0);
    // Eight autos at 410 x 1.370, each with the constant.
    assert_near(&filing, "premium-liability.01.proposed", 8.0 * (562.0 + 39.71), 1e-9);
    assert_near(
        &load(SMALL_ADOPTION, &["coverages.collision.modification=0.9"]),
        "multiplier-collision.formula.value",
        1.304,
        0.0,
    );
}

#[test]
fn mistakes_in_the_worksheet_are_refused() {
    refusal(SMALL_ADOPTION, &["coverages.liability.selected_multiplier=1.5"])
        .refused(&["differs from its formula", "`reason`"]);
    refusal(SMALL_ADOPTION, &["expenses.production=90%"]).refused(&["leave nothing for losses"]);
    refusal(SMALL_ADOPTION, &["coverages.liability.modification=5%"]).refused(&["write 0.95"]);
    refusal(SMALL_ADOPTION, &["deviations=[{territory: 4, deviation: 5%}]"]).refused(&["no territory `4`"]);
}

/// Liability goes from 575, 705 and 890 to 594, 753 and 927, and collision from 360, 385 and 470 to 369, 406 and 478.
fn with_book(policies: &str, more: &[&str]) -> Filing {
    load(SMALL_ADOPTION, &[&[format!("book.policies={policies}").as_str()], more].concat())
}

#[test]
fn the_book_is_rated_policy_by_policy_wherever_a_policys_rows_are() {
    let long =
        "policy,territory,coverage,exposure\nA,01,liability,2\nB,02,Liability,1\nC,03,collision,10\nA,01,collision,1";
    let wide = "Policy,Territory,Liability,Collision\nA,01,2,1\nB,02,1,\nC,03,0,10";
    for filing in [long, wide].map(|policies| with_book(policies, &["book.cap_increase=5%"])) {
        for (id, expected) in [
            ("impact.premium.uncapped", 1510.0 + 705.0 + 4700.0),
            ("impact.premium-change.uncapped", 47.0 + 48.0 + 80.0),
            ("impact.rate-impact.uncapped", 175.0 / 6915.0),
            ("impact.indicated.uncapped", 175.0 / 6915.0),
            ("impact.affected.uncapped", 3.0),
            ("impact.maximum.uncapped", 48.0 / 705.0),
            ("impact.minimum.uncapped", 80.0 / 4700.0),
            ("impact.maximum.capped", 0.05),
            ("impact.premium-change.capped", 47.0 + 35.25 + 80.0),
            ("histogram.up-0-to-5.uncapped", 2.0),
            ("histogram.up-0-to-5.capped", 3.0),
            ("territory-premium.01.proposed", 1557.0),
        ] {
            assert_near(&filing, id, expected, 1e-9);
        }
    }
}

#[test]
fn deviations_change_the_rates_and_not_the_indication() {
    let deviations = "deviations=[{coverage: liability, territory: '01', deviation: -10%, reason: A}, {class: Farm, deviation: -20%, reason: B}]";
    let classes = "rates.current_class_factors=class,liability,collision\nFarm,0.50,1\nCity,1,1";
    let filing = with_book("territory,class,coverage,exposure,factor\n01,Farm,liability,1,2", &[deviations, classes]);
    assert_near(&filing, "base-rates.01.liability", 535.0, 0.0);
    assert_near(&filing, "impact.rate-impact.uncapped", 214.0 / 288.0 - 1.0, 1e-12);
    assert_near(&filing, "impact.indicated.uncapped", 297.0 / 288.0 - 1.0, 1e-12);
    assert_near(&filing, "impact.premium.uncapped", 576.0, 0.0);
    assert_has(&markdown(&filing), &["| Farm | <del>0.50</del> <ins>0.40</ins> |"]);
}

#[test]
fn a_row_that_cannot_be_rated_is_reported_in_every_place() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "own"]).exits(0);
    scratch.write("own/policies.csv", "policy,territory,coverage,exposure\r\nA,01,liability,1\r\n\r\nB,1,liability,1\r\n=C,02,towing,1\r\nD,02,liability,N/A\r\nE,02,liability,1,000");
    assert_has(
        &scratch.run(&["build", "own", "--format", "md"]).exits(0).err,
        &["policies.csv:4:", "`territory` is `1`", "policies.csv:7:"],
    );
    let listing = scratch.read("output/own/unrated-policies.csv");
    assert_has(&listing, &["\n4,B,", "\n5,'=C,", "\n6,D,`exposure` has no value", "\n7,E,"]);
    assert_has(&scratch.read("output/own/filing.md"), &["could not be rated: 4."]);
}

/// The starter of an indication. A setting that starts with a point is one of its coverage.
pub fn try_own(settings: &[&str]) -> Result<Filing, ratefile::Error> {
    let in_full = |setting: &&str| {
        setting.strip_prefix('.').map_or((*setting).to_owned(), |rest| format!("coverages.all-perils.{rest}"))
    };
    Filing::load_with(repository().join(OWN), &settings.iter().map(in_full).fold(Options::default(), Options::set))
}

/// Settings for that starter with only its last three years.
pub fn from_2023<'a>(settings: &[&'a str]) -> Vec<&'a str> {
    [&[".experience={file: experience.csv, where: {year_ending: {from: 2023}}}"], settings].concat()
}

pub fn own(settings: &[&str]) -> Filing {
    try_own(settings).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn the_parallelogram_takes_any_term_and_counts_leap_days() {
    let share = |settings: &[&str], change: &str, year: u16| {
        let filing =
            own(&[settings, &[format!(".rate_changes=[{{effective_date: {change}, change: 10%}}]").as_str()]].concat());
        filing.figure(&format!("on-level-all-perils.{year}-12-31.{change}")).unwrap()
    };
    for (settings, change, year, expected) in [
        (&["day_count=months"][..], "2023-07-01", 2023, 0.125),
        (&["day_count=months"], "2023-07-01", 2024, 0.875),
        (&["day_count=months", "policy_term_months=6"], "2023-07-01", 2023, 0.25),
        (&["day_count=months", "policy_term_months=6"], "2023-07-01", 2024, 1.0),
        (&["day_count=months", "policy_term_months=24"], "2023-01-01", 2024, 0.75),
        (&[], "2023-03-01", 2023, (306.0f64 / 365.0).powi(2) / 2.0),
        (&[], "2024-03-01", 2024, (306.0f64 / 366.0).powi(2) / 2.0),
        (&[], "2024-03-01", 2023, 0.0),
    ] {
        assert!((share(settings, change, year) - expected).abs() < 1e-9, "{settings:?} {change} {year}");
    }
    // 1.04 x 1.05 over 1 + 0.04 x 0.875.
    assert_near(&own(&["day_count=months"]), "on-level-all-perils.2023-12-31.factor", 1.0551, 0.0);
}

#[test]
fn trend_runs_between_average_dates_in_one_step_or_two() {
    // From July 1, 2025 to April 1, 2028, or to January 1 with six-month policies.
    assert_near(&own(&[]), "loss-trend-all-perils.2025-12-31.factor", 1.03f64.powf(2.75), 5e-5);
    assert_near(&own(&["policy_term_months=6"]), "premium-trend-all-perils.2025-12-31.years", 2.5, 1e-12);
    let losses = ".loss_trend={selected: 10%, pivot: 2025-07-01, selected_future: 2%}";
    let filing = own(&[
        losses,
        ".rate_changes=",
        ".credibility=",
        ".premium_trend={latest_average_premium: 1000, pivot: 2025-10-01, selected_future: 2%}",
    ]);
    assert_near(&filing, "loss-trend-all-perils.2023-12-31.factor", 1.21 * 1.02f64.powf(2.75), 1e-4);
    assert_near(
        &filing,
        "premium-trend-all-perils.2023-12-31.factor",
        1000.0 / (2_290_000.0 / 2510.0) * 1.02 * 1.02,
        1e-4,
    );
}

/// Two years with premium of 1,000 and 2,000, losses of 600 and 500, and factors to ultimate of 1 and 2.
fn plain(more: &[&str]) -> Filing {
    let settings = [
        ".experience=year_ending,earned_premium,exposures,claims\n2024,1000,10,100\n2025,2000,20,150",
        ".development.triangle=origin,12,24\n2024,300,600\n2025,500,",
        ".rate_changes=",
        ".premium_trend=",
        ".loss_trend.selected=0%",
        ".ulae=",
        ".credibility=",
        ".expenses={fixed: 10%, variable: 20%, profit: 5%}",
    ];
    own(&[&settings, more].concat())
}

#[test]
fn the_three_methods_of_development() {
    const LATEST: &str = "projected-losses-all-perils.2025-12-31.ultimate";
    assert_near(&plain(&[]), LATEST, 1000.0, 0.0);
    assert_near(
        &plain(&[".ultimate={method: bornhuetter-ferguson, selected_loss_ratio: 70%}"]),
        LATEST,
        500.0 + 0.7 * 1000.0,
        0.0,
    );
    assert_near(&plain(&[".ultimate={method: cape-cod}"]), LATEST, 500.0 + 1100.0 / 2000.0 * 1000.0, 0.0);
}

#[test]
fn the_loss_ratio_and_pure_premium_methods_agree() {
    // (1,600 x 1.05 / 3,000 + 0.10) / 0.75 - 1
    for method in ["loss-ratio", "pure-premium"] {
        for expenses in ["fixed: 10%", "fixed_per_exposure: 10"] {
            let filing = plain(&[
                ".ulae=5%",
                &format!(".method={method}"),
                &format!(".expenses={{{expenses}, variable: 20%, profit: 5%}}"),
            ]);
            assert_near(&filing, "changes.total.indicated", -0.12, 1e-12);
            assert_near(&filing, "base-rates.01.all-perils", 774.0, 0.0);
        }
    }
}

#[test]
fn loss_loads_add_up_and_bear_adjustment_expense() {
    let loads = ".loss_loads={Storms: {selected: 15%, reason: A.}, Large losses: {selected: 5%, reason: B.}}";
    let filing = plain(&[loads, ".ulae=5%"]);
    assert_near(&filing, "projected-losses-all-perils.2025-12-31.losses", 1000.0 * 1.2 * 1.05, 1e-9);
    // (1,600 x 1.2 x 1.05 / 3,000 + 0.10) / 0.75 - 1
    assert_near(&filing, "changes.total.indicated", 0.029, 1e-12);
    assert_has(&markdown(&filing), &["with 20.0% added for Storms and Large losses", "**Storms.** This adds 15.0%"]);
}

#[test]
fn the_rate_pages_say_when_they_apply_and_charts_take_the_issuers_colour() {
    let filing =
        load(SMALL_ADOPTION, &["effective_date=2027-04-01", "letter.renewal_date=2027-05-15", "issuer.colour=#8b0000"]);
    let word = unzip(&rendered(&filing, Format::Docx, "manual-pages.docx")).into_values().collect::<String>();
    assert_has(&word, &["effective 4/1/2027 (renewals 5/15/2027)"]);
    let package = filing.render(&[Format::Markdown]).unwrap();
    assert_has(&String::from_utf8_lossy(package.file("manual-pages.md").unwrap()), &["effective 4/1/2027"]);
    let chart = package.file(package.names().find(|name| name.ends_with(".svg")).unwrap()).unwrap();
    assert_has(&String::from_utf8_lossy(chart), &["fill=\"#8b0000\""]);
}

#[test]
fn credibility_takes_each_complement() {
    let indicated = |complement: &str, more: &[&str]| {
        let filing = plain(
            &[&[".ulae=5%", format!(".credibility={{full_standard: 1000, complement: {complement}}}").as_str()], more]
                .concat(),
        );
        ["complement", "indicated"].map(|line| filing.figure(&format!("indication-all-perils.{line}.value")).unwrap())
    };
    assert_eq!(indicated("no-change", &[]), [0.0, -0.06]);
    assert_eq!(indicated("benchmark, benchmark: the advisory change, benchmark_change: 20%", &[]), [0.2, 0.04]);
    // 1.21 / 1.10 left over, and two years of 4% net of 2%.
    let trends = [
        ".rate_changes=[{effective_date: 2025-04-01, change: 10%}]",
        ".loss_trend.selected=4%",
        ".premium_trend={selected: 2%}",
    ];
    assert_eq!(indicated("trended-present-rates, prior_indicated_change: 21%", &trends)[0], 0.144);
}

#[test]
fn the_selected_change_makes_the_rate_pages_and_a_book_measures_it() {
    let filing = own(&[
        ".selected_change=10%",
        ".reason=Caution.",
        "book={policies: \"territory,exposure\\n01,2\\n03,1\", description: two homes}",
    ]);
    assert_has(
        &String::from_utf8(rendered(&filing, Format::Markdown, "manual-pages.md")).unwrap(),
        &["| 02 | <del>\\$975</del> <ins>\\$1,073</ins> |"],
    );
    assert_near(&filing, "impact.premium-change.uncapped", 2.0 * 88.0 + 114.0, 0.0);
}
