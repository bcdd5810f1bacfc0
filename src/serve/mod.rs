//! The web page on which a student checks answers.
