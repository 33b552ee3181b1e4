//! No visible digit can change unnoticed, wherever on a page it stands.

use crate::other_files::*;
use crate::pdf;

/// Changes each digit of `text` that stands between `«` and `»` in turn, to one drawn by seed.
fn assert_every_digit_counts(ending: &str, text: &str, file: impl Fn(&str) -> Vec<u8>) {
    let mut random = fastrand::Rng::with_seed(18);
    let written = |text: &str| file(&text.replace(['«', '»'], ""));
    let old = written(text);
    assert_eq!(found(ending, &old, &old)["same"], true);
    let shows = |at: usize| text[..at].rfind('«') > text[..at].rfind('»');
    let digits: Vec<_> = text.char_indices().filter(|(at, c)| c.is_ascii_digit() && shows(*at)).collect();
    assert!(digits.len() > 20);
    for (at, digit) in digits {
        let other = (digit.to_digit(10).unwrap() + random.u32(1..10)) % 10;
        let changed = format!("{}{other}{}", &text[..at], &text[at + 1..]);
        let around = &text[text.floor_char_boundary(at.saturating_sub(40))..text.floor_char_boundary(at + 20)];
        let differences = &found(ending, &old, written(&changed))["differences"];
        assert_ne!(differences.as_array().unwrap().len(), 0, "{digit} to {other} in: {around}");
    }
}

#[test]
fn in_a_pdf() {
    let sheet = |number: usize, body: String| {
        let head =
            pdf::text(72, 760, 8, "Edition 7-26") + &pdf::text(450, 760, 8, &format!("Territory {}", 100 + number / 2));
        let foot = pdf::text(72, 30, 8, "Minimum premium")
            + &pdf::text(300, 30, 8, "250")
            + &pdf::text(480, 30, 8, &format!("Page {} of 40", number + 20));
        let stamp = format!("q 0.7 0.7 -0.7 0.7 200 200 cm 0.8 g {} Q\n", pdf::text(0, 0, 40, "FILED 2026"));
        head + &pdf::line([72, 750], [540, 750]) + &body + &foot + &stamp
    };
    let first = [
        pdf::bold(72, 720, 20, "Policy Fee $25"),
        pdf::bold(72, 690, 14, "Rule 10. Factors"),
        pdf::text(72, 670, 10, "Multiply by 1.04") + &pdf::text(144, 674, 6, "2"),
        pdf::text(72, 650, 10, "The least is $100") + &format!("q 1 G {} Q\n", pdf::line([70, 653], [160, 653])),
        pdf::text(72, 630, 10, "The most is $900") + &pdf::line([20, 633], [590, 633]),
        pdf::text(72, 610, 10, "It was $75") + &pdf::line([72, 613], [120, 613]),
        pdf::text(72, 590, 10, "Add 5% for a renewal (continued)"),
        pdf::text(72, 560, 10, "Table 10.A. Limits of 25/50"),
        pdf::ruled(72, 540, &["Class|$250|$500", "1|1.10|0.95", "2|1.20*|0.97"]),
        pdf::text(72, 80, 7, "* For 3 years"),
        format!("q 0 1 -1 0 30 300 cm {} Q\n", pdf::text(0, 0, 8, "Form 88")),
    ];
    let second = [
        pdf::bold(72, 720, 14, "Rule 10. Factors (continued)"),
        pdf::text(72, 700, 10, "Table 10.A. Limits of 25/50 (continued)"),
        pdf::ruled(72, 680, &["Class|$250|$500", "3|1.30|0.99"]),
        pdf::rows(72, 110, &["Zone|Rate|Fee", "01|310|15", "02|320|16", "03|330|17", "04|340|18"]),
    ];
    let third = pdf::rows(72, 735, &["05|350|19"])
        + &format!("q 0 1 -1 0 500 100 cm {} Q\n", pdf::ruled(20, 200, &["Age|Factor", "16|2.5", "17|2.1"]));
    let pages =
        [first.concat(), second.concat(), third].into_iter().enumerate().map(|(number, body)| sheet(number, body));
    let marked = pages.collect::<Vec<_>>().join("\u{c}").replace("Td (", "Td («").replace(") Tj", "») Tj");
    assert_every_digit_counts("pdf", &marked, |text| {
        pdf::file(&text.split('\u{c}').map(str::to_owned).collect::<Vec<_>>(), "")
    });
}

