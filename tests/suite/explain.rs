//! Each example that `offside explain` prints does what it says.

use crate::support::{files_under, offside, root};
use offside::mini::Language;
use serde_json::Value;

/// The language and the text of each fenced example.
fn examples(explanation: &str) -> Vec<(&str, &str)> {
    explanation.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap_or((block, ""))).collect()
}

/// The severity and code of each diagnostic, or `None` for an example that is not one source file.
fn findings(language: &str, text: &str) -> Option<Vec<(String, String)>> {
    if let Some(small) = Language::ALL.iter().find(|small| small.name() == language) {
        let error = small.eval(text).err().or_else(|| small.check(text).err());
        return Some(error.iter().map(|error| (error.severity.to_string(), error.code.to_owned())).collect());
    }
    let name = match language {
        "haskell" => "Example.hs",
        "lhs" => "Example.lhs",
        "text" | "cabal" | "yaml" => return None,
        other => panic!("no example is written in {other:?}"),
    };
    let run = offside(
        &["check", "--no-project", "--message-format", "json", "--stdin-filename", name, "-"],
        &format!("{text}\n"),
    );
    assert!(run.code < 2, "{run:?}");
    let field = |line: &str, key: &str| serde_json::from_str::<Value>(line).unwrap()[key].as_str().unwrap().to_owned();
    Some(run.stdout.lines().map(|line| (field(line, "severity"), field(line, "code"))).collect())
}

fn codes() -> Vec<String> {
    offside(&["explain"], "").stdout.lines().map(str::to_owned).collect()
}

#[test]
fn each_wrong_example_gives_its_code_and_each_correction_is_clean() {
    let (mut faults, mut tried) = (Vec::new(), 0);
    for code in codes() {
        let [wrong, corrected] = examples(offside::explain(&code).unwrap())[..] else {
            panic!("{code} needs two examples")
        };
        if let Some(found) = findings(wrong.0, wrong.1) {
            tried += 1;
            if !found.iter().any(|finding| finding.1 == code) {
                faults.push(format!("{code}: the wrong example gives {found:?}"));
            }
        }
        if let Some(found) = findings(corrected.0, corrected.1)
            && found.iter().any(|finding| finding.0 == "error" || finding.1 == code)
        {
            faults.push(format!("{code}: the corrected example gives {found:?}"));
        }
    }
    assert!(tried > 0 && faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_code_is_in_a_golden_file() {
    let outputs = files_under(&root().join("tests/golden"))
        .into_iter()
        .filter(|path| path.extension().is_some_and(|e| e == "out"));
    let goldens: String = outputs.map(|path| std::fs::read_to_string(path).unwrap()).collect();
    let missing: Vec<String> = codes().into_iter().filter(|code| !goldens.contains(&format!("[{code}]"))).collect();
    assert!(missing.is_empty(), "no golden file shows {missing:?}");
}

#[test]
fn the_command_prints_the_explanation_or_a_near_code() {
    let run = offside(&["explain", "division-by-zero"], "");
    assert_eq!(run.stdout, format!("# division-by-zero\n\n{}\n", offside::explain("division-by-zero").unwrap()));
    let run = offside(&["explain", "divison-by-zero"], "");
    assert_eq!(run.code, 2);
    assert!(run.stderr.contains("did you mean `division-by-zero`?"), "{run:?}");
}
