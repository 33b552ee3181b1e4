use crate::support::*;

fn file(name: &str) -> String {
    format!("{IDAHO}/{name}")
}

#[test]
fn a_mistake_is_located_and_leaves_the_last_package_alone() {
    for (name, from, to, words) in [
        ("review.yaml", "nbarc:", "nbarcc:", "did you mean `nbarc`?"),
        ("review.yaml", "nbara: 47.2", "nbara:", "`tables.heavy.nbara` has no value"),
        ("review.yaml", "selected: 5.0%", "selected: 5.0", "write `5%`"),
        ("review.yaml", "weight: 0.5334", "weight: 0.6334", "add up to 1.1, not 1"),
        ("review.yaml", "basic_limit: 100,000", "basic_limit: 110,000", "no row for the basic limit, $110,000"),
        ("severity.yaml", "0.797276", "0.787476", "the curve for \"Heavy\" add up to 0.9902"),
        ("severity.yaml", "4,281", "-4,281", "a number above 0"),
        ("severity.yaml", "r3: 0.41341012", "r3: 1.2", "must be below 1"),
        ("factors.yaml", "heavy", "hevy", "did you mean `heavy`?"),
        ("claim-costs.csv", "39998.83", "N/A", "has no value"),
        ("filing.yaml", "kind: increased-limits", "kind: increased-limit", "did you mean `increased-limits`?"),
        ("filing.yaml", "format: 1", "format: 2", "a later release"),
        ("filing.yaml", "state: Idaho", "state: Idaho\nstate: Iowa", "given twice"),
    ] {
        let scratch = Scratch::new();
        scratch.build(IDAHO).exits(0);
        let before = tree(&scratch.path("output"));
        let place = scratch.edit(&file(name), from, to);
        scratch.build(IDAHO).refused(&[&place, words, "hint: "]);
        assert!(tree(&scratch.path("output")) == before);
    }
}

#[test]
fn one_run_reports_every_mistake() {
    let scratch = Scratch::new();
    let places = [
        scratch.edit(&file("review.yaml"), "nbarc: 500", "nbarc: many"),
        scratch.edit(&file("severity.yaml"), "4,281", "-4,281"),
        scratch.edit(&file("filing.yaml"), "2019-07-01", "2019-02-30"),
    ];
    scratch.build(IDAHO).refused(&places.each_ref().map(String::as_str));
}

#[test]
fn a_division_by_zero_names_its_input() {
    let settings = ["ulae.experience.bodily-injury.2012.losses=0", "ulae.experience.bodily-injury.2012.alae=0"];
    Scratch::new()
        .run(&["build", IDAHO, "--set", settings[0], "--set", settings[1]])
        .refused(&["cannot be computed", settings[0]]);
}

#[test]
fn an_unknown_setting_gets_a_suggestion() {
    Scratch::new().run(&["build", IDAHO, "--set", "ulae.selectd=9%"]).refused(&["did you mean `ulae.selected`"]);
}

#[test]
fn an_error_shows_its_line_and_marks_the_value() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "own"]).exits(0);
    scratch.edit("own/filing.yaml", "general: 8.5%", "general: eight");
    let table = "Territory,Liability,Collision\n01,410,255\n02,5z0,280\n";
    for saved in [table.to_owned(), format!("\u{feff}{}", table.replace('\n', "\r\n"))] {
        scratch.write("own/loss-costs.csv", saved).build("own").refused(&[
            "loss-costs.csv:3:4\n  |\n3 | 02,5z0,280\n  |    ^^^\n  hint: ",
            " | expenses: {production: 15%, general: eight, taxes",
            &format!("|{}^^^^^\n", " ".repeat(38)),
        ]);
    }
    // What a terminal would act on is not shown.
    let run = scratch.write("own/loss-costs.csv", table.replace("280", "28\u{1b}[2J0")).build("own").exits(2);
    assert_has(&run.err, &["loss-costs.csv:3:4\n  hint: "]);
}
