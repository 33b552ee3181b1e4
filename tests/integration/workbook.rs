use std::collections::{BTreeMap, BTreeSet};
use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use ratefile::{Filing, Format, Options};

use crate::office;
use crate::support::*;

/// A sheet's position and name, a row and a column.
type Address = (usize, String, u32, u32);
type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

fn read<T: calamine::CellType>(
    bytes: &[u8],
    range: fn(&mut Workbook, &str) -> calamine::Range<T>,
) -> BTreeMap<Address, T> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).unwrap();
    let mut cells = BTreeMap::new();
    for (position, sheet) in workbook.sheet_names().into_iter().enumerate() {
        let range = range(&mut workbook, &sheet);
        let (top, left) = range.start().unwrap_or_default();
        cells.extend(range.used_cells().map(|(row, column, value)| {
            ((position, sheet.clone(), top + row as u32, left + column as u32), value.clone())
        }));
    }
    cells
}

pub fn values(bytes: &[u8]) -> BTreeMap<Address, Data> {
    read(bytes, |workbook, sheet| workbook.worksheet_range(sheet).unwrap())
}

pub fn formulas(bytes: &[u8]) -> BTreeMap<Address, String> {
    read(bytes, |workbook, sheet| workbook.worksheet_formula(sheet).unwrap())
}

fn number(cell: &Data) -> Option<f64> {
    match cell {
        Data::Float(value) => Some(*value),
        Data::DateTime(date) => Some(date.as_f64()),
        _ => None,
    }
}

fn agree(ours: &Data, theirs: &Data) -> bool {
    match (number(ours), number(theirs)) {
        (Some(ours), Some(theirs)) => (ours - theirs).abs() <= 1e-8 * ours.abs().max(1e-3),
        _ => ours == theirs || matches!((ours, theirs), (Data::Error(_), Data::Error(_))),
    }
}

fn workbook(filing: &Filing) -> Vec<u8> {
    rendered(filing, Format::Xlsx, "exhibits.xlsx")
}

/// The workbook's parts with no stored results, which LibreOffice would otherwise trust.
fn stripped(bytes: &[u8]) -> BTreeMap<String, String> {
    let strip = |xml: &str| {
        let mut parts = xml.split("</f><v>");
        parts
            .next()
            .into_iter()
            .chain(parts.map(|part| part.split_once("</v>").unwrap().1))
            .collect::<Vec<_>>()
            .join("</f>")
    };
    unzip(bytes).into_iter().map(|(name, xml)| (name, strip(&xml))).collect()
}

/// The one cell that holds each input, and its value, by key.
fn inputs(bytes: &[u8]) -> BTreeMap<String, (usize, String, f64)> {
    let (values, formulas) = (values(bytes), formulas(bytes));
    let keys = values.iter().filter(|((_, sheet, row, column), _)| sheet == "Inputs" && *column == 0 && *row > 2);
    keys.map(|((position, sheet, row, _), key)| {
        let address = (*position, sheet.clone(), *row, 1);
        let (position, cell) = formulas.get(&address).map_or((*position, format!("B{}", row + 1)), |formula| {
            let (sheet, cell) = formula.split_once('!').unwrap();
            (values.keys().find(|address| address.1 == sheet.trim_matches('\'')).unwrap().0, cell.to_owned())
        });
        (key.to_string(), (position, cell, number(&values[&address]).unwrap()))
    })
    .collect()
}

/// The workbook with no stored results, and with these inputs typed into their cells.
fn edited(bytes: &[u8], edits: &[(String, f64)]) -> Vec<u8> {
    let (inputs, mut parts) = (inputs(bytes), stripped(bytes));
    for (key, value) in edits {
        let (position, cell, _) = &inputs[key];
        let xml = parts.get_mut(&format!("xl/worksheets/sheet{}.xml", position + 1)).unwrap();
        let cell = xml.find(&format!("<c r=\"{cell}\"")).unwrap();
        let (start, end) = (cell + xml[cell..].find("<v>").unwrap() + 3, cell + xml[cell..].find("</v>").unwrap());
        xml.replace_range(start..end, &value.to_string());
    }
    zip(&parts)
}

fn with_edits(folder: &str, edits: &[(String, f64)]) -> Option<Filing> {
    let options = edits.iter().map(|(key, value)| format!("{key}={value}")).fold(Options::default(), Options::set);
    Filing::load_with(repository().join(folder), &options).ok()
}

