//! A filing's own exhibits, and formulas among its inputs.

use fastrand::Rng;
use ratefile::{Filing, Format, Options};

use crate::support::*;
use crate::workbook::assert_edits_carry_through;

const FILING: &str = "home/filing.yaml";

/// The first block of some language on the page about formulas.
fn from_the_manual(language: &str) -> String {
    let page = std::fs::read_to_string(repository().join("docs/formulas.md")).unwrap();
    page.split_once(&format!("```{language}\n")).unwrap().1.split_once("```").unwrap().0.to_owned()
}

/// An insurer's starter with the manual's first exhibits, which give its provision for unallocated expense.
pub fn home() -> Scratch {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-own-experience", "home"]).exits(0);
    scratch.write("home/ulae.csv", from_the_manual("csv"));
    scratch.write(FILING, scratch.read(FILING) + &from_the_manual("yaml"));
    scratch.edit(FILING, "ulae: 8%", "ulae: =support.provision");
    scratch
}

/// A filing that has nothing but these exhibits, which are indented by two spaces.
pub fn bare(exhibits: &str) -> Scratch {
    let header = "format: 1\nkind: custom\nissuer: {name: Example Mutual, actuaries: [The Actuary]}\nstate: Anystate\n\
        line_of_business: Crop\nsubject: Rates\nfiling_number: EX-1\ndate: 2026-01-05\neffective_date: 2026-07-01\n\
        manual: {name: Crop Manual}\nexhibits:\n";
    let scratch = Scratch::empty();
    scratch.write(FILING, format!("{header}{exhibits}"));
    scratch
}

