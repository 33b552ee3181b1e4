//! Delimited text as lines, from a file of any size or from a table that is pasted in.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::mpsc;

use csv::Terminator;

use super::dialect::Dialect;
use super::line::{Gist, Line, Medium};
use crate::diagnostic::{Diagnostic, Place};

/// A longer row is a quotation that was never closed, or no table at all.
const LONGEST_ROW: u64 = 4 << 20;
const BATCH_ROWS: usize = 1024;
const BATCH_BYTES: u64 = 256 << 10;
/// What follows the text. It is a row of its own, unless a quotation is still open and takes it in.
const END: &[u8] = b"\n\x1a\x04\n";

/// The text on its way to the parser, with every line ending in `\n`.
struct Feed<'a> {
    text: Box<dyn Read + Send + 'a>,
    checksum: crc32fast::Hasher,
    since_last_row: u64,
    /// Whether the last read ended in a `\r`, whose meaning the next byte settles.
    holds_return: bool,
    has_had_plus: bool,
}

impl Read for Feed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.since_last_row > LONGEST_ROW {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        let mut count = 0;
        while count == 0 {
            let held = usize::from(std::mem::take(&mut self.holds_return));
            buffer[..held].fill(b'\r');
            count = held + self.text.read(&mut buffer[held..])?;
            if count == held {
                break;
            }
            self.holds_return = buffer[count - 1] == b'\r';
            count -= usize::from(self.holds_return);
        }
        self.checksum.update(&buffer[..count]);
        self.since_last_row += count as u64;
        self.has_had_plus |= memchr::memchr(b'+', &buffer[..count]).is_some();
        let mut from = 0;
        while let Some(found) = memchr::memchr(b'\r', &buffer[from..count]) {
            from += found + 1;
            if from == count || buffer[from] != b'\n' {
                buffer[from - 1] = b'\n';
            }
        }
        Ok(count)
    }
}

/// Reads text a line at a time.
pub struct Parser<'a> {
    csv: csv::Reader<Feed<'a>>,
    medium: Medium,
    last: u64,
    /// How many lines of the file come before this text.
    skipped: u64,
}

impl<'a> Parser<'a> {
    /// `start` is where the text begins.
    pub fn new(text: impl Read + Send + 'a, dialect: Dialect, start: &Place) -> Self {
        let text: Box<dyn Read + Send> = match dialect.wide {
            Some(encoding) => {
                let mut decoder = encoding_rs_io::DecodeReaderBytesBuilder::new();
                Box::new(decoder.encoding(Some(encoding)).strip_bom(true).build(text).chain(END))
            }
            None => Box::new(text.chain(END)),
        };
        let feed = Feed {
            text,
            checksum: crc32fast::Hasher::new(),
            since_last_row: 0,
            holds_return: false,
            has_had_plus: false,
        };
        let mut builder = csv::ReaderBuilder::new();
        builder.has_headers(false).flexible(true).buffer_capacity(64 << 10);
        let csv = builder.delimiter(dialect.separator).terminator(Terminator::Any(b'\n')).from_reader(feed);
        Self { csv, medium: Medium::Text { start: start.clone(), separator: dialect.separator }, last: 0, skipped: 0 }
    }

    /// The same, for text that follows so many lines.
    pub fn after(self, lines: u64) -> Self {
        Self { last: lines, skipped: lines, ..self }
    }

    /// Reads the next row into `line`, and says whether there was one.
    #[inline]
    pub fn next(&mut self, line: &mut Line) -> Result<bool, Diagnostic> {
        match self.csv.read_byte_record(&mut line.fields) {
            Ok(true) => {}
            Ok(false) => return Ok(false),
            Err(cause) => return Err(self.unreadable(&cause)),
        }
        self.csv.get_mut().since_last_row = 0;
        line.last = self.skipped + self.csv.position().line() - 1;
        line.first = line.last;
        let bytes = line.fields.as_slice();
        if line.last > self.last + 1 {
            line.first -= memchr::memchr_iter(b'\n', bytes).count() as u64;
            if bytes.ends_with(END) {
                // This row alone has no line ending of its own.
                line.first += 1;
                let place = self.medium.place(line, line.fields.len() - 1);
                return Err(open_quotation("this quotation mark is never closed", &place));
            }
        }
        self.last = line.last;
        line.gist = Gist::of(&line.fields, self.csv.get_ref().has_had_plus);
        Ok(bytes != &END[1..3])
    }

