//! Takes the fonts for formulas out of Typst's set, so that the program need not carry the rest.

use std::path::PathBuf;

const MATH_FONTS: [&str; 2] = ["NewCMMath-Regular", "NewCMMath-Bold"];

fn main() -> std::io::Result<()> {
    // The templates are compiled in, so a change to one must rebuild the program.
    println!("cargo::rerun-if-changed=templates");
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").unwrap_or_default());
    for name in MATH_FONTS {
        let has_name = |font: &&[u8]| font.windows(name.len()).any(|bytes| bytes == name.as_bytes());
        let font = typst_assets::fonts().find(has_name).ok_or_else(|| std::io::Error::other(format!("no {name}")))?;
        std::fs::write(folder.join(name).with_extension("otf"), font)?;
    }
    Ok(())
}
