//! Mending what the library writes against the Office schema: in a scatter chart, a series' marker before its line.

use std::io::{Cursor, Read, Write};

use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

/// A series with its `c:marker` moved behind the `c:spPr` that follows it.
fn reordered(series: &str) -> Option<String> {
    let (before, rest) = series.split_at(series.find("<c:marker>")?);
    let (marker, rest) = rest.split_once("</c:marker>")?;
    let (line, after) = rest.strip_prefix("<c:spPr>")?.split_once("</c:spPr>")?;
    Some(format!("{before}<c:spPr>{line}</c:spPr>{marker}</c:marker>{after}"))
}

pub fn mend_charts(workbook: Vec<u8>) -> ZipResult<Vec<u8>> {
    let mut archive = ZipArchive::new(Cursor::new(workbook))?;
    let mut mended = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Deflated);
    for position in 0..archive.len() {
        let name = archive.by_index_raw(position)?.name()?.into_owned();
        if !name.starts_with("xl/charts/chart") {
            mended.raw_copy_file(archive.by_index_raw(position)?)?;
            continue;
        }
        let mut chart = String::new();
        archive.by_index(position)?.read_to_string(&mut chart)?;
        let series =
            chart.split_inclusive("</c:ser>").map(|series| reordered(series).unwrap_or_else(|| series.to_owned()));
        mended.start_file(name, options)?;
        mended.write_all(series.collect::<String>().as_bytes())?;
    }
    Ok(mended.finish()?.into_inner())
}
