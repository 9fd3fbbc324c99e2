//! Generates a parser from each file in `grammar/`.

use std::error::Error;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammar");
    let out: PathBuf = std::env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?.into();
    // LALRPOP skips each grammar whose text has not changed.
    lalrpop::Configuration::new().set_in_dir("grammar").set_out_dir(&out).process()?;
    Ok(())
}
