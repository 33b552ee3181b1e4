//! Streaming a CSV or TSV file, in whatever encoding and with whatever marks it was saved.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc;

use csv::{ByteRecord, Terminator};
use encoding_rs::Encoding;
use indicatif::ProgressBar;

use super::{MOST_TITLE_ROWS, Row};
use crate::diagnostic::{Diagnostic, Place};
use crate::input::files::wide_encoding;
use crate::input::grid::delimiter;
use crate::input::number::{Decimal, decimal_mark};

/// How much of a file shows how it is written.
const SAMPLE_BYTES: u64 = 256 << 10;
/// A longer row is a quotation that was never closed, or no table at all.
const LONGEST_ROW: u64 = 4 << 20;
const BATCH_ROWS: usize = 1024;
const BATCH_BYTES: u64 = 256 << 10;

#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    encoding: Option<&'static Encoding>,
    delimiter: u8,
    line_end: u8,
    pub decimal: Decimal,
}

/// The file's dialect, and its first rows.
pub fn sniff(path: &Path) -> Result<(Dialect, Vec<Vec<String>>), Diagnostic> {
    let failed = |cause: io::Error| Diagnostic::io("read", path, &cause);
    if !path.is_file() {
        return Err(Diagnostic::io("read", path, &"it is not a file"));
    }
    let mut bytes: Vec<u8> = Vec::new();
    File::open(path).and_then(|file| file.take(SAMPLE_BYTES).read_to_end(&mut bytes)).map_err(failed)?;
    let encoding: Option<&Encoding> =
        Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).or_else(|| wide_encoding(&bytes));
    let sample: String = encoding
        .map_or_else(|| super::row::decoded(&bytes).into_owned(), |encoding| encoding.decode(&bytes).0.into_owned());
    if sample.trim_end_matches('\0').contains('\0') {
        return Err(Diagnostic::error("this is not a text file").at(&Place::file(path)).hint("save it as CSV"));
    }
    let line_end: u8 = if sample.contains('\n') || !sample.contains('\r') { b'\n' } else { b'\r' };
    let dialect: Dialect = Dialect {
        encoding: encoding.filter(|encoding| *encoding != encoding_rs::UTF_8),
        delimiter: delimiter(&sample.replace('\r', "\n")),
        line_end,
        decimal: Decimal::Point,
    };
    let records = parser(sample.as_bytes(), &dialect).into_records().map_while(Result::ok);
    let mut rows: Vec<Vec<String>> =
        records.map(|record| record.iter().map(|text| text.trim().to_owned()).collect()).collect();
    let decimal: Decimal = decimal_mark(rows.iter().flatten().map(String::as_str), dialect.delimiter == b';');
    rows.truncate(MOST_TITLE_ROWS);
    Ok((Dialect { decimal, ..dialect }, rows))
}

fn parser<R: Read>(source: R, dialect: &Dialect) -> csv::Reader<R> {
    let mut builder: csv::ReaderBuilder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).buffer_capacity(64 << 10);
    builder.delimiter(dialect.delimiter).terminator(Terminator::Any(dialect.line_end)).from_reader(source)
}

/// Keeps count of the bytes that pass.
struct Metered {
    source: Box<dyn Read + Send>,
    checksum: crc32fast::Hasher,
    since_last_row: u64,
}

impl Read for Metered {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.since_last_row > LONGEST_ROW {
            return Err(io::Error::other(format!(
                "a row goes past the limit of {} MB: look for a quotation mark that is not closed",
                LONGEST_ROW >> 20
            )));
        }
        let count: usize = self.source.read(buffer)?;
        self.checksum.update(&buffer[..count]);
        self.since_last_row += count as u64;
        Ok(count)
    }
}

/// Rows on their way from the thread that parses to the one that uses them. It goes back to be filled again.
#[derive(Default)]
struct Batch {
    rows: Vec<Parsed>,
    filled: usize,
}

#[derive(Default)]
struct Parsed {
    fields: ByteRecord,
    line: u64,
}

impl Batch {
    fn fill(&mut self, parser: &mut csv::Reader<Metered>, dialect: &Dialect) -> csv::Result<()> {
        let end: u64 = parser.position().byte() + BATCH_BYTES;
        self.rows.resize_with(BATCH_ROWS, Parsed::default);
        self.filled = 0;
        for row in &mut self.rows {
            if row.fields.as_slice().len() as u64 > BATCH_BYTES / 16 {
                *row = Parsed::default();
            }
            if parser.position().byte() > end || !parser.read_byte_record(&mut row.fields)? {
                break;
            }
            parser.get_mut().since_last_row = 0;
            row.line =
                if dialect.line_end == b'\n' { parser.position().line() - 1 } else { parser.position().record() };
            self.filled += 1;
        }
        Ok(())
    }
}

fn open(path: &Path, dialect: &Dialect) -> io::Result<csv::Reader<Metered>> {
    let file: File = File::open(path)?;
    let bar: ProgressBar = crate::progress::bar(
        path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        file.metadata()?.len(),
    );
    let text: Box<dyn Read + Send> = match dialect.encoding {
        Some(encoding) => Box::new(
            encoding_rs_io::DecodeReaderBytesBuilder::new()
                .encoding(Some(encoding))
                .strip_bom(true)
                .build(bar.wrap_read(file)),
        ),
        None => Box::new(bar.wrap_read(file)),
    };
    // With every row ended, the line that the parser has reached is always the one after the row's.
    let source: Box<dyn Read + Send> = Box::new(text.chain(io::Cursor::new([dialect.line_end])));
    Ok(parser(Metered { source, checksum: crc32fast::Hasher::new(), since_last_row: 0 }, dialect))
}

/// Visits every row, and gives a checksum of the text.
pub fn stream(path: &Path, dialect: &Dialect, visit: &mut impl FnMut(&Row)) -> Result<u32, Diagnostic> {
    let failed = |cause: &dyn std::fmt::Display| Diagnostic::io("read", path, cause);
    let (mut parser, origin): (csv::Reader<Metered>, Place) =
        (open(path, dialect).map_err(|cause| failed(&cause))?, Place::file(path));
    let ((send_full, full), (send_empty, empty)) = (mpsc::sync_channel::<Batch>(4), mpsc::channel::<Batch>());
    let parse = move || -> csv::Result<u32> {
        loop {
            let mut batch: Batch = empty.try_recv().unwrap_or_default();
            batch.fill(&mut parser, dialect)?;
            if batch.filled == 0 || send_full.send(batch).is_err() {
                return Ok(parser.into_inner().checksum.finalize());
            }
        }
    };
    std::thread::scope(|scope| {
        let parsing = std::thread::Builder::new().spawn_scoped(scope, parse).map_err(|cause| failed(&cause))?;
        for batch in full {
            for Parsed { fields, line } in &batch.rows[..batch.filled] {
                visit(&Row { fields, decimal: dialect.decimal, origin: &origin, line: Some(*line) });
            }
            send_empty.send(batch).ok();
        }
        parsing.join().map_err(|_| failed(&"the parser stopped"))?.map_err(|cause| failed(&cause))
    })
}
