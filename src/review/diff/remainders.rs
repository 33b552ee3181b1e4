//! Comparing what is neither wording nor a cell: running heads, stamps, pictures and struck-out text.

use std::collections::HashSet;

use indexmap::IndexSet;

use super::align::{Pair, Side};
use super::overlay::PageOverlay;
use super::wording::{Passage, Within, passages, retitled};
use crate::pages::model::{FileFormat, Furniture, Manual, Page, Remainder, Unread};
use crate::pages::text::{has_digit, key, without_numbers};

/// Adds what differs to the overlays of `pairs`, and to each side what was not read or is set aside.
/// Gives the pieces of running heads that only one side has.
pub fn compare(old: &mut Manual, new: &mut Manual, pairs: &[Pair<usize>], pages: &mut [PageOverlay]) -> Vec<String> {
    let mut margins = Margins::new([old, new]);
    for (pair, overlay) in pairs.iter().zip(pages.iter_mut()) {
        if let Some(both) = pair.of(&old.pages, &new.pages).both() {
            overlay.passages.extend(margins.compare(both));
        }
    }
    let Margins { reported, set_aside, .. } = margins;
    for (manual, pieces) in [&mut *old, &mut *new].into_iter().zip(set_aside) {
        manual.put_aside(Furniture::NoCounterpart, pieces);
    }
    let mut found = stamps(old, new);
    pictures(old, new);
    if !pages.iter().any(PageOverlay::differs) && found.is_empty() && old.format == new.format {
        found = last_look(old, new, pairs);
    }
    if let Some(page) = pages.iter_mut().find(|page| page.change.is_none()) {
        page.passages.extend(found);
    }
    for manual in [old, new] {
        let struck = texts(manual, Remainder::struck);
        manual.put_aside(Furniture::Struck, struck);
    }
    let listed =
        |side: &'static str, pieces: IndexSet<String>| pieces.into_iter().map(move |piece| format!("{side}: {piece}"));
    let [before, after] = reported;
    listed("old", before).chain(listed("new", after)).collect()
}

fn texts(manual: &Manual, text: fn(&Remainder) -> Option<&String>) -> Vec<String> {
    manual.remainders().filter_map(text).cloned().collect()
}

/// All that one side says, for telling whether it has a piece of the other's margins.
struct Said {
    format: FileFormat,
    pieces: HashSet<String>,
    words: HashSet<String>,
    titles: HashSet<String>,
    wording: String,
}

impl Said {
    fn by(manual: &Manual) -> Self {
        let pieces: HashSet<&String> = manual.pages.iter().flat_map(|page| &page.margins).flatten().collect();
        let lines = |page: &Page| {
            page.title_lines.iter().chain(page.wording.iter().map(|it| &it.text)).map(|it| key(it)).collect::<String>()
        };
        Self {
            format: manual.format,
            words: pieces.iter().flat_map(|piece| words(piece)).collect(),
            pieces: pieces.into_iter().map(|piece| key(piece)).collect(),
            titles: manual.pages.iter().flat_map(|page| &page.title_lines).map(|line| key(line)).collect(),
            wording: manual.pages.iter().map(lines).collect(),
        }
    }
}

fn words(piece: &str) -> impl Iterator<Item = String> {
    piece
        .split(' ')
        .map(|word| key(word.trim_matches([':', ',', '|', '-'])))
        .filter(|word| word.contains(char::is_alphanumeric))
}

struct Margins {
    said: [Said; 2],
    reported: [IndexSet<String>; 2],
    set_aside: [IndexSet<String>; 2],
}

impl Margins {
    fn new(manuals: [&Manual; 2]) -> Self {
        Self { said: manuals.map(Said::by), reported: Default::default(), set_aside: Default::default() }
    }

    /// Whether the other side has a piece anywhere. Each format parts its heads in its own way.
    fn has_elsewhere(&self, side: Side, piece: &str) -> bool {
        let other = side.of([&self.said[1], &self.said[0]]);
        other.pieces.contains(&key(piece))
            || (self.said[0].format != self.said[1].format
                && (words(piece).all(|word| other.words.contains(&word))
                    || (piece.len() > 8 && other.wording.contains(&key(piece)))))
    }

