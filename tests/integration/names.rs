//! Names match without regard to case and spacing, and signs count.

use crate::support::*;

fn adoption(classes: &str, policies: &str, more: &[&str]) -> ratefile::Filing {
    let factors = format!("rates.current_class_factors=Class,Liability,Collision\n{classes}");
    let book = format!(
        "book.policies=territory,coverage,exposure,class\n{}",
        policies.split(';').map(|class| format!("01,collision,1,{class}\n")).collect::<String>()
    );
    load("templates/new/insurer-adoption", &[&[factors.as_str(), &book], more].concat())
}

#[test]
fn names_that_differ_in_a_sign_are_rated_and_revised_apart() {
    for ([one, two, three], id) in [(["A+", "A", "A-"], "a-plus"), (["<25", "25", "25+"], "under-25")] {
        let classes = format!("{one},1,0.5\n{two},1,1\n{three},1,2");
        let deviation = format!("deviations=[{{class: '{one}', deviation: 20%, reason: A}}]");
        let filing = adoption(&classes, &format!("{one};{one};{two};{three}").to_lowercase(), &[&deviation]);
        assert_near(&filing, "impact.premium.uncapped", 360.0 * (0.5 + 0.5 + 1.0 + 2.0), 0.0);
        assert_near(&filing, &format!("class-factors.{id}.collision"), 0.6, 1e-12);
        assert_near(&filing, &format!("class-factors.{}.collision", two.to_lowercase()), 1.0, 0.0);
    }
}

#[test]
fn a_name_with_a_sign_is_not_the_one_without_and_keeps_its_id() {
    let filing = adoption("A,1,1\n65+,1,2\nNew Driver,1,3\nN/A,1,4", "A;A+;65;65 +;NEWDRIVER;n/a", &[]);
    assert_near(&filing, "impact.premium.uncapped", 360.0 * (1.0 + 2.0 + 3.0 + 4.0), 0.0);
    assert_near(&filing, "class-factors.65.collision", 2.0, 0.0);
    assert_has(&warnings(&filing), &["`class` is `A+`", "`class` is `65`"]);
}

#[test]
fn a_blank_key_or_setting_takes_away_an_included_coverage() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "both"]).exits(0);
    let tables = "rates: {current_rates: \"Territory,Liability\\n01,575\\n02,705\\n03,890\"}\nbook: {policies: \"territory,exposure\\n01,2\"}\n";
    scratch.write("one/filing.yaml", format!("include: ../both/filing.yaml\n{tables}coverages:\n  collision:\n"));
    scratch.write("set/filing.yaml", format!("include: ../both/filing.yaml\n{tables}"));
    let by_setting =
        ratefile::Filing::load_with(scratch.path("set"), &ratefile::Options::default().set("coverages.collision="));
    for filing in [scratch.load("one"), by_setting.unwrap()] {
        assert_near(&filing, "impact.premium.uncapped", 1150.0, 0.0);
        assert_eq!(filing.figure("base-rates.01.collision"), None);
    }
    scratch.edit("one/filing.yaml", "collision:", "towing:");
    scratch.build("one").refused(&["`coverages.towing` has no value"]);
}
