//! `offside check --watch` ends up saying what a fresh check says, whatever happens on disk.

use crate::disk_changes::{Churn, steps, without_notes};
use crate::from_source::with_shapes;
use crate::support::{command, folder_with};
use serde_json::Value;
use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// Only turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(60);

const WATCH: [&str; 4] = ["check", "--watch", "--message-format", "json"];

struct Watch {
    child: Child,
    /// All that it prints each time that it draws.
    screens: Receiver<String>,
    screen: Option<String>,
}

impl Watch {
    fn start(command: &mut Command) -> Watch {
        let (output, input) = std::io::pipe().unwrap();
        command.stdout(input.try_clone().unwrap()).stderr(input);
        let (sender, screens) = mpsc::channel();
        std::thread::spawn(move || {
            let mut screen = String::new();
            for line in BufReader::new(output).lines().map_while(Result::ok) {
                if line.starts_with("waiting") {
                    _ = sender.send(std::mem::take(&mut screen));
                } else {
                    screen.extend([&line, "\n"]);
                }
            }
        });
        Watch {
            child: command.spawn().unwrap(),
            screens,
            screen: None,
        }
    }

    /// It may first draw a change that is half done. The error is the screen that it was left with.
    fn wait_until(&mut self, is_right: impl Fn(&str) -> bool) -> Result<(), String> {
        loop {
            self.screen = self.screens.try_iter().last().or(self.screen.take());
            if self.screen.as_deref().is_some_and(&is_right) {
                return Ok(());
            }
            let next = self.screens.recv_timeout(PATIENCE);
            self.screen = Some(next.map_err(|_| self.screen.take().unwrap_or_default())?);
        }
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

#[test]
#[cfg_attr(windows, ignore = "a working folder cannot be deleted there")]
fn any_series_of_changes_on_disk_ends_as_a_fresh_check_does() {
    let folder = folder_with(&[]);
    let mut churn = Churn::new(folder.path().join("project"), 28);
    let mut watch = Watch::start(command(&WATCH).current_dir(&churn.root));
    for step in 0..steps() {
        let fresh = churn.fresh_check();
        if let Err(screen) = watch.wait_until(|it| without_notes(it.lines()) == fresh) {
            let fresh: Vec<String> = fresh.iter().map(Value::to_string).collect();
            let fresh = fresh.join("\n");
            panic!(
                "step {step}:\n{screen}\nfresh:\n{fresh}\n{}",
                churn.describe()
            );
        }
        churn.step();
    }
}

#[test]
fn a_named_file_is_followed_through_a_rename_and_a_new_folder() {
    let folder = folder_with(&[("root/A.hs", "module A where\n")]);
    let path = |name: &str| folder.path().join(name);
    let mut watch = Watch::start(command(&WATCH).arg(path("root/A.hs")));
    watch.wait_until(|it| it.contains("no errors")).unwrap();

    fs::write(path("new"), "module A where\na = not 'a'\n").unwrap();
    fs::rename(path("new"), path("root/A.hs")).unwrap();
    watch.wait_until(|it| it.contains("type-mismatch")).unwrap();

    fs::remove_dir_all(path("root")).unwrap();
    watch.wait_until(|it| it.contains("cannot read")).unwrap();
    fs::create_dir(path("root")).unwrap();
    fs::write(path("root/A.hs"), "module A where\na = b\n").unwrap();
    watch.wait_until(|it| it.contains("not-in-scope")).unwrap();
}

#[test]
fn a_file_of_a_small_language_is_followed_too() {
    let folder = folder_with(&[("a.lam", "1 + 2")]);
    let path = folder.path().join("a.lam");
    let mut watch = Watch::start(command(&WATCH).arg(&path));
    watch.wait_until(|it| it.contains("no errors")).unwrap();
    fs::write(path, "1 + True").unwrap();
    watch.wait_until(|it| it.contains("type-mismatch")).unwrap();
}

#[test]
fn a_new_index_is_taken_in() {
    let site = with_shapes("a = not sides");
    let mut watch = Watch::start(&mut site.command(&WATCH));
    watch.wait_until(|it| it.contains("not-checked")).unwrap();
    site.index();
    watch.wait_until(|it| it.contains("type-mismatch")).unwrap();
}