    #[cold]
    fn unreadable(&self, cause: &csv::Error) -> Diagnostic {
        let place = self.medium.place(&Line::new(self.last + 1, [""]), 0);
        match cause.kind() {
            csv::ErrorKind::Io(cause) if cause.kind() == io::ErrorKind::FileTooLarge => open_quotation(
                &format!(
                    "this row goes past the limit of {} MB, as when a quotation mark is never closed",
                    LONGEST_ROW >> 20
                ),
                &place,
            ),
            _ => Diagnostic::error(format!("cannot read the table: {cause}")).at(&place),
        }
    }

    pub fn bytes_read(&self) -> u64 {
        self.csv.position().byte()
    }
}

/// The error for a quotation mark that takes in rows.
pub fn open_quotation(message: &str, place: &Place) -> Diagnostic {
    Diagnostic::error(message).at(place).hint("remove the mark, or quote the whole cell and double the mark inside it")
}

/// Rows on their way from the thread that parses to the one that uses them. It goes back to be filled again.
#[derive(Default)]
struct Batch {
    lines: Vec<Line>,
    filled: usize,
}

impl Batch {
    fn fill(&mut self, parser: &mut Parser) -> Result<(), Diagnostic> {
        let end = parser.bytes_read() + BATCH_BYTES;
        self.lines.resize_with(BATCH_ROWS, Line::default);
        self.filled = 0;
        for line in &mut self.lines {
            if line.fields.as_slice().len() as u64 > BATCH_BYTES / 16 {
                *line = Line::default();
            }
            if parser.bytes_read() > end || !parser.next(line)? {
                break;
            }
            self.filled += 1;
        }
        Ok(())
    }
}

/// The place where a file's text begins.
pub fn start_of(path: &Path) -> Place {
    Place::Text { file: path.display().to_string().into(), line: 1, column: 1 }
}

/// How far a file has been read.
pub struct Onward {
    bytes: u64,
    lines: u64,
    checksum: crc32fast::Hasher,
    bar: indicatif::ProgressBar,
}

impl Onward {
    /// The start of a file.
    pub fn start(path: &Path) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let bar = crate::progress::bar(name, path.metadata().map_or(0, |metadata| metadata.len()));
        Self { bytes: 0, lines: 0, checksum: crc32fast::Hasher::new(), bar }
    }

    /// Moves past some whole lines.
    pub fn pass(&mut self, bytes: usize, lines: usize, checksum: &crc32fast::Hasher) {
        self.bytes += bytes as u64;
        self.lines += lines as u64;
        self.checksum.combine(checksum);
        self.bar.inc(bytes as u64);
    }
}

/// Visits the rest of the lines of a file, until a visit fails, and gives a checksum of the text.
pub fn stream(
    path: &Path,
    dialect: Dialect,
    onward: Onward,
    mut visit: impl FnMut(&Line) -> Result<(), Diagnostic>,
) -> Result<u32, Diagnostic> {
    let failed = |cause: &dyn std::fmt::Display| Diagnostic::io("read", path, cause);
    let mut file = File::open(path).map_err(|cause| failed(&cause))?;
    file.seek(SeekFrom::Start(onward.bytes)).map_err(|cause| failed(&cause))?;
    let mut parser = Parser::new(onward.bar.wrap_read(file), dialect, &start_of(path)).after(onward.lines);
    parser.csv.get_mut().checksum = onward.checksum;
    let (send_full, full) = mpsc::sync_channel::<Batch>(4);
    let (send_empty, empty) = mpsc::channel::<Batch>();
    let parse = move || -> Result<u32, Diagnostic> {
        loop {
            let mut batch = empty.try_recv().unwrap_or_default();
            batch.fill(&mut parser)?;
            if batch.filled == 0 || send_full.send(batch).is_err() {
                return Ok(parser.csv.into_inner().checksum.finalize());
            }
        }
    };
    std::thread::scope(|scope| {
        let parsing = std::thread::Builder::new().spawn_scoped(scope, parse).map_err(|cause| failed(&cause))?;
        for batch in full {
            batch.lines[..batch.filled].iter().try_for_each(&mut visit)?;
            send_empty.send(batch).ok();
        }
        parsing.join().map_err(|_| failed(&"the parser stopped"))?
    })
}