fn with(scratch: &Scratch, settings: &[&str]) -> Filing {
    let options = settings.iter().copied().fold(Options::default(), Options::set);
    Filing::load_with(scratch.path("home"), &options).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn an_exhibit_feeds_a_built_in_method_as_a_typed_value_would() {
    let scratch = home();
    let filing = scratch.load("home");
    // 1,171,000 / 13,950,000 is 8.4% to three places, and the margin is 0.5%.
    assert_near(&filing, "history.2024.ratio", 0.082, 1e-12);
    assert_near(&filing, "support.provision.value", 0.089, 1e-12);
    assert_eq!(moved(&filing, &with(&scratch, &["coverages.all-perils.ulae=8.9%"])), Vec::<String>::new());
    assert_has(
        &markdown(&filing),
        &["## Exhibit 5: Unallocated Expense", "Ratio<br>(3) / (2)", "(3) Provision = (1) + (2) | 8.9%"],
    );
    assert_eq!(scratch.run(&["check", "home"]).exits(0).err, "");
}

#[test]
fn explain_set_and_diff_see_its_figures() {
    let scratch = home();
    let formula = scratch.edit(FILING, "average + margin", "average + margin");
    let out = scratch.run(&["explain", "home", "changes.total.indicated"]).exits(0).out;
    assert_has(&out, &[&formula, "input exhibits.history.data.2025.paid, at home/ulae.csv:4:"]);

    // 1,271,000 / 13,950,000 is 9.1%.
    let what_if =
        with(&scratch, &["exhibits.history.data.2025.paid=533000", "exhibits.support.lines.margin.selected=1%"]);
    assert_near(&what_if, "support.provision.value", 0.101, 1e-12);
    assert!(moved(&scratch.load("home"), &what_if).contains(&"changes.total.indicated".to_owned()));

    for (path, bytes) in tree(&scratch.path("home")) {
        scratch.write(scratch.path("later").join(path), bytes);
    }
    scratch.edit("later/ulae.csv", "433,000", "533,000");
    scratch.edit("later/filing.yaml", "average + margin", "average + 2 * margin");
    let out = scratch.run(&["diff", "home", "later"]).exits(1).out;
    assert_has(&out, &["exhibits.history.data.2025.paid: 433,000 -> 533,000", "average + 2 * margin"]);
}

#[test]
fn an_input_and_an_exhibit_can_take_the_kinds_results() {
    let scratch = home();
    scratch.edit(FILING, "# selected_change: 5%", "selected_change: =changes.all_perils.indicated / 2");
    let after = "  after:\n    title: After\n    lines:\n      loss: =sum(experience_all_perils.losses) * (1 + coverages.all_perils.expenses.profit)\n";
    scratch.write(FILING, scratch.read(FILING) + after);
    let filing = scratch.load("home");
    let figure = |id: &str| filing.figure(id).unwrap();
    assert_near(&filing, "changes.total.selected", figure("changes.total.indicated") / 2.0, 1e-12);
    let losses: f64 = (2021..=2025).map(|year| figure(&format!("experience-all-perils.{year}-12-31.losses"))).sum();
    assert_near(&filing, "after.loss.value", losses * 1.05, 1e-4);
}

#[test]
fn templates_quote_its_figures_and_place_its_tables() {
    let scratch = home();
    let page = "# Expenses {series=S id=expenses}\n\nWe load {{ figure(id=\"support.provision\") }}.\n\n{{ table(id=\"history\") }}\n";
    scratch.write("home/templates/common/extra-pages.md", page);
    let text = markdown(&scratch.load("home"));
    assert_has(&text, &["We load 8.9%.", "## Exhibit 5: Selected Provision"]);
    assert_eq!(text.matches("Paid ULAE").count(), 1);
}

#[test]
fn a_mistake_is_shown_under_its_formula() {
    let scratch = home();
    let place = scratch.edit(FILING, "paid / losses", "paid / loses");
    scratch.build("home").refused(&["nothing is called `loses`", &place, "^^^^^\n", "did you mean `losses`?"]);

    let scratch = home();
    scratch.edit("home/ulae.csv", "\"4,650,000\"", "0");
    scratch.build("home").refused(&["a division by zero", "in the row `2024` of `history`"]);

    let scratch = home();
    scratch.edit(FILING, "average + margin", "average + 200%");
    scratch.build("home").refused(&["ulae: =support.provision"]);
}

#[test]
fn a_circle_is_listed_among_lines_and_through_the_kind() {
    let scratch = home();
    scratch.edit(FILING, "formula: history.total.ratio", "formula: provision / 2");
    scratch.build("home").refused(&["circle", "`support.provision.value` -> `support.average.value` -> `support.prov"]);

    let scratch = home();
    scratch.edit(FILING, "selected: 0.5%", "selected: =changes.total.indicated / 10");
    scratch.build("home").refused(&["circle", "`changes.total.indicated` -> `coverages.all-perils.ulae` -> "]);
}

const ROWS: &str = "  a:
    title: A
    data: |
      year | paid | change | like
      2023 |  100 | 10%    | 2025
      2024 |  200 | -5%    | 2023
      2025 |  500 | 2%     | 2024
    columns:
      paid: {total: sum}
      change:
      share: =paid / total.paid
      level: =previous(level, 1) * (1 + change)
      matched: =b.weight * paid
      like: {text: true}
      looked_up: =b[like].weight
      before: =if(year > 2023, this[year - 1].paid, 0)
      by_figure: =b[2023 + (paid > 150)].weight
    lines:
      last: =first * 2
      first: =a.2024.paid + sumproduct(a.paid, b.weight)
  b:
    title: B
    data: |
      year | weight
      2025 | 3
      2023 | 1
      2024 | 2
";

#[test]
fn rows_are_matched_by_label_and_lines_stand_in_any_order() {
    let filing = bare(ROWS).load("home");
    for (id, expected) in [
        ("a.2025.share", 0.625),
        ("a.2025.level", 1.1 * 0.95 * 1.02),
        ("a.2023.matched", 100.0),
        ("a.2025.matched", 1500.0),
        ("a.2023.looked-up", 3.0),
        ("a.2025.looked-up", 2.0),
        ("a.2025.before", 200.0),
        ("a.2025.by-figure", 2.0),
        ("a.last.value", 2.0 * (200.0 + 100.0 + 400.0 + 1500.0)),
    ] {
        assert_near(&filing, id, expected, 1e-9);
    }
    bare(&ROWS.replace("      2024 | 2\n", "")).build("home").refused(&["2024"]);
}

#[test]
fn a_column_that_could_be_meant_whole_or_by_row_is_refused() {
    let with = |formula: &str| bare(&ROWS.replace("=b.weight * paid", formula));
    with("=max(b.weight, 2)").build("home").refused(&["`b.weight` could be a whole column"]);
    with("=average(this.paid, this.change)").build("home").refused(&["`this.paid` could be a whole column"]);
    assert_near(&with("=max(b[label].weight, 2)").load("home"), "a.2023.matched", 2.0, 0.0);
}

#[test]
fn a_year_finds_the_kinds_row_that_ends_in_it() {
    let scratch = home();
    scratch.edit(FILING, "      ratio: {", "      premium: =experience_all_perils.premium\n      ratio: {");
    let filing = scratch.load("home");
    assert_eq!(filing.figure("history.2024.premium"), filing.figure("experience-all-perils.2024-12-31.premium"));
}

#[test]
fn a_result_with_no_format_prints_in_the_unit_of_its_parts() {
    let lines = "  a:\n    title: A\n    lines:\n      rate: $120\n      load: 5%\n      both: =load + 2.5%\n      \
        loaded: =rate * (1 + load) / 7\n      later: =edate(effective_date, 18)\n      small: =1 / 30000\n      \
        trend: =exp(0.0965) - 1\n";
    let figures = figures(&bare(lines).load("home"));
    let shown = ["both", "loaded", "later", "small", "trend"].map(|line| figures[&format!("a.{line}.value")].as_str());
    assert_eq!(shown, ["7.5%", "$18", "1/1/2028", "0.0000333", "0.1013"]);
}

#[test]
fn doubtful_data_is_warned_of() {
    let with = |data: &str| warnings(&bare(&format!("  a:\n    title: A\n    data: \"{data}\"\n")).load("home"));
    assert_has(&with("class,load\\nx,5%\\ny,6\\nz,7%"), &["among percentages, this number is 600%"]);
    assert_has(&with("class,paid,\\nx,100,7\\ny,200,8\\nz,300,9"), &["this row is taken for the headings"]);
}

#[test]
fn labels_print_as_typed() {
    let text = markdown(
        &bare("  a:\n    title: A\n    data: |\n      class | rate\n      0110 | 1\n      2024 | 2\n").load("home"),
    );
    assert_has(&text, &["| 0110 | 1 |", "| 2024 | 2 |"]);
}

#[test]
fn its_figures_print_in_every_format() {
    let filing = home().load("home");
    assert_eq!(figures(&filing)["support.provision.value"], "8.9%");
    let pdf = rendered(&filing, Format::Pdf, "filing.pdf");
    assert_has(&String::from_utf8_lossy(&pdf), &["Unallocated Expense", "Selected Provision"]);
    let formulas = crate::workbook::formulas(&rendered(&filing, Format::Xlsx, "exhibits.xlsx"));
    assert!(formulas.iter().any(|((_, sheet, ..), formula)| sheet == "Exhibit 5" && formula.starts_with("ROUND(C")));
}

fn random_formula(random: &mut Rng, depth: u8) -> String {
    const LEAVES: [&str; 10] = ["a", "b", "c", "d", "0", "1", "2.5", "15%", "t.2.x", "sum(t.y)"];
    const SHAPES: &str = "# + #|# - #|# * #|# / #|(#) ^ 2|(abs(#) + 1) ^ (a / 9)|(-(#))|(#)|(# < #)|(# = #)|(# >= #)|\
        (# <> #)|if(#, #, #)|if(# > #, #, #)|and(#, #)|or(#, #)|not(#)|min(#, #)|max(t.x, #)|sum(#, #, #)|\
        average(t.y, #)|sum(t.x * #)|sum(if(t.x > #, t.y, 1))|product(#, #)|product(1 + t.x / 50)|count(t.x)|\
        sumproduct(t.x, t.y + #)|round(#, 2)|round(#, -1)|floor(#)|floor(#, 0.05)|ceiling(#)|ceiling(#, 5)|abs(#)|\
        sqrt(abs(#))|exp(min(#, 3))|ln(#)|power(#, 3)|slope(t.y, t.x)|intercept(t.y + #, t.x)|\
        years(effective_date, edate(effective_date, round(a)))|t[if(# > #, 1, 3)].y|median(t.x, #)|stdev(t.y * #)|\
        sum(min(t.x, #))|year(date(2020, 3 * a, 9 * b))";
    if depth == 0 {
        return random.choice(LEAVES).unwrap().to_owned();
    }
    let mut pieces = random.choice(SHAPES.split('|').collect::<Vec<_>>()).unwrap().split('#');
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(first, |text, piece| {
        let depth = random.u8(..depth);
        text + &random_formula(random, depth) + piece
    })
}

#[test]
#[ignore = "needs LibreOffice"]
fn random_formulas_agree_in_the_workbook_after_its_inputs_are_edited() {
    let given = "  t:\n    title: T\n    data: |\n      row | x | y\n      1 | 4 | 0.5\n      2 | -3 | 12\n      3 | 7.25 | 2\n  \
        f:\n    title: F\n    lines:\n      a: 2\n      b: 3.5\n      c: 0\n      d: -1.5\n";
    let edits = [("f.lines.a.value", 7.0), ("f.lines.b.value", 0.0), ("f.lines.c.value", -2.25), ("t.data.2.x", 5.5)]
        .map(|(key, value)| (format!("exhibits.{key}"), value));
    let edited = edits.iter().map(|(key, value)| format!("{key}={value}")).fold(Options::default(), Options::set);
    let mut random = Rng::with_seed(15);
    let mut lines = String::new();
    for number in 0..crate::fuzz::cases(400) {
        let line = format!("      n{number}: {{formula: '{}'}}\n", random_formula(&mut random, 4));
        let alone = bare(&format!("{given}{line}"));
        // One that has no value before the edits or after them is refused, and never reaches a workbook.
        if Filing::load(alone.path("home")).is_ok() && Filing::load_with(alone.path("home"), &edited).is_ok() {
            lines += &line;
        }
    }
    assert!(lines.lines().count() > 200, "{lines}");
    let scratch = bare(&format!("{given}{lines}"));
    assert_edits_carry_through(scratch.path("home").to_str().unwrap(), &edits);
}

#[test]
#[ignore = "needs LibreOffice"]
fn an_edit_to_an_exhibit_reaches_the_rates_in_the_workbook() {
    let scratch = home();
    scratch.edit(FILING, "# selected_change: 5%", "selected_change: =changes.all_perils.indicated / 2");
    assert_edits_carry_through(
        scratch.path("home").to_str().unwrap(),
        &[("exhibits.history.data.2025.paid".into(), 9e5)],
    );
}
