//! Output paths of every kind, given as a user's shell gives them.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::CommandExt;

use std::process::Command;

use crate::common::finish;
use crate::user::{Folder, case, run};

/// Each option that names an output file. The work of all these fails, and in other words.
const DOOMED: &[&str] = &[
    "export missing -o",
    "explain missing -o",
    "verify missing --trace",
    "stress --external ./missing --junit",
    "stress --external ./missing --save-cases",
    #[cfg(feature = "num-bigint")]
    "certify 46 --unit missing -o",
];

impl Folder {
    fn old_file(&self, name: &str, mode: u32) {
        fs::set_permissions(self.write(name, "old\n"), Permissions::from_mode(mode)).unwrap();
    }

    fn mode(&self, name: &str) -> u32 {
        fs::symlink_metadata(self.path(name)).unwrap().permissions().mode() & 0o7777
    }

    fn link(&self, name: &str, target: &str) {
        symlink(target, self.path(name)).unwrap();
    }

    fn shell(&self, script: &str) -> Command {
        let mut shell = self.script("sh", script);
        shell.env("SMALL", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/d46.yaml"));
        shell
    }

    #[track_caller]
    fn succeed(&self, script: &str) -> String {
        let outcome = finish(&mut self.shell(script));
        assert_eq!(outcome.code, 0, "{script}: {outcome:?}");
        outcome.stdout
    }

    /// Every command refuses the path before its work, and leaves nothing behind.
    #[track_caller]
    fn assert_refused(&self, path: &str, redirection: &str, reason: &str) {
        let before = self.names();
        for command in DOOMED {
            let script = format!("pellcheck {command} {path} {redirection}");
            assert_cannot_write(&mut self.shell(&script), path, reason);
        }
        assert_eq!(self.names(), before);
    }
}

#[track_caller]
fn assert_cannot_write(command: &mut Command, path: &str, reason: &str) {
    let outcome = finish(command);
    let is_named = outcome.stderr.starts_with(&format!("error: cannot write {path}: {reason}"));
    assert!(outcome.code == 2 && is_named && outcome.stdout.is_empty(), "{command:?}: {outcome:?}");
}

fn exported() -> String {
    run("export aac").stdout
}

#[test]
fn a_chain_of_dangling_links_is_kept_and_its_end_is_made() {
    let folder = Folder::new();
    fs::create_dir_all(folder.path("deep/deeper")).unwrap();
    folder.link("short-cut", "deep/deeper");
    folder.link("first", "short-cut/second");
    // This starts from where the link really is, which is not where `short-cut` is.
    folder.link("deep/deeper/second", "../end");
    for _ in ["dangling", "now leading to a file"] {
        folder.succeed("umask 022; pellcheck export aac -o first");
        assert!(["first", "deep/deeper/second"].iter().all(|link| folder.path(link).is_symlink()));
        assert_eq!((folder.read("deep/end"), folder.mode("deep/end")), (exported(), 0o644));
    }
}

#[test]
fn a_new_file_follows_the_umask_and_a_replaced_one_keeps_its_mode() {
    let folder = Folder::new();
    folder.succeed("touch old; chmod 604 old; umask 027; pellcheck export aac -o new && pellcheck export aac -o old");
    assert_eq!((folder.mode("new"), folder.mode("old")), (0o640, 0o604));
    assert_eq!(folder.read("old"), exported());
}

#[test]
fn links_that_lead_nowhere_are_refused() {
    let folder = Folder::new();
    folder.link("ping", "pong");
    folder.link("pong", "ping");
    folder.link("astray", "no/such/folder");
    folder.assert_refused("ping", "", "Too many levels of symbolic links");
    folder.assert_refused("astray", "", "No such file");
    assert!(folder.path("ping").is_symlink() && folder.path("astray").is_symlink());
}

#[test]
fn the_name_of_a_folder_makes_no_file() {
    let folder = Folder::new();
    folder.link("link", "new/");
    fs::create_dir(folder.path("folder")).unwrap();
    for path in ["new/", "new/.", "link", "folder", "folder/"] {
        folder.assert_refused(path, "", "it names a folder");
    }
    folder.old_file("file", 0o644);
    folder.assert_refused("file/", "", "Not a directory");
    assert_eq!(folder.read("file"), "old\n");
}

#[test]
fn a_read_only_file_is_kept() {
    let folder = Folder::new();
    folder.link("link", "kept");
    for (path, mode) in [("kept", 0o464), ("link", 0o444)] {
        fs::remove_file(folder.path("kept")).ok();
        folder.old_file("kept", mode);
        folder.assert_refused(path, "", "it is read-only");
        assert_eq!(folder.read("kept"), "old\n");
    }
}

#[test]
fn a_name_too_long_to_be_replaced_is_refused() {
    let folder = Folder::new();
    folder.assert_refused(&"n".repeat(248), "", "File name too long");
    folder.succeed(&format!("pellcheck export aac -o {}", "n".repeat(247)));
}

#[test]
fn another_users_file_is_refused_before_the_work() {
    const NOBODY: u32 = 65534;
    if !nix::unistd::geteuid().is_root() {
        return eprintln!("skipped: only root can make files for one user and run as another");
    }
    let folder = Folder::new();
    fs::set_permissions(folder.path(""), Permissions::from_mode(0o1777)).unwrap();
    folder.old_file("private", 0o644);
    folder.old_file("shared", 0o666);
    // The build folder may be closed to others.
    folder.succeed("cp \"$PROGRAM\" program && chmod 755 program && mkdir -m 755 closed");
    for (path, reason) in [
        ("private", "Permission denied"),
        ("shared", "it cannot be replaced, as its folder does not allow that"),
        ("closed/new", "Permission denied"),
    ] {
        let script = format!("./program stress --external ./missing --junit {path}");
        assert_cannot_write(folder.shell(&script).uid(NOBODY).gid(NOBODY), path, reason);
    }
}

#[test]
fn a_log_behind_a_descriptor_is_appended_to() {
    let folder = Folder::new();
    folder.link("link", "/proc/self/fd/3");
    folder.link("descriptors", "/dev/fd");
    let paths = ["link", "/dev/fd/3", "descriptors/3", "/proc/thread-self/fd/3", "/proc/$$/fd/3"];
    let expected = format!("old\n{}end\n", exported());
    for path in paths {
        folder.old_file("log", 0o644);
        folder.succeed(&format!("exec 3>>log; pellcheck export aac -o {path} && echo end >&3"));
        assert_eq!(folder.read("log"), expected, "{path}");
    }
    folder.succeed("pellcheck verify \"$SMALL\" --trace link 3>>log");
    let log = folder.read("log");
    assert!(log.starts_with(&expected) && log.ends_with("# proved\n"));
}

#[test]
fn runs_that_share_a_descriptor_follow_each_other() {
    let folder = Folder::new();
    let export = "pellcheck export aac -o /dev/fd/3";
    folder.succeed(&format!("exec 3>log; echo start >&3; {export} && {export}"));
    assert_eq!(folder.read("log"), format!("start\n{}", exported().repeat(2)));
    assert_eq!(folder.succeed(&format!("({export} 3>&1 >/dev/null) | cat")), exported());
}

#[test]
fn another_name_for_a_standard_stream_shares_its_offset() {
    let folder = Folder::new();
    folder.link("link", "/dev/stdout");
    for (path, stream) in [("link", 1), ("/dev/fd/3", 1), ("/proc/self/fd/2", 2)] {
        let export = format!("pellcheck export aac -o {path} 3>&{stream}");
        folder.succeed(&format!(
            "exec {stream}>log; echo start >&{stream}; {export}; echo end >&{stream}"
        ));
        assert_eq!(folder.read("log"), format!("start\n{}end\n", exported()), "{path}");
    }
}

#[test]
fn a_descriptor_that_is_closed_or_for_reading_is_refused() {
    let folder = Folder::new();
    folder.old_file("input", 0o644);
    for (path, redirection) in
        [("/dev/fd/7", "7>&-"), ("/dev/fd/7", "7<input"), ("/dev/stdin", "<input")]
    {
        folder.assert_refused(path, redirection, "that descriptor is not open for writing");
    }
    assert_eq!(folder.read("input"), "old\n");
}

#[test]
fn the_early_check_does_not_end_the_reader_of_a_named_pipe() {
    let script = "mkfifo pipe; cat pipe & timeout 20 \"$PROGRAM\" export aac -o pipe && wait";
    assert_eq!(Folder::new().succeed(script), exported());
}

#[test]
fn an_input_is_kept_under_any_name() {
    let folder = Folder::new();
    folder.succeed("cp \"$SMALL\" own.yaml; ln own.yaml hard; ln -s own.yaml soft");
    for (command, path) in [
        ("export - <own.yaml -o", "own.yaml"),
        ("explain hard -o", "own.yaml"),
        ("verify aac own.yaml --trace", "./soft"),
    ] {
        let script = format!("pellcheck {command} {path}");
        assert_cannot_write(&mut folder.shell(&script), path, "it is one of the inputs");
    }
    assert_eq!(folder.read("own.yaml"), case("d46.yaml"));
}

#[test]
fn a_users_file_is_kept() {
    let folder = Folder::new();
    let certificate = case("d46.yaml");
    for (name, text) in [
        ("mine.yaml", &certificate[..]),
        ("noted.yaml", &format!("# From the paper, SHA-256 {}\n{certificate}", "0".repeat(64))),
        ("adapter.py", "FORMAT = \"pellcheck-case/1\"\n"),
        ("other.xml", "<?xml version=\"1.0\"?>\n<testsuites name=\"pytest\"/>\n"),
    ] {
        folder.write(name, text);
        folder.assert_refused(name, "", "it exists and is not a ");
        assert_eq!(folder.read(name), text);
    }
    let mut forgotten_name = folder.shell("pellcheck verify --trace *.yaml");
    assert_cannot_write(&mut forgotten_name, "mine.yaml", "it exists and is not a trace");
}

#[test]
fn an_output_replaces_an_empty_file_and_its_own_kind_and_no_other() {
    let kinds: &[&[&str]] = &[
        &["export aac -o", "export aac --format gp -o"],
        &["explain \"$SMALL\" -o", "explain \"$SMALL\" --format latex -o"],
        &["verify \"$SMALL\" --trace"],
        &["stress --backends schoolbook --ops add --cases 9 --junit"],
        &["stress --backends schoolbook --ops add --cases 9 --save-cases"],
        #[cfg(feature = "num-bigint")]
        &["certify 47 -o"],
    ];
    for own in kinds {
        let folder = Folder::new();
        folder.succeed("touch out");
        for command in own.iter().chain(*own) {
            folder.succeed(&format!("pellcheck {command} out"));
            for other in kinds.iter().filter(|&other| other != own) {
                let mut other = folder.shell(&format!("pellcheck {} out", other[0]));
                assert_cannot_write(&mut other, "out", "it exists and is not a ");
            }
        }
    }
}

#[test]
fn no_two_outputs_share_a_place() {
    let folder = Folder::new();
    folder.succeed("mkdir sub; ln -s x dangling; ln -s . here; touch empty; ln empty hard");
    let before = folder.names();
    let stress = "pellcheck stress --backends schoolbook --ops add --cases 9";
    for (path, other) in [
        ("x", "--save-cases x"),
        ("x", "--save-cases sub/../x"),
        ("x", "--save-cases \"$PWD\"/here/x"),
        ("x", "--save-cases dangling"),
        ("x", "--findings x/"),
        ("x", "--findings x/below"),
        ("empty", "--save-cases hard"),
        ("empty", "--save-cases /dev/fd/3 3>empty"),
        ("-", "--save-cases /dev/stdout"),
    ] {
        let mut both = folder.shell(&format!("{stress} --junit {path} {other}"));
        assert_cannot_write(&mut both, path, "another output of this command goes there too");
    }
    folder.assert_refused("empty", ">empty", "standard output or standard error goes there too");
    assert_eq!(folder.names(), before);
    folder.succeed(&format!("{stress} --junit /dev/null --save-cases /dev/null"));
}

#[test]
fn a_folder_for_findings_is_tried_first_and_made_only_when_needed() {
    let folder = Folder::new();
    folder.old_file("file", 0o644);
    folder.link("astray", "no/such/folder");
    for (path, reason) in
        [("file", "Not a directory"), ("file/below", "Not a directory"), ("astray", "No such file")]
    {
        let script = format!("pellcheck stress --external ./missing --findings {path}");
        assert_cannot_write(&mut folder.shell(&script), path, reason);
    }
    folder
        .succeed("pellcheck stress --backends schoolbook --ops add --cases 9 --findings new/deep/");
    assert_eq!(folder.names(), ["astray", "file"]);
}
