//! Generates a parser from each file in `grammar/`.
//!
//! The small languages use LALRPOP's output as it is. For Haskell, its tables are read back and tuned, and its
//! driver is cut out: `src/syntax/driver` runs them instead, since layout and recovery must ask the tables questions.

#[path = "tablegen/emit.rs"]
mod emit;
#[path = "grammar/fallbacks.rs"]
mod fallbacks;
#[path = "tablegen/generated.rs"]
mod generated;
#[path = "src/syntax/lexer/kind.rs"]
#[expect(dead_code, reason = "only some kinds have a fallback")]
mod kind;
#[path = "tablegen/tables.rs"]
mod tables;

use kind::Kind;
use std::fs;
use std::path::PathBuf;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=grammar");
    let out: PathBuf = std::env::var_os("OUT_DIR")
        .ok_or("OUT_DIR is not set")?
        .into();
    // LALRPOP skips each grammar whose text has not changed.
    lalrpop::Configuration::new()
        .set_in_dir("grammar")
        .set_out_dir(&out)
        .process()?;

    let grammar = fs::read_to_string("grammar/haskell.lalrpop")?;
    let code = fs::read_to_string(out.join("haskell.rs"))?.replace("\r\n", "\n");
    let mut tables = generated::read(&code)?;
    for &(token, fallback) in fallbacks::FALLBACKS {
        tables.add_fallback(token, fallback)?;
    }
    tables.check_block_ends()?;
    let tables = tables.without_unit_rules();
    fs::write(
        out.join("haskell_tables.rs"),
        emit::tables(&tables, &grammar)?,
    )?;
    fs::write(
        out.join("haskell_actions.rs"),
        emit::actions(&tables, &code)?,
    )?;
    fs::write(
        out.join("haskell_reference.rs"),
        generated::reference(&code)?,
    )?;
    Ok(())
}