#[test]
fn in_word() {
    let raised = "<w:r><w:rPr><w:vertAlign w:val=\"superscript\"/></w:rPr><w:t>«12»</w:t></w:r>";
    let boxed =
        format!("<w:p><w:r><w:pict><w:txbxContent>{}</w:txbxContent></w:pict></w:r></w:p>", paragraph("«Add $40»"));
    let body = [
        heading("«Rule 10. Factors»"),
        format!("<w:p>{}{raised}<w:r><w:footnoteReference w:id=\"2\"/></w:r></w:p>", run("«Raise 1.04»")),
        item("«Take 90%.»"),
        paragraph("«The least is $100 (continued)»"),
        boxed,
        table(&["Form|Age|«$500»", "«HO3»|«0-4»|«0.80»", "\"|«5+»|«1.00»"]),
        ["Zone\tRate", "«01\t310»", "«02\t320»"].map(paragraph).concat(),
    ];
    let note = format!("<w:footnote w:id=\"2\">{}</w:footnote>", paragraph("«At least $150.»"));
    let text = [body.concat(), paragraph("«Territory 101»"), note, numbering("«3»")].join("\u{c}");
    assert_every_digit_counts("docx", &text, |text| {
        let parts: Vec<_> = text.split('\u{c}').map(str::to_owned).collect();
        word(
            &parts[0],
            &[("header1", parts[1].clone()), ("footnotes", parts[2].clone()), ("numbering", parts[3].clone())],
        )
    });
}

#[test]
fn in_markdown() {
    let text = "«# Policy Fee $25\n\n## Exhibit 4: Rule 10\n\nRaise 1.04<sup>12</sup>, to $100 (continued)\n\n7. A step\n\n\
                | Class | $250 (000) |\n|-|-|\n| **Zone 3** | |\n| 1 | 1.10* |\n\n*Table 10.A*\n\n[^1]: $150\n\n\
                ```\nZone  Rate\n01    310\n02    320\n```\n»";
    assert_every_digit_counts("md", text, |text| text.into());
}

const SHEET: &str =
    "«Edition 7-26\nEffective|1/1/2027\nClass|Zone 1|Zone 2\n1|1.10|0.95\n2|1.20|0.97|88\n\n* Add $25.»";

#[test]
fn in_csv() {
    assert_every_digit_counts("csv", SHEET, |text| text.replace('|', ",").into());
}

#[test]
fn in_a_workbook() {
    assert_every_digit_counts("xlsx", &format!("«Territory 101»\n{SHEET}"), |text| {
        let lines: Vec<_> = text.lines().collect();
        workbook(&[(lines[0], &lines[1..])])
    });
}

#[test]
fn a_picture_is_the_same_only_if_it_is_the_very_same() {
    let page = |shade: &str| {
        let picture =
            format!("q 60 0 0 30 100 500 cm BI /W 3 /H 3 /CS /G /BPC 8 /F /AHx ID {}> EI Q\n", shade.repeat(9));
        pdf::file(&[pdf::text(100, 600, 10, "The factors are these.") + &picture], "")
    };
    assert_eq!(found("pdf", page("80"), page("80"))["same"], true);
    let changed = found("pdf", page("80"), page("81"));
    assert_eq!((&changed["same"], &changed["unread"][0]["part"]), (&false.into(), &"a picture on page 1".into()));
}

#[test]
fn furniture_is_set_aside_and_named() {
    let page = |number: usize, more: &str| {
        pdf::ruled(100, 660, &["Limit|Rate", &format!("{number}00|4")])
            + &pdf::text(300, 30, 9, &format!("HO-R-{number}"))
            + more
    };
    let marks = pdf::text(40, 646, 9, "*") + &format!("q 0.8 g {} Q\n", pdf::text(100, 640, 48, "DRAFT"));
    let renumbered = |page: String, number: usize| page.replace(&format!("R-{number}"), &format!("R-{}", number + 4));
    let new = [renumbered(page(1, &marks), 1), renumbered(page(2, ""), 2)];
    let found = found("pdf", pdf::file(&[page(1, ""), page(2, "")], ""), pdf::file(&new, ""));
    assert_eq!(found["same"], true, "{found:#}");
    let listed = found["set_aside"].as_array().unwrap().iter().filter(|it| it["side"] == "new");
    assert_eq!(
        listed.map(|it| format!("{} {}", it["kind"].as_str().unwrap(), it["texts"])).collect::<Vec<_>>(),
        [
            r#"page-number ["HO-R-5","HO-R-6"]"#,
            r#"repeat ["Limit Rate"]"#,
            r#"change-mark ["*"]"#,
            r#"watermark ["DRAFT"]"#
        ]
    );
}

