//! Reads each PDF in a process of its own, which is stopped when it passes a limit.
//!
//! The process is the `cfgrade` program with [`ARGUMENT`]. It is given a job on one line and then the file, and replies
//! on its standard output.

use std::io::{self, BufRead, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{self, Command, ExitCode, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::allocator;
use crate::document::pdf::{self, Job, Stopped};

pub const ARGUMENT: &str = "--pdf-worker";
/// A page takes about 10 ms.
const READING_SECONDS: u64 = 8;
const DRAWING_SECONDS: u64 = 4;
/// With the program itself, its stack and the file in both processes, this stays under 512 MiB.
const MAX_HEAP_MEBIBYTES: usize = 320;
const STACK_BYTES: usize = 16 << 20;
const MAX_REPLY_BYTES: u64 = 64 << 20;
const OUT_OF_MEMORY: u8 = 70;

/// From now on, PDFs are read by `program`. Only the first call counts.
pub fn use_program(program: PathBuf) {
    pdf::RUNNER.get_or_init(|| Box::new(move |job, file| run(&program, job, file)));
}

fn seconds(job: &Job) -> u64 {
    if matches!(job, Job::Read) { READING_SECONDS } else { DRAWING_SECONDS }
}

fn run(program: &Path, job: &Job, file: &[u8]) -> Result<Vec<u8>, Stopped> {
    let mut command = Command::new(program);
    command.arg(ARGUMENT).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().map_err(|error| Stopped::NotStarted(error.to_string()))?;
    let (input, output) = child.stdin.take().zip(child.stdout.take()).expect("both are piped");
    let (sender, replies) = mpsc::channel();
    let reply = thread::scope(|scope| {
        scope.spawn(move || sender.send(exchange(input, output, job, file)));
        let reply = replies.recv_timeout(Duration::from_secs(seconds(job)));
        // This also ends the exchange. After a reply, the process has ended or is past the limit on replies.
        if !matches!(reply, Ok(Ok(_))) {
            child.kill().ok();
        }
        reply
    });
    let status = child.wait().ok().and_then(|status| status.code());
    match (reply, status) {
        (Ok(Ok(reply)), Some(0)) => Ok(reply),
        (Err(mpsc::RecvTimeoutError::Timeout), _) => Err(Stopped::OutOfTime { seconds: seconds(job) }),
        (_, Some(code)) if code == i32::from(OUT_OF_MEMORY) => {
            Err(Stopped::OutOfMemory { mebibytes: MAX_HEAP_MEBIBYTES })
        }
        _ => Err(Stopped::Crashed),
    }
}

fn exchange(mut input: impl Write, output: impl Read, job: &Job, file: &[u8]) -> io::Result<Vec<u8>> {
    serde_json::to_writer(&mut input, job)?;
    input.write_all(b"\n")?;
    input.write_all(file)?;
    drop(input);
    let mut reply = Vec::new();
    let length = output.take(MAX_REPLY_BYTES).read_to_end(&mut reply)?;
    if length as u64 == MAX_REPLY_BYTES { Err(io::ErrorKind::FileTooLarge.into()) } else { Ok(reply) }
}

/// The other process. It also ends by itself, in case the one that started it is gone.
pub fn work() -> ExitCode {
    allocator::limit(MAX_HEAP_MEBIBYTES << 20, || process::exit(OUT_OF_MEMORY.into()));
    thread::spawn(|| {
        thread::sleep(Duration::from_secs(READING_SECONDS + 1));
        process::exit(1);
    });
    let answer = || -> io::Result<()> {
        let (mut input, mut job, mut file) = (io::stdin().lock(), String::new(), Vec::new());
        input.read_line(&mut job)?;
        input.read_to_end(&mut file)?;
        let mut output = io::stdout().lock();
        output.write_all(&pdf::work(&serde_json::from_str(&job)?, file))?;
        output.flush()
    };
    match thread::Builder::new().stack_size(STACK_BYTES).spawn(answer).map(thread::JoinHandle::join) {
        Ok(Ok(Ok(()))) => ExitCode::SUCCESS,
        _ => ExitCode::FAILURE,
    }
}
