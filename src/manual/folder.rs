//! An edition as the files of a folder, which reads back to the same premiums and the same pages.

use indexmap::IndexMap;
use serde_json::{Map, Value as Json, json};

use super::edition::{
    Edition, Fit, Held, Interpolation, Label, ListedTable, MANUAL_FILE, RateTable, Span, Step, TableRow, TitlePage,
};
use crate::diagnostic::Place;
use crate::document::as_text;
use crate::draft::Listing;
use crate::figure::Shown;
use crate::input::{Name, Named, Node, Typed, in_words};
use crate::portable;

pub(super) const FOLDER: &str = "manual";

fn cell(text: &str) -> Node {
    Node::scalar(text, Place::File("".into()))
}

/// A value as it is printed, if that gives it back exactly, and otherwise with all its digits.
fn number(shown: Shown) -> String {
    let value = shown.figure.value();
    let printed = shown.to_string().replace(',', "");
    if cell(&printed).amount() == Some(value) { printed } else { (value + 0.0).to_string() }
}

/// The words that stand for no charge, where a value has some.
fn no_charge(held: &Held) -> Option<String> {
    held.number().filter(|shown| shown.figure.value() == 0.0).map(|it| it.to_string()).filter(|it| !it.contains('0'))
}

fn value(held: &Held) -> String {
    match held {
        Held::Number(shown) => no_charge(held).unwrap_or_else(|| number(*shown)),
        Held::Text(words) => as_text(words),
        Held::Nothing(words) => words.clone(),
    }
}

/// Whether a label's own words give its range back.
fn speaks_for_itself(label: &Label) -> bool {
    label.fit.span().is_none_or(|span| Span::parse(&cell(&label.words)) == Some(span))
}

/// How one key's labels are written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Writing {
    Words,
    Amounts,
    Ends,
}

impl Writing {
    fn of(table: &RateTable, key: usize) -> Self {
        match table.interpolation.as_ref().is_some_and(|it| it.key == key) {
            _ if table.rows.iter().all(|row| speaks_for_itself(&row.labels[key])) => Self::Words,
            true => Self::Amounts,
            false => Self::Ends,
        }
    }

    fn cells(self, label: &Label) -> Vec<String> {
        let end = |end: f64| if end.is_finite() { end.to_string() } else { String::new() };
        match (self, label.fit.span()) {
            (Self::Words, Some(_)) => vec![label.words.clone()],
            (Self::Amounts, Some(span)) => vec![end(span.low)],
            (Self::Ends, Some(span)) => vec![end(span.low), end(span.high)],
            (Self::Ends, None) => vec![as_text(&label.words), String::new()],
            (_, None) if cell(&label.words).amount().is_some() => vec![label.words.clone()],
            (_, None) => vec![as_text(&label.words)],
        }
    }
}

/// A table's cells. `down` says how each key that labels the rows is written, and any other runs across.
fn csv(table: &RateTable, down: &[Writing]) -> Vec<u8> {
    let key_headings = table.keys.iter().zip(down).flat_map(|(key, writing)| match writing {
        Writing::Ends => ["from", "to"].map(|end| format!("{}_{end}", key.name.typed)).to_vec(),
        _ => vec![key.name.typed.clone()],
    });
    let mut headings: Vec<String> = key_headings.collect();
    let mut lines: IndexMap<Vec<String>, Vec<String>> = IndexMap::new();
    let labels =
        |row: &TableRow| row.labels.iter().zip(down).flat_map(|(label, writing)| writing.cells(label)).collect();
    for row in &table.rows {
        lines.entry(labels(row)).or_default().extend(row.values.iter().map(value));
        if lines.len() == 1 {
            match row.labels.get(down.len()) {
                Some(across) => headings.extend(Writing::Words.cells(across)),
                None => headings.extend(table.columns.iter().map(|column| column.heading.name.typed.clone())),
            }
        }
    }
    let mut file = csv::Writer::from_writer(Vec::new());
    for line in std::iter::once(headings).chain(lines.into_iter().map(|(labels, values)| [labels, values].concat())) {
        // Writing to memory cannot fail.
        file.write_record(line).ok();
    }
    file.into_inner().unwrap_or_default()
}

