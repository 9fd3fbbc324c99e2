//! What the environment tells `offside index` about getting source. The rest is tested beside the code.

use crate::support::{Run, command, folder_with, run};
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::sync::mpsc::{Receiver, channel};
use tempfile::TempDir;

fn project() -> TempDir {
    folder_with(&[
        (
            "project/app.cabal",
            "name: app\nversion: 1\nlibrary\n  build-depends: base, dep\n",
        ),
        (
            "project/A.hs",
            "module A where\nimport Dep\ny :: Bool\ny = x\n",
        ),
    ])
}

fn archive() -> Vec<u8> {
    let encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    let mut builder = tar::Builder::new(encoder);
    for (path, text) in [
        (
            "dep-1/dep.cabal",
            "name: dep\nversion: 1\nlibrary\n  exposed-modules: Dep\n  build-depends: base\n",
        ),
        ("dep-1/Dep.hs", "module Dep where\nx :: Int\nx = 1\n"),
    ] {
        let mut header = tar::Header::new_gnu();
        header.set_size(text.len() as u64);
        builder
            .append_data(&mut header, path, text.as_bytes())
            .unwrap();
    }
    builder.into_inner().unwrap().finish().unwrap()
}

/// Runs in the project, with no GHC and nothing of the user's environment.
fn offside(folder: &Path, arguments: &[&str], variables: &[(&str, &str)]) -> Run {
    let mut command = command(arguments);
    command.env_clear().envs(variables.iter().copied());
    command
        .env("HOME", folder.join("home"))
        .env("PATH", folder.join("none"));
    command.env("OFFSIDE_CACHE", folder.join("cache"));
    run(command.current_dir(folder.join("project")), b"")
}

#[track_caller]
fn assert_knows_the_dependency(folder: &Path, indexed: &Run) {
    let checked = offside(folder, &["check"], &[]);
    assert!(
        checked
            .stdout
            .contains("`x` is `Int`, but `Bool` is expected"),
        "{indexed:?}\n{checked:?}"
    );
}

/// A Hackage that has `dep`, and is its own proxy. It gives the first line of each request.
fn server() -> (String, Receiver<String>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}", listener.local_addr().unwrap());
    let (sender, requests) = channel();
    let answer = move |mut stream: TcpStream| loop {
        let lines = BufReader::new(&stream).lines().map_while(Result::ok);
        let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
        let request = head.into_iter().next()?;
        sender.send(request.clone()).ok()?;
        let (status, body) = match request.split(' ').nth(1)? {
            _ if request.starts_with("CONNECT") => {
                stream.write_all(b"HTTP/1.1 200 OK\r\n\r\n").ok()?;
                continue;
            }
            "/package/dep.json" => (200, br#"{"1": "normal"}"#.to_vec()),
            "/package/dep-1.tar.gz" => (200, archive()),
            _ => (404, Vec::new()),
        };
        let length = body.len();
        let head =
            format!("HTTP/1.1 {status} X\r\nConnection: close\r\nContent-Length: {length}\r\n\r\n");
        return stream.write_all(&[head.as_bytes(), &body].concat()).ok();
    };
    std::thread::spawn(move || listener.incoming().flatten().for_each(|it| _ = answer(it)));
    (address, requests)
}

#[test]
fn a_mirror_stands_for_hackage_and_a_second_run_asks_for_nothing() {
    let folder = project();
    let (address, requests) = server();
    let mirrors = format!("https://hackage.haskell.org={address} https://={address}/");
    let download = || {
        offside(
            folder.path(),
            &["index", "--download"],
            &[("OFFSIDE_MIRRORS", &mirrors)],
        )
    };
    assert_knows_the_dependency(folder.path(), &download());
    assert!(requests.try_iter().count() > 0);
    assert!(download().stderr.starts_with("up to date"));
    assert_eq!(requests.try_iter().count(), 0);

    let wrong = offside(
        folder.path(),
        &["index", "--repository", "."],
        &[("OFFSIDE_MIRRORS", "a")],
    );
    assert!(
        wrong.code == 2 && wrong.stderr.contains("OFFSIDE_MIRRORS"),
        "{wrong:?}"
    );
}

#[test]
fn a_proxy_is_used_unless_the_host_is_exempt() {
    for (exempt, is_used) in [("other", true), ("127.0.0.1", false)] {
        let folder = project();
        let (mirror, to_mirror) = server();
        let (proxy, to_proxy) = server();
        let variables = [("HTTP_PROXY", proxy.as_str()), ("NO_PROXY", exempt)];
        let indexed = offside(
            folder.path(),
            &["index", "--repository", &mirror],
            &variables,
        );
        assert_knows_the_dependency(folder.path(), &indexed);
        assert_eq!(
            to_proxy.try_iter().any(|it| it.starts_with("CONNECT")),
            is_used
        );
        assert_eq!(to_mirror.try_iter().count() == 0, is_used);
    }
}

#[test]
fn cabals_downloads_are_found_wherever_its_configuration_puts_them() {
    for (downloads, variable, value) in [
        ("home/.cabal/packages", "OTHER", ""),
        ("home/.cache/cabal/packages", "OTHER", ""),
        ("caches/cabal/packages", "XDG_CACHE_HOME", "caches"),
        ("cabal/packages", "CABAL_DIR", "cabal"),
        ("moved", "CABAL_CONFIG", "config"),
    ] {
        let folder = project();
        let folder = folder.path();
        let release = folder.join(downloads).join("hackage.haskell.org/dep/1");
        fs::create_dir_all(&release).unwrap();
        fs::write(release.join("dep-1.tar.gz"), archive()).unwrap();
        let setting = format!("remote-repo-cache: {}\n", folder.join("moved").display());
        fs::write(folder.join("config"), setting).unwrap();
        let value = folder.join(value);
        let indexed = offside(folder, &["index"], &[(variable, value.to_str().unwrap())]);
        assert_knows_the_dependency(folder, &indexed);
    }
}
