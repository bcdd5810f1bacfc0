//! A folder, zip or LMS download to students and their answers.