/// Asserts that LibreOffice, given these edits in the workbook, reaches the figures of a fresh build.
pub fn assert_edits_carry_through(folder: &str, edits: &[(String, f64)]) {
    let printed = |bytes: &[u8]| -> Vec<(Address, Data)> {
        let is_printed = |((_, sheet, ..), cell): &(Address, Data)| {
            number(cell).is_some() && sheet != "Inputs" && sheet != "Workings"
        };
        values(bytes).into_iter().filter(is_printed).collect()
    };
    let original = workbook(&load(folder, &[]));
    let fresh = workbook(&with_edits(folder, edits).unwrap());
    // What is fitted to a file of records is a constant in the workbook, and only a build renews it.
    let before = inputs(&original);
    let renewed = inputs(&fresh).into_iter().filter(|(key, (.., value))| before[key].2 != *value);
    let typed: Vec<_> = renewed.map(|(key, (.., value))| (key, value)).collect();
    let recalculated = printed(&office::convert(&[("edited.xlsx".into(), edited(&original, &typed))], "xlsx")[0]);
    let fresh = printed(&fresh);
    assert_eq!(recalculated.len(), fresh.len(), "{folder}: {edits:?}");
    for ((address, theirs), (_, ours)) in recalculated.iter().zip(&fresh) {
        assert!(
            agree(ours, theirs),
            "{folder} {address:?}: we have {ours}, and the workbook {theirs}, after {edits:?}"
        );
    }
    let moved = printed(&original).iter().zip(&fresh).filter(|((_, before), (_, after))| !agree(before, after)).count();
    assert!(moved > edits.len(), "{folder}: the edits moved nothing");
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_recalculates_every_cell_to_our_figure() {
    let ours: Vec<_> = examples()
        .into_iter()
        .map(|name| (format!("{name}.xlsx"), workbook(&load(&format!("inputs/{name}"), &[]))))
        .collect();
    let blank: Vec<_> = ours.iter().map(|(name, bytes)| (name.clone(), zip(&stripped(bytes)))).collect();
    for (((name, ours), (_, blank)), theirs) in ours.iter().zip(&blank).zip(office::convert(&blank, "xlsx")) {
        let (ours, theirs) = (values(ours), values(&theirs));
        assert!(values(blank).len() < ours.len(), "the results were not stripped");
        let faults: Vec<_> = ours
            .iter()
            .filter(|(address, cell)| !theirs.get(address).is_some_and(|other| agree(cell, other)))
            .collect();
        let shown: Vec<_> =
            faults.iter().take(10).map(|(address, cell)| (address, cell, theirs.get(address))).collect();
        assert!(faults.is_empty(), "{name}: {} cells differ: {shown:#?}", faults.len());
    }
}

#[test]
#[ignore = "needs LibreOffice"]
fn edits_in_the_workbook_match_a_fresh_build() {
    for name in examples() {
        let folder = format!("inputs/{name}");
        let keys = inputs(&workbook(&load(&folder, &[])));
        // One input under each top-level key or part of a coverage or an exhibit, raised by a tenth. One that the filing then refuses, such as a
        // weight, is left, and so is one that gives a fit another number of parts.
        let has_fit = keys.keys().any(|key| key.starts_with("claims.") || key.starts_with("book.policies."));
        let mut topics = BTreeSet::new();
        let mut edits = Vec::new();
        for (key, (_, _, value)) in keys.iter().rev().filter(|(key, _)| {
            !["date", "claims.", "book.policies.", "risk_load.lambda"].iter().any(|part| key.contains(part))
        }) {
            let parts = if key.starts_with("coverages.") || key.starts_with("exhibits.") { 3 } else { 1 };
            if *value != 0.0 && topics.insert(key.split('.').take(parts).collect::<Vec<_>>()) {
                // Cents in a current loss cost would put the revised ones in cents, which only a build can do.
                let stays_whole = *value > 50.0 || key.starts_with("current_loss_costs.");
                edits.push((
                    key.clone(),
                    if stays_whole { (value * 1.1).round() } else { (value * 1.1e4).round() / 1e4 },
                ));
                if with_edits(&folder, &edits)
                    .is_none_or(|filing| has_fit && !inputs(&workbook(&filing)).keys().eq(keys.keys()))
                {
                    edits.pop();
                }
            }
        }
        assert!(edits.len() >= 3, "{name}: {edits:?}");
        assert_edits_carry_through(&folder, &edits);
    }
}

#[test]
fn each_input_is_one_constant_and_formulas_are_short_and_portable() {
    let allowed = "SUM SUMPRODUCT ROUND ROUNDUP INT IF MIN MAX AVERAGE EXP LN SQRT SLOPE INTERCEPT RSQ EDATE DAYS360"
        .split(' ')
        .collect::<Vec<_>>();
    for name in examples() {
        let bytes = workbook(&load(&format!("inputs/{name}"), &[]));
        let formulas = formulas(&bytes);
        let constants = values(&bytes)
            .into_iter()
            .filter(|(address, cell)| number(cell).is_some() && !formulas.contains_key(address))
            .count();
        assert_eq!(constants, inputs(&bytes).len(), "{name}");
        for (address, formula) in formulas.iter().filter(|(_, formula)| !formula.contains("TEXT(")) {
            assert!(formula.len() <= 255, "{name} {address:?}: {formula}");
            let functions = formula
                .rsplit('(')
                .skip(1)
                .map(|before| before.rsplit(|c: char| !c.is_ascii_alphanumeric()).next().unwrap());
            assert!(
                functions.filter(|function| !function.is_empty()).all(|function| allowed.contains(&function)),
                "{formula}"
            );
        }
    }
}

#[test]
fn sheets_have_frozen_headers_print_set_up_and_native_charts() {
    let parts = unzip(&workbook(&load(IDAHO, &[])));
    assert_has(
        &parts["xl/workbook.xml"],
        &["name=\"Contents\"", "name=\"Exhibit 13\"", "name=\"Exhibit MP\"", "_xlnm.Print_Titles"],
    );
    assert_has(&parts["xl/worksheets/sheet3.xml"], &["state=\"frozen\"", "fitToPage", "<drawing"]);
    assert_has(&parts["xl/charts/chart1.xml"], &["'Chart data'!"]);
}
