use super::server::{HACKAGE, Server};
use super::*;
use crate::project::sources::store::sha256;
use serde_json::json;
use sha2::{Digest, Sha256};
use std::process::Command;

const STACKAGE: &str = "/raw.githubusercontent.com/commercialhaskell/stackage-snapshots/master";

fn sample() -> (World, Server) {
    let mut world = World::new("base, a");
    let server = Server::for_world(&mut world);
    world.ghc = None;
    server.publish(
        "a-1",
        "normal",
        &[(2020, "z"), (2021, "z, y"), (2022, "z, gone")],
    );
    for release in ["a-2", "y-1", "z-1", "z-2"] {
        server.publish(release, "normal", &[(2020, "")]);
    }
    (world, server)
}

fn hash_of(release: &str, depends: &str) -> String {
    sha256(cabal(release, depends).as_bytes())
}

#[test]
fn a_freeze_file_settles_the_versions_and_the_compiler_with_no_list_asked_for() {
    let (world, server) = sample();
    world.write("project/app.cabal", cabal("app-1", "base, text, z"));
    let frozen = "constraints: any.base ==4.17.2.0,\n  any.text ==2.0.1,\n  any.z ==1,\n  z -fast";
    let plan = world.write("project/cabal.project.freeze", frozen).plan();
    plan.is("z-1", "");
    assert_eq!(plan.ghc_version.to_string(), "9.4.8");
    assert_eq!(plan.get("text").origin, Origin::Embedded);
    assert!(server.asked().iter().all(|path| !path.ends_with(".json")));
}

#[test]
fn constraints_are_imported_from_the_web() {
    let (world, server) = sample();
    let text = "with-compiler: ghc-9.8.4\nconstraints: z ==1,\n  base installed\nimport: https://example.org/c";
    server.serve("/example.org/c", text);
    world.write("project/app.cabal", cabal("app-1", "z"));
    let plan = world.project("import: https://example.org/c").plan();
    plan.is("z-1", "");
    assert_eq!(plan.ghc_version.to_string(), "9.8.4");
}

fn write_build_plan(world: &World, archive_hash: &str, cabal_hash: &str) {
    let from_hackage = json!({"type": "repo-tar"});
    let units = json!([
        {"id": "z2", "pkg-name": "z", "pkg-version": "2", "pkg-src": from_hackage},
        {"id": "b", "pkg-name": "base", "pkg-version": "4.19.1.0", "type": "pre-existing"},
        {"id": "y1", "pkg-name": "y", "pkg-version": "1", "type": "pre-existing"},
        {"id": "z1", "pkg-name": "z", "pkg-version": "1", "pkg-src": from_hackage},
        {"id": "a1", "pkg-name": "a", "pkg-version": "1", "pkg-src": from_hackage,
         "pkg-src-sha256": archive_hash, "pkg-cabal-sha256": cabal_hash,
         "components": {"setup": {"depends": ["z2"]}, "lib": {"depends": ["z1", "y1"]}}},
        {"id": "app", "pkg-name": "app", "pkg-version": "1", "style": "local", "depends": ["a1", "b"],
         "exe-depends": ["z2"]},
    ]);
    let plan = json!({"compiler-id": "ghc-9.8.2", "install-plan": units});
    world.write("project/dist-other/cache/plan.json", plan.to_string());
}

#[test]
fn a_build_plan_is_followed_while_it_fits_and_its_hashes_are_checked() {
    let (mut world, _server) = sample();
    let archive = sha256(&archive_of("a-1", &cabal("a-1", "z")));
    write_build_plan(&world, &archive, &hash_of("a-1", "z, y"));
    let plan = world.plan();
    plan.is("y-1 z-1 a-1", "");
    assert_eq!(plan.ghc_version.to_string(), "9.8.2");
    assert_eq!(plan.get("base").version, [4, 19, 1, 0]);

    write_build_plan(&world, "00", &hash_of("a-1", "z, y"));
    let refusal = format!(
        "a: a-1.tar.gz is refused: it has the SHA-256 {archive}, but the project records 00"
    );
    assert_eq!(world.plan().complaints(), refusal);
    write_build_plan(&world, &archive, "00");
    world.plan().is(
        "",
        "a: no `.cabal` file of a-1 has the SHA-256 00, which the project records",
    );

    world.write("project/app.cabal", cabal("app-1", "a >=2"));
    world.plan().is(
        "a-2",
        "cabal's build plan does not meet the bounds, so they are solved afresh",
    );
    world.ghc = Some("9.6.6");
    world.plan().is("a-2", "");
}

