//! Outcomes to pages, pictures, CSV, JSON and CI formats.
