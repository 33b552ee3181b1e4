//! YAML, CSV and XLSX files, read into typed values that know where they were written.

mod body;
mod date;
mod files;
mod grid;
mod link;
mod node;
mod number;
mod padding;
mod reader;
mod record;
mod records;
mod reference;
mod sheet;
mod table;
mod triangle;
mod values;
mod yaml;

pub use files::{Files, Trail, read_bytes, read_text, refuse_circle};
pub use grid::{TableSource, read_cells};
pub use link::{Cells, Linked, LinkedCell, Linker};
pub use node::{Node, repeated, slug};
pub use number::plain_number;
pub use reader::{Keyed, Many, Named, Read, Reader, Setting, Written, every, optional};
pub use record::{Field, Fields, object_schema};
pub(crate) use record::{choice, record};
pub use records::{Column, Fault, Header, Lookup, Records, Row};
pub use reference::reference;
pub use table::{Matrix, MatrixRow, Rows};
pub use triangle::{Age, Origin, Triangle};
pub use values::{Amount, CalendarDate, Count, Day, Flag, Name, Positive, Rate, Share, Text, Whole, YearEnd};
