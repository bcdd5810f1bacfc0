//! How far `equiv --up-to` compares five pairs of equivalent grammars in one second, beside pyformlang.
//!
//! `pip install pyformlang`, then `cargo bench --bench pairs`. It fails if a target is missed.

use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::{Duration, Instant};

const SECOND: Duration = Duration::from_secs(1);

struct Pair {
    name: &'static str,
    grammars: [&'static str; 2],
    /// The length that must take less than a second.
    length: usize,
    /// The multiple of pyformlang's length that must be reached in a second.
    multiple: usize,
}

const PAIRS: [Pair; 5] = [
    Pair { name: "aⁿbⁿ", grammars: ["S -> aSb | ε", "S -> aT | ε; T -> Sb"], length: 2_000, multiple: 6 },
    Pair { name: "Balanced", grammars: ["S -> (S)S | ε", "S -> SS | (S) | ε"], length: 150, multiple: 12 },
    Pair {
        name: "Palindromes",
        grammars: ["S -> aSa | bSb | a | b | ε", "S -> aA | bB | a | b | ε; A -> Sa; B -> Sb"],
        length: 32,
        multiple: 2,
    },
    Pair {
        name: "#a = #b", grammars: ["S -> aSbS | bSaS | ε", "S -> SS | aSb | bSa | ε"], length: 100, multiple: 12
    },
    Pair {
        name: "Expressions",
        grammars: ["E -> E+E | E*E | (E) | a", "E -> E+T | T; T -> T*F | F; F -> (E) | a"],
        length: 90,
        multiple: 12,
    },
];

/// The time of the whole process, or `None` if it gave up.
fn time_up_to(folder: &Path, length: usize) -> Option<Duration> {
    let began = Instant::now();
    let mut command = Command::new(env!("CARGO_BIN_EXE_cfgrade"));
    command.args(["equiv", "0.txt", "1.txt", "--up-to", &length.to_string()]).current_dir(folder).stdout(Stdio::null());
    command.status().expect("cfgrade runs").success().then(|| began.elapsed())
}

fn greatest_length(folder: &Path, mut reached: usize) -> usize {
    let is_in_time = |length| time_up_to(folder, length).is_some_and(|time| time <= SECOND);
    let mut too_far = reached + 1;
    while is_in_time(too_far) {
        (reached, too_far) = (too_far, too_far + too_far / 8);
    }
    while too_far - reached > 1 + reached / 100 {
        let middle = reached.midpoint(too_far);
        (reached, too_far) = if is_in_time(middle) { (middle, too_far) } else { (reached, middle) };
    }
    reached
}

fn peer_length(pair: &Pair) -> Option<usize> {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/peer.py");
    let output = Command::new("python3").arg(script).args(pair.grammars).stderr(Stdio::inherit()).output().ok()?;
    String::from_utf8(output.stdout).ok()?.trim().parse().ok()
}

fn main() -> ExitCode {
    let folder = tempfile::tempdir().expect("a scratch folder can be made");
    let mut all_met = true;
    println!("| Pair | Fixed length | Its time | Length in 1 s | pyformlang | Multiple | Target |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for pair in &PAIRS {
        for (place, grammar) in pair.grammars.iter().enumerate() {
            std::fs::write(folder.path().join(format!("{place}.txt")), grammar.replace("; ", "\n"))
                .expect("it is writable");
        }
        let time = time_up_to(folder.path(), pair.length).expect("the fixed length is within reach");
        let own = if time <= SECOND { greatest_length(folder.path(), pair.length) } else { 0 };
        let Some(peer) = peer_length(pair) else {
            eprintln!("The peer did not run. Install it with `pip install pyformlang`.");
            return ExitCode::FAILURE;
        };
        let Pair { name, length, multiple, .. } = pair;
        let (milliseconds, ratio) = (time.as_millis(), own as f64 / peer as f64);
        println!("| {name} | {length} | {milliseconds} ms | {own} | {peer} | {ratio:.1} | {multiple} |");
        all_met &= own >= multiple * peer;
    }
    if all_met { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
