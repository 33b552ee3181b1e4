//! The parts of a Word or Excel file, and the digests by which pictures are compared.

use std::io::{Cursor, Read};

use sha2::{Digest, Sha256};

pub const MOST_UNPACKED: u64 = 128 << 20;

pub struct Archive<'a>(zip::ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    pub fn new(bytes: &'a [u8]) -> zip::result::ZipResult<Self> {
        zip::ZipArchive::new(Cursor::new(bytes)).map(Self)
    }

    /// In order, with `sheet2` before `sheet10`.
    pub fn names(&self) -> Vec<String> {
        let mut names: Vec<String> = self.0.file_names().flatten().map(|name| name.to_string()).collect();
        names.sort_by_key(|name| (name.len(), name.clone()));
        names
    }

    /// A part, as far as the limit.
    pub fn part(&mut self, name: &str) -> Option<impl Read> {
        Some(self.0.by_name(name).ok()?.take(MOST_UNPACKED))
    }

    pub fn bytes(&mut self, name: &str) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        self.part(name)?.read_to_end(&mut bytes).ok().map(|_| bytes)
    }
}

pub fn digest(bytes: &[u8]) -> u64 {
    Sha256::digest(bytes).iter().take(8).fold(0, |digest, byte| digest << 8 | u64::from(*byte))
}
