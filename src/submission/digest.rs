//! A short digest of an answer, by which a decision knows whether it is still about the same thing.

use sha2::{Digest, Sha256};

use super::{Answer, Submission};
use crate::assignment::{Problem, Task};
use crate::document::{Format, Passage, Setting};
use crate::limits::MAX_FILE_BYTES;

impl Submission {
    /// Covers all that a person may have looked at to judge the answer to the problem at `place`.
    ///
    /// A typed answer counts by its own text, so that work on another problem in the same file changes nothing.
    pub fn digest(&self, place: usize, problem: &Problem) -> String {
        let is_manual = matches!(problem.task, Task::Manual);
        let answer = self.answers[place].as_ref();
        let passage = answer.and_then(|answer| answer.passage.as_ref().ok());
        let has_picture = passage.is_some_and(Passage::has_picture);
        let may_be_elsewhere = is_manual || !passage.is_some_and(Passage::has_rules);
        let mut parts: Vec<[u8; 32]> = Vec::new();
        for own in answer.into_iter().flat_map(|answer| std::iter::once(answer).chain(&answer.others)) {
            parts.push(self.digest_of_answer(own, is_manual));
        }
        for (index, file) in self.files.iter().enumerate() {
            if answer.is_none() || (may_be_elsewhere && file.is_unmatched) || (has_picture && !file.is_opened) {
                parts.push(self.digest_of_file(index));
            }
        }
        // Neither the files' names nor their order matters.
        parts.sort_unstable();
        parts.dedup();
        Sha256::digest(parts.concat())[..8].iter().map(|byte| format!("{byte:02x}")).collect()
    }

    fn digest_of_answer(&self, answer: &Answer, is_manual: bool) -> [u8; 32] {
        let typed = answer.passage.as_ref().ok().filter(|passage| is_all_text(passage, is_manual));
        let Some(passage) = typed else {
            return answer.index.map(|index| self.digest_of_file(index)).unwrap_or_default();
        };
        let mut digest = Sha256::new();
        // The rows also show what macros from elsewhere in the file expand to.
        let lines = passage.source.lines().map(str::to_owned).chain(passage.rows.iter().map(|row| row.line.text()));
        for line in lines.filter(|line| !line.trim().is_empty()) {
            digest.update(line.trim());
            digest.update("\n");
        }
        digest.finalize().into()
    }

    fn digest_of_file(&self, index: usize) -> [u8; 32] {
        Sha256::digest(self.files[index].entry.read(MAX_FILE_BYTES).unwrap_or_default()).into()
    }
}

/// Whether the text is all that there is to see. In a proof, a PDF may also show sketches that reading passes over.
fn is_all_text(passage: &Passage, is_manual: bool) -> bool {
    let has_drawing = passage.rows.iter().any(|row| matches!(row.setting, Setting::Drawing(_)));
    !passage.has_picture() && (passage.format != Format::Pdf || !(has_drawing || is_manual))
}
