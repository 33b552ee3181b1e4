//! A filing's package: every file, in memory, ready to be written.

mod folder;
mod manifest;
mod pdfs;
mod plan;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::LazyLock;

pub(crate) use manifest::{NAME as MANIFEST, edited_files};
use rayon::prelude::*;

use crate::diagnostic::{Diagnostic, Result};
use crate::document::Section;
use crate::filing::Filing;
use crate::filing::link::{FIGURES_FILE, SOURCE_FILE, STANDING_FILE, WHAT_IF_FILE};
use crate::filing::origins::Origins;
use crate::render::docx::Scope;
use crate::render::pdf::Flavour;
use crate::render::{csv, docx, html, markdown, svg, workbook};
use crate::{portable, progress};

/// A format that a package can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// The package and the manual pages in Markdown, with their charts.
    #[value(name = "md")]
    Markdown,
    /// The package and the manual pages in PDF.
    Pdf,
    /// The exhibits as a workbook of live formulas.
    Xlsx,
    /// The package and the manual pages in Word, with tracked changes.
    Docx,
    /// The list of figures and the rate tables.
    Csv,
    /// The package as one page, in which each figure opens its derivation.
    Html,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] = &[Self::Markdown, Self::Pdf, Self::Xlsx, Self::Docx, Self::Csv, Self::Html];
}

/// The files of a rendered filing.
#[derive(Debug)]
pub struct Package {
    files: BTreeMap<String, Vec<u8>>,
    /// The same for any formats of the same filing.
    fingerprint: String,
}

impl Package {
    /// Files that are no filing's, to be written with the same care.
    pub(crate) fn of<'a>(files: impl IntoIterator<Item = (&'a str, Vec<u8>)>) -> Self {
        let files: BTreeMap<String, Vec<u8>> =
            files.into_iter().map(|(name, bytes)| (name.to_owned(), bytes)).collect();
        Self { fingerprint: format!("{:032x}", typst::utils::hash128(&files)), files }
    }

    /// The files' paths within the package, such as `rates/rule-100.csv`.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.files.keys().map(String::as_str)
    }

    /// The bytes of one file.
    pub fn file(&self, name: &str) -> Option<&[u8]> {
        self.files.get(name).map(Vec::as_slice)
    }

    /// Replaces the package in a folder, wholly or not at all. Files that no build wrote are kept, and one that has
    /// been edited since a build wrote it is set aside under another name.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<()> {
        self.write_with_warnings(folder).map(drop)
    }

    /// Like [`Package::write`], and gives a warning for whatever was set aside.
    pub fn write_with_warnings(&self, folder: impl AsRef<Path>) -> Result<Vec<Diagnostic>> {
        Ok(folder::replace(folder.as_ref(), self, &folder::ThisSystem)?)
    }
}

struct File {
    name: String,
    bytes: Vec<u8>,
}

impl File {
    fn made(name: &str, render: impl FnOnce() -> Result<Vec<u8>>) -> Result<Self> {
        Ok(Self { name: name.to_owned(), bytes: progress::during(format!("Writing {name}"), render)? })
    }
}

/// A file that is still to be rendered.
struct Job<'a> {
    name: String,
    render: Box<dyn Fn() -> Result<Vec<u8>> + Sync + 'a>,
}

fn job<'a>(name: impl Into<String>, render: impl Fn() -> Result<Vec<u8>> + Sync + 'a) -> Job<'a> {
    Job { name: name.into(), render: Box::new(render) }
}

impl Filing {
    /// Renders the package in these formats. The same inputs give the same bytes.
    pub fn render(&self, formats: &[Format]) -> Result<Package> {
        self.render_as(formats, Flavour::default())
    }

    pub(crate) fn render_as(&self, formats: &[Format], flavour: Flavour) -> Result<Package> {
        // Each is made by the first job that needs it.
        let redlined = LazyLock::new(|| self.document.manual_pages());
        let clean = LazyLock::new(|| redlined.clone().accepted());
        let text = LazyLock::new(|| markdown::render(&self.document));
        let mut jobs: Vec<Job> = Vec::new();
        for format in Format::ALL.iter().filter(|format| formats.contains(format)) {
            match format {
                Format::Markdown => {
                    jobs.extend((!self.is_manual).then(|| job("filing.md", || Ok(text.clone().into()))));
                    jobs.push(job("manual-pages.md", || Ok(markdown::render(&redlined).into())));
                    jobs.push(job("manual-pages-clean.md", || Ok(markdown::render(&clean).into())));
                    let charts = self.document.sections.iter().flat_map(Section::charts);
                    jobs.extend(charts.map(|chart| {
                        job(format!("charts/{}", portable::file_name(&chart.id, "svg")), || {
                            Ok(svg::render(chart, &self.document.imprint).into())
                        })
                    }));
                }
                Format::Pdf => {}
                Format::Xlsx => jobs.push(job("exhibits.xlsx", || {
                    Ok(workbook::render(&self.document, &self.catalog, &self.record, &self.accounts)?)
                })),
                Format::Docx => {
                    jobs.push(job("manual-pages.docx", || Ok(docx::render(&redlined, Scope::Pages)?)));
                    let whole = job("filing.docx", || Ok(docx::render(&self.document, Scope::Filing)?));
                    jobs.extend((!self.is_manual).then_some(whole));
                }
                Format::Html => {
                    jobs.push(job(if self.is_manual { "manual-pages.html" } else { "filing.html" }, || {
                        let origins = Origins::of(self);
                        Ok(html::render(&self.document, self.workings(), &|id, source| origins.of_step(id, source))
                            .into())
                    }))
                }
                Format::Csv => {
                    jobs.push(job(FIGURES_FILE, || Ok(csv::figures(&self.catalog, &self.record)?)));
                    let source = job(SOURCE_FILE, || Ok(format!("{}\n", self.citation()).into()));
                    jobs.extend((!self.is_manual).then_some(source));
                    let standing = |it| job(STANDING_FILE, move || Ok(format!("{:#}\n", serde_json::json!(it)).into()));
                    jobs.extend(self.standing.as_ref().map(standing));
                    let tables = self.document.rate_tables().into_iter();
                    jobs.extend(tables.map(|table| {
                        job(format!("rates/{}", portable::file_name(&table.id, "csv")), move || Ok(csv::rates(&table)?))
                    }));
                }
            }
        }
        jobs.extend(
            self.listings
                .iter()
                .filter(|it| !it.is_data || formats.contains(&Format::Csv))
                .map(|it| job(&it.name, || Ok(it.bytes.clone()))),
        );
        // A CSV file has no page to carry the mark.
        jobs.extend(
            self.document.imprint.what_if.iter().map(|mark| job(WHAT_IF_FILE, move || Ok(format!("{mark}\n").into()))),
        );
        let others = || {
            jobs.par_iter().with_max_len(1).map(|job| File::made(&job.name, &job.render)).collect::<Result<Vec<File>>>()
        };
        let pdfs = || formats.contains(&Format::Pdf).then(|| pdfs::render(self, &clean, flavour)).transpose();
        let fingerprint = || manifest::fingerprint(self, &text);
        let (pdfs, (others, fingerprint)) = rayon::join(pdfs, || rayon::join(others, fingerprint));
        let files = pdfs?.into_iter().flatten().chain(others?).map(|file| (file.name, file.bytes));
        Ok(Package { files: files.collect(), fingerprint })
    }
}
