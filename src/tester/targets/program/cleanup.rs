//! Sees to it that no outside program, nor anything that it started, outlives this one.
//!
//! Each program leads a process group of its own, so one signal ends it with its descendants.
//! The terminal's Ctrl-C does not reach such a group; a thread here passes it on.

use std::io;
use std::process::{Child, Command};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The ids of the running groups, or `None` once this program is about to end.
static GROUPS: Mutex<Option<Vec<u32>>> = Mutex::new(Some(Vec::new()));

fn groups() -> MutexGuard<'static, Option<Vec<u32>>> {
    GROUPS.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn spawn(command: &mut Command) -> io::Result<Child> {
    // The lock keeps a signal from falling between the start and the record of it.
    let mut groups = groups();
    let running = groups.as_mut().ok_or_else(|| io::Error::other("pellcheck is ending"))?;
    system::prepare(command)?;
    let child = command.spawn()?;
    running.push(child.id());
    Ok(child)
}

pub(super) fn end(child: &mut Child) {
    if let Some(running) = groups().as_mut() {
        if running.contains(&child.id()) {
            system::kill_group(child.id());
        }
        running.retain(|&id| id != child.id());
    }
    child.kill().ok();
    child.wait().ok();
}

/// For the exit point: it also ends programs that an abandoned thread still holds.
pub(crate) fn end_outside_programs() {
    groups().take().into_iter().flatten().for_each(system::kill_group);
}

#[cfg(unix)]
mod system {
    use std::os::unix::process::CommandExt;
    use std::process::Command;
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
    use std::{io, thread};

    use nix::sys::signal::{Signal, killpg};
    use nix::unistd::Pid;
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use signal_hook::iterator::Signals;

    pub fn prepare(command: &mut Command) -> io::Result<()> {
        static WATCHING: AtomicBool = AtomicBool::new(false);
        command.process_group(0);
        if !WATCHING.swap(true, Relaxed) {
            let mut signals = Signals::new(not_ignored([SIGHUP, SIGINT, SIGQUIT, SIGTERM]))?;
            thread::Builder::new().spawn(move || {
                for signal in signals.forever() {
                    // Holding the lock to the end keeps these deaths from being reported as crashes.
                    let groups = super::groups();
                    groups.iter().flatten().copied().for_each(kill_group);
                    signal_hook::low_level::emulate_default_handler(signal).ok();
                }
            })?;
        }
        Ok(())
    }

    /// A handler would undo what `nohup`, `trap ''` or a script's `&` asked for. Safe Rust cannot
    /// ask which signals are ignored, but a shell inherits them, and then cannot trap them.
    fn not_ignored(signals: [i32; 4]) -> Vec<i32> {
        let probe =
            signals.map(|signal| format!("trap 'echo {signal}' {signal}; kill -{signal} $$"));
        let mut shell = Command::new("/bin/sh");
        match shell.env_clear().arg("-c").arg(probe.join("; ") + "; :").output() {
            Ok(trapped) if trapped.status.success() => {
                String::from_utf8_lossy(&trapped.stdout).lines().flat_map(str::parse).collect()
            }
            _ => signals.into(),
        }
    }

    pub fn kill_group(id: u32) {
        if let Ok(id) = i32::try_from(id) {
            killpg(Pid::from_raw(id), Signal::SIGKILL).ok();
        }
    }
}

/// Windows hands Ctrl-C to every program of a console, and can end a program's descendants.
#[cfg(not(unix))]
mod system {
    use std::process::Command;

    pub fn prepare(_: &mut Command) -> std::io::Result<()> {
        Ok(())
    }

    pub fn kill_group(id: u32) {
        Command::new("taskkill").args(["/F", "/T", "/PID", &id.to_string()]).output().ok();
    }
}
