//! Running the command.

use serde_json::Value;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::{env, thread};

pub const SUMSQ: &str = env!("CARGO_BIN_EXE_sumsq");

/// Two primes that are 1 modulo 4. Nobody can tell from their product that its length is 2.
pub const HARD: &str = "(10^99 + 289) * (10^120 + 577)";

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn answers(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap_or_else(|_| panic!("{line}"))).collect()
    }

    /// The output of a run that must have succeeded without complaint.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (0, ""), "{}", self.stdout);
        self.stdout
    }
}

fn spawn(command: &mut Command) -> Child {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    let mut child = spawn(command);
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome {
        status: output.status.code().expect("no crash"),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

pub fn sumsq(arguments: &[&str]) -> Outcome {
    sumsq_reading(arguments, "")
}

pub fn sumsq_reading(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    run(Command::new(SUMSQ).args(arguments), input)
}

/// The answer of `sumsq batch` to one request.
pub fn ask(request: impl ToString) -> Value {
    let [answer] = sumsq_reading(&["batch"], request.to_string()).answers().try_into().unwrap();
    answer
}

/// Bash, with this build of `sumsq` first on its path.
pub fn shell(script: &str) -> Command {
    let path = format!("{}:{}", Path::new(SUMSQ).parent().unwrap().display(), env::var("PATH").unwrap());
    let mut command = Command::new("bash");
    command.args(["-c", script]).env("PATH", path);
    command
}

/// A running command that is written to and read from in turn. It is killed when dropped.
pub struct CoProcess {
    pub child: Child,
    pub stdin: ChildStdin,
    pub stdout: BufReader<ChildStdout>,
}

impl CoProcess {
    pub fn start(arguments: &[&str]) -> Self {
        let mut child = spawn(Command::new(SUMSQ).args(arguments));
        Self { stdin: child.stdin.take().unwrap(), stdout: BufReader::new(child.stdout.take().unwrap()), child }
    }

    pub fn send(&mut self, text: &str) {
        self.stdin.write_all(text.as_bytes()).unwrap();
    }

    pub fn receive(&mut self) -> String {
        let mut line = String::new();
        self.stdout.read_line(&mut line).unwrap();
        line
    }
}

impl Drop for CoProcess {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// Requests of every op in many fields, some of them refused. Each has its position as its `id`.
pub fn mixed_requests(count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let request = |id| {
        let field = match random.u8(..4) {
            0 => format!(r#""q": {}"#, [3, 5, 7, 9][random.usize(..4)]),
            _ => format!(r#""field": "x^{} - {}""#, random.u8(2..4), random.i32(-200..200)),
        };
        let op = ["length", "length", "field", "primes", "local", "hilbert", "power"][random.usize(..7)];
        let element = format!("{}*x + {}", random.i32(-3..4), random.i32(0..90));
        let prime = ["2", "3", "x", "inf"][random.usize(..4)];
        let explain = random.bool();
        format!(
            r#"{{"id": {id}, "op": "{op}", {field}, "element": "{element}", "a": "{element}", "b": -1, "n": 2, "prime": "{prime}", "explain": {explain}}}"#
        ) + "\n"
    };
    (0..count).map(request).collect()
}