    fn compare(&mut self, pages: [&Page; 2]) -> Vec<Passage> {
        let mut found = Vec::new();
        let [old, new] = pages.map(|page| &page.margins);
        if old == new {
            return found;
        }
        if old.len() == new.len() {
            old.iter().zip(new).for_each(|(old, new)| found.extend(self.renumbered(old, new)));
        }
        let all = |sheets: &Vec<Vec<String>>| Vec::from_iter(sheets.iter().flatten().cloned().collect::<IndexSet<_>>());
        let (old, new) = (all(old), all(new));
        found.extend(self.renumbered(&old, &new));
        let (gone, come) = (self.only(Side::Old, old), self.only(Side::New, new));
        found.extend(retitled(&gone.join(" "), &come.join(" "), Within::Margin));
        found
    }

    /// The pieces that differ only in their numbers, as an edition's date does.
    fn renumbered(&mut self, old: &[String], new: &[String]) -> Vec<Passage> {
        let lacks = |pieces: &[String], piece: &String| !pieces.iter().any(|it| key(it) == key(piece));
        let mut come: Vec<&String> = new.iter().filter(|piece| lacks(old, piece)).collect();
        let mut found = Vec::new();
        for was in old.iter().filter(|piece| lacks(new, piece)) {
            let Some(at) = come.iter().position(|is| without_numbers(is) == without_numbers(was)) else { continue };
            let is = come.remove(at);
            // A head that names the rule on its sheet changes when the text moves.
            if !self.said[0].titles.contains(&key(was)) || !self.said[1].titles.contains(&key(is)) {
                found.extend(retitled(was, is, Within::Margin));
                self.reported[0].insert(was.clone());
                self.reported[1].insert(is.clone());
            }
        }
        found
    }

    /// The pieces that the other side lacks, and that have not been reported.
    fn only(&mut self, side: Side, mut pieces: Vec<String>) -> Vec<String> {
        let own = side.of([0, 1]);
        pieces.retain(|piece| !self.reported[own].contains(piece) && !self.has_elsewhere(side, piece));
        if self.said[0].format != self.said[1].format {
            // A package's Markdown also gives the date of its letter.
            let is_imprint = self.said[own].format == FileFormat::Markdown;
            self.set_aside[own].extend(pieces.extract_if(.., |piece| is_imprint || !has_digit(piece)));
        }
        self.reported[own].extend(pieces.iter().cloned());
        pieces
    }
}

/// A stamp counts if it has a digit, or stands in place of another.
fn stamps(old: &mut Manual, new: &mut Manual) -> Vec<Passage> {
    let of = |manual: &Manual| IndexSet::<String>::from_iter(texts(manual, Remainder::stamp));
    let (before, after) = (of(old), of(new));
    let (mut gone, mut come): (Vec<String>, Vec<String>) =
        (before.difference(&after).cloned().collect(), after.difference(&before).cloned().collect());
    if before.is_empty() || after.is_empty() {
        old.put_aside(Furniture::Watermark, gone.extract_if(.., |text| !has_digit(text)));
        new.put_aside(Furniture::Watermark, come.extract_if(.., |text| !has_digit(text)));
    }
    retitled(&gone.join(" "), &come.join(" "), Within::Stamp)
}