/// A block of keys, without those that say nothing.
fn block(block: Json) -> Json {
    let says_something =
        |(_, value): &(String, Json)| ![Json::Null, json!([]), json!({}), json!(false)].contains(value);
    if let Json::Object(keys) = block {
        keys.into_iter().filter(says_something).collect::<Map<_, _>>().into()
    } else {
        block
    }
}

fn named<T>(things: &[Named<T>], write: impl Fn(&T) -> Json) -> Json {
    things.iter().map(|it| (it.typed.clone(), write(it))).collect()
}

fn formula(typed: &Typed) -> Json {
    typed.formula.text().into()
}

fn typed(name: &Name) -> &str {
    &name.typed
}

fn interpolation(table: &RateTable, interpolation: &Interpolation) -> Json {
    let Interpolation { key, round, below, above, each_additional } = interpolation;
    let row = table.rows.iter().map(|row| &row.labels[*key]).find(|label| matches!(label.fit, Fit::Text(_)));
    let each_additional = each_additional.as_ref().map(|each| {
        let row = row.map(|label| &label.words);
        block(json!({ "per": each.per.value(), "add": each.add.map(number), "row": row, "part": each.part.word() }))
    });
    block(json!({
        "key": table.keys[*key].name.typed,
        "round": round,
        "below": below.map(|it| it.word()),
        "above": above.map(|it| it.word()),
        "each_additional": each_additional,
    }))
}

/// A table's keys in the manual, and its file.
fn table(listed: &ListedTable, file: &str) -> (Json, Vec<u8>) {
    let table = &listed.table;
    let mut writings: Vec<Writing> = (0..table.keys.len()).map(|key| Writing::of(table, key)).collect();
    let is_range = |key: &usize| {
        table.index.kinds[*key].spans
            && writings[*key] == Writing::Words
            && table.interpolation.iter().all(|it| it.key != *key)
    };
    let ranges: Vec<&str> = (0..table.keys.len()).filter(is_range).map(|key| typed(&table.keys[key].name)).collect();
    let is_grid = writings.pop_if(|last| table.is_grid && *last == Writing::Words).is_some();
    let headings = table.keys.iter().chain(table.columns.iter().map(|column| &column.heading));
    let headings = headings.filter(|it| !it.words.is_empty() && it.words != in_words(&it.name.typed));
    let no_charge: indexmap::IndexSet<String> =
        table.rows.iter().flat_map(|row| &row.values).filter_map(no_charge).collect();
    let keys = block(json!({
        "title": table.title,
        "rule": listed.rule.as_ref().map(typed),
        "data": file,
        "keys": table.keys[..writings.len()].iter().map(|key| typed(&key.name)).collect::<Json>(),
        "across": table.keys.last().filter(|_| is_grid).map(|key| typed(&key.name)),
        "ranges": ranges,
        "others": table.rows.iter().flat_map(|row| &row.labels).find(|it| it.fit == Fit::Others).map(|it| &it.words),
        "interpolate": table.interpolation.as_ref().map(|it| interpolation(table, it)),
        "by": named(&listed.by, formula),
        "text": table.columns.iter().filter(|it| it.holds_text).map(|it| typed(&it.heading.name)).collect::<Json>(),
        "no_charge": no_charge.into_iter().collect::<Json>(),
        "headings": headings.map(|it| (it.name.typed.clone(), it.words.as_str())).collect::<Json>(),
        "notes": listed.notes,
        "printed_only": listed.is_printed_only,
    }));
    (keys, csv(table, &writings))
}

