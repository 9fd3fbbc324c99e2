use super::server::{HACKAGE, Reply, Server, index_of};
use super::*;
use std::time::{Duration, SystemTime};

fn online(depends: &str) -> (World, Server) {
    let mut world = World::new(depends);
    let server = Server::for_world(&mut world);
    server.serve(
        &format!("{HACKAGE}/package/base.json"),
        r#"{"4.18.2.1": "normal"}"#,
    );
    (world, server)
}

fn sample() -> (World, Server) {
    let (world, server) = online("base, text, a");
    server.publish("a-1", "normal", &[(2020, "z"), (2022, "z <2")]);
    server.publish("a-2", "deprecated", &[(2023, "")]);
    server.publish("z-1", "normal", &[(2019, "")]);
    server.publish("z-2", "normal", &[(2021, "")]);
    (world, server)
}

fn status(code: u16) -> Reply {
    Reply::Status(code, String::new())
}

fn age_downloads(world: &World) {
    let folder = world.path("cache/offside-packages/downloads");
    for name in files_in(&folder) {
        let file = std::fs::File::options()
            .write(true)
            .open(folder.join(name))
            .unwrap();
        file.set_modified(SystemTime::now() - Duration::from_secs(3 * 24 * 60 * 60))
            .unwrap();
    }
}

#[test]
fn hackage_is_asked_only_about_what_is_needed_and_only_once() {
    let (mut world, server) = sample();
    let plan = world.plan();
    plan.is("z-1 a-1", "");
    let text = std::fs::read_to_string(plan.get("a").package_file().unwrap()).unwrap();
    assert_eq!(text, cabal("a-1", "z <2"));
    let asked = server.asked();
    // For each of two packages: its versions, its `.cabal` file, and its archive behind a redirect.
    assert_eq!(asked.len(), 8, "{asked:?}");

    world.plan().is("z-1 a-1", "");
    world.download = false;
    age_downloads(&world);
    assert_eq!(world.plan().get("a").digest, plan.get("a").digest);
    assert_eq!(server.asked(), [""; 0]);
}

#[test]
fn nothing_is_asked_without_leave() {
    let (mut world, server) = sample();
    world.download = false;
    world.project("import: https://example.org/a\nsource-repository-package\n  location: https://example.org/b");
    world.plan().is(
        "",
        "a: it has not been downloaded\nhttps://example.org/b: it has not been downloaded\n\
         the import https://example.org/a is passed over: it has not been downloaded",
    );
    assert_eq!(server.asked(), [""; 0]);
}

#[test]
fn old_lists_are_asked_for_again_and_will_do_if_the_server_is_gone() {
    let (world, server) = sample();
    world.plan();
    server.publish("a-3", "normal", &[(2024, "")]);
    world.plan().is("z-1 a-1", "");
    age_downloads(&world);
    world.plan().is("a-3", "");
    age_downloads(&world);
    server.first(&format!("{HACKAGE}/package/a.json"), &vec![status(503); 4]);
    world.plan().is("a-3", "");
}

#[test]
fn index_state_hides_later_versions_and_revisions() {
    let (world, _server) = sample();
    for (time, archives, complaints) in [
        ("2020-06-01T00:00:00Z", "z-1 a-1", ""),
        ("2021-06-01T00:00:00Z", "z-2 a-1", ""),
        ("hackage.haskell.org 2022-06-01T00:00:00Z", "z-1 a-1", ""),
        (
            "2001-01-01T00:00:00Z",
            "",
            "a: it came out after the project's `index-state`",
        ),
        (
            "soon",
            "z-1 a-1",
            "the `index-state` is passed over: `soon` is not a time",
        ),
    ] {
        world
            .project(&format!("index-state: {time}"))
            .plan()
            .is(archives, complaints);
    }
}

#[test]
fn passing_failures_are_tried_again() {
    let (world, server) = sample();
    let busy = Reply::Status(429, "Retry-After: 0\r\n".to_owned());
    server.first(
        &format!("{HACKAGE}/package/a.json"),
        &[busy, status(503), status(500)],
    );
    let archive = Reply::CutOff(archive_of("z-1", &cabal("z-1", "")));
    server.first(
        &format!("{HACKAGE}/package/z-1/z-1.tar.gz"),
        &[archive.clone(), archive],
    );
    let text = Reply::CutOff(cabal("a-1", "z <2").into());
    server.first(&format!("{HACKAGE}/package/a-1/a.cabal"), &[text]);
    world.plan().is("z-1 a-1", "");
}

#[test]
fn a_lasting_failure_loses_one_package_names_its_cause_and_is_not_kept() {
    let circle = Reply::Status(302, format!("Location: {HACKAGE}/package/z-1.tar.gz\r\n"));
    let page = || vec![Reply::File(b"<html>Please log in</html>".to_vec())];
    for (path, replies, reason) in [
        (
            "z.json",
            vec![status(429); 4],
            "z.json: the server answered 429 Too Many Requests",
        ),
        (
            "z.json",
            vec![status(403)],
            "the server answered 403 Forbidden",
        ),
        ("z.json", page(), "z.json is refused: it is not JSON"),
        (
            "z.json",
            vec![Reply::File(vec![b' '; 3 << 20])],
            "larger than the limit of 2 MiB",
        ),
        ("z-1/z.cabal", page(), "z.cabal is refused"),
        (
            "z-1.tar.gz",
            vec![Reply::CutOff(vec![0; 100]); 4],
            "the reply was cut off",
        ),
        ("z-1.tar.gz", vec![circle; 11], "too many redirects"),
        ("z-1.tar.gz", page(), "z-1.tar.gz is refused: it is damaged"),
    ] {
        let (world, server) = sample();
        world.project("constraints: a <2");
        server.first(&format!("{HACKAGE}/package/{path}"), &replies);
        let plan = world.plan();
        let said = plan.complaints();
        assert!(said.starts_with("z: ") && said.contains(reason), "{said}");
        assert_eq!(plan.archives(), "a-1");
        world.plan().is("z-1 a-1", "");
    }
}

