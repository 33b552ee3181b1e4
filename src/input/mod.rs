//! YAML, text tables and workbooks, read into typed values that know where they were written.

mod date;
mod files;
mod formula;
mod lifetime;
mod link;
mod names;
mod node;
mod number;
pub mod paths;
mod period;
mod reader;
mod record;
mod reference;
mod rounding;
mod table;
mod triangle;
mod values;
pub mod xml;
mod yaml;

pub use files::{FileReference, Files, Stamp, Trail, read_bytes, read_text, refuse_circle};
pub use formula::{Answer, LabelledColumn, Names, Typed};
pub use lifetime::{Because, Following, Lasting, Lifetime, Marked, Once, Why, Yearly};
pub use link::{AtLevel, Cells, Citation, Linked, LinkedCell, Linker, Standing, Taken};
pub use names::{Key, blocks, in_words, slug};
pub use node::{Node, Style, repeated};
pub use number::plain_number;
pub use reader::{Keyed, Many, Named, Read, Reader, Setting, Written, every, optional};
pub use record::{Field, Fields, any_spelling, file_schema, key_name, object_schema};
pub(crate) use record::{choice, record};
pub use reference::reference;
pub use rounding::Rounding;
pub use table::{
    Account, Block, BlockWork, Column, Fate, Fault, Faulty, Header, Holding, Holds, Labelled, LabelledTable, Lookup,
    Matrix, MatrixRow, Memo, Need, Recent, Records, Row, Rows, ShownCell, ShownSheet, Source, TOO_WIDE, TableSource,
    Wanted, cell_text, read_cells, rivals, shown_sheets,
};
pub use triangle::{Age, AnyTriangle, Origin, Triangle};
pub use values::{
    Amount, CalendarDate, Count, Day, FirstDay, Flag, Name, Places, Positive, Rate, Share, Signed, Text, Whole, YearEnd,
};
pub use yaml::{Editor, Yaml, parse as parse_yaml};