fn step(step: &Step) -> Json {
    let formula = |typed: &Option<Typed>| typed.as_ref().map(formula);
    block(json!({
        "name": step.name,
        "id": step.id.as_ref().map(typed),
        "start": formula(&step.start),
        "times": formula(&step.times),
        "plus": formula(&step.plus),
        "at_least": formula(&step.at_least),
        "at_most": formula(&step.at_most),
        "round": step.round,
        "when": formula(&step.when),
        "coverages": step.coverages.iter().map(typed).collect::<Json>(),
        "rule": step.rule.as_ref().map(typed),
    }))
}

/// A value in YAML, on one line. Text that could be taken for anything else is quoted.
fn flow(value: &Json) -> String {
    let is_bare = |text: &str| {
        text.starts_with(|c: char| c.is_ascii_alphanumeric())
            && !text.ends_with(' ')
            && !text.eq_ignore_ascii_case("null")
            && text.chars().all(|c| c.is_ascii_alphanumeric() || " _-./%*+()".contains(c))
    };
    match value {
        Json::String(text) if is_bare(text) => text.clone(),
        Json::Array(items) => format!("[{}]", items.iter().map(flow).collect::<Vec<_>>().join(", ")),
        Json::Object(keys) => format!("{{{}}}", keys.iter().map(entry).collect::<Vec<_>>().join(", ")),
        other => other.to_string(),
    }
}

fn entry((key, value): (&String, &Json)) -> String {
    format!("{}: {}", flow(&key.as_str().into()), flow(value))
}

/// A whole file, with each table, constant, step and rule on a line of its own.
fn yaml(manual: &Json) -> String {
    let part = |(key, value): (&String, &Json)| match value {
        Json::Object(keys) => keys.iter().fold(format!("\n{key}:\n"), |text, it| format!("{text}  {}\n", entry(it))),
        Json::Array(items) if items.iter().all(Json::is_object) => {
            items.iter().fold(format!("\n{key}:\n"), |text, item| format!("{text}  - {}\n", flow(item)))
        }
        _ => entry((key, value)) + "\n",
    };
    manual.as_object().into_iter().flatten().map(part).collect()
}

/// The files of an edition under a title page.
pub fn files(edition: &Edition, title_page: &TitlePage) -> Vec<Listing> {
    let mut files = Vec::new();
    let mut add =
        |name: &str, bytes: Vec<u8>| files.push(Listing { name: format!("{FOLDER}/{name}"), bytes, is_data: true });
    let mut tables = Map::new();
    for listed in &edition.tables {
        let file = format!("tables/{}", portable::file_name(&listed.table.name.key, "csv"));
        let (keys, cells) = table(listed, &file);
        add(&file, cells);
        tables.insert(listed.table.name.typed.clone(), keys);
    }
    let mut rules = Map::new();
    for rule in &edition.rules {
        let file = format!("rules/{}", portable::file_name(&rule.key, "md"));
        rule.text.iter().for_each(|text| add(&file, format!("{}\n", text.trim_end()).into()));
        rules.insert(
            rule.typed.clone(),
            block(json!({ "title": rule.title, "text": rule.text.as_ref().map(|_| file) })),
        );
    }
    let manual = block(json!({
        "format": 1,
        "name": title_page.name,
        "issuer": title_page.issuer,
        "state": title_page.state,
        "edition": title_page.edition,
        "effective_date": title_page.effective_date.map(|date| date.to_string()),
        "coverages": edition.coverages.iter().filter(|_| edition.has_coverages).map(typed).collect::<Json>(),
        "coverage_names": named(&edition.coverage_names, |name| name.as_str().into()),
        "constants": named(&edition.constants, |shown| number(*shown).into()),
        "variables": named(&edition.variables, formula),
        "tables": tables,
        "steps": edition.steps.iter().map(step).collect::<Json>(),
        "policy_steps": edition.policy_steps.iter().map(step).collect::<Json>(),
        "rules": rules,
    }));
    add(MANUAL_FILE, yaml(&manual).into());
    files
}