#[test]
fn an_unknown_name_is_asked_for_once_and_costs_no_index() {
    let (world, server) = online("gone");
    world.plan().is("", "gone: the repository does not have it");
    assert!(server.asked().iter().all(|path| path.ends_with(".json")));
    world.plan();
    assert_eq!(server.asked(), [""; 0]);
}

#[test]
fn a_silent_server_is_given_up_for_the_whole_run() {
    let names: Vec<String> = (0..40).map(|number| format!("p{number}")).collect();
    let (mut world, server) = online(&names.join(", "));
    world.machine.timeout = Duration::from_millis(100);
    for name in &names {
        server.first(&format!("{HACKAGE}/package/{name}.json"), &[Reply::Silence]);
    }
    let plan = world.plan();
    assert_eq!(plan.missing.len(), names.len());
    assert!(
        plan.missing
            .iter()
            .all(|it| it.reason.ends_with("did not answer in time")),
        "{plan:?}"
    );
    assert!(server.asked().len() <= 4 * crate::project::sources::shelf::CONNECTIONS);
}

fn sample_index() -> Vec<u8> {
    index_of(&[
        ("z/1/z.cabal", 10, &cabal("z-1", "")),
        ("a/1/a.cabal", 20, &cabal("a-1", "")),
        ("a/1/package.json", 20, "{}"),
        ("a/2/a.cabal", 30, &cabal("a-2", "")),
        ("a/1/a.cabal", 40, &cabal("a-1", "z")),
        ("a/preferred-versions", 50, "a <2 || >2"),
    ])
}

#[test]
fn a_mirror_of_plain_files_is_solved_from_its_index() {
    let (mut world, server) = online("a");
    world.download = false;
    world.repository = Some(format!("{}/mirror/", server.address));
    server.serve("/mirror/01-index.tar.gz", gzip(&sample_index()));
    for release in ["a-1", "z-1"] {
        server.serve(
            &format!("/mirror/package/{release}.tar.gz"),
            archive_of(release, &cabal(release, "")),
        );
    }
    world.plan().is("z-1 a-1", "");
    assert!(
        server
            .asked()
            .iter()
            .all(|path| path.starts_with("/mirror/"))
    );
    world.project("index-state: @25").plan().is("a-1", "");
    assert_eq!(server.asked(), [""; 0]);
}

#[test]
fn what_cabal_has_downloaded_is_not_downloaded_again() {
    let (mut world, server) = sample();
    world.machine.cabal_downloads = vec![world.path("packages")];
    world.write("packages/hackage/01-index.tar", sample_index());
    world.write(
        "packages/hackage/a/1/a-1.tar.gz",
        archive_of("a-1", &cabal("a-1", "")),
    );
    world.write(
        "project/moved/hackage/z/1/z-1.tar.gz",
        archive_of("z-1", &cabal("z-1", "")),
    );
    world.download = false;
    world.plan().is("a-1", "z: it has not been downloaded");
    world
        .project("remote-repo-cache: moved")
        .plan()
        .is("z-1 a-1", "");
    world.download = true;
    world.plan().is("z-1 a-1", "");
    assert!(server.asked().iter().all(|path| !path.ends_with(".gz")));
}

#[test]
fn the_repositories_of_cabals_configuration_and_of_the_project_are_asked() {
    let (mut world, server) = online("a, b, c");
    let folder = world.publish("c-1", "").path("repository");
    world.machine.cabal_repositories = vec![
        "http://user:secret@mirror.example/".to_owned(),
        format!("file+noindex://{}#shared-cache", folder.display()),
    ];
    world.project("repository extra\n  url: https://extra.example");
    world.machine.mirrors.push((
        "https://user:secret@mirror.example/".to_owned(),
        format!("{}/mirror.example/", server.address),
    ));
    for (host, name) in [("mirror.example", "a"), ("extra.example", "b")] {
        let release = format!("{name}-1");
        server.serve(
            &format!("/{host}/package/{name}.json"),
            r#"{"1": "normal"}"#,
        );
        server.serve(
            &format!("/{host}/package/{release}.tar.gz"),
            archive_of(&release, &cabal(&release, "")),
        );
    }
    server.first("/mirror.example/package/a-1.tar.gz", &[status(401)]);
    world.plan().is(
        "b-1 c-1",
        "a: cannot get https://mirror.example/package/a-1.tar.gz: the server answered 401 Unauthorized",
    );
    world.plan().is("a-1 b-1 c-1", "");
    assert!(server.asked().iter().all(|path| !path.starts_with(HACKAGE)));
}

#[test]
fn a_compiler_that_is_too_new_does_not_fetch_every_version_of_everything() {
    let (world, server) = online("a, b, c, d");
    for name in ["a", "b", "c", "d"] {
        for version in 1..=9 {
            server.publish(
                &format!("{name}-{version}"),
                "normal",
                &[(2020, "base <4.17")],
            );
        }
    }
    let plan = world.plan();
    assert_eq!(
        (&*plan.archives(), plan.broken_bounds.len()),
        ("a-9 b-9 c-9 d-9", 4)
    );
    // All the versions of one package show that there is no plan.
    let asked = server.asked();
    assert_eq!(
        asked.iter().filter(|it| it.ends_with(".cabal")).count(),
        9 + 3
    );
}
