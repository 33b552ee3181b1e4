//! Comparing with CSV files, which have no titles or wording: each is put on the page that it belongs to.

use std::collections::HashSet;

use crate::diagnostic::Diagnostic;
use crate::input::slug;
use crate::pages::model::{Form, Manual, Page, RateTable, key};

/// A table among a manual's pages.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    page: usize,
    table: usize,
}

/// Leaves both sides with tables alone, under the same titles, if either is CSV.
pub fn reconcile(old: &mut Manual, new: &mut Manual) -> Result<(), Diagnostic> {
    let (files, other): (&mut Manual, &mut Manual) = match (old.form, new.form) {
        (Form::Pages, Form::Pages) | (Form::Tables, Form::Tables) => return Ok(()),
        (Form::OneTable, _) | (Form::Tables, Form::Pages) => (old, new),
        (_, Form::OneTable | Form::Tables) => (new, old),
    };
    let mut taken: HashSet<Position> = HashSet::new();
    other.pages.retain(|page| !page.tables.is_empty());
    other.pages.iter_mut().for_each(|page| page.wording.clear());
    let mut placed: Vec<Page> =
        other.pages.iter().map(|page| Page { title: page.title.clone(), ..Page::default() }).collect();
    for file in std::mem::take(&mut files.pages) {
        for table in file.tables {
            match counterpart(&file.title, &table, files.form, other, &taken)? {
                Some(at) => {
                    // Tables that look alike are paired in turn, so they keep the order of the other side.
                    let before = taken.iter().filter(|it| it.page == at.page && it.table < at.table).count();
                    let caption = other.pages[at.page].tables[at.table].caption.clone();
                    taken.insert(at);
                    placed[at.page].tables.insert(before, RateTable { caption, ..table });
                }
                None => placed.push(Page { title: file.title.clone(), wording: Vec::new(), tables: vec![table] }),
            }
        }
    }
    files.pages = placed.into_iter().filter(|page| !page.tables.is_empty()).collect();
    if files.form == Form::OneTable {
        let only = |at: &Position| Page {
            tables: vec![other.pages[at.page].tables[at.table].clone()],
            ..other.pages[at.page].clone()
        };
        other.pages = taken.iter().map(only).collect();
    }
    Ok(())
}

/// The table whose title has the most words of the file's name, among those with like headings. Its rows' labels
/// settle a tie.
fn counterpart(
    name: &str,
    file: &RateTable,
    form: Form,
    other: &Manual,
    taken: &HashSet<Position>,
) -> Result<Option<Position>, Diagnostic> {
    let words = |text: &str| slug(text).split('-').map(str::to_owned).collect::<Vec<String>>();
    let (named, headings): (Vec<String>, HashSet<String>) =
        (words(name), file.headings.iter().map(|heading| key(heading)).collect());
    let labels = |table: &RateTable| -> HashSet<String> {
        table.rows.iter().filter_map(|row| Some(key(&row.values.first()?.text))).collect()
    };
    let own = labels(file);
    let is_only: bool = form == Form::OneTable && other.pages.iter().map(|page| page.tables.len()).sum::<usize>() == 1;
    let mut scored: Vec<([usize; 4], Position)> = Vec::new();
    for (page, shown) in other.pages.iter().enumerate() {
        for (table, candidate) in
            shown.tables.iter().enumerate().filter(|(table, _)| !taken.contains(&Position { page, table: *table }))
        {
            let title: Vec<String> = words(&format!("{} {}", shown.title, candidate.caption));
            let shared: usize = candidate.headings.iter().filter(|heading| headings.contains(&key(heading))).count();
            let has_numbers: bool =
                named.iter().filter(|word| word.parse::<u64>().is_ok()).all(|number| title.contains(number));
            if is_only || (shared * 2 >= headings.len() && (has_numbers || form == Form::OneTable)) {
                scored.push((
                    [
                        named.iter().filter(|word| title.contains(word)).count(),
                        shared,
                        usize::from(candidate.headings.len() == file.headings.len()),
                        labels(candidate).intersection(&own).count(),
                    ],
                    Position { page, table },
                ));
            }
        }
    }
    scored.sort_by_key(|(score, _)| std::cmp::Reverse(*score));
    let doubt = |fault: &str| {
        Diagnostic::error(format!("the table in `{name}` {fault} on the other side"))
            .hint("name the file with the words and numbers of its table's title, and keep the table's headings")
    };
    match scored[..] {
        [] if form == Form::OneTable => Err(doubt("matches none")),
        [(best, _), (next, _), ..] if best == next => Err(doubt("matches several")),
        _ => Ok(scored.first().map(|(_, position)| *position)),
    }
}
