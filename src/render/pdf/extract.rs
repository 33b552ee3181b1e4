//! Some sections' pages, cut from a document that has been laid out.

use typst::foundations::Label;
use typst::introspection::{Introspector, Location};
use typst::layout::{Frame, FrameItem};
use typst::model::{Destination, Document as _};
use typst::utils::PicoStr;
use typst_layout::{Page, PagedDocument};

use crate::diagnostic::Diagnostic;
use crate::document::{Document, Section};

pub fn sections(
    whole: &PagedDocument,
    document: &Document,
    is_wanted: impl Fn(usize) -> bool,
) -> Result<PagedDocument, Diagnostic> {
    let page_of = |location: Location| whole.introspector().page(location).map(|page| page.get() - 1);
    let first_page = |section: &Section| {
        page_of(whole.introspector().query_label(Label::new(PicoStr::intern(&section.id))?).ok()?.location()?)
    };
    let starts: Vec<usize> = document.sections.iter().map(first_page).collect::<Option<_>>().ok_or_else(|| {
        Diagnostic::error("the page style does not say where each section starts")
            .hint("label each section's title with its id, as the built-in page.typ does")
    })?;
    let is_kept = |page: usize| starts.partition_point(|start| *start <= page).checked_sub(1).is_some_and(&is_wanted);
    let kept = |(_, page): (usize, &Page)| {
        let mut page = page.clone();
        unlink(&mut page.frame, &|location| page_of(location).is_some_and(is_kept));
        page
    };
    Ok(PagedDocument::new(
        whole.pages().iter().enumerate().filter(|(page, _)| is_kept(*page)).map(kept).collect(),
        whole.info().clone(),
    ))
}

fn leaves(item: &FrameItem, is_kept: &dyn Fn(Location) -> bool) -> bool {
    match item {
        FrameItem::Link(Destination::Location(location), _) => !is_kept(*location),
        FrameItem::Group(group) => group.frame.items().any(|(_, item)| leaves(item, is_kept)),
        _ => false,
    }
}

/// Takes out the links to pages that are left behind.
fn unlink(frame: &mut Frame, is_kept: &dyn Fn(Location) -> bool) {
    if frame.items().any(|(_, item)| leaves(item, is_kept)) {
        frame.retain(|item| match item {
            FrameItem::Group(group) => {
                unlink(&mut group.frame, is_kept);
                true
            }
            other => !leaves(other, is_kept),
        });
    }
}
