use super::*;

#[test]
fn the_newest_versions_that_fit_together_come_in_the_order_of_their_dependencies() {
    let world = World::new("base, a, b");
    world.publish("a-1", "z <2").publish("a-2", "z >=2");
    world.publish("b-1", "z ^>=1.0, text");
    world
        .publish("z-1.0", "")
        .publish("z-1.0.1", "")
        .publish("z-2", "");
    world.publish("unused-1", "");
    let plan = world.plan();
    plan.is("z-1.0.1 a-1 b-1", "");
    assert_eq!(plan.get("text").origin, Origin::Embedded);
    assert_eq!(plan.get("text").version, [2, 0, 2]);
    assert_eq!(plan.get("app").folder(), Some(&*world.path("project")));
    assert!(plan.get("a").folder().unwrap().join("A.hs").is_file());
}

fn flagged(manual: bool) -> String {
    let sections = format!(
        "flag Old\n  manual: {manual}\nlibrary\n  if flag(old)\n    build-depends: base <4\n  \
         else\n    build-depends: base >=4"
    );
    cabal_with("a-2", &sections)
}

#[test]
fn an_automatic_flag_is_flipped_before_an_older_version_is_taken() {
    let world = World::new("a");
    world
        .publish("a-1", "")
        .publish_text("a-2", &flagged(false));
    let plan = world.plan();
    plan.is("a-2", "");
    assert_eq!(plan.get("a").flags, [("old".to_owned(), false)]);

    for setting in [
        "constraints: a +old",
        "package a\n  flags: +old",
        "package *\n  flags: old",
    ] {
        world.project(setting).plan().is("a-1", "");
    }
    // This is only for the project's own packages.
    world.project("flags: +old").plan().is("a-2", "");
    world
        .publish_text("a-2", &flagged(true))
        .plan()
        .is("a-1", "");
}

#[test]
fn a_flag_under_which_the_library_is_not_built_is_flipped() {
    let world = World::new("a");
    let sections = "flag off\nlibrary\n  if flag(off)\n    buildable: False";
    let plan = world
        .publish_text("a-1", &cabal_with("a-1", sections))
        .plan();
    assert_eq!(plan.get("a").flags, [("off".to_owned(), false)]);
}

#[test]
fn constraints_preferences_and_allowances_are_honoured() {
    let world = World::new("a");
    world
        .publish("a-1", "z ^>=1.0, y <2")
        .publish("z-1.0", "")
        .publish("z-2", "");
    world.publish("y-1", "").publish("y-2", "");
    for (setting, expected) in [
        ("", "y-1 z-1.0"),
        ("allow-newer: all", "y-2 z-2"),
        ("allow-newer: False", "y-1 z-1.0"),
        ("allow-newer: z", "y-1 z-2"),
        ("allow-newer: a:y, other:z", "y-2 z-1.0"),
        ("allow-newer: a-2:y, a-1:z", "y-1 z-2"),
        ("allow-newer: *:^*", "y-1 z-2"),
        ("allow-newer: all\nconstraints: any.y <2", "y-1 z-2"),
        ("allow-newer: all\npreferences: z <2", "y-2 z-1.0"),
        (
            "if impl(ghc >= 9.8)\n  allow-newer: y\nelse\n  allow-newer: z",
            "y-1 z-2",
        ),
    ] {
        world
            .project(setting)
            .plan()
            .is(&format!("{expected} a-1"), "");
    }
}

#[test]
fn with_no_plan_the_nearest_is_taken_and_the_broken_bounds_are_named() {
    let world = World::new("a, b <2, gone");
    world
        .publish("a-1", "base <4.10")
        .publish("a-2", "base <4.17");
    world.publish("b-2", "").publish("b-3", "");
    world.plan().is(
        "a-2 b-2",
        "gone: the repository does not have it\n\
         a asks for base <4.17, and gets 4.18.2.1\n\
         app asks for b <2, and gets 2",
    );
}

#[test]
fn a_dependency_gives_way_before_the_project_does() {
    let world = World::new("a, z <2");
    world
        .publish("a-1", "z >=2")
        .publish("z-1", "")
        .publish("z-2", "");
    world.plan().is("z-1 a-1", "a asks for z >=2, and gets 1");
}

#[test]
fn a_bound_is_broken_in_the_branch_that_comes_nearest() {
    let world = World::new("a");
    let text = flagged(false).replace("base >=4", "base >=4 && <4.17");
    let plan = world.publish_text("a-2", &text).plan();
    plan.is("a-2", "a asks for base >=4 && <4.17, and gets 4.18.2.1");
}

#[test]
fn the_projects_own_package_wins_even_behind_a_dependency() {
    let world = World::new("");
    let sections = "library\ntest-suite t\n  build-depends: app, checks";
    world.write("project/app.cabal", cabal_with("app-1", sections));
    world.publish("app-2", "").publish("checks-1", "app");
    let plan = world.plan();
    let names: Vec<&str> = plan.packages.iter().map(|it| it.name.as_str()).collect();
    assert_eq!(names, ["app", "checks"]);
    assert_eq!(plan.get("app").origin, Origin::Local);
}

