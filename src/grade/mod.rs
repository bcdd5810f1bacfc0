//! A problem and an answer to an outcome: requirements, score, and explanations as data.
