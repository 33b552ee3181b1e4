//! A package's PDF files. The filing is laid out once, and its manual pages and sections are cut from it.

use rayon::prelude::*;

use super::File;
use crate::diagnostic::Result;
use crate::document::{Document, Layout, Section};
use crate::filing::Filing;
use crate::input::slug;
use crate::progress;
use crate::render::pdf::{self, Flavour, Typeset};

/// A file, and the positions of the sections that it holds. With none, it holds them all.
struct Cut {
    name: String,
    sections: Option<Vec<usize>>,
}

pub fn render(filing: &Filing, clean: &Document, flavour: Flavour) -> Result<Vec<File>> {
    let (document, page_style) = (&filing.document, filing.templates.page_style());
    let is_manual = |position: &usize| document.sections[*position].layout == Layout::Manual;
    let mut cuts: Vec<Cut> = vec![
        Cut { name: "filing.pdf".to_owned(), sections: None },
        Cut {
            name: "manual-pages.pdf".to_owned(),
            sections: Some((0..document.sections.len()).filter(is_manual).collect()),
        },
    ];
    if filing.is_manual {
        cuts = vec![Cut { name: "manual-pages.pdf".to_owned(), sections: None }];
    }
    cuts.extend(by_section(document).into_iter().filter(|_| flavour.split));
    let lay_out =
        |what: &str, document| progress::during(format!("Laying out {what}"), || Typeset::new(document, page_style));
    let whole = || lay_out("the pages", document);
    let clean = || lay_out("the clean pages", clean);
    let clean_cut = Cut { name: "manual-pages-clean.pdf".to_owned(), sections: None };
    let write = |typeset: &Typeset, Cut { name, sections }: &Cut| {
        File::made(name, || match sections {
            None => typeset.whole(flavour),
            Some(sections) => typeset.part(|position| sections.contains(&position), flavour),
        })
    };
    let in_turn = || {
        let mut files =
            whole().and_then(|whole| cuts.iter().map(|cut| write(&whole, cut)).collect::<Result<Vec<_>>>())?;
        files.push(write(&clean()?, &clean_cut)?);
        Ok(files)
    };
    let at_once = || {
        let (whole, clean) = rayon::join(whole, clean);
        let (whole, clean) = (whole?, clean?);
        let jobs: Vec<_> = cuts.iter().map(|cut| (&whole, cut)).chain([(&clean, &clean_cut)]).collect();
        jobs.into_par_iter().with_max_len(1).map(|(typeset, cut)| write(typeset, cut)).collect()
    };
    let files = if pdf::is_vast(document) { in_turn() } else { at_once() };
    pdf::forget();
    files
}

fn section_name(section: &Section) -> String {
    match (section.layout, section.series.as_str()) {
        (Layout::Circular | Layout::Contents, _) | (Layout::Explanatory, "") => section.id.clone(),
        (Layout::Manual, _) => "manual pages".to_owned(),
        (Layout::Exhibit, series) => format!("exhibits {series}"),
        (Layout::Explanatory, series) => format!("section {series}"),
    }
}

fn by_section(document: &Document) -> Vec<Cut> {
    let names: Vec<String> = document.sections.iter().map(|section| slug(&section_name(section))).collect();
    let positions: Vec<usize> = (0..names.len()).collect();
    let cut = |(number, run): (usize, &[usize])| Cut {
        name: format!("sections/{number:02}-{}.pdf", names[run[0]]),
        sections: Some(run.to_vec()),
    };
    (1..).zip(positions.chunk_by(|left, right| names[*left] == names[*right])).map(cut).collect()
}
