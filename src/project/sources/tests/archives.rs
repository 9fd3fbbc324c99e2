use super::*;
use tar::EntryType;

/// An archive of `a-1` with one more entry, which no careful program would write. It has no data, whatever its size.
fn with_entry(path: &str, kind: EntryType, size: u64) -> Vec<u8> {
    let mut bytes = tar("a-1", &[("a.cabal", &cabal("a-1", ""))]);
    bytes.truncate(bytes.len() - 1024);
    let mut header = tar::Header::new_gnu();
    header.as_old_mut().name[..path.len()].copy_from_slice(path.as_bytes());
    header.set_entry_type(kind);
    header.set_size(size);
    header.set_cksum();
    bytes.extend(header.as_bytes());
    bytes.extend([0; 1024]);
    gzip(&bytes)
}

#[test]
fn a_bad_archive_is_refused_with_its_reason_and_nothing_of_it_is_written() {
    let whole = archive_of("a-1", &cabal("a-1", ""));
    let mut corrupt = whole.clone();
    corrupt[whole.len() - 6] ^= 1;
    let file = EntryType::Regular;
    for (archive, reason) in [
        (with_entry("a-1/../../Out.hs", file, 0), "has `..`"),
        (with_entry("a-1\\..\\..\\Out.hs", file, 0), "has `..`"),
        (with_entry("/Out.hs", file, 0), "is absolute"),
        (with_entry("C:\\Out.hs", file, 0), "is absolute"),
        (with_entry("a-1/A.hs", EntryType::Symlink, 0), "is a link"),
        (with_entry("a-1/A.hs", EntryType::Link, 0), "is a link"),
        (
            with_entry("a-1/A.hs", EntryType::Fifo, 0),
            "is not a plain file",
        ),
        (
            with_entry("a-1/A.hs", EntryType::GNUSparse, 0),
            "is not a plain file",
        ),
        (
            with_entry("a-1/big.bin", file, 5 << 30),
            "more than the limit of 512 MiB",
        ),
        (
            with_entry("name", EntryType::GNULongName, 100 << 20),
            "longer than the limit",
        ),
        (with_entry("a-1/A.hs", file, 5000), "is damaged"),
        (whole[..whole.len() / 2].to_vec(), "is damaged"),
        (corrupt, "is damaged"),
        (b"<html>".repeat(200), "is damaged"),
        (gzip(&tar("a-1", &[("A.hs", "")])), "has no `.cabal` file"),
    ] {
        let world = World::new("a, b");
        world
            .publish("b-1", "")
            .write("repository/a-1.tar.gz", archive);
        let before = files_in(world.folder.path()).len();
        let plan = world.plan();
        let said = plan.complaints();
        assert!(
            said.starts_with("a: a-1.tar.gz is refused: ") && said.contains(reason),
            "{said}"
        );
        assert_eq!(plan.archives(), "b-1");
        let of_b = files_in(plan.get("b").folder().unwrap()).len();
        assert_eq!(files_in(world.folder.path()).len(), before + of_b, "{said}");
    }
}

#[test]
fn whatever_its_headers_say_an_archive_gives_only_plain_paths() {
    use std::path::Component;
    let long = format!("{}A.hs", "Long/".repeat(30));
    let whole = tar(
        "a-1",
        &[("a.cabal", "name: a"), (&long, "module A"), ("B.hs", "")],
    );
    let mut random = fastrand::Rng::with_seed(22);
    let mut accepted = 0;
    for _ in 0..2000 {
        let mut bytes = whole.clone();
        let block = &mut bytes.as_chunks_mut::<512>().0[random.usize(..7)];
        for _ in 0..random.usize(1..6) {
            // The start of the name, the size, and the kind.
            let place = random.choice([0..6, 124..136, 156..157]).unwrap();
            block[random.usize(place)] = *random.choice(b"../\\:\0\xff0127LxgS").unwrap();
        }
        if block[257..].starts_with(b"ustar") {
            let mut header = tar::Header::from_byte_slice(block).clone();
            header.set_cksum();
            *block = *header.as_bytes();
        }
        let reader = crate::project::sources::archive::Reader::of_repository();
        for path in reader.read(&bytes).unwrap_or_default().keys() {
            assert!(
                path.components()
                    .all(|it| matches!(it, Component::Normal(_))),
                "{path:?}"
            );
            assert!(!path.to_string_lossy().contains([':', '\0']), "{path:?}");
            accepted += 1;
        }
    }
    assert!(accepted > 1000);
}