#[test]
fn only_the_libraries_in_use_bring_their_dependencies() {
    let world = World::new("a, b:extra");
    let sections = "library\n  build-depends: inner\nlibrary inner\n  build-depends: y\n\
                    library extra\n  build-depends: z\ntest-suite t\n  build-depends: gone";
    world.publish_text("a-1", &cabal_with("a-1", &sections.replace('z', "gone")));
    world.publish_text("b-1", &cabal_with("b-1", sections));
    let plan = world.publish("y-1", "").publish("z-1", "").plan();
    plan.is("y-1 a-1 z-1 b-1", "");
}

#[test]
fn an_embedded_library_is_replaced_only_if_it_must_be_and_with_all_that_use_it() {
    let world = World::new("a, parsec");
    world
        .publish("text-2.1", "")
        .publish("parsec-3.1.17", "text");
    world.publish("a-1", "text").publish("a-2", "text >=2.1");
    world.plan().is("a-1", "");
    world.project("constraints: a >=2");
    world.plan().is("text-2.1 a-2 parsec-3.1.17", "");
}

#[test]
fn an_embedded_library_is_never_mixed_with_another_copy_of_what_it_uses() {
    let world = World::new("parsec, text");
    world.write("project/text/text.cabal", cabal("text-9", ""));
    let plan = world.project("packages: text").plan();
    assert!(
        plan.complaints()
            .starts_with("parsec: the embedded one does not fit this plan's `text`")
    );
    assert!(plan.packages.iter().all(|it| it.name != "parsec"));
}

#[test]
fn the_compiler_is_the_one_that_the_project_names_or_allows() {
    for (base, setting, expected) in [
        ("", "", "9.10.3"),
        ("<4.19", "", "9.6.6"),
        ("^>=4.17", "", "9.4.8"),
        ("", "with-compiler: ghc-9.8.2", "9.8.2"),
        ("", "constraints: any.base ==4.16.3.0", "9.2.8"),
        ("", "with-compiler: ghc-8.10.7", "9.0.2"),
    ] {
        let mut world = World::new(&format!("base {base}"));
        world.ghc = None;
        let plan = world.project(setting).plan();
        assert_eq!(plan.ghc_version.to_string(), expected);
        assert_eq!(plan.broken_bounds, []);
    }
}

#[test]
fn a_project_is_solved_as_a_whole_and_gives_only_what_is_wanted() {
    let world = World::new("z");
    world.write("project/sub/sub.cabal", cabal("sub-1", "z"));
    world.write("project/other/other.cabal", cabal("other-1", "y, z <2"));
    world.write("project/apart/apart.cabal", cabal("apart-1", "z"));
    world
        .publish("y-1", "")
        .publish("z-1", "")
        .publish("z-2", "");
    world.project("packages: sub other");
    world.plans("project/sub").unwrap()[0].is("z-1", "");
    let plans = world.plans("project").unwrap();
    let archives: Vec<String> = plans.iter().map(Plan::archives).collect();
    assert_eq!(archives, ["z-1 y-1", "z-2"]);
}

#[test]
fn random_repositories_always_get_a_plan_that_owns_up_to_what_it_breaks() {
    let mut random = fastrand::Rng::with_seed(22);
    for _ in 0..25 {
        let world = World::new("p0, p1");
        // For each package and version, the packages that it needs and the one version that it allows of each.
        let mut needs = std::collections::BTreeMap::new();
        for (package, version) in (0..4).flat_map(|it| [(it, 1), (it, 2)]) {
            let others = (0..4).filter(|&other| other != package);
            let mut own: Vec<(usize, u32)> = others.map(|it| (it, random.u32(1..3))).collect();
            own.retain(|_| random.u8(..3) == 0);
            let depends: Vec<String> = own.iter().map(|(it, at)| format!("p{it} =={at}")).collect();
            world.publish(&format!("p{package}-{version}"), &depends.join(", "));
            needs.insert((package, version), own);
        }
        // A version of 0 stands for a package that is left out.
        let broken_by = |versions: [u32; 4]| {
            let all = (0..4)
                .filter_map(|it| needs.get(&(it, versions[it])))
                .flatten();
            all.filter(|(other, wanted)| versions[*other] != *wanted)
                .count()
        };
        let choices = (0..81).map(|number| [1, 3, 9, 27].map(|place| number / place % 3));
        let is_solvable = choices
            .filter(|it| it[0] > 0 && it[1] > 0)
            .any(|it| broken_by(it) == 0);
        let plan = world.plan();
        let chosen = [0, 1, 2, 3].map(|number| {
            let found = plan
                .packages
                .iter()
                .find(|it| it.name == format!("p{number}"));
            found.map_or(0, |it| it.version[0])
        });
        assert_eq!(plan.broken_bounds.len(), broken_by(chosen), "{needs:?}");
        assert_eq!(plan.broken_bounds.is_empty(), is_solvable, "{needs:?}");
        assert!(
            plan.missing.is_empty() && plan.notes.is_empty(),
            "{needs:?}"
        );
    }
}