/// Some texts, rules, boxes and tables, anywhere and turned any way.
fn jumble(random: &mut fastrand::Rng) -> String {
    const TEXTS: [&str; 12] = [
        "Zone",
        "Class A",
        "1.25",
        "$",
        "310",
        "0-4",
        "N/A",
        "Rule 5. Fees",
        "Table 2",
        "5%",
        "Note: see below.",
        "(a) and",
    ];
    let mut marks = String::new();
    for _ in 0..random.usize(1..9) {
        let (x, y) = (random.usize(1..8) * 40, random.usize(8..56) * 13);
        let width = random.usize(1..4);
        let mut row = |_| {
            (0..width)
                .map(|_| if random.u8(..5) == 0 { "" } else { TEXTS[random.usize(..12)] })
                .collect::<Vec<_>>()
                .join("|")
        };
        let cells: Vec<String> = (0..1 + y % 5).map(&mut row).collect();
        marks += &match random.u8(..8) {
            0 => pdf::bold(x, y, random.usize(7..15), TEXTS[random.usize(..12)]),
            1 => pdf::line([x, y], [x + 240, y]) + &pdf::line([x + 80, y + 20], [x + 80, y - 40]),
            2 | 3 => pdf::ruled(x, y, &cells),
            4 => format!("q 0 1 -1 0 {} 60 cm {} Q\n", x + 200, pdf::rows(y / 2, 60, &cells)),
            _ => pdf::rows(x, y, &cells),
        };
    }
    marks
}

#[test]
fn in_a_jumble_of_marks() {
    let mut random = fastrand::Rng::with_seed(19);
    for _ in 0..crate::fuzz::cases(150) {
        let pages: Vec<String> =
            (0..random.usize(1..4)).map(|_| jumble(&mut random) + &pdf::text(540, 400, 9, "Fee")).collect();
        let places = pages
            .iter()
            .enumerate()
            .flat_map(|(page, marks)| marks.match_indices("(1.25)").map(move |(at, _)| (page, at)));
        let Some((page, at)) = random.choice(places.collect::<Vec<_>>()) else { continue };
        let mut changed = pages.clone();
        changed[page].replace_range(at..at + 6, "(1.75)");
        assert_eq!(
            found("pdf", pdf::file(&pages, ""), pdf::file(&changed, ""))["same"],
            false,
            "{}",
            changed.join("\n----\n")
        );
    }
}

#[test]
fn what_reads_the_same_and_means_something_else_differs() {
    for [old, new] in
        [["See Rule 4.1.", "See Rule 4.10."], ["A fee of $5.", "A fee of €5."], ["Bands 1 25", "Bands 12 5"]]
    {
        assert_eq!(found("md", old, new)["same"], false, "{new}");
    }
    let lone = |amount: &str| pdf::file(&[pdf::text(72, 770, 9, &format!("The minimum is {amount}."))], "");
    assert_eq!(found("pdf", lone("$250"), lone("$350"))["same"], false);
    let noted = |fees: [u8; 3]| {
        let page = |(row, fee): (usize, u8)| {
            pdf::ruled(100, 660, &["Zone|Rate", &format!("{row}|1.5")])
                + &pdf::text(100, 620, 9, &format!("Add a fee of {fee}."))
        };
        pdf::file(&fees.into_iter().enumerate().map(page).collect::<Vec<_>>(), "")
    };
    assert_eq!(found("pdf", noted([5, 5, 6]), noted([5, 6, 6]))["same"], false);
    let formatted = |code: &str| {
        let mut book = rust_xlsxwriter::Workbook::new();
        let format = rust_xlsxwriter::Format::new().set_num_format(code);
        book.add_worksheet().write(0, 0, "Term").unwrap().write_with_format(1, 0, 5, &format).unwrap();
        book.save_to_buffer().unwrap()
    };
    assert_eq!(found("xlsx", formatted("0 \"days\""), formatted("0 \"years\""))["same"], false);
}

#[test]
fn a_page_whose_drawing_breaks_off_is_named() {
    let file = pdf::file(
        &[pdf::text(72, 700, 9, "Fees") + &pdf::text(72, 680, 9, "a) towing") + &pdf::text(72, 660, 9, "$25")],
        "",
    );
    assert_eq!(found("pdf", &file, &file)["unread"][0]["part"], "page 1");
}