/// The entry of `a-1` at its second revision, with the hash of these files as Stack lists them.
fn locked_release(module: &str) -> String {
    let revised = cabal("a-1", "z, y");
    let mut listing = b"map:".to_vec();
    for (name, text) in [("4:A.hs", module), ("7:a.cabal", &revised)] {
        listing.extend(name.bytes());
        listing.extend(Sha256::digest(text));
        listing.extend(format!("{}:N", text.len()).bytes());
    }
    let (hash, size, tree) = (sha256(revised.as_bytes()), revised.len(), sha256(&listing));
    format!("{{hackage: 'a-1@sha256:{hash},{size}', pantry-tree: {{sha256: '{tree}', size: 1}}}}")
}

fn snapshot() -> String {
    let release = locked_release("module A where");
    format!(
        "resolver:\n  compiler: ghc-9.6.7\npackages:\n- {release}\n- hackage: z-1\n- hackage: y-1\n"
    )
}

#[test]
fn a_snapshot_settles_the_versions_and_extra_deps_go_over_it() {
    let (mut world, server) = sample();
    // Stackage's have some 3,400 packages.
    let filler = (0..5000).map(|number| {
        let hash = sha256(&[]);
        format!("- hackage: filler-p{number}-1.0@sha256:{hash},99\n  pantry-tree:\n    sha256: {hash}\n    size: 99\n")
    });
    server.serve(
        &format!("{STACKAGE}/lts/22/44.yaml"),
        snapshot() + &filler.collect::<String>(),
    );
    server.serve(&format!("{STACKAGE}/nightly/2024/1/5.yaml"), snapshot());
    let plan = world
        .write("project/stack.yaml", "resolver: lts-22.44")
        .plan();
    plan.is("y-1 z-1 a-1", "");
    assert_eq!(plan.ghc_version.to_string(), "9.6.7");

    world.write(
        "project/stack.yaml",
        "snapshot: nightly-2024-01-05\nextra-deps: [z-2, a-1@rev:0]",
    );
    world.plan().is("z-2 a-1", "");

    world.write(
        "project/layers/own.yaml",
        "snapshot: nightly-2024-01-05\ncompiler: ghc-9.8.4\npackages: [z-2]",
    );
    world.write("project/stack.yaml", "snapshot: layers/own.yaml");
    world.download = false;
    server.asked();
    let plan = world.plan();
    plan.is("y-1 z-2 a-1", "");
    assert_eq!(plan.ghc_version.to_string(), "9.8.4");
    assert_eq!(server.asked(), [""; 0]);

    // Of both files, cabal's counts unless only Stack has built.
    world.download = true;
    world.project("").plan().is("a-2", "");
    world
        .write("project/.stack-work/stack.sqlite3", "")
        .plan()
        .is("y-1 z-2 a-1", "");
}

#[test]
fn stack_sets_flags_and_flips_none() {
    let world = World::new("a");
    let sections = "flag old\nlibrary\n  if flag(old)\n    build-depends: base <4";
    world.publish_text("a-1", &cabal_with("a-1", sections));
    let stack = "resolver: ghc-9.6.6\nextra-deps: [a-1]\n";
    world
        .write("project/stack.yaml", stack)
        .plan()
        .is("a-1", "a asks for base <4, and gets 4.18.2.1");
    for more in ["flags: {a: {old: false}}", "allow-newer: true"] {
        world
            .write("project/stack.yaml", format!("{stack}{more}"))
            .plan()
            .is("a-1", "");
    }
}

#[test]
fn the_hashes_of_a_lock_file_are_checked() {
    let (world, server) = sample();
    server.serve(&format!("{STACKAGE}/lts/22/44.yaml"), snapshot());
    world.write(
        "project/stack.yaml",
        "resolver: lts-22.44\nextra-deps: [a-1]",
    );
    let lock = |module: &str, snapshot: &str| {
        let text = format!(
            "packages:\n- original: {{hackage: a-1}}\n  completed: {}\n\
             snapshots:\n- original: lts-22.44\n  completed: {{url: 'https:/{STACKAGE}/lts/22/44.yaml', sha256: '{}'}}",
            locked_release(module),
            sha256(snapshot.as_bytes())
        );
        world.write("project/stack.yaml.lock", text).plan()
    };
    lock("module A where", &snapshot()).is("y-1 z-1 a-1", "");
    let said = lock("module B where", &snapshot()).complaints();
    assert!(
        said.starts_with("a: a-1.tar.gz is refused: its `pantry-tree` has the SHA-256"),
        "{said}"
    );
    let said = lock("module A where", "other").complaints();
    assert!(
        said.contains("44.yaml is refused: it has the SHA-256"),
        "{said}"
    );
}

