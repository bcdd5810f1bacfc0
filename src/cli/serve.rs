//! `cfgrade serve`.

use std::net::TcpListener;
use std::path::PathBuf;
use std::process::ExitCode;

use super::shared::{Failure, Jobs, TuningOptions, note, print};
use crate::assignment;
use crate::render::Templates;
use crate::web::practice::{self, Site};

const EXAMPLES: &str = "\
Examples:
  cfgrade serve hw3.cfgpack                          For yourself, at http://127.0.0.1:8000/
  cfgrade serve hw3.yaml --host 0.0.0.0 --port 8080  For a class. The references are never sent";

/// Check answers in a browser, while typing
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The assignment: a pack or a spec
    spec: PathBuf,
    /// The address to listen on. Only this computer can reach the default
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1")]
    host: String,
    /// The port to listen on, or 0 for any free one
    #[arg(long, value_name = "N", default_value_t = 8000)]
    port: u16,
    /// A folder of templates that replace the built-in ones of the same names
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,
    #[command(flatten)]
    tuning: TuningOptions,
    #[command(flatten)]
    jobs: Jobs,
}

pub fn run(args: Args) -> Result<ExitCode, Failure> {
    args.jobs.run(|| {
        let assignment = assignment::load(&args.spec, args.tuning.get()).map_err(Failure::several)?;
        assignment.notes.iter().for_each(note);
        let site = Templates::new(args.templates.as_deref()).and_then(|templates| Site::new(assignment, templates));
        let (site, listener) = (site.map_err(Failure::new)?, listen(&args.host, args.port)?);
        let address = listener.local_addr().map_err(Failure::new)?;
        if !address.ip().is_loopback() {
            note("anyone who can reach this computer can use the page: there is no login and no encryption.");
        }
        print(&format!("Open http://{address}/ in a browser. Press Ctrl+C to stop.\n"))?;
        practice::run(site, listener).map_err(|error| Failure::new(format_args!("the server stopped: {error}")))
    })?;
    Ok(ExitCode::SUCCESS)
}

pub fn listen(host: &str, port: u16) -> Result<TcpListener, Failure> {
    use std::io::ErrorKind::{AddrInUse, PermissionDenied};
    TcpListener::bind((host, port)).map_err(|error| {
        let remedy = match error.kind() {
            AddrInUse | PermissionDenied => "Choose another port with --port.",
            _ => "Give --host an address of this computer.",
        };
        Failure::new(format_args!("cannot listen on {host}, port {port}: {error}. {remedy}"))
    })
}
