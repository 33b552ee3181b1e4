//! The editions of a whole manual that a filing names.

use serde_json::{Value as Json, json};

use super::edition::Edition;
use super::pages::{self, Printing};
use super::rating::{Keeping, Rater};
use crate::document::Facts;
use crate::draft::Work;
use crate::input::{Node, Read, Reader, record};

record! {
    pub struct Editions {
        /// The folder of the manual now in force. Left out, this is a first filing and nothing is redlined.
        current: Option<Folder>,
        /// The folder of the manual as it is filed.
        proposed: Folder,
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
    /// Reports what is wrong with the steps of either.
    pub fn check(&self, reader: &mut Reader) -> Option<()> {
        let editions: Vec<&Edition> = self.current.iter().chain([&self.proposed]).map(AsRef::as_ref).collect();
        Rater::new(&editions, Keeping::default(), reader).map(drop)
    }

    /// Lays out their pages.
    pub fn present(&self, work: &mut Work) -> Facts {
        pages::present(self.current.as_deref(), &self.proposed, self.pages.unwrap_or(Printing::All), work)
    }
}
