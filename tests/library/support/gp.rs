//! A real gp process, as a second opinion.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

pub struct Gp {
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl Gp {
    pub fn start(definitions: &str) -> Self {
        let mut process = Command::new("gp")
            .args("-q -f -D parisizemax=1G -D debugmem=0 -D nbthreads=1 -D colors=no".split(' '))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("these tests need gp, which scripts/test installs");
        let answers = BufReader::new(process.stdout.take().unwrap());
        let mut gp = Self { process, answers };
        gp.send(definitions);
        gp
    }

    /// The value of an expression, or `None` if gp stalls on it, as its maximal orders can.
    pub fn ask(&mut self, expression: &str) -> Option<String> {
        // `eval` makes a syntax error an answer too, where gp would otherwise print no line.
        self.send(&format!("print(iferr(alarm(3, eval({expression:?})), E, E))"));
        let mut answer = String::new();
        assert!(self.answers.read_line(&mut answer).unwrap() > 0, "gp died on {expression}");
        (!answer.contains("alarm")).then(|| answer.trim().into())
    }

    fn send(&mut self, text: &str) {
        writeln!(self.process.stdin.as_ref().unwrap(), "{text}").unwrap();
    }
}

impl Drop for Gp {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
