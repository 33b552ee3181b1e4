//! A package's PDF files. The filing is laid out once, and its manual pages and sections are cut from it.

use rayon::prelude::*;

use super::File;
use crate::diagnostic::Result;
use crate::document::{Document, Layout, Section};
use crate::filing::Filing;
use crate::input::slug;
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
    let typeset: Typeset = Typeset::new(document, page_style)?;
    let cut = |Cut { name, sections }: &Cut| {
        let bytes = sections.as_ref().map_or_else(
            || typeset.whole(flavour),
            |sections| typeset.part(|position| sections.contains(&position), flavour),
        );
        Ok(File { name: name.clone(), bytes: bytes? })
    };
    let (files, clean): (Result<Vec<File>>, Result<Vec<u8>>) =
        rayon::join(|| cuts.par_iter().with_max_len(1).map(cut).collect(), || pdf::render(clean, page_style, flavour));
    pdf::forget();
    Ok(files?.into_iter().chain([File { name: "manual-pages-clean.pdf".to_owned(), bytes: clean? }]).collect())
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