#[test]
fn an_archive_cannot_pass_for_another_package() {
    let world = World::new("a");
    let plan = world.publish_text("a-1", &cabal("b-1", "")).plan();
    plan.is("", "a: a-1.tar.gz is refused: it holds another package");
}

#[test]
fn only_what_can_matter_is_unpacked() {
    let sections = "library\n  hs-source-dirs: src\n  include-dirs: cbits\n  if os(plan9)\n    \
                    hs-source-dirs: other\ntest-suite t\n  hs-source-dirs: test";
    let long = format!("src/{}/A.hs", "Long".repeat(40));
    let kept = [
        "cbits/table.txt",
        "include/a.h",
        "other/B.hsc",
        "src/A.hs",
        "src/L.x",
        &long,
    ];
    let dropped = [
        "README.md",
        "cbits/a.c",
        "test/Spec.hs",
        "data/a.txt",
        "package.yaml",
        "cabal.project",
    ];
    let text = cabal_with("a-1", sections);
    let mut files: Vec<(&str, &str)> = kept.iter().chain(&dropped).map(|it| (*it, "")).collect();
    files.push(("a.cabal", &text));
    let world = World::new("a");
    let plan = world
        .write("repository/a-1.tar.gz", gzip(&tar("a-1", &files)))
        .plan();
    assert_eq!(
        files_in(plan.get("a").folder().unwrap()),
        [&["a.cabal"], &kept[..]].concat()
    );
}

#[test]
fn a_package_yaml_will_do_and_includes_only_its_own_files() {
    let world = World::new("a, b");
    world
        .publish("z-1", "")
        .write("cache/outside.yaml", "- gone");
    for (name, included) in [("a", "deps.yaml"), ("b", "../../outside.yaml")] {
        let text =
            format!("name: {name}\nversion: 1\ndependencies: !include {included}\nlibrary: {{}}");
        let archive = tar(
            &format!("{name}-1"),
            &[("package.yaml", &text), ("deps.yaml", "- z")],
        );
        world.write(&format!("repository/{name}-1.tar.gz"), gzip(&archive));
    }
    let plan = world.plan();
    assert_eq!(plan.archives(), "z-1 a-1");
    assert_eq!(plan.missing.len(), 1);
    assert!(
        plan.complaints()
            .starts_with("b: b-1.tar.gz is refused: its package file")
    );
}

#[test]
fn a_revision_takes_the_place_of_the_cabal_file_and_changes_the_digest() {
    let world = World::new("a");
    let first = world.publish("a-1", "").publish("z-1", "").plan();
    let second = world
        .write("repository/a-1.cabal", cabal("a-1", "z"))
        .plan();
    second.is("z-1 a-1", "");
    assert_ne!(first.get("a").digest, second.get("a").digest);
    let text = std::fs::read_to_string(second.get("a").package_file().unwrap());
    assert_eq!(text.unwrap(), cabal("a-1", "z"));
}

#[test]
fn runs_at_once_and_after_damage_leave_a_sound_cache() {
    let world = World::new("a, b, c");
    world
        .publish("a-1", "")
        .publish("b-1", "")
        .publish("c-1", "");
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| world.plan().is("a-1 b-1 c-1", ""));
        }
    });
    let whole = files_in(&world.path("cache"));
    assert_eq!(whole.len(), 6);
    std::fs::remove_file(world.plan().get("a").package_file().unwrap()).unwrap();
    world.plan().is("a-1 b-1 c-1", "");
    assert_eq!(files_in(&world.path("cache")), whole);

    world.write("cache/other", "not ours");
    assert!(crate::project::sources::clean(&world.cache()).unwrap() > 0);
    assert_eq!(files_in(&world.path("cache")), ["other"]);
}
