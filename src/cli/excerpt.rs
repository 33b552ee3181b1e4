//! Drawing an error with the line of the file that it is about.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::diagnostic::{Diagnostic, Error, Place, Quoted};

/// A line that lies deeper in its file than this many bytes is not looked for.
const DEEPEST: u64 = 4 << 20;
const LONGEST_LINE: usize = 2000;
const WIDTH: usize = 120;

/// Each error with its lines, and each warning without.
pub fn drawn(error: &Error) -> String {
    let draw = |it: &Diagnostic| it.drawn(|place, formula| it.is_error().then(|| excerpt(place, formula))?);
    error.diagnostics().iter().map(draw).collect::<Vec<_>>().join("\n\n")
}

fn excerpt(place: &Place, formula: Option<&Quoted>) -> Option<String> {
    let Place::Text { file, line, column } = place else { return None };
    // The built-in templates go by such names, and are no files.
    let text = line_of(Some(Path::new(&**file)).filter(|_| !file.starts_with("templates/"))?, *line)?;
    let span = formula.map_or_else(|| marked(&text, *column), |formula| within(&text, *column, formula))?;
    let mark = AnnotationKind::Primary.span(span);
    let snippet = Snippet::source(&text).line_start(*line).annotation(mark);
    let drawing = Renderer::plain().term_width(WIDTH).render(&[Group::with_level(Level::ERROR).element(snippet)]);
    Some(drawing.trim_end().to_owned())
}

/// A line of a file, if it is plain text that a terminal can show and the lines above it are sure to count right.
fn line_of(path: &Path, number: usize) -> Option<String> {
    let file = path.is_file().then(|| File::open(path))?.ok()?;
    let mut lines =
        BufReader::new(file.take(DEEPEST)).lines().map_while(Result::ok).take_while(|line| !line.contains('\r'));
    let line = lines.nth(number.checked_sub(1)?)?;
    let is_plain = line.len() <= LONGEST_LINE && !line.contains(|c: char| c.is_control() && c != '\t');
    is_plain.then(|| line.trim_start_matches('\u{feff}').trim_end().to_owned())
}

/// The part of a formula that is at fault, if the line has the whole formula as it is from some column on.
fn within(line: &str, column: usize, formula: &Quoted) -> Option<Range<usize>> {
    let (value, _) = line.char_indices().nth(column.checked_sub(1)?)?;
    let start = value + line[value..].find(&formula.text)?;
    Some(start + formula.span.start..start + formula.span.end)
}

/// The key, the value or the cell that starts in a column, counted from 1.
fn marked(line: &str, column: usize) -> Option<Range<usize>> {
    let (start, _) = line.char_indices().nth(column.checked_sub(1)?)?;
    // A cell's column does not count the quotation marks that the cells before it could do without.
    if line[..start].contains('"') {
        return Some(0..line.len());
    }
    let rest = &line[start..];
    let quoted = rest.strip_prefix('"').and_then(|inner| inner.find('"')).map(|end| end + 2);
    let ends = [",", ";", "\t", "|", ": ", " #", "}", "]"].iter().filter_map(|mark| rest.find(mark));
    let end = quoted.or(ends.min()).unwrap_or(rest.trim_end_matches(':').len());
    Some(start..start + rest[..end].trim_end().len())
}
