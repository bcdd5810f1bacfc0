//! The two web pages and their server: `practice`, on which students check their answers, and `review`, on which the
//! instructor settles what needs a person.

pub mod practice;
pub mod review;
mod server;