#[test]
fn with_no_snapshot_the_bounds_are_solved_for_its_compiler() {
    let mut world = World::new("a, z");
    world.ghc = None;
    world
        .publish("a-1", "")
        .publish("z-1", "")
        .publish("z-2", "")
        .publish("z-3", "");
    let plan = world
        .write(
            "project/stack.yaml",
            "resolver: lts-21.7\nextra-deps: ['a-1@sha256:00', z-1.5]",
        )
        .plan();
    plan.is(
        "a-1 z-2",
        "the project asks for z ==1.5, and gets 2\n\
         the bounds are solved in place of the snapshot lts-21.7: it has not been downloaded\n\
         for a-1, the `.cabal` file with the recorded hash or revision cannot be had, so the archive's own is read",
    );
    assert_eq!(plan.ghc_version.to_string(), "9.4.8");
    world.write("project/stack.yaml", "resolver: stack.yaml");
    assert!(world.plan().complaints().ends_with("it builds on itself"));
}

#[test]
fn named_archives_are_taken_with_their_subfolders_and_hashes() {
    let (world, server) = sample();
    let archive = gzip(&tar(
        "r-abc",
        &[
            ("a/a.cabal", &cabal("a-7", "z")),
            ("b/b.cabal", &cabal("b-1", "")),
        ],
    ));
    server.serve("/github.com/o/r/archive/abc.tar.gz", archive.clone());
    world.write(
        "project/vendor/z.tar.gz",
        archive_of("z-9", &cabal("z-9", "")),
    );
    let stack = |hash: &str| {
        let entry = format!("{{github: o/r, commit: abc, subdirs: [a, b], sha256: '{hash}'}}");
        world.write(
            "project/stack.yaml",
            format!("resolver: ghc-9.6.6\nextra-deps: [{entry}, vendor/z.tar.gz]"),
        );
        world.plan()
    };
    stack(&sha256(&archive)).is("z-9 a-7", "");
    let plan = stack("00");
    assert_eq!(plan.archives(), "");
    assert!(
        plan.complaints().starts_with(
            "a: it comes from https://github.com/o/r/archive/abc.tar.gz: it has the SHA"
        )
    );
    assert!(server.asked().iter().all(|path| !path.starts_with(HACKAGE)));
}

fn git_dependency(location: &str, tag: &str) -> String {
    format!(
        "source-repository-package\n  type: git\n  location: {location}\n  tag: {tag}\n  subdir: libs/a\n  \
         post-checkout-command: touch ran"
    )
}

#[test]
fn cabals_clone_is_taken_if_it_is_at_the_commit() {
    let world = World::new("a");
    world.publish("a-1", "");
    let clone = "project/dist-newstyle/src/r-1234";
    let commit = "c0ffee".repeat(6) + "abcd";
    world.write(
        &format!("{clone}/.git/config"),
        "[remote \"origin\"]\n\turl = https://example.org/r\n",
    );
    world.write(&format!("{clone}/.git/HEAD"), "ref: refs/heads/main\n");
    let packed = format!("{commit} refs/heads/main\n1234 refs/tags/v7\n^{commit}\n");
    world.write(&format!("{clone}/.git/packed-refs"), packed);
    world.write(&format!("{clone}/libs/a/a.cabal"), cabal("a-7", ""));
    #[cfg(unix)]
    std::os::unix::fs::symlink(
        world.path("project/app.cabal"),
        world.path(&format!("{clone}/libs/a/A.hs")),
    )
    .unwrap();
    for tag in [&commit, &commit[..8], "v7"] {
        let plan = world
            .project(&git_dependency("https://example.org/r", tag))
            .plan();
        plan.is("a-7", "");
        assert_eq!(files_in(plan.get("a").folder().unwrap()), ["a.cabal"]);
    }
    // The release of the same name is not what the project asked for.
    for tag in ["deadbeef", "v8"] {
        let plan = world
            .project(&git_dependency("https://example.org/r", tag))
            .plan();
        plan.is(
            "",
            "a: it comes from https://example.org/r: it has not been downloaded",
        );
    }
}

