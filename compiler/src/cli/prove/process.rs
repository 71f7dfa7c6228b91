//! A program that runs under our limits, and ends with all that it started.
//!
//! The memory is measured from outside. Under Lean's own `--memory`, a kernel that runs out of it
//! can report a type mismatch, which would pass for a failed proof.

use std::io::{self, BufRead, BufReader, PipeReader, PipeWriter};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{iter, thread};

use consfree_runtime::{GaveUp, Limits};
use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, Signal, System};

/// The time between two looks at the limits.
pub const PAUSE: Duration = Duration::from_millis(100);

/// A running program. Dropping this ends it.
pub struct Process<'a> {
    child: Child,
    /// The lines of standard output and standard error.
    lines: Receiver<String>,
    limits: &'a Limits,
    last_look: Instant,
    system: Option<System>,
}

impl<'a> Process<'a> {
    /// Starts the program, with no input.
    pub fn start(mut command: Command, limits: &'a Limits) -> io::Result<Self> {
        let (reader, writer) = terminal().or_else(|_| io::pipe())?;
        let (sender, lines) = mpsc::channel();
        thread::Builder::new()
            .spawn(move || lines_of(reader).try_for_each(|it| sender.send(it)))?;
        let child =
            command.stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer).spawn()?;
        Ok(Self { child, lines, limits, last_look: Instant::now(), system: System::new().ok() })
    }

    /// The next line that it prints, if there is one.
    pub fn line(&mut self) -> Result<Option<String>, GaveUp> {
        loop {
            self.check_limits()?;
            match self.lines.recv_timeout(PAUSE) {
                Ok(line) => return Ok(Some(line)),
                Err(RecvTimeoutError::Disconnected) => return Ok(None),
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }

    /// Waits for its end.
    pub fn status(mut self) -> Result<io::Result<ExitStatus>, GaveUp> {
        loop {
            if let Some(status) = self.child.try_wait().transpose() {
                return Ok(status);
            }
            self.check_limits()?;
            thread::sleep(Duration::from_millis(1));
        }
    }

    fn check_limits(&mut self) -> Result<(), GaveUp> {
        self.limits.check()?;
        let Some(limit) = self.limits.memory().filter(|_| self.last_look.elapsed() >= PAUSE) else {
            return Ok(());
        };
        self.last_look = Instant::now();
        let bytes: u64 = self.family().iter().map(|member| member.memory()).sum();
        if bytes > limit as u64 { Err(GaveUp::Memory(limit)) } else { Ok(()) }
    }

    /// The program and its descendants, as they are now.
    fn family(&mut self) -> Vec<&sysinfo::Process> {
        let Some(system) = &mut self.system else { return Vec::new() };
        let wanted = ProcessRefreshKind::nothing().without_tasks().with_memory();
        system.refresh_processes_specifics(ProcessesToUpdate::All, true, wanted);
        let mut strangers: Vec<_> = system.processes().values().collect();
        let mut family = Vec::from_iter(system.process(Pid::from_u32(self.child.id())));
        let mut visited = 0;
        while let Some(parent) = family.get(visited).map(|member| member.pid()) {
            family.extend(strangers.extract_if(.., |process| process.parent() == Some(parent)));
            visited += 1;
        }
        family
    }
}

impl Drop for Process<'_> {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(Some(_))) {
            return;
        }
        // All are stopped first, so that none can start another that we would miss.
        for member in self.family() {
            member.kill_with(Signal::Stop);
        }
        for member in self.family() {
            member.kill();
        }
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn lines_of(reader: PipeReader) -> impl Iterator<Item = String> {
    let mut reader = BufReader::new(reader);
    iter::from_fn(move || {
        let mut line = Vec::new();
        // A terminal tells of its end by an error, which may follow a last line without a newline.
        let _ = reader.read_until(b'\n', &mut line);
        (!line.is_empty()).then(|| String::from_utf8_lossy(line.trim_ascii_end()).into_owned())
    })
}

/// The two ends of a pseudo-terminal. Into a pipe, Lean holds back its messages until it is done.
#[cfg(unix)]
fn terminal() -> io::Result<(PipeReader, PipeWriter)> {
    let ends = nix::pty::openpty(None, None)?;
    // Unlike the originals, these copies are not inherited.
    Ok((ends.master.try_clone()?.into(), ends.slave.try_clone()?.into()))
}

#[cfg(not(unix))]
fn terminal() -> io::Result<(PipeReader, PipeWriter)> {
    Err(io::ErrorKind::Unsupported.into())
}
