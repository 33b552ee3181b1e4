//! Whatever table or paragraph a template writes, every format can be made of it.

use fastrand::Rng;
use ratefile::Format;

use crate::support::*;

const EXTRA: &str = "own/templates/common/extra-pages.md";
const CELLS: [&str; 12] = [
    "",
    "",
    "1",
    "{{ overall }}",
    "Heavy Trucks",
    "**Total**",
    "<del>1.50</del> <ins>1.60</ins>",
    "$x^2$",
    "\u{a1}\u{a6}",
    "Supercalifragilisticexpialidocious_WWWWWWWWWWWWWWWWWWWWWWWWWWWWWW",
    "Basic limit losses and allocated loss adjustment expenses, developed to ultimate and trended to the future period",
    "Comprehensive Uninsured/Underinsured Motorists Telecommunications",
];

fn odd_table(random: &mut Rng) -> String {
    let columns = [1, 2, 3, 8, 9, 30][random.usize(..6)];
    let mut row = || {
        let all = random.bool().then(|| CELLS[random.usize(..CELLS.len())]);
        (0..columns)
            .map(|_| format!("| {} ", all.unwrap_or_else(|| CELLS[random.usize(..CELLS.len())])))
            .collect::<String>()
            + "|\n"
    };
    let (header, rows) = (row(), [row(), row(), row()]);
    let count = [0, 0, 1, 2, 3, 40][random.usize(..6)];
    let note = if random.bool() { "\n[^note]: A footnote.\n" } else { "" };
    format!("{header}{}|\n{}{note}", "|-".repeat(columns), rows.iter().cycle().take(count).cloned().collect::<String>())
}

fn starter() -> Scratch {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "own"]).exits(0);
    scratch
}

#[test]
fn every_renderer_takes_any_table() {
    let (scratch, mut random) = (starter(), Rng::with_seed(14));
    let blank = "|  |  |\n|-|-|\n".to_owned();
    let long = format!("{}|\n{}|\n", format!("| {} ", CELLS[11]).repeat(8), "|-".repeat(8));
    let layouts = ["explanatory", "exhibit", "manual", "exhibit landscape"];
    for round in 0..crate::fuzz::cases(4) {
        let tables = [blank.clone(), long.clone()].into_iter().chain((0..10).map(|_| odd_table(&mut random)));
        let page = |(number, table)| {
            format!("# Page {number} {{layout={}}}\n\n{table}\nEnd of page {number}.\n\n", layouts[round % 4])
        };
        let pages: String = (1..).zip(tables).map(page).collect();
        let filing = ratefile::Filing::load(scratch.write(EXTRA, &pages).path("own"));
        let package =
            filing.and_then(|filing| filing.render(Format::ALL)).unwrap_or_else(|error| panic!("{error}\n{pages}"));
        assert_has(&String::from_utf8_lossy(package.file("filing.md").unwrap()), &["End of page 12."]);
        roxmltree::Document::parse(&unzip(package.file("manual-pages.docx").unwrap())["word/document.xml"]).unwrap();
    }
}

#[test]
fn a_long_paragraph_stays_whole_and_live_within_the_limit_on_a_formula() {
    let sentence = "The change is {{ overall }}, as the \"book\" shows. ";
    let page =
        format!("# A {{layout=exhibit}}\n\n{}\n\n| A |\n|-|\n| {} |\n", sentence.repeat(900), sentence.repeat(300));
    let workbook = rendered(&starter().write(EXTRA, page).load("own"), Format::Xlsx, "exhibits.xlsx");
    let formulas = crate::workbook::formulas(&workbook);
    assert!(formulas.values().all(|formula| formula.len() <= 8192));
    assert_eq!(
        formulas
            .values()
            .filter(|formula| formula.contains("shows"))
            .map(|formula| formula.matches("TEXT(").count())
            .sum::<usize>(),
        900
    );
    let cells = crate::workbook::values(&workbook);
    assert_eq!(
        cells.values().map(|cell| cell.to_string().matches("+4.7%").count()).filter(|count| *count > 1).sum::<usize>(),
        1200
    );
}

#[test]
fn each_series_of_a_chart_has_its_parts_in_the_order_of_the_office_schema() {
    let order = ["idx", "order", "tx", "spPr", "invertIfNegative", "marker", "cat", "xVal", "val", "yVal", "smooth"];
    let parts = unzip(&std::fs::read(built().path("output/idaho-increased-limits/exhibits.xlsx")).unwrap());
    let charts: Vec<_> =
        parts.iter().filter(|(name, _)| name.starts_with("xl/charts/chart")).map(|(_, xml)| xml).collect();
    assert!(charts.iter().any(|xml| xml.contains("scatterChart")));
    for xml in charts {
        for series in roxmltree::Document::parse(xml).unwrap().descendants().filter(|node| node.has_tag_name("ser")) {
            let places = series.children().map(|part| order.iter().position(|name| part.has_tag_name(*name)).unwrap());
            assert!(places.is_sorted(), "{xml}");
        }
    }
}

#[test]
fn a_rate_table_named_by_long_headings_gets_a_file_of_its_own() {
    let table = |last| {
        format!("{}| {last} |\n{}|\n{}|\n\n", format!("| {} ", CELLS[10]).repeat(7), "|-".repeat(8), "| 1 ".repeat(8))
    };
    let scratch = starter();
    scratch.write(EXTRA, format!("# Page {{layout=manual}}\n\n{}{}", table("First"), table("Second")));
    scratch.run(&["build", "own", "--format", "csv"]).exits(0);
    let files = std::fs::read_dir(scratch.path("output/own/rates")).unwrap();
    let tables: Vec<_> = files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    for last in ["First", "Second"] {
        assert_eq!(tables.iter().filter(|table| table.contains(last)).count(), 1);
    }
}
