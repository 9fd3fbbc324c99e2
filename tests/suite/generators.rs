//! The models of generators such as `makeLenses`, against the real libraries. Each test runs where
//! GHC has its libraries.
//!
//! A file in `tests/generators` is laid out as those in `tests/typing` are. GHC and offside have to
//! agree with each verdict, and offside has to know each signature and instance in GHC's dump.

use crate::splices::Package;
use crate::support::root;
use crate::typing::{Program, programs_in};
use serde_json::Value;
use std::process::Command;

/// A constructor that can only be used where a constraint holds.
const HOLDS: &str = "data Holds c = c => Holds\n";

fn compare(package: &Package, file: &str) {
    let mut faults = Vec::new();
    for program in programs_in(&root().join("tests/generators").join(file)) {
        if let Err(fault) = compare_program(package, &program) {
            faults.push(format!("{}: {fault}", program.place));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn compare_program(package: &Package, program: &Program) -> Result<(), String> {
    let mut found = package.check(&program.text);
    let is_right = match (&program.error, dump(package)) {
        (None, Err(said)) => return Err(format!("GHC refuses it: {said}")),
        (Some(_), Ok(_)) => return Err("GHC accepts it".to_owned()),
        (None, Ok(dump)) => {
            let claimed = format!("{}{}", program.text, claims(&dump));
            found.extend(package.check(&claimed));
            if !found.is_empty() {
                return Err(format!("{}\nin\n{claimed}", Value::from(found)));
            }
            true
        }
        (Some((code, words)), Err(_)) => {
            matches!(&found[..], [only] if only["code"] == **code && only.to_string().contains(words))
        }
    };
    is_right
        .then_some(())
        .ok_or_else(|| Value::from(found).to_string())
}

/// What GHC shows of the splices in the module last checked, or else its errors. Each variable
/// keeps its number, since a lens has two of one name.
fn dump(package: &Package) -> Result<String, String> {
    let mut ghc = Command::new("ghc");
    ghc.args(["-v0", "-w", "-fno-code", "-XGHC2021", "Rule.hs"]);
    ghc.args([
        "-ddump-splices",
        "-dsuppress-module-prefixes",
        "-dppr-cols=2000",
    ]);
    let output = ghc.current_dir(package.folder()).output().unwrap();
    let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    if output.status.success() {
        return Ok(said);
    }
    Err(said.rsplit("Rule.hs:").next().unwrap().to_owned())
}

/// Code that only passes if each function, method and instance in a dump is known.
fn claims(dump: &str) -> String {
    let mut code = String::from(HOLDS);
    let mut class = "";
    let made = dump
        .split("\nRule.hs:")
        .filter(|it| it.contains("Splicing declarations"));
    let lines = made
        .filter_map(|it| it.split_once("======>"))
        .flat_map(|(_, made)| made.lines());
    for (number, line) in lines
        .filter_map(|line| line.strip_prefix("    "))
        .enumerate()
    {
        if !line.starts_with(' ') {
            let head = line.strip_prefix("class ").unwrap_or_default();
            class = head.split(" | ").next().unwrap().trim_end_matches(" where");
        }
        let signature = line
            .trim_start()
            .split_once(" :: ")
            .filter(|(name, _)| !name.contains(' '));
        let (ty, value) = match (line.strip_prefix("instance "), signature) {
            (Some(instance), _) => {
                let instance = instance.trim_end_matches(" where");
                let (context, head) = instance.rsplit_once(" => ").unwrap_or(("()", instance));
                // The dump has no qualifiers, and vector has a class and a family of one name.
                if head.starts_with("Vector Vector") || head.starts_with("MVector MVector") {
                    continue;
                }
                (format!("{context} => Holds ({head})"), "Holds")
            }
            (_, Some((name, ty))) if !class.is_empty() => (format!("{class} => {ty}"), name),
            (_, Some((name, ty))) if !line.starts_with(' ') => (ty.to_owned(), name),
            _ => continue,
        };
        code += &format!("claim{number} :: {ty}\nclaim{number} = {value}\n");
    }
    code
}

fn compare_with(libraries: &[&str], file: &str) {
    let package = Package::depending_on(libraries);
    compare(&package, file);
}

#[test]
#[ignore = "needs GHC with lens and template-haskell"]
fn lens_is_modelled() {
    compare_with(&["lens", "template-haskell"], "lens.hs");
}

#[test]
#[ignore = "needs GHC with microlens and microlens-th"]
fn microlens_is_modelled() {
    compare_with(&["microlens", "microlens-th"], "microlens.hs");
}

#[test]
#[ignore = "needs GHC with aeson and other libraries"]
fn derived_instances_are_modelled() {
    let libraries = [
        "aeson",
        "bifunctors",
        "invariant",
        "generic-deriving",
        "th-lift",
    ];
    compare_with(&libraries, "instances.hs");
    compare_with(&["deriving-compat", "safecopy"], "compat.hs");
}

#[test]
#[ignore = "needs GHC with generics-sop"]
fn generics_sop_is_modelled() {
    compare_with(&["generics-sop"], "generics-sop.hs");
}

#[test]
#[ignore = "needs GHC with recursion-schemes"]
fn recursion_schemes_is_modelled() {
    compare_with(&["recursion-schemes"], "recursion-schemes.hs");
}

#[test]
#[ignore = "needs GHC with vector and vector-th-unbox"]
fn deriving_unbox_is_modelled() {
    compare_with(&["vector", "vector-th-unbox"], "unbox.hs");
}

#[test]
#[ignore = "needs GHC with QuickCheck and other libraries"]
fn collectors_of_properties_are_modelled() {
    let libraries = [
        "QuickCheck",
        "tasty",
        "tasty-hunit",
        "tasty-quickcheck",
        "tasty-th",
    ];
    compare_with(&libraries, "properties.hs");
}

#[test]
#[ignore = "needs GHC with monad-logger and other libraries"]
fn splices_in_expressions_are_modelled() {
    compare_with(&["monad-logger", "gitrev", "path"], "expressions.hs");
}

#[test]
#[ignore = "needs GHC with lens and other libraries"]
fn a_wrapper_is_seen_through() {
    let package = Package::depending_on(&["lens", "aeson", "template-haskell"]);
    compare(&package.with_files("wrappers"), "wrappers.hs");
}
