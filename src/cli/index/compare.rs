//! `offside index --compare`: an index from source against GHC's.

use crate::cli::console::{Console, Stream};
use crate::cli::{Outcome, Status};
use crate::diagnostic::render::escape;
use crate::libraries::agreement::{Agreement, Aspect, Verdict};
use crate::libraries::{Cache, Indexes, Provenance, Subject};
use std::path::Path;

const ASPECTS: [(Aspect, &str); 3] = [
    (Aspect::Type, "types"),
    (Aspect::Kind, "kinds"),
    (Aspect::Instance, "instances"),
];

/// `other` is the cache that holds GHC's index of the same subjects. It fails if anything is wrong.
pub(super) fn run(subjects: &[Subject], other: &Path, console: &mut Console) -> Outcome {
    let from_source = Indexes::default();
    let from_ghc = Indexes::new(Some(Cache::at(other.to_owned())));
    let mut agreement = Agreement::default();
    for subject in subjects {
        let folder = subject.folder().display();
        let read = from_source.set(subject)?;
        let read = read.filter(|it| matches!(it.provenance(), Provenance::Source { .. }));
        let read = read.ok_or_else(|| format!("{folder} has no index from source"))?;
        let built = from_ghc.set(subject)?;
        let built = built.filter(|it| it.provenance() == Provenance::Ghc);
        let built = built
            .ok_or_else(|| format!("{folder} has no index from GHC in {}", other.display()))?;
        agreement.add(&built, &read);
    }
    if agreement.compared.is_empty() {
        return Err("the two indexes have no library in the same version".to_owned());
    }
    for line in lines(&agreement) {
        console.say(Stream::Out, &escape::line(&line));
    }
    let is_wrong = |(verdict, _): &(Verdict, String)| *verdict == Verdict::Wrong;
    Ok(match agreement.differences.iter().any(is_wrong) {
        true => Status::Errors,
        false => Status::Clean,
    })
}

fn lines(agreement: &Agreement) -> Vec<String> {
    let differences = agreement
        .differences
        .iter()
        .map(|(verdict, what)| match verdict {
            Verdict::Wrong => format!("wrong: {what}"),
            _ => format!("unknown: {what}"),
        });
    let mut lines: Vec<String> = differences.collect();
    let skipped = agreement.skipped.iter();
    lines.extend(skipped.map(|it| format!("skipped: {it} was not read in that version")));
    let libraries = super::screen::libraries(agreement.compared.len());
    lines.push(format!("compared {libraries}"));
    for (aspect, name) in ASPECTS {
        let [agrees, unknown, wrong] =
            [Verdict::Agrees, Verdict::Unknown, Verdict::Wrong].map(|verdict| {
                agreement
                    .counts
                    .get(&(aspect, verdict))
                    .copied()
                    .unwrap_or(0)
            });
        let all = agrees + unknown + wrong;
        let share = 100.0 * agrees as f64 / all.max(1) as f64;
        lines.push(format!(
            "{name}: {agrees} of {all} agree ({share:.2}%), {unknown} unknown, {wrong} wrong"
        ));
    }
    lines
}
