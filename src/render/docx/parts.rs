//! The parts of a Word file, and the archive that lists and holds them.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

use super::xml::{RELATIONSHIPS, Xml};
use crate::document::Imprint;
use crate::render::picture::Encoding;

const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const OFFICE: &str = "application/vnd.openxmlformats-officedocument";
const MAIN_PART: &str = "word/document.xml";
const PROPERTIES: &str = "docProps/core.xml";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Styles,
    Settings,
    Numbering,
    Footnotes,
    Theme,
    Header,
    Footer,
    Image(Encoding),
}

impl Role {
    /// What relationships call it.
    fn name(self) -> &'static str {
        match self {
            Self::Styles => "styles",
            Self::Settings => "settings",
            Self::Numbering => "numbering",
            Self::Footnotes => "footnotes",
            Self::Theme => "theme",
            Self::Header => "header",
            Self::Footer => "footer",
            Self::Image(_) => "image",
        }
    }

    fn content_type(self) -> String {
        match self {
            Self::Image(encoding) => encoding.media_type().to_owned(),
            Self::Theme => format!("{OFFICE}.theme+xml"),
            other => format!("{OFFICE}.wordprocessingml.{}+xml", other.name()),
        }
    }
}

struct Part {
    role: Role,
    /// What the main part knows it by.
    id: String,
    bytes: Vec<u8>,
}

impl Part {
    /// Its path under `word/`.
    fn path(&self) -> String {
        match self.role {
            Role::Image(encoding) => format!("media/{}.{}", self.id, encoding.ending()),
            Role::Theme => "theme/theme1.xml".to_owned(),
            _ => format!("{}.xml", self.id),
        }
    }
}

/// The parts that the main one refers to.
#[derive(Default)]
pub struct Parts(Vec<Part>);

impl Parts {
    /// Adds a part unless it has the same already, and gives its id.
    pub fn add(&mut self, role: Role, bytes: impl Into<Vec<u8>>) -> String {
        let bytes = bytes.into();
        if let Some(same) = self.0.iter().find(|part| part.role == role && part.bytes == bytes) {
            return same.id.clone();
        }
        let number = self.0.iter().filter(|part| part.role.name() == role.name()).count() + 1;
        let is_one_of_many = matches!(role, Role::Header | Role::Footer | Role::Image(_));
        let id = if is_one_of_many { format!("{}{number}", role.name()) } else { role.name().to_owned() };
        self.0.push(Part { role, id: id.clone(), bytes });
        id
    }

    pub fn archive(&self, main: &str, imprint: &Imprint) -> zip::result::ZipResult<Vec<u8>> {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        let mut add = |name: &str, bytes: &[u8]| -> zip::result::ZipResult<()> {
            archive.start_file(name, SimpleFileOptions::default().last_modified_time(zip::DateTime::default()))?;
            Ok(archive.write_all(bytes)?)
        };
        add("[Content_Types].xml", self.content_types().as_bytes())?;
        let mut top = relationships();
        relate(&mut top, "document", &format!("{RELATIONSHIPS}/officeDocument"), MAIN_PART);
        relate(&mut top, "properties", &format!("{PACKAGE}/relationships/metadata/core-properties"), PROPERTIES);
        add("_rels/.rels", top.finish().as_bytes())?;
        add(PROPERTIES, properties(imprint).as_bytes())?;
        let mut links = relationships();
        for part in &self.0 {
            relate(&mut links, &part.id, &format!("{RELATIONSHIPS}/{}", part.role.name()), &part.path());
        }
        add("word/_rels/document.xml.rels", links.finish().as_bytes())?;
        add(MAIN_PART, main.as_bytes())?;
        self.0.iter().try_for_each(|part| add(&format!("word/{}", part.path()), &part.bytes))?;
        Ok(archive.finish()?.into_inner())
    }

    fn content_types(&self) -> String {
        let mut xml = Xml::part("Types", &[("xmlns", &format_args!("{PACKAGE}/content-types"))]);
        let package = "application/vnd.openxmlformats-package";
        xml.empty("Default", &[("Extension", &"rels"), ("ContentType", &format_args!("{package}.relationships+xml"))]);
        xml.empty("Default", &[("Extension", &"xml"), ("ContentType", &"application/xml")]);
        let mut add = |path: &str, content_type: String| {
            xml.empty("Override", &[("PartName", &format_args!("/{path}")), ("ContentType", &content_type)]);
        };
        add(MAIN_PART, format!("{OFFICE}.wordprocessingml.document.main+xml"));
        add(PROPERTIES, format!("{package}.core-properties+xml"));
        self.0.iter().for_each(|part| add(&format!("word/{}", part.path()), part.role.content_type()));
        xml.finish()
    }
}

fn relationships() -> Xml {
    Xml::part("Relationships", &[("xmlns", &format_args!("{PACKAGE}/relationships"))])
}

fn relate(xml: &mut Xml, id: &str, role: &str, target: &str) {
    xml.empty("Relationship", &[("Id", &id), ("Type", &role), ("Target", &target)]);
}

fn properties(imprint: &Imprint) -> String {
    let own = format!("{PACKAGE}/metadata/core-properties");
    let mut xml =
        Xml::part("cp:coreProperties", &[("xmlns:cp", &own), ("xmlns:dc", &"http://purl.org/dc/elements/1.1/")]);
    xml.text("dc:title", imprint.title().trim()).text("dc:creator", imprint.issuer.trim());
    xml.finish()
}
