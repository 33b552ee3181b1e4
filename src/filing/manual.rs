//! A manual that is printed by itself, with no filing around it.

use std::path::Path;

use super::Options;
use crate::document::{Imprint, Parts, facts};
use crate::draft::Work;
use crate::input::{Reader, optional};
use crate::kind::Dressed;
use crate::manual::edition::Edition;
use crate::manual::editions::Editions;
use crate::manual::pages::Printing;

/// The template that places its pages.
pub const MAIN_TEMPLATE: &str = "manual/pages.md";

/// Reads the manual in a folder, and any current edition that the options name.
pub fn draft(folder: &Path, options: &Options, reader: &mut Reader) -> Option<Dressed> {
    let open_current = |path: &Path, reader: &mut Reader| Edition::open_alone(path, options.root.as_deref(), reader);
    let current = optional(&options.current, |path| reader.within("current", |reader| open_current(path, reader)));
    let proposed = Edition::open(&Edition::file(folder), reader)?;
    let (current, place) = (current?, proposed.place.clone());
    let imprint = Imprint { subject: "Rules and Rates".to_owned(), ..proposed.title_page.imprint() };
    let pages = options.only_changed.then_some(Printing::Changed);
    let editions = Editions { current: current.map(Into::into), proposed: Some(proposed.into()), pages, place };
    editions.check(reader)?;
    let mut work = Work::default();
    let facts = facts! { pages: editions.pages(editions.proposed(reader)?, &mut work) };
    let parts = Parts { facts, tables: work.tables, passages: work.passages, ..Parts::default() };
    Some(Dressed::bare(parts, imprint))
}
