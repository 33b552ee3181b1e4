use ratefile::{Comparison, Filing, Format, Options};

const FOLDER: &str = "inputs/idaho-increased-limits";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let filed: Filing = Filing::load(FOLDER)?;
    let what_if: Filing = Filing::load_with(FOLDER, &Options::default().set("risk_load.stated_lambda=2E-07"))?;
    let packages: tempfile::TempDir = tempfile::tempdir()?;
    for (name, filing) in [("filed", &filed), ("what-if", &what_if)] {
        println!("{name}: {:?}", filing.figure("rule-100.1000000.heavy"));
        filing.render(&[Format::Markdown, Format::Csv])?.write(packages.path().join(name))?;
    }
    println!("{}", Comparison::new(packages.path().join("filed"), packages.path().join("what-if"))?);
    Ok(())
}
