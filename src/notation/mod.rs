//! Bytes to a grammar or PDA, with spans and notes; and back to text, JFLAP and LaTeX.