#[test]
fn git_is_given_only_https_addresses_and_plain_names() {
    let (world, server) = sample();
    for (location, tag, reason) in [
        ("ext::true", "main", "only HTTPS addresses are fetched"),
        ("file:///r", "main", "only HTTPS addresses are fetched"),
        (
            "--upload-pack=true",
            "main",
            "only HTTPS addresses are fetched",
        ),
        (
            "https://example.org/r",
            "--upload-pack=true",
            "is not a commit, a tag or a branch",
        ),
    ] {
        let said = world
            .project(&git_dependency(location, tag))
            .plan()
            .complaints();
        assert!(
            said.starts_with("a: it comes from ") && said.ends_with(reason),
            "{said}"
        );
    }
    let outside = git_dependency("https://example.org/r", "main").replace("libs/", "../");
    assert!(
        world
            .project(&outside)
            .plan()
            .complaints()
            .contains("has `..`")
    );
    assert_eq!(server.asked(), [""; 0]);
}

#[test]
fn a_git_dependency_is_fetched_at_its_commit_and_only_once() {
    if Command::new("git").arg("--version").output().is_err() {
        _ = writeln!(
            std::io::stderr(),
            "skipped: a test that needs git, which is not installed"
        );
        return;
    }
    let (world, server) = sample();
    let git = |arguments: &str| {
        let mut command = Command::new("git");
        command.env_clear().envs(
            std::env::vars_os().filter(|(name, _)| !name.to_string_lossy().starts_with("GIT_")),
        );
        command
            .current_dir(world.path("origin"))
            .env("GIT_CONFIG_GLOBAL", world.path("none"));
        let identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"];
        let output = command
            .args(identity)
            .args(arguments.split(' '))
            .output()
            .unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap().trim().to_owned()
    };
    world
        .write("origin/.gitattributes", "*.hs export-ignore")
        .write("origin/libs/a/A.hs", "");
    git("init");
    let commits = ["a-7", "a-8"].map(|release| {
        world.write("origin/libs/a/a.cabal", cabal(release, ""));
        git("add .");
        git("commit -m change");
        git(&format!("tag -a {release} -m release"));
        git("rev-parse HEAD")
    });
    git("update-server-info");
    for name in files_in(&world.path("origin/.git")) {
        let bytes = std::fs::read(world.path("origin/.git").join(&name)).unwrap();
        server.serve(&format!("/example.org/r.git/{name}"), bytes);
    }
    for (tag, release) in [
        (&commits[0][..], "a-7"),
        (&commits[1][..9], "a-8"),
        ("a-7", "a-7"),
    ] {
        let plan = world
            .project(&git_dependency("git@example.org:r.git", tag))
            .plan();
        plan.is(release, "");
        assert_eq!(
            files_in(plan.get("a").folder().unwrap()),
            ["A.hs", "a.cabal"]
        );
        assert!(!server.asked().is_empty());
        world.plan().is(release, "");
        assert_eq!(server.asked(), [""; 0]);
    }
    let said = world
        .project(&git_dependency("https://example.org/r.git", "deadbeef"))
        .plan()
        .complaints();
    assert!(
        said.starts_with("a: it comes from https://example.org/r.git: git archive failed"),
        "{said}"
    );
    assert!(
        files_in(world.folder.path())
            .iter()
            .all(|name| !name.ends_with("ran"))
    );
}

#[test]
fn only_a_named_repository_stands_in_for_a_branch() {
    let branch = git_dependency("https://example.org/r", "main").replace("tag:", "branch:");
    let world = World::new("a");
    world.publish("a-1", "").project(&branch).plan().is(
        "a-1",
        "the repository's a stands in for https://example.org/r: it has not been downloaded",
    );
    let (world, server) = sample();
    let said = world.project(&branch).plan().complaints();
    assert!(
        said.starts_with("a: it comes from https://example.org/r: "),
        "{said}"
    );
    assert!(server.asked().iter().all(|path| !path.starts_with(HACKAGE)));
}
