//! Comparing with CSV files, which have no titles or wording: each is put on the page that it belongs to.

use std::collections::HashSet;

use crate::diagnostic::Diagnostic;
use crate::input::slug;
use crate::pages::model::{FileFormat, Furniture, Manual, Page, RateTable};
use crate::pages::text::key;

/// A table among a manual's pages.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    page: usize,
    table: usize,
}

/// Leaves both sides with tables alone, under the same titles, if either is CSV.
pub fn reconcile(old: &mut Manual, new: &mut Manual) -> Result<(), Diagnostic> {
    let (files, other) = match (old.format, new.format) {
        (FileFormat::CsvFolder, FileFormat::CsvFolder) => return Ok(()),
        (FileFormat::Csv, FileFormat::Csv) => {
            let title = new.pages.first().map(|page| page.title.clone()).unwrap_or_default();
            old.pages.iter_mut().chain(&mut new.pages).for_each(|page| {
                *page = Page {
                    wording: std::mem::take(&mut page.wording),
                    tables: std::mem::take(&mut page.tables),
                    ..titled(&title)
                }
            });
            return Ok(());
        }
        (FileFormat::Csv, _) => (old, new),
        (_, FileFormat::Csv) => (new, old),
        (FileFormat::CsvFolder, _) => (old, new),
        (_, FileFormat::CsvFolder) => (new, old),
        _ => return Ok(()),
    };
    let mut taken: HashSet<Position> = HashSet::new();
    other.pages.retain(|page| !page.tables.is_empty());
    let mut placed: Vec<Page> = other
        .pages
        .iter()
        .map(|page| Page { title_lines: page.title_lines.clone(), under: page.under.clone(), ..titled(&page.title) })
        .collect();
    for mut file in std::mem::take(&mut files.pages) {
        for table in file.tables {
            let Some(at) = counterpart(&file.title, &table, files.format, other, &taken)? else {
                placed.push(Page {
                    wording: std::mem::take(&mut file.wording),
                    tables: vec![table],
                    ..titled(&file.title)
                });
                continue;
            };
            // Tables that look alike are paired in turn, so they keep the order of the other side.
            let before = taken.iter().filter(|it| it.page == at.page && it.table < at.table).count();
            let (page, own) = (&other.pages[at.page], &other.pages[at.page].tables[at.table]);
            taken.insert(at);
            placed[at.page].tables.insert(
                before,
                RateTable { name: own.name.clone(), caption: own.caption.clone(), position: 0, ..table },
            );
            if other.format.is_csv() {
                placed[at.page].wording.append(&mut file.wording);
            } else if !file.wording.is_empty() {
                // The lines above a header count, unless the page says them too.
                let said = key(&format!("{} {}", page.title_lines.join(" "), page.text()));
                placed[at.page].wording.extend(file.wording.drain(..).filter(|line| !said.contains(&key(&line.text))));
            }
        }
    }
    files.pages = placed.into_iter().filter(|page| !page.tables.is_empty()).collect();
    if files.format == FileFormat::Csv {
        for (page, shown) in other.pages.iter_mut().enumerate() {
            let mut tables = 0..;
            shown.tables.retain(|_| tables.next().is_some_and(|table| taken.contains(&Position { page, table })));
        }
        other.pages.retain(|page| !page.tables.is_empty());
    }
    if !other.format.is_csv() {
        for page in &mut other.pages {
            (page.wording, page.margins, page.remainders) = Default::default();
            page.tables.iter_mut().for_each(|table| table.position = 0);
        }
        let rest = if files.format == FileFormat::Csv { "its wording and its other tables" } else { "its wording" };
        other.put_aside(Furniture::NoCounterpart, [rest.to_owned()]);
    }
    Ok(())
}

fn titled(title: &str) -> Page {
    Page { title: title.to_owned(), title_lines: vec![title.to_owned()], ..Page::default() }
}

/// The table whose title has the most words of the file's name, among those with like headings. Its rows' labels
/// settle a tie.
fn counterpart(
    name: &str,
    file: &RateTable,
    form: FileFormat,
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
    let is_only = form == FileFormat::Csv && other.pages.iter().map(|page| page.tables.len()).sum::<usize>() == 1;
    let mut scored: Vec<([usize; 5], Position)> = Vec::new();
    for (page, shown) in other.pages.iter().enumerate() {
        for (table, candidate) in
            shown.tables.iter().enumerate().filter(|(table, _)| !taken.contains(&Position { page, table: *table }))
        {
            let title = words(&format!("{} {}", shown.title, candidate.name));
            let shared = candidate.headings.iter().filter(|heading| headings.contains(&key(heading))).count();
            let has_numbers =
                named.iter().filter(|word| word.parse::<u64>().is_ok()).all(|number| title.contains(number));
            if is_only || (shared * 2 >= headings.len() && (has_numbers || form == FileFormat::Csv)) {
                scored.push((
                    [
                        named.iter().filter(|word| title.contains(word)).count(),
                        shared,
                        usize::from(candidate.headings.len() == file.headings.len()),
                        labels(candidate).intersection(&own).count(),
                        usize::MAX - title.len(),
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
        [] if form == FileFormat::Csv => Err(doubt("matches none")),
        [(best, _), (next, _), ..] if best[..4] == next[..4] && form == FileFormat::Csv => {
            Err(doubt("matches several"))
        }
        _ => Ok(scored.first().map(|(_, position)| *position)),
    }
}
