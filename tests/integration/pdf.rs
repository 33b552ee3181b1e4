//! Small PDF files written by hand, as other programs might write them.

/// Covers the page, as a scan does.
pub const PICTURE: &str = "q 612 0 0 792 0 0 cm BI /W 1 /H 1 /CS /G /BPC 8 /F /AHx ID 80> EI Q\n";

pub fn text(x: usize, y: usize, size: usize, text: &str) -> String {
    format!("BT /F {size} Tf {x} {y} Td ({text}) Tj ET\n")
}

const BOLD: &str = "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica-Bold /Encoding /WinAnsiEncoding >>";

pub fn bold(x: usize, y: usize, size: usize, words: &str) -> String {
    text(x, y, size, words).replace("/F ", "/B ")
}

pub fn line(from: [usize; 2], to: [usize; 2]) -> String {
    format!("{} {} m {} {} l S\n", from[0], from[1], to[0], to[1])
}

/// Rows such as `101|1.25|0.90`, in columns 80 points apart and lines 14 apart, with the first baseline at `y`.
pub fn rows(x: usize, y: usize, rows: &[impl AsRef<str>]) -> String {
    let row = |(down, row): (usize, &str)| {
        let cells = row.split('|').enumerate().filter(|(_, cell)| !cell.is_empty());
        cells.map(|(across, cell)| text(x + 80 * across, y - 14 * down, 9, cell)).collect::<String>()
    };
    rows.iter().map(AsRef::as_ref).enumerate().map(row).collect()
}

/// The same, with every cell ruled.
pub fn ruled(x: usize, y: usize, cells: &[impl AsRef<str>]) -> String {
    let (width, top) = (cells[0].as_ref().split('|').count(), y + 10);
    let level = (0..=cells.len()).map(|at| line([x - 4, top - 14 * at], [x - 4 + 80 * width, top - 14 * at]));
    let upright = (0..=width).map(|at| line([x - 4 + 80 * at, top], [x - 4 + 80 * at, top - 14 * cells.len()]));
    rows(x, y, cells) + &level.chain(upright).collect::<String>()
}

pub fn file(pages: &[String], trailer: &str) -> Vec<u8> {
    let kids: String = (0..pages.len()).map(|page| format!("{} 0 R ", 4 + 2 * page)).collect();
    let mut objects = vec![
        "<< /Type /Catalog /Pages 2 0 R >>".to_owned(),
        format!("<< /Type /Pages /Kids [{kids}] /Count {} /MediaBox [0 0 612 792] >>", pages.len()),
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>".to_owned(),
    ];
    for page in pages {
        objects.push(format!(
            "<< /Type /Page /Parent 2 0 R /Resources << /Font << /F 3 0 R /B {BOLD} >> >> /Contents {} 0 R >>",
            objects.len() + 2
        ));
        objects.push(format!("<< /Length {} >>\nstream\n{page}\nendstream", page.len()));
    }
    let (mut body, mut index) = ("%PDF-1.4\n".to_owned(), String::new());
    for (number, object) in (1..).zip(&objects) {
        index += &format!("{:010} 00000 n \n", body.len());
        body += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    let size = objects.len() + 1;
    format!("{body}xref\n0 {size}\n0000000000 65535 f \n{index}trailer\n<< /Size {size} /Root 1 0 R {trailer} >>\nstartxref\n{}\n%%EOF\n", body.len()).into()
}
