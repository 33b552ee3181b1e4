//! The editions of a whole manual that a filing names.

use serde_json::{Value as Json, json};

use super::edition::{Edition, MANUAL_FILE, TitlePage};
use super::pages::{self, Printing};
use super::rating::{Keeping, Rater};
use crate::diagnostic::Diagnostic;
use crate::document::Facts;
use crate::draft::Work;
use crate::draft::evidence::{Evidence, Matter};
use crate::draft::header::{Header, Manual};
use crate::draft::next_year::{Carried, LAST_FILING};
use crate::figure::calendar;
use crate::input::{Node, Read, Reader, Yaml, record};

record! {
    pub struct Editions {
        /// The folder of the manual now in force. Left out, this is a first filing and nothing is redlined.
        current: Option<Folder>,
        /// The folder of the manual as it is filed. Left out, it is the current one with whatever the filing computes.
        proposed: Option<Folder>,
        /// Which of its parts are printed, if not `all`.
        pages: Option<Printing>,
    }
}

/// A manual's folder, read.
pub struct Folder;

impl Read for Folder {
    type Value = std::rc::Rc<Edition>;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self::Value> {
        let name = reader.accept(node.text().ok_or_else(|| node.is_not("the name of a manual's folder")))?;
        let path = reader.accept(reader.files.resolve(name, &node.place))?;
        Edition::open(&Edition::file(&path), reader).map(Into::into)
    }

    fn schema() -> Json {
        json!({ "title": "a folder with a manual.yaml", "type": "string" })
    }
}

impl Editions {
    /// The proposed edition as it is written.
    pub fn proposed(&self, reader: &mut Reader) -> Option<&Edition> {
        let error = || Diagnostic::error("`editions` names no manual").at(&self.place).hint("give `proposed`");
        reader.accept(self.proposed.as_deref().or(self.current.as_deref()).ok_or_else(error))
    }

    /// The title of the proposed manual. An edition that it only takes over from the current one is not its own.
    pub fn manual(&self) -> Option<Manual> {
        let Edition { title_page, place, .. } = self.proposed.as_deref().or(self.current.as_deref())?;
        let is_new = |edition: &String| self.current.iter().all(|it| it.title_page.edition.as_ref() != Some(edition));
        Some(Manual {
            name: title_page.name.clone(),
            edition: title_page.edition.clone().filter(is_new),
            place: place.clone(),
        })
    }

    /// Reports what is wrong with the steps of either.
    pub fn check(&self, reader: &mut Reader) -> Option<()> {
        let editions: Vec<&Edition> = self.current.as_deref().into_iter().chain(self.proposed(reader)).collect();
        Rater::new(&editions, Keeping::default(), reader).map(drop)
    }

    /// Lays out the pages of the proposed edition as it finally stands.
    pub fn pages(&self, proposed: &Edition, work: &mut Work) -> Facts {
        pages::present(self.current.as_deref(), proposed, self.pages.unwrap_or(Printing::All), work)
    }

    /// The same in a filing, whose package also has that edition as a folder.
    pub fn file(&self, proposed: &Edition, header: &Header, work: &mut Work, reader: &mut Reader) -> Facts {
        let effective_date = calendar::date(header.effective_date.value());
        let own_date = proposed.title_page.effective_date;
        let is_new = self.current.iter().all(|current| current.title_page.effective_date != own_date);
        let in_force = self.current.as_ref().and_then(|it| Some((it.title_page.effective_date?, &it.place)));
        if let Some(((date, place), other_date)) = in_force.zip(own_date.filter(|_| is_new).or(effective_date)) {
            let order = Matter::Order { date, other: "that of the proposed one".to_owned(), other_date };
            work.evidence.push(Evidence::new("the date of the current manual", place, order));
        }
        if let Some(own) = own_date.filter(|_| is_new && own_date != effective_date) {
            let message =
                format!("the proposed manual takes effect on {own}, and its pages will carry the filing's date");
            reader
                .report(Diagnostic::warning(message).at(&proposed.place).hint("make the two `effective_date`s agree"));
        }
        let title_page = TitlePage {
            name: header.manual.as_ref().map_or(&proposed.title_page.name, |manual| &manual.name).clone(),
            issuer: Some(header.issuer.name.clone()),
            state: Some(header.state.clone()),
            edition: header.manual.as_ref().and_then(|manual| manual.edition.clone()),
            effective_date,
        };
        work.listings.extend(super::folder::files(proposed, &title_page));
        carry(work);
        self.pages(proposed, work)
    }
}

/// The filed edition becomes the current one, and the next proposed one starts as the same.
fn carry(work: &mut Work) {
    let current = format!("{LAST_FILING}/{}", super::folder::FOLDER);
    let holds = Yaml::block([("format", "1".into()), ("include", format!("../{current}/{MANUAL_FILE}").into())]);
    work.next_year.carry(&["editions"], &["current"], Carried::Named(current));
    work.next_year.carry(&["editions"], &["proposed"], Carried::Folder { name: "proposed", file: MANUAL_FILE, holds });
}
