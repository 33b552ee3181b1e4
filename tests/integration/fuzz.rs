//! Seeded damage to good files, which must give a result or an error and never a panic.
//!
//! `RATEFILE_FUZZ=200 cargo test --release --test integration fuzz` runs 200 times as many cases.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use ratefile::{Comparison, Filing, Format};

use crate::pdf;
use crate::support::*;

const PIECES: [&str; 44] = [
    "0",
    "-1",
    "1e308",
    "1e-308",
    "99999999999999999999",
    "0.0000001",
    "100%",
    "-100%",
    "(",
    ")",
    "$",
    "K",
    "\u{2212}",
    "é",
    "\u{1f600}",
    "\0",
    ",",
    ";",
    "\t",
    "|",
    "\"",
    "\n",
    "\r",
    "\n\n",
    "N/A",
    "Total",
    "2015Q5",
    "2/30/2020",
    "9999-12-31",
    "1901-01-01",
    "[]",
    "{}",
    "~",
    ": ",
    "- ",
    "*a",
    "#",
    "**",
    "<del>",
    "</w:tc>",
    "|-|",
    " re f ",
    " 0 0 0 0 0 0 cm ",
    "1",
];

pub fn cases(usual: usize) -> usize {
    usual * std::env::var("RATEFILE_FUZZ").map_or(1, |times| times.parse().unwrap())
}

fn damaged(text: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut bytes = text.to_vec();
    for _ in 0..random.usize(1..3) {
        let at = random.usize(..=bytes.len());
        let around = |is_inside: fn(&u8) -> bool| {
            at - bytes[..at].iter().rev().copied().take_while(is_inside).count()
                ..at + bytes[at..].iter().copied().take_while(is_inside).count()
        };
        let (word, line) =
            (around(|byte| byte.is_ascii_alphanumeric() || b".-%".contains(byte)), around(|byte| *byte != b'\n'));
        let piece =
            PIECES[if random.bool() { random.usize(..8) } else { random.usize(..PIECES.len()) }].as_bytes().to_vec();
        let (range, new) = match random.u8(..10) {
            0..5 => (word, piece),
            5 => (at..at, piece),
            6 => (line.start..bytes.len().min(line.end + 1), Vec::new()),
            7 => (line.start..line.start, [&bytes[line], b"\n"].concat()),
            8 => (at..bytes.len().min(at + 1), vec![random.u8(..)]),
            _ => (at..bytes.len(), Vec::new()),
        };
        bytes.splice(range, new);
    }
    bytes
}

/// Runs each case, and asserts that some were accepted, some refused and none panicked.
fn survive(
    count: usize,
    scratch: &Scratch,
    mut damage: impl FnMut(&mut Rng) -> (String, Vec<u8>),
    run: impl Fn(&str) -> bool,
) {
    let (mut random, mut outcomes, mut panics) = (Rng::with_seed(11), [0, 0], Vec::new());
    for _ in 0..count {
        let (name, bytes) = damage(&mut random);
        let original = std::fs::read(scratch.path(&name)).unwrap();
        scratch.write(&name, &bytes);
        match catch_unwind(AssertUnwindSafe(|| run(&name))) {
            Ok(accepted) => outcomes[usize::from(accepted)] += 1,
            Err(_) => {
                let lines = String::from_utf8_lossy(&bytes)
                    .lines()
                    .filter(|line| !String::from_utf8_lossy(&original).contains(line))
                    .take(3)
                    .collect::<Vec<_>>()
                    .join("\n");
                panics.push(format!("{name}: {lines}"));
            }
        }
        scratch.write(&name, original);
    }
    assert!(panics.is_empty() && outcomes.iter().all(|count| *count > 0), "{outcomes:?} {panics:#?}");
}

#[test]
fn numbers_dates_tables_and_yaml_of_every_kind() {
    let scratch = Scratch::empty();
    let files = tree(&repository().join("templates/new")).into_iter().map(|(path, bytes)| {
        let text = String::from_utf8(bytes).unwrap();
        (
            path.to_str().unwrap().replace('\\', "/"),
            text.split_inclusive('\n').filter(|line| !line.trim_start().starts_with('#')).collect::<String>(),
        )
    });
    let files: Vec<_> =
        files.flat_map(|file| vec![file.clone(); if file.0.ends_with("yaml") { 5 } else { 1 }]).collect();
    for (name, text) in &files {
        scratch.write(name, text);
    }
    let damage = |random: &mut Rng| {
        let (name, text) = &files[random.usize(..files.len())];
        (name.clone(), damaged(text.as_bytes(), random))
    };
    survive(cases(300), &scratch, damage, |name| {
        let built = Filing::load(scratch.path(name).parent().unwrap())
            .and_then(|filing| filing.render(&[Format::Markdown, Format::Csv, Format::Docx, Format::Xlsx]));
        built.inspect_err(|error| assert!(error.to_string().contains("error: "), "refused in silence")).is_ok()
    });
}

#[test]
fn pages_for_diff() {
    let scratch = Scratch::empty();
    let package = load("templates/new/loss-cost-review", &[])
        .render(&[Format::Markdown, Format::Csv, Format::Docx, Format::Pdf])
        .unwrap();
    package.write(scratch.path("")).unwrap();
    let word = unzip(package.file("manual-pages.docx").unwrap());
    let ruled: String = (0..9)
        .map(|at| {
            format!(
                "{0} {1} 80 20 re S\n{2}",
                100 + at % 3 * 80,
                600 - at / 3 * 20,
                pdf::text(105 + at % 3 * 80, 605 - at / 3 * 20, 9, &format!("{at}"))
            )
        })
        .collect();
    let page = pdf::text(100, 680, 14, "Rule 1")
        + &ruled
        + &(0..9).map(|at| pdf::text(100 + at % 3 * 80, 400 - at / 3 * 12, 9, "1.5")).collect::<String>();
    let damage = |random: &mut Rng| {
        let name =
            ["manual-pages.md", "rates/liability-101.csv", "manual-pages.docx", "manual-pages.pdf"][random.usize(..4)];
        let text =
            |text: &str, random: &mut Rng| String::from_utf8_lossy(&damaged(text.as_bytes(), random)).into_owned();
        let bytes = match name.rsplit('.').next() {
            Some("docx") if random.u8(..8) > 0 => zip(&word
                .iter()
                .map(|(part, xml)| {
                    (
                        part.clone(),
                        if part == "word/document.xml" {
                            text(&xml.replace("<w:tc>", "\n<w:tc>").replace("</w:tc>", "</w:tc>\n"), random)
                        } else {
                            xml.clone()
                        },
                    )
                })
                .collect()),
            Some("pdf") if random.bool() => pdf::file(&[text(&page, random), page.clone()], ""),
            _ => damaged(package.file(name).unwrap(), random),
        };
        (name.to_owned(), bytes)
    };
    survive(cases(400), &scratch, damage, |name| {
        Comparison::new(scratch.path("manual-pages-clean.md"), scratch.path(name))
            .map(|found| (found.to_string(), found.to_json()))
            .is_ok()
    });
}