/// A picture cannot be read, and so is named unless the other side has the very same one.
fn pictures(old: &mut Manual, new: &mut Manual) {
    let digests = |manual: &Manual| {
        manual.remainders().filter_map(Remainder::picture).map(|(_, digest)| digest).collect::<IndexSet<u64>>()
    };
    let (before, after) = (digests(old), digests(new));
    let shared = |own: &IndexSet<u64>, other: &IndexSet<u64>| own.intersection(other).copied().collect::<Vec<_>>();
    let moved: HashSet<u64> = shared(&before, &after)
        .into_iter()
        .zip(shared(&after, &before))
        .filter(|(a, b)| a != b)
        .map(|(a, _)| a)
        .collect();
    for (manual, other) in [(old, &after), (new, &before)] {
        let mut seen = HashSet::new();
        let unmatched = manual
            .remainders()
            .filter_map(Remainder::picture)
            .filter(|(_, digest)| (!other.contains(digest) || moved.contains(digest)) && seen.insert(*digest));
        let cause = "only text can be compared, and the other side does not have the same picture there";
        let mut unread: Vec<_> = unmatched
            .map(|(part, _)| Unread { file: manual.file.clone(), part: part.clone(), cause: cause.to_owned() })
            .collect();
        unread.dedup_by(|next, last| next.part == last.part);
        manual.unread.extend(unread);
    }
}

/// What counts only where nothing else differs, because any other change can bring it about.
fn last_look(old: &Manual, new: &Manual, pairs: &[Pair<usize>]) -> Vec<Passage> {
    let compared = |text: fn(&Remainder) -> Option<&String>, within: Within, needs_both: bool| {
        let [before, after] = [old, new].map(|manual| texts(manual, text).join(" "));
        let found =
            if needs_both && (before.is_empty() || after.is_empty()) { Vec::new() } else { passages(&before, &after) };
        found.into_iter().map(move |passage| Passage { within: within.clone(), ..passage })
    };
    let mut found: Vec<Passage> = compared(Remainder::struck, Within::Struck, true).collect();
    found.extend(compared(Remainder::crossed, Within::Crossed, false));
    found.extend(
        compared(|it| it.stamp().filter(|text| has_digit(text)), Within::Stamp, true)
            .filter(|it| !it.old.is_empty() && !it.new.is_empty()),
    );
    let looks = |manual: &Manual| IndexSet::<String>::from_iter(texts(manual, Remainder::look));
    let (before, after) = (looks(old), looks(new));
    let only = |own: &IndexSet<String>, other: &IndexSet<String>| {
        own.difference(other).cloned().collect::<Vec<_>>().join("; ")
    };
    found.extend(
        (before != after).then(|| Passage::whole(&only(&before, &after), &only(&after, &before), Within::Look)),
    );
    for [before, after] in pairs.iter().filter_map(|pair| pair.of(&old.pages, &new.pages).both()) {
        let sorted = |pieces: &Vec<String>| pieces.iter().map(|it| key(it)).collect::<std::collections::BTreeSet<_>>();
        if before.margins.len() == after.margins.len() {
            let changed = before.margins.iter().zip(&after.margins).filter(|(old, new)| sorted(old) != sorted(new));
            found.extend(changed.flat_map(|(old, new)| retitled(&old.join(" "), &new.join(" "), Within::Margin)));
        }
        found.extend(moved_tables(before, after));
    }
    found
}

/// The tables that stand after other words than they did, where the wording and the tables are the same.
fn moved_tables(old: &Page, new: &Page) -> Vec<Passage> {
    let preceding = |page: &Page, position: usize| {
        page.wording[..position.min(page.wording.len())].iter().map(|it| it.text.as_str()).collect::<Vec<_>>().join(" ")
    };
    let unnamed =
        |page: &Page| page.tables.iter().filter(|it| it.name.is_empty()).map(|it| it.position).collect::<Vec<_>>();
    let (before, after) = (unnamed(old), unnamed(new));
    if before == after || before.len() != after.len() {
        return Vec::new();
    }
    let moved = before
        .iter()
        .zip(after)
        .map(|(was, is)| (preceding(old, *was), preceding(new, is)))
        .find(|(was, is)| !passages(was, is).is_empty());
    let last_words = |text: &str| {
        format!(
            "a table after \"{}\"",
            text.rsplitn(9, ' ').take(8).collect::<Vec<_>>().into_iter().rev().collect::<Vec<_>>().join(" ")
        )
    };
    moved.map(|(was, is)| Passage::whole(&last_words(&was), &last_words(&is), Within::Text)).into_iter().collect()
}
